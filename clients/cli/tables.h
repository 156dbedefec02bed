/* Replies as a terminal shows them. */
#ifndef IRLS_CLI_TABLES_H
#define IRLS_CLI_TABLES_H

#include "cli.h"

void print_answer(const operation_run *run, double elapsed_ms);
void print_info(const irls_graph *graph);
void print_matches(const irls_graph *graph, const json_t *page);
void print_record(const json_t *record);
void print_changes(const operation_run *run, const json_t *report);

#endif
