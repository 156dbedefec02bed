/* What the first rows of a table show about its columns. */
#ifndef IRLS_HEAD_H
#define IRLS_HEAD_H

#include "import/table/table.h"

/* How many rows of the head, from `first_row` on, pass the test in that column. */
size_t head_count_of(const table *rows, size_t first_row, size_t column,
                     bool (*test)(const char *));

/* Whether there are such rows and all of them pass. */
bool head_all(const table *rows, size_t first_row, size_t column, bool (*test)(const char *));

#endif
