/* Users' text in CSV, such that a spreadsheet shows it and never runs it. */
#ifndef IRLS_WIRE_SPREADSHEET_H
#define IRLS_WIRE_SPREADSHEET_H

#include <stdbool.h>
#include <stdio.h>

/* In quotes. NULL is empty. An id is also kept from being read as a number or a date. */
void spreadsheet_cell(FILE *out, const char *text, bool is_id);

/* A cell in pieces: open it for the text that it starts with, write that and the rest, and end it
 * with a quote. */
void spreadsheet_open_cell(FILE *out, const char *start, bool is_id);
void spreadsheet_text(FILE *out, const char *text);

/* Takes over a whole file, and adds a byte order mark unless it is ASCII: without one, Excel reads
 * UTF-8 as a legacy encoding. NULL when out of memory. */
char *spreadsheet_marked(char *text);

#endif
