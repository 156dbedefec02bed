/* A result as tables, told once and written as CSV or as a report.
 *
 * A report has each table that has rows, under its heading, and the notes and facts around them.
 * CSV is one rectangle with the columns of them all and no prose. If there are several tables, its
 * first column names each row's. */
#ifndef IRLS_WIRE_SHEET_H
#define IRLS_WIRE_SHEET_H

#include "wire/formats/document.h"
#include "wire/formats/page.h"

typedef enum { COLUMN_TEXT, COLUMN_NUMBER, COLUMN_TIME } column_type;

typedef struct {
    const char *key;   /* its name in CSV */
    const char *title; /* and in a report; NULL leaves it out of that */
    column_type type;
    unsigned tables;       /* a bit for each that has it; 0 for all */
    const char *label_key; /* of a column of people, which in CSV is two: the id and the label */
} sheet_column;

typedef struct {
    const char *key, *title; /* a title of NULL gives no heading */
} sheet_table;

typedef struct {
    page_title *write_title;
    const sheet_table *tables;
    size_t table_count;
    const sheet_column *columns;
    size_t column_count;
} sheet_layout;

typedef struct {
    document file;
    findings_view view; /* without an answer */
    const sheet_layout *layout;
    problem *failure;
    bool is_report, in_table, in_row, in_facts;
    size_t table, column; /* of the next cell */
} sheet;

/* Refuses any format but CSV and HTML. If it succeeds, sheet_close must follow. */
bool sheet_open(sheet *self, const sheet_layout *layout, const irls_graph *graph,
                const request *asked, problem *failure);

/* The text, for the caller to free; NULL once `failure` is set. */
char *sheet_close(sheet *self);

/* A paragraph, which may hold users' text. */
__attribute__((format(printf, 2, 3))) void sheet_note(sheet *self, const char *format, ...);

/* Starts a row. A cell must follow for each column of its table, in order. */
void sheet_row(sheet *self, size_t table);

/* NULL, IRLS_NO_TIME and IRLS_ANYONE leave a cell empty. */
void sheet_text(sheet *self, const char *text);
void sheet_switch(sheet *self, bool is_on);
void sheet_number(sheet *self, double number, int digits);
void sheet_count(sheet *self, uint64_t count);
void sheet_weight(sheet *self, double weight);
void sheet_chance(sheet *self, double chance);
void sheet_time(sheet *self, int64_t time);
void sheet_person(sheet *self, irls_node node);
void sheet_people(sheet *self, irls_group people);

/* What was asked, besides the filter. These come last. */
__attribute__((format(printf, 3, 4))) void sheet_fact(sheet *self, const char *title,
                                                      const char *format, ...);
void sheet_fact_people(sheet *self, const char *title, irls_group people);
void sheet_fact_period(sheet *self, const char *title, const irls_filter *filter);

#endif
