/* The further columns that records keep: those of --keep, and those of a graph that is updated.
 * Each distinct value is held once, and a row carries only the number of its combination. */
#ifndef IRLS_FIELDS_H
#define IRLS_FIELDS_H

#include "import/build/builder.h"
#include "import/table/record.h"

/* Before any file is read. */
irls_status fields_open(builder *build);

/* Whether a column plays no other part, so that `--keep all` means it. */
typedef bool column_test(const void *context, size_t column);

/* Finds the fields among a table's columns. `header` may be NULL. */
irls_status fields_choose(builder *build, const record *header, size_t width, column_test *is_spare,
                          const void *context);
bool fields_use(const builder *build, size_t column);

/* Gives the values in a row of that table to the edges that follow. */
irls_status fields_set(builder *build, const record *row);

/* After each file of edges. */
void fields_end_file(builder *build);

/* Fails if no file so far had some column of --keep. */
irls_status fields_check_found(builder *build);

#endif
