#include "sample/node_map.h"

#include "base/base.h"

/* A node's lookups save more than it costs to clear PLACES_PER_NODE places in a row. Clearing its
 * own place costs as much as PLACES_PER_VISIT of those. */
enum { PLACES_PER_NODE = 512, PLACES_PER_VISIT = 32, MOST_PLACES = 1 << 18 };

/* A map of given nodes is mostly asked about others, which an emptier table answers sooner. */
enum { SPARSENESS = 4 };

/* For a table at most half full. */
static unsigned bits_for(uint32_t count)
{
    unsigned bits = 4;
    while ((UINT64_C(1) << bits) < 2 * (uint64_t)count)
        bits++;
    return bits;
}

static void clear_places(node_map *map)
{
    if ((uint64_t)map->count * PLACES_PER_VISIT > map->last_place)
        memset(map->by_node, 0, (map->last_place + 1) * sizeof *map->by_node);
    else
        for (uint32_t i = 0, count = map->count; i < count; i++)
            *node_map_place(map, map->nodes[i]) = 0;
}

void node_map_clear(node_map *map, uint32_t expected)
{
    if (map->by_node) {
        clear_places(map);
    } else {
        unsigned bits = bits_for(MIN(expected, map->capacity));
        map->last_place = (1U << bits) - 1;
        map->shift = 32 - bits;
        memset(map->slots, 0, sizeof *map->slots << bits);
    }
    map->count = 0;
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

bool node_map_init_within(node_map *map, arena *memory, uint32_t capacity, uint64_t graph_nodes)
{
    if (graph_nodes > MIN((uint64_t)PLACES_PER_NODE * capacity, MOST_PLACES))
        return node_map_init(map, memory, capacity);
    *map = (node_map){.capacity = capacity, .last_place = (uint32_t)graph_nodes};
    map->by_node = ARENA_ZEROED(memory, uint32_t, graph_nodes + 1);
    map->nodes = ARENA_NEW(memory, irls_node, (size_t)capacity + 1);
    return map->by_node && map->nodes;
}

void node_map_reserve(node_map *map, uint32_t more)
{
    uint32_t count = map->count, wanted = count + MIN(more, map->capacity - count);
    if (map->by_node || wanted <= map->last_place / 2 + 1)
        return;
    node_map_clear(map, 2 * wanted);
    for (uint32_t i = 0; i < count; i++)
        node_map_add(map, map->nodes[i]);
}

static inline uint32_t *number_of(const node_map *map, irls_node node)
{
    if (map->by_node)
        return node_map_place(map, node);
    node_slot *slot = node_map_slot(map, node);
    slot->node = node;
    return &slot->number;
}

/* Numbers the node if it is new. The map must have room. */
static inline uint32_t assign(uint32_t *number, irls_node node, irls_node *nodes, uint32_t *count)
{
    uint32_t known = *number, is_new = known == 0;
    nodes[*count] = node;
    *count += is_new;
    return (*number = known | (*count & -is_new)) - 1;
}

uint32_t node_map_add(node_map *map, irls_node node)
{
    return map->count < map->capacity ? assign(number_of(map, node), node, map->nodes, &map->count)
                                      : node_map_find(map, node);
}

/* The loops from here on read a copy of the map, which the compiler can keep in registers. */
bool node_map_add_all(node_map *map, const irls_node *nodes, uint32_t count, uint32_t *numbers)
{
    const node_map table = *map;
    uint32_t known = table.count;
    bool has_room = count <= table.capacity - known, all = true;
    if (table.by_node && (has_room || table.capacity > table.last_place)) {
        for (size_t i = 0; i < count; i++)
            numbers[i] = assign(node_map_place(&table, nodes[i]), nodes[i], table.nodes, &known);
    } else if (has_room) {
        for (size_t i = 0; i < count; i++)
            numbers[i] = assign(number_of(&table, nodes[i]), nodes[i], table.nodes, &known);
    } else {
        size_t i = 0;
        for (; i < count && map->count < table.capacity; i++)
            numbers[i] = node_map_add(map, nodes[i]);
        for (; i < count; i++)
            all &= (numbers[i] = node_map_find(&table, nodes[i])) != NODE_ABSENT;
        return all;
    }
    map->count = known;
    return true;
}

void node_map_fill(node_map *map, const irls_node *nodes, uint32_t count)
{
    node_map_clear(map, SPARSENESS * count);
    for (uint32_t i = 0; i < count; i++)
        node_map_add(map, nodes[i]);
}

bool node_map_of(node_map *map, arena *memory, const irls_node *nodes, uint32_t count,
                 uint64_t graph_nodes)
{
    if (!node_map_init_within(map, memory, SPARSENESS * count, graph_nodes))
        return false;
    node_map_fill(map, nodes, count);
    return true;
}

uint32_t node_map_count(const node_map *map, const irls_node *nodes, uint32_t count)
{
    const node_map table = *map;
    uint32_t found = 0;
    for (size_t i = 0; i < count; i++)
        found += node_map_find(&table, nodes[i]) != NODE_ABSENT;
    return found;
}

bool node_map_match(const node_map *map, const irls_node *nodes, uint32_t count,
                    node_matches *matches)
{
    const node_map table = *map;
    uint32_t first = matches->next, end = first + MIN(count - first, NODE_STRETCH);
    size_t found = 0;
    for (uint32_t i = first; i < end; i++) {
        uint32_t number = node_map_find(&table, nodes[i]);
        matches->positions[found] = i;
        matches->numbers[found] = number;
        found += number != NODE_ABSENT;
    }
    matches->next = end;
    matches->count = (uint32_t)found;
    return first < end;
}
