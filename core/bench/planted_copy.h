/* A graph with cells added, in a file that has no name. */
#ifndef IRLS_PLANTED_COPY_H
#define IRLS_PLANTED_COPY_H

#include "bench/planting.h"

/* The graph must have been verified. Nodes keep their numbers, and edges their weights; a new link
 * weighs as much as a random edge, and a timed row is one more record, of no kind. The copy is
 * written in a private folder under TMPDIR, which is gone when this returns. */
irls_status planted_copy_open(const irls_graph *graph, const planting *plan, irls_graph **copy,
                              irls_error *error);

#endif
