/* What the first rows of a table show about its columns. */
#ifndef IRLS_HEAD_H
#define IRLS_HEAD_H

#include "import/table/table.h"

enum { CLOCK_RISES = 10 }; /* a column that rises so often, and never falls, may be a clock */

/* How many rows of the head, from `first_row` on, pass the test in that column. */
size_t head_count_of(const table *rows, size_t first_row, size_t column,
                     bool (*test)(const char *));

/* Whether there are such rows and all of them pass. */
bool head_all(const table *rows, size_t first_row, size_t column, bool (*test)(const char *));

/* The rest look only at the rows that are not yet taken. */

/* Mostly dates or epoch times. */
bool head_holds_moments(const table *rows, size_t column);

/* networkx's {'weight': 2}. */
bool head_holds_braces(const table *rows, size_t column);

/* The last of a column of whole numbers that rise so many times and never fall, or else 0. */
uint64_t head_rises_to(const table *rows, size_t column, size_t times);

/* The share of rows whose field in `column` also occurs in `other`. */
double head_share_in(const table *rows, size_t column, size_t other);

#endif
