/* A group on the whole graph, with the links into it from every node that has any. Adding or
 * removing a member costs that member's degree. */
#ifndef IRLS_TALLY_H
#define IRLS_TALLY_H

#include "detect/ego.h"

typedef struct {
    uint32_t degree : 31; /* 0 until it is first needed */
    uint32_t is_member : 1;
} tally_entry;

typedef struct {
    search *job;
    const chance_model *chance;
    node_map map;
    float *links;         /* by number in the map */
    tally_entry *entries; /* likewise */
    node_set members;     /* numbers in the map, in no order */
    double volume;        /* the members' links, inside and out */
    uint64_t edges_read;
} tally;

/* A node with more edges can be judged as a member, but its own edges are not followed. */
enum { TALLY_HUB_DEGREE = 4096 };

irls_status tally_init(search *job, const chance_model *chance, tally *group);

/* Makes the group those of `nodes` that are neither set aside nor hubs. The links of
 * `anchor`, unless that is NULL, count as links into the group. */
irls_status tally_start(tally *group, node_set nodes, const ego *anchor);

/* The members' links into the group, so each inner edge twice. */
double tally_inner_links(const tally *group);

/* Makes the members exactly `numbers`, touching only those that change. */
irls_status tally_become(tally *group, node_set numbers);

void tally_admit(tally *group, uint32_t number);

/* Writes the members as nodes of the graph. */
void tally_list(const tally *group, node_set *members);

static inline uint32_t tally_degree(tally *group, uint32_t number)
{
    tally_entry *entry = &group->entries[number];
    if (!entry->degree)
        entry->degree =
            MIN(graph_edges(group->job->graph, group->map.nodes[number]).degree, INT32_MAX);
    return entry->degree;
}

static inline double tally_strength(tally *group, uint32_t number)
{
    return tally_degree(group, number) * group->chance->edge_links;
}

/* Whether the node may join while the group is being shaped. */
static inline bool tally_allows(tally *group, uint32_t number)
{
    irls_node node = group->map.nodes[number];
    return tally_degree(group, number) <= TALLY_HUB_DEGREE && !search_sets_aside(group->job, node);
}

#endif
