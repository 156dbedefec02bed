#include "sample/findings.h"

irls_status layering_init(search *job, const sample *taken, uint32_t count, layering *layers)
{
    *layers = (layering){.taken = taken, .count = count};
    for (uint32_t layer = 0; layer < count; layer++) {
        layers->communities[layer].nodes = ARENA_NEW(job->memory, uint32_t, taken->map.count);
        layers->partitions[layer].labels = ARENA_NEW(job->memory, uint32_t, taken->map.count);
        if (!layers->communities[layer].nodes || !layers->partitions[layer].labels)
            return IRLS_NO_MEMORY;
    }
    return IRLS_OK;
}

static void add_if_new(findings *found, node_set set)
{
    order_ascending(set.nodes, set.size);
    for (uint32_t i = 0; i < found->count; i++)
        if (found->items[i].members.size == set.size &&
            set_overlap(found->items[i].members, set) == set.size)
            return;
    if (set.size > 1)
        found->items[found->count++].members = set;
}

irls_status findings_from_layers(search *job, const layering *layers, findings *found)
{
    for (uint32_t layer = 0; layer < layers->count; layer++) {
        node_set local = layers->communities[layer];
        node_set set = {ARENA_NEW(job->memory, uint32_t, local.size), local.size};
        if (!set.nodes)
            return IRLS_NO_MEMORY;
        for (uint32_t i = 0; i < local.size; i++)
            set.nodes[i] = layers->taken->map.nodes[local.nodes[i]];
        add_if_new(found, set);
    }
    return IRLS_OK;
}

irls_status connect_to_seeds(search *job, node_set members, node_set *connected, bool *split)
{
    uint32_t seeds = job->seeds.size, count = seeds;
    node_set set = {ARENA_NEW(job->lasting, uint32_t, seeds + members.size), 0};
    arena_mark mark = job->memory->top;
    uint32_t *labels = ARENA_NEW(job->memory, uint32_t, 2 * (seeds + members.size));
    if (!set.nodes || !labels)
        return IRLS_NO_MEMORY;
    memcpy(set.nodes, job->seeds.nodes, seeds * sizeof *set.nodes);
    for (uint32_t i = 0; i < members.size; i++)
        if (!set_contains(job->seeds, members.nodes[i]))
            set.nodes[count++] = members.nodes[i];
    node_map map;
    cs *matrix;
    if (!node_map_of(&map, job->memory, set.nodes, count))
        return IRLS_NO_MEMORY;
    TRY(subgraph_induce(job, &map, search_hub_degree(job), &matrix));
    matrix_components(matrix, labels, labels + count);
    /* Components are numbered by their first node, so the seeds' come first. */
    uint32_t last = 0;
    for (uint32_t i = 0; i < map.count; i++) {
        last = i < seeds ? MAX(last, labels[i]) : last;
        if (labels[i] <= last)
            set.nodes[set.size++] = map.nodes[i];
    }
    arena_release(job->memory, mark);
    order_ascending(set.nodes, set.size);
    *connected = set;
    if (split)
        *split = last > 0;
    return IRLS_OK;
}
