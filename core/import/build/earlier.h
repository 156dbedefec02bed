/* The graph that an update starts from. Its nodes and attributes are loaded, with the numbers that
 * it gives them. Its edges stay in its file until they are merged. */
#ifndef IRLS_EARLIER_H
#define IRLS_EARLIER_H

#include "import/build/builder.h"

/* Before any file is read. */
irls_status earlier_load(builder *build, const irls_graph *old, const char *const *erased,
                         size_t erased_count);

/* Erases one of its nodes. A kind that only that node's records had is then no longer listed. */
void earlier_erase(builder *build, irls_node node);

/* Whether a node has no edge left in that graph, if there is one, and no attribute but its type. */
bool earlier_leaves_nothing_of(const builder *build, uint32_t node);

/* After the last file: erases too whoever was in the graph only as a contact of those erased. */
void earlier_erase_orphans(builder *build);

/* The rule by which its records were merged into edges; without records, the sum. */
irls_duplicates earlier_duplicates(const irls_graph *old);

#endif
