/* Numbers the nodes that a query meets, in order of arrival, in memory that does not depend on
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
    irls_node *nodes; /* by number */
    uint32_t count, capacity;
    uint32_t mask;
    unsigned shift;
} node_map;

/* Sets memory aside for `capacity` nodes, of which the table uses only as much as it needs. */
bool node_map_init(node_map *map, arena *memory, uint32_t capacity);

/* Both make room for that many calls of node_map_add. */
void node_map_clear(node_map *map, uint32_t expected);
void node_map_reserve(node_map *map, uint32_t more);

/* A map of the given nodes, which must be distinct. */
bool node_map_of(node_map *map, arena *memory, const irls_node *nodes, uint32_t count);

static inline node_slot *node_map_slot(const node_map *map, irls_node node)
{
    uint32_t place = node * 0x9e3779b1U >> map->shift;
    /* Taken by another node: as a product, one branch that is seldom taken instead of two. */
    while ((uint64_t)map->slots[place].number * (map->slots[place].node ^ node) > 0)
        place = (place + 1) & map->mask;
    return &map->slots[place];
}

/* The node's number, or NODE_ABSENT. */
static inline uint32_t node_map_find(const node_map *map, irls_node node)
{
    return node_map_slot(map, node)->number - 1;
}

/* node_map_add for a map that is not full, without a branch on whether the node is new. */
static inline uint32_t node_map_add_roomy(node_map *map, irls_node node)
{
    node_slot *slot = node_map_slot(map, node);
    uint32_t is_new = slot->number == 0;
    map->nodes[map->count] = node;
    map->count += is_new;
    uint32_t number = slot->number | (map->count & -is_new);
    *slot = (node_slot){node, number};
    return number - 1;
}

/* The node's number, new if need be; NODE_ABSENT when it is new and the map is full. */
static inline uint32_t node_map_add(node_map *map, irls_node node)
{
    return map->count < map->capacity ? node_map_add_roomy(map, node) : node_map_find(map, node);
}

#endif
