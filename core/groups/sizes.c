/* Layers of known sizes. */
#include "groups/layer.h"

#include "groups/polish.h"

static irls_status resize(candidate_pool *pool, uint32_t size, finding *layer)
{
    search *job = pool->job;
    node_set members = {ARENA_NEW(job->memory, uint32_t, MAX(size, layer->members.size)), 0},
             resized;
    if (!members.nodes)
        return IRLS_NO_MEMORY;
    TRY(group_start(&pool->group, layer->members, &pool->seed_links));
    TRY(polish_to_size(&pool->group, size - job->seeds.size, &members));
    TRY(connect_to_seeds(job, members, &resized, NULL));
    if (resized.size > 1)
        *layer = (finding){.members = resized};
    return IRLS_OK;
}

/* Sizes and layers are paired by rank: the largest with the largest. */
irls_status layers_fit_sizes(candidate_pool *pool, findings *found)
{
    const findings before = *found;
    double known[IRLS_MAX_LAYERS], actual[IRLS_MAX_LAYERS];
    uint32_t known_order[IRLS_MAX_LAYERS], actual_order[IRLS_MAX_LAYERS];
    for (uint32_t i = 0; i < found->count; i++) {
        known[i] = pool->job->query->sizes[i];
        actual[i] = found->items[i].members.size;
    }
    order_top(known, found->count, found->count, known_order);
    order_top(actual, found->count, found->count, actual_order);
    for (uint32_t rank = 0; rank < found->count; rank++) {
        uint32_t place = known_order[rank];
        found->items[place] = before.items[actual_order[rank]];
        if (known[place] != actual[actual_order[rank]])
            TRY(resize(pool, (uint32_t)known[place], &found->items[place]));
    }
    found->assessed = false;
    return IRLS_OK;
}
