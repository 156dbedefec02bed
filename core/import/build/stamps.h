/* The time and kind of each row, from its cells to its stamp. */
#ifndef IRLS_STAMPS_H
#define IRLS_STAMPS_H

#include "import/build/builder.h"

irls_status stamps_open(builder *build);

/* What the graph file remembers of how its rows were read. */
irls_status stamps_write_settings(const builder *build, graph_writer *writer, bool has_times);

/* Around each input. `kind_name` labels all its rows, and may be NULL. */
irls_status stamps_begin_file(builder *build, const char *kind_name);
irls_status stamps_end_file(builder *build);

/* Says what the file's plain numbers are, for a reader that has seen several. */
void stamps_expect_numbers(builder *build, time_numbers numbers);

/* Gives a time and a kind, either of which may be empty, to the edges that follow. With
 * NUMBERS_EPOCH and no expectation, the file's first time may show its numbers to be steps or
 * years. */
irls_status stamps_set(builder *build, const char *time, time_numbers numbers, const char *kind);

/* A kind's number, from 1 in order of appearance; 0 if there are too many. */
irls_status stamps_add_kind(builder *build, const char *name, uint32_t *kind);

/* Once every file is read. */
bool stamps_are_worth_keeping(const builder *build);
stamp stamps_settle(const builder *build, pending_stamp row);

#endif
