/* The parts of the report that only a cell has. */
#ifndef IRLS_WIRE_REPORT_CELL_H
#define IRLS_WIRE_REPORT_CELL_H

#include "wire/findings.h"

void write_person(FILE *out, const char *before, const irls_graph *graph, irls_node node);
void write_unexpected_links(FILE *out, const findings_view *view, const irls_layer *layer);

#endif
