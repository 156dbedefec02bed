/* Everyone in any layer of an answer, once, and the edges among them. */
#ifndef IRLS_WIRE_ROSTER_H
#define IRLS_WIRE_ROSTER_H

#include "base/buffer.h"
#include "wire/problem.h"

enum { MAX_ANSWER_EDGES = 100000 };

typedef struct {
    irls_node node;
    unsigned layers;                            /* a bit for each layer that it is in */
    const irls_member *member[IRLS_MAX_LAYERS]; /* NULL in the others */
    bool is_seed;
} roster_entry;

typedef struct {
    const roster_entry *source, *target;
    double weight;
    bool is_counted;            /* the next two are known: there are records, and not too many */
    uint64_t forward, backward; /* records from source to target, and back */
} roster_edge;

typedef struct {
    roster_entry *entries; /* by ascending node */
    size_t count;
    buffer edges; /* of roster_edge, each once */
} roster;

/* `with_wider` adds the nodes that only a wider scale holds. Call roster_free afterwards, whatever
 * this returns. */
bool roster_build(roster *people, const irls_graph *graph, const irls_query *query,
                  const irls_answer *answer, bool with_edges, bool with_wider, problem *failure);
void roster_free(roster *people);

/* Takes over an object, and adds the edge's counts if it has them. */
json_t *with_directions(json_t *object, const roster_edge *edge);

static inline const roster_edge *roster_edge_at(const roster *people, size_t index)
{
    return index < people->edges.length / sizeof(roster_edge)
               ? (const roster_edge *)people->edges.bytes + index
               : NULL;
}

#endif
