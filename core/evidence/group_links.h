/* A group on the whole graph, with the links into it from every node that has any. Adding or
 * removing a member costs that member's degree. Weights play no part. */
#ifndef IRLS_GROUP_LINKS_H
#define IRLS_GROUP_LINKS_H

#include "evidence/ego.h"

typedef struct {
    uint32_t degree : 31; /* 0 until it is first needed */
    uint32_t is_member : 1;
} linked_node;

typedef struct {
    search *job;
    node_map map;
    float *links;         /* by number in the map */
    linked_node *entries; /* likewise */
    uint32_t zeroed;      /* both are ready up to here */
    node_set members;     /* numbers in the map, in no order */
    double volume;        /* the members' links, inside and out */
    const ego *anchor;
    uint64_t edges_read;
} group_links;

/* A node with more edges can be judged as a member, but its own edges are not followed. */
enum { GROUP_HUB_DEGREE = 4096 };

irls_status group_init(search *job, group_links *group);

/* Makes the group those of `nodes` that are neither set aside nor hubs. The links of
 * `anchor`, unless that is NULL, count as links into the group. */
irls_status group_start(group_links *group, node_set nodes, const ego *anchor);

/* group_start without an anchor, for nodes that may all be members. If the group is much the same
 * already, only the difference is read. */
irls_status group_move_to(group_links *group, node_set nodes);

/* The members' links into the group, so each inner edge twice. */
double group_inner_links(const group_links *group);

/* Makes the members exactly `numbers`, touching only those that change. */
irls_status group_become(group_links *group, node_set numbers);

void group_admit(group_links *group, uint32_t number);

/* Writes the members as nodes of the graph. */
void group_list(const group_links *group, node_set *members);

static inline uint32_t group_degree(group_links *group, uint32_t number)
{
    linked_node *entry = &group->entries[number];
    if (!entry->degree)
        entry->degree = MIN(view_degree(group->job->view, group->map.nodes[number]), INT32_MAX);
    return entry->degree;
}

/* Whether the node may join while a group is being shaped. */
static inline bool may_be_member(const search *job, irls_node node, uint32_t degree)
{
    return degree <= GROUP_HUB_DEGREE && !search_sets_aside(job, node);
}

static inline bool group_allows(group_links *group, uint32_t number)
{
    return may_be_member(group->job, group->map.nodes[number], group_degree(group, number));
}

#endif
