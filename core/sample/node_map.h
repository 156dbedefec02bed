/* Numbers the nodes that a query meets, in order of arrival, in memory that is bounded whatever
 * the size of the graph. */
#ifndef IRLS_NODE_MAP_H
#define IRLS_NODE_MAP_H

#include "base/arena.h"
#include "irls.h"

#define NODE_ABSENT UINT32_MAX

typedef struct {
    irls_node node;
    uint32_t number; /* plus 1; 0 when the slot is free */
} node_slot;

typedef struct {
    node_slot *slots;
    uint32_t *by_node; /* or else numbers plus 1, with a last place for all that is no node */
    irls_node *nodes;  /* by number */
    uint32_t count, capacity;
    uint32_t last_place; /* of either table */
    unsigned shift;
} node_map;

/* Sets memory aside for `capacity` nodes, of which the table uses only as much as it needs. */
bool node_map_init(node_map *map, arena *memory, uint32_t capacity);

/* The same, but with a place for each node of a graph that is small enough, and so no hashing. */
bool node_map_init_within(node_map *map, arena *memory, uint32_t capacity, uint64_t graph_nodes);

/* Both make room for that many calls of node_map_add. */
void node_map_clear(node_map *map, uint32_t expected);
void node_map_reserve(node_map *map, uint32_t more);

/* Makes the map hold just these nodes. */
void node_map_fill(node_map *map, const irls_node *nodes, uint32_t count);

/* A map of the given nodes, which must be distinct. */
bool node_map_of(node_map *map, arena *memory, const irls_node *nodes, uint32_t count,
                 uint64_t graph_nodes);

static inline node_slot *node_map_slot(const node_map *map, irls_node node)
{
    uint32_t place = node * 0x9e3779b1U >> map->shift;
    /* Taken by another node: as a product, one branch that is seldom taken instead of two. */
    while ((uint64_t)map->slots[place].number * (map->slots[place].node ^ node) > 0)
        place = (place + 1) & map->last_place;
    return &map->slots[place];
}

static inline uint32_t *node_map_place(const node_map *map, irls_node node)
{
    return &map->by_node[node < map->last_place ? node : map->last_place];
}

/* The node's number, or NODE_ABSENT. */
static inline uint32_t node_map_find(const node_map *map, irls_node node)
{
    return (map->by_node ? *node_map_place(map, node) : node_map_slot(map, node)->number) - 1;
}

/* The node's number, new if need be; NODE_ABSENT when it is new and the map is full. */
uint32_t node_map_add(node_map *map, irls_node node);

/* What follows takes many nodes at once, and does not branch on whether each is known. */
enum { NODE_STRETCH = 256 };

/* node_map_add for each. Returns whether all have a number. */
bool node_map_add_all(node_map *map, const irls_node *nodes, uint32_t count, uint32_t *numbers);

/* How many of the nodes are in the map. */
uint32_t node_map_count(const node_map *map, const irls_node *nodes, uint32_t count);

typedef struct {
    uint32_t next, count;
    uint32_t positions[NODE_STRETCH], numbers[NODE_STRETCH]; /* among the nodes; in the map */
} node_matches;

/* Lists those of the next stretch of nodes that are in the map, and returns false if there is no
 * such stretch. matches->next must start at 0. */
bool node_map_match(const node_map *map, const irls_node *nodes, uint32_t count,
                    node_matches *matches);

#endif
