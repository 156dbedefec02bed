#include "detect/node_map.h"

bool node_map_init(node_map *map, arena *memory, uint32_t capacity)
{
    unsigned bits = 4;
    while ((UINT64_C(1) << bits) < 2 * (uint64_t)capacity)
        bits++;
    *map = (node_map){.capacity = capacity, .mask = (1U << bits) - 1, .shift = 32 - bits};
    map->slots = ARENA_ZEROED(memory, node_slot, (size_t)map->mask + 1);
    map->nodes = ARENA_NEW(memory, irls_node, capacity);
    return map->slots && map->nodes;
}

bool node_map_of(node_map *map, arena *memory, const irls_node *nodes, uint32_t count)
{
    /* Mostly asked about nodes that it lacks, which an emptier table answers sooner. */
    if (!node_map_init(map, memory, 2 * count))
        return false;
    for (uint32_t i = 0; i < count; i++)
        node_map_add(map, nodes[i]);
    map->capacity = count;
    return true;
}
