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

/* A breadth-first search among the nodes of a map, by their numbers. */
typedef struct {
    search *job;
    node_map map;
    bool *is_reached;
    node_set queue;
} flood;

static void reach(flood *state, uint32_t number)
{
    state->queue.nodes[state->queue.size] = number;
    state->queue.size += !state->is_reached[number];
    state->is_reached[number] = true;
}

static void reach_neighbours(flood *state, uint32_t number)
{
    irls_edges edges = view_edges(state->job->view, state->map.nodes[number]);
    if (edges.degree > search_hub_degree(state->job)) {
        for (uint32_t other = 0; other < state->map.count; other++)
            if (!state->is_reached[other] && edges_weight_to(&edges, state->map.nodes[other]) > 0)
                reach(state, other);
        return;
    }
    node_matches found;
    for (found.next = 0; node_map_match(&state->map, edges.neighbours, edges.degree, &found);)
        for (uint32_t i = 0; i < found.count; i++)
            reach(state, found.numbers[i]);
}

/* Stops once all are reached, which in a dense group is after a few rows. */
static irls_status flood_from(flood *state, uint32_t root)
{
    uint32_t head = state->queue.size;
    for (reach(state, root); head < state->queue.size && state->queue.size < state->map.count;
         head++) {
        if (head % 64 == 0)
            TRY(search_poll(state->job));
        reach_neighbours(state, state->queue.nodes[head]);
    }
    return IRLS_OK;
}

irls_status connect_to_seeds(search *job, node_set members, node_set *connected, bool *split)
{
    uint32_t seeds = job->seeds.size, count = seeds, room = seeds + members.size;
    node_set set = {ARENA_NEW(job->lasting, uint32_t, room), 0};
    arena_mark mark = job->memory->top;
    flood state = {.job = job,
                   .is_reached = ARENA_ZEROED(job->memory, bool, room),
                   .queue.nodes = ARENA_NEW(job->memory, uint32_t, room + 1)};
    if (!set.nodes || !state.is_reached || !state.queue.nodes)
        return IRLS_NO_MEMORY;
    memcpy(set.nodes, job->seeds.nodes, seeds * sizeof *set.nodes);
    for (uint32_t i = 0; i < members.size; i++)
        if (!set_contains(job->seeds, members.nodes[i]))
            set.nodes[count++] = members.nodes[i];
    if (!node_map_of(&state.map, job->memory, set.nodes, count, job->graph->header.nodes))
        return IRLS_NO_MEMORY;
    uint32_t components = 0;
    for (uint32_t seed = 0; seed < seeds; seed++) {
        components += !state.is_reached[seed];
        TRY(flood_from(&state, seed));
    }
    for (uint32_t i = 0; i < state.map.count; i++)
        if (state.is_reached[i])
            set.nodes[set.size++] = state.map.nodes[i];
    arena_release(job->memory, mark);
    order_ascending(set.nodes, set.size);
    *connected = set;
    if (split)
        *split = components > 1;
    return IRLS_OK;
}
