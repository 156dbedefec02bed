/* irls evaluate --cells. */
#ifndef IRLS_CLI_EVALUATE_CELLS_H
#define IRLS_CLI_EVALUATE_CELLS_H

#include "cli.h"

/* Prints the scores, and returns the exit status. */
int evaluate_cells(const irls_graph *graph, irls_evaluate_cells_options options, bool as_json);

#endif
