#include "wire/formats/sheet.h"

#include "wire/formats/provenance.h"
#include "wire/markup.h"

#include <float.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

static const char *const classes[] = {
    [COLUMN_TEXT] = "", [COLUMN_NUMBER] = " class=\"n\"", [COLUMN_TIME] = " class=\"when\""};

static bool has_column(const sheet *self, size_t index)
{
    unsigned tables = self->layout->columns[index].tables;
    return !tables || tables >> self->table & 1;
}

static bool names_tables(const sheet *self)
{
    return self->layout->table_count > 1;
}

/* A field of the user's may be named like one of our columns. */
static bool repeats_key(const sheet_column *columns, size_t index)
{
    for (const sheet_column *other = columns; other < columns + index; other++)
        if (!strcmp(other->key, columns[index].key) ||
            (other->label_key && !strcmp(other->label_key, columns[index].key)))
            return true;
    return false;
}

static void write_keys(const sheet *self)
{
    FILE *out = self->file.out;
    const sheet_column *columns = self->layout->columns;
    fputs(names_tables(self) ? "table," : "", out);
    for (size_t i = 0; i < self->layout->column_count; i++) {
        const char *key = columns[i].key;
        fputs(i ? "," : "", out);
        if (repeats_key(columns, i))
            fprintf(out, "fields.%s", key);
        else if (!key[strspn(key, "abcdefghijklmnopqrstuvwxyz_")])
            fputs(key, out);
        else
            spreadsheet_cell(out, key, false);
        if (columns[i].label_key)
            fprintf(out, ",%s", columns[i].label_key);
    }
    fputs("\r\n", out);
}

static void open_table(sheet *self)
{
    FILE *out = self->file.out;
    const char *title = self->layout->tables[self->table].title;
    if (title)
        fprintf(out, "<h2>%s</h2>\n", title);
    fputs("<table class=\"listing\">\n<thead><tr>", out);
    for (size_t i = 0; i < self->layout->column_count; i++) {
        const sheet_column *column = &self->layout->columns[i];
        if (!has_column(self, i) || !column->title)
            continue;
        fprintf(out, "<th scope=\"col\"%s>", classes[column->type]);
        markup_text(out, column->title);
        fputs("</th>", out);
    }
    fputs("</tr></thead>\n<tbody>\n", out);
    self->in_table = true;
}

static void separate(const sheet *self)
{
    if (self->column > 0 || names_tables(self))
        putc(',', self->file.out);
}

/* In CSV, the columns of other tables stay empty. */
static void skip_columns(sheet *self)
{
    for (; self->column < self->layout->column_count && !has_column(self, self->column);
         self->column++)
        if (!self->is_report) {
            separate(self);
            fputs(self->layout->columns[self->column].label_key ? "," : "", self->file.out);
        }
}

static void close_row(sheet *self)
{
    if (!self->in_row)
        return;
    skip_columns(self);
    fputs(self->is_report ? "</tr>\n" : "\r\n", self->file.out);
    self->in_row = false;
}

static void close_table(sheet *self)
{
    close_row(self);
    if (self->in_table)
        fputs("</tbody></table>\n", self->file.out);
    self->in_table = false;
}

void sheet_row(sheet *self, size_t table)
{
    if (table == self->table)
        close_row(self);
    else
        close_table(self);
    self->table = table;
    self->column = 0;
    self->in_row = true;
    if (self->is_report && !self->in_table)
        open_table(self);
    if (self->is_report)
        fputs("<tr>", self->file.out);
    else if (names_tables(self))
        fputs(self->layout->tables[table].key, self->file.out);
}

/* Returns false if the format leaves the cell out. */
static bool open_cell(sheet *self)
{
    skip_columns(self);
    const sheet_column *column = &self->layout->columns[self->column];
    if (!self->is_report)
        separate(self);
    else if (column->title)
        fprintf(self->file.out, "<td%s>", classes[column->type]);
    self->column++;
    return !self->is_report || column->title;
}

static void close_cell(const sheet *self)
{
    fputs(self->is_report ? "</td>" : "", self->file.out);
}

/* For our own text, which needs no escaping. */
__attribute__((format(printf, 2, 3))) static void plain_cell(sheet *self, const char *format, ...)
{
    if (!open_cell(self))
        return;
    va_list arguments;
    va_start(arguments, format);
    vfprintf(self->file.out, format, arguments);
    va_end(arguments);
    close_cell(self);
}

void sheet_text(sheet *self, const char *text)
{
    if (!open_cell(self))
        return;
    if (text && self->is_report)
        markup_text(self->file.out, text);
    else if (text)
        spreadsheet_cell(self->file.out, text, false);
    close_cell(self);
}

void sheet_switch(sheet *self, bool is_on)
{
    static const char *const words[2][2] = {{"false", "true"}, {"no", "yes"}};
    plain_cell(self, "%s", words[self->is_report][is_on]);
}

void sheet_number(sheet *self, double number, int digits)
{
    plain_cell(self, "%.*f", digits, number + 0.0);
}

void sheet_count(sheet *self, uint64_t count)
{
    plain_cell(self, "%" PRIu64, count);
}

