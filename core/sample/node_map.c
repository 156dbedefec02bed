#include "sample/node_map.h"

#include "base/base.h"

/* For a table at most half full. */
static unsigned bits_for(uint32_t count)
{
    unsigned bits = 4;
    while ((UINT64_C(1) << bits) < 2 * (uint64_t)count)
        bits++;
    return bits;
}

void node_map_clear(node_map *map, uint32_t expected)
{
    unsigned bits = bits_for(MIN(expected, map->capacity));
    map->count = 0;
    map->mask = (1U << bits) - 1;
    map->shift = 32 - bits;
    memset(map->slots, 0, sizeof *map->slots << bits);
}

bool node_map_init(node_map *map, arena *memory, uint32_t capacity)
{
    *map = (node_map){.capacity = capacity};
    map->slots = ARENA_NEW(memory, node_slot, (size_t)1 << bits_for(capacity));
    map->nodes = ARENA_NEW(memory, irls_node, capacity);
    if (!map->slots || !map->nodes)
        return false;
    node_map_clear(map, 0);
    return true;
}

void node_map_reserve(node_map *map, uint32_t more)
{
    uint32_t count = map->count, wanted = count + MIN(more, map->capacity - count);
    if (wanted <= map->mask / 2 + 1)
        return;
    node_map_clear(map, wanted);
    for (uint32_t i = 0; i < count; i++)
        node_map_add(map, map->nodes[i]);
}

bool node_map_of(node_map *map, arena *memory, const irls_node *nodes, uint32_t count)
{
    /* Mostly asked about nodes that it lacks, which an emptier table answers sooner. */
    if (!node_map_init(map, memory, 4 * count))
        return false;
    node_map_clear(map, 4 * count);
    for (uint32_t i = 0; i < count; i++)
        node_map_add(map, nodes[i]);
    return true;
}
