/* Nodes that a query takes for others. All that is here reads the graph as an import with the ids
 * replaced would have it: an alias has nothing, its node has both's, and what passed between the
 * two is gone.
 *
 * To read a node's records, with or without aliases, use a record_walk:
 *
 *     record_walk walk;
 *     for (record_walk_begin(&walk, graph, filter, node); record_walk_next(&walk);)
 *         use(walk.record, walk.contact, walk.is_sent);
 */
#ifndef IRLS_ALIASES_H
#define IRLS_ALIASES_H

#include "graph/records.h"

/* A node and then its aliases, as the file numbers them. It is empty for an alias. */
typedef struct {
    irls_node nodes[IRLS_MAX_ALIASES + 1];
    uint32_t count;
} identity;

void identity_of(const irls_filter *filter, irls_node node, identity *own);

/* Whether the node's row differs from the file's. */
bool aliases_touch(const irls_graph *graph, const irls_filter *filter, irls_node node);

/* records_filter_row with the aliases folded in, on any graph. It always has `weights`, or when out
 * of memory no `neighbours`. */
irls_edges aliases_row(const irls_graph *graph, const irls_filter *filter, irls_node node,
                       uint64_t most, arena *memory, bool *exact);

/* Whether a record, read in the row of `owner` at the arc to `neighbour`, is from the former. */
static inline bool record_is_sent(stamp bits, irls_node owner, irls_node neighbour)
{
    return (owner > neighbour) == ((bits & STAMP_DOWNWARD) != 0);
}

irls_record record_at(const irls_graph *graph, uint64_t place, irls_node source, irls_node target);

/* The records of a node that pass a filter. They come by contact and then by time, unless the
 * filter has aliases: then in no useful order. */
typedef struct {
    uint64_t record; /* these three are the current one */
    irls_node contact;
    bool is_sent;

    const irls_graph *graph;
    const irls_filter *filter;
    identity own;
    uint32_t row, opened; /* which of `own` is being read, and how many of its arcs */
    irls_edges edges;
    record_range left;
} record_walk;

/* Returns how many records the walk will read, whether or not they pass. */
uint64_t record_walk_begin(record_walk *walk, const irls_graph *graph, const irls_filter *filter,
                           irls_node node);
bool record_walk_next_row(record_walk *walk);

static inline bool record_walk_next(record_walk *walk)
{
    do {
        while (walk->left.first < walk->left.end) {
            walk->record = walk->left.first++;
            stamp bits = record_stamp(walk->graph, walk->record);
            walk->opened += bits & STAMP_OPENS_ARC;
            if (walk->opened - 1 >= walk->edges.degree) {
                graph_mark_damaged(walk->graph);
                return false;
            }
            if (!filter_passes(walk->graph, walk->filter, walk->record))
                continue;
            walk->contact = walk->edges.neighbours[walk->opened - 1];
            walk->is_sent = record_is_sent(bits, walk->own.nodes[walk->row], walk->contact);
            if (walk->filter->same_count)
                walk->contact = irls_filter_resolve(walk->filter, walk->contact);
            if (walk->contact != walk->own.nodes[0])
                return true;
        }
    } while (record_walk_next_row(walk));
    return false;
}

/* The records between two nodes that lie in a filter's period: a range for each pair of their ids
 * that has any. Either node may be an alias. */
typedef struct {
    record_range range; /* the current one, */
    irls_node ends[2];  /* and its ids */

    const irls_graph *graph;
    const irls_filter *filter;
    identity sides[2];
    uint32_t next;
} pair_walk;

void pair_walk_begin(pair_walk *walk, const irls_graph *graph, const irls_filter *filter,
                     irls_node a, irls_node b);
bool pair_walk_next(pair_walk *walk);

/* How many records all its ranges hold. */
uint64_t pair_record_count(const irls_graph *graph, const irls_filter *filter, irls_node a,
                           irls_node b);

#endif