void sheet_weight(sheet *self, double weight)
{
    plain_cell(self, "%.*g", DBL_DIG, weight);
}

void sheet_chance(sheet *self, double chance)
{
    if (self->is_report && chance < LEAST_SHOWN_CHANCE)
        plain_cell(self, "&lt; %g", LEAST_SHOWN_CHANCE);
    else
        plain_cell(self, "%.2g", chance);
}

void sheet_time(sheet *self, int64_t time)
{
    plain_cell(self, "%s",
               time == IRLS_NO_TIME ? "" : irls_time_format_in(self->view.asked->zone, time).text);
}

/* "Ada (997)": two people may have one name. */
static void write_people(const sheet *self, irls_group people)
{
    FILE *out = self->file.out;
    const irls_graph *graph = self->view.graph;
    for (uint32_t i = 0; i < people.size; i++) {
        const char *name = shown_name(graph, people.nodes[i]),
                   *id = irls_graph_id(graph, people.nodes[i]);
        fputs(i ? "; <bdi>" : "<bdi>", out);
        markup_text(out, name);
        fputs("</bdi>", out);
        if (strcmp(name, id) == 0)
            continue;
        fputs(" (<bdi>", out);
        markup_text(out, id);
        fputs("</bdi>)", out);
    }
}

static void write_ids(const sheet *self, irls_group people)
{
    FILE *out = self->file.out;
    const irls_graph *graph = self->view.graph;
    if (people.size == 0)
        return;
    spreadsheet_open_cell(out, irls_graph_id(graph, people.nodes[0]), people.size == 1);
    for (uint32_t i = 0; i < people.size; i++) {
        fputs(i ? "; " : "", out);
        spreadsheet_text(out, irls_graph_id(graph, people.nodes[i]));
    }
    putc('"', out);
}

void sheet_people(sheet *self, irls_group people)
{
    if (!open_cell(self))
        return;
    if (self->is_report)
        write_people(self, people);
    else
        write_ids(self, people);
    close_cell(self);
}

void sheet_person(sheet *self, irls_node node)
{
    sheet_people(self, (irls_group){&node, node != IRLS_ANYONE});
    if (self->is_report)
        return;
    putc(',', self->file.out);
    if (node != IRLS_ANYONE)
        spreadsheet_cell(self->file.out, irls_graph_label(self->view.graph, node), false);
}

__attribute__((format(printf, 2, 0))) static void write_prose(sheet *self, const char *format,
                                                              va_list arguments)
{
    char *text;
    if (vasprintf(&text, format, arguments) < 0) {
        self->file.failed = true;
        return;
    }
    markup_text(self->file.out, text);
    free(text);
}

void sheet_note(sheet *self, const char *format, ...)
{
    if (!self->is_report)
        return;
    close_table(self);
    fputs("<p>", self->file.out);
    va_list arguments;
    va_start(arguments, format);
    write_prose(self, format, arguments);
    va_end(arguments);
    fputs("</p>\n", self->file.out);
}

static void open_facts(sheet *self)
{
    close_table(self);
    if (!self->in_facts)
        page_open_facts(self->file.out);
    self->in_facts = true;
}

static bool open_fact(sheet *self, const char *title)
{
    if (self->is_report) {
        open_facts(self);
        page_open_fact(self->file.out, title);
    }
    return self->is_report;
}

void sheet_fact(sheet *self, const char *title, const char *format, ...)
{
    if (!open_fact(self, title))
        return;
    va_list arguments;
    va_start(arguments, format);
    write_prose(self, format, arguments);
    va_end(arguments);
    page_close_fact(self->file.out);
}

void sheet_fact_people(sheet *self, const char *title, irls_group people)
{
    if (!open_fact(self, title))
        return;
    write_people(self, people);
    page_close_fact(self->file.out);
}

void sheet_fact_period(sheet *self, const char *title, const irls_filter *filter)
{
    if (!open_fact(self, title))
        return;
    write_period_of(self->file.out, filter);
    page_close_fact(self->file.out);
}

bool sheet_open(sheet *self, const sheet_layout *layout, const irls_graph *graph,
                const request *asked, problem *failure)
{
    *self = (sheet){.view = {.graph = graph, .asked = asked},
                    .layout = layout,
                    .failure = failure,
                    .is_report = asked->format == FORMAT_HTML};
    if (!self->is_report && asked->format != FORMAT_CSV)
        return REFUSE(failure, PROBLEM_BAD_FIELD, "format must be json, csv or html on this route");
    if (!document_open(&self->file))
        return REFUSE_MEMORY(failure);
    if (self->is_report)
        page_open(self->file.out, &self->view, layout->write_title);
    else
        write_keys(self);
    return true;
}

char *sheet_close(sheet *self)
{
    close_row(self);
    if (self->is_report) {
        open_facts(self);
        page_close_facts(self->file.out, &self->view);
        page_close(self->file.out);
    }
    char *text = document_close(&self->file, self->view.asked->format);
    if (!text)
        problem_set(self->failure, PROBLEM_NO_MEMORY, "out of memory");
    return text;
}
