/* The cell inside a layer and the faction around it. Of the candidates at another scale, each is
 * the one that would gain most should the layer's own scale be the wrong one. */
#include "groups/layer.h"

static irls_status nest(search *job, node_set layer, node_set other, bool wider, node_set *scale)
{
    node_set members = {ARENA_NEW(job->memory, uint32_t, layer.size + other.size), 0};
    if (!members.nodes)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; wider && i < layer.size; i++)
        members.nodes[members.size++] = layer.nodes[i];
    for (uint32_t i = 0; i < other.size; i++)
        if (set_contains(layer, other.nodes[i]) != wider)
            members.nodes[members.size++] = other.nodes[i];
    TRY(connect_to_seeds(job, members, scale, NULL));
    if (scale->size == layer.size || scale->size < job->seeds.size + 2)
        *scale = (node_set){0};
    return IRLS_OK;
}

static irls_status find_scale(candidate_pool *pool, node_set layer, bool wider, node_set *scale)
{
    double size = layer.size - pool->job->seeds.size, shared[MAX_CANDIDATES], best_merit = 0;
    for (uint32_t i = 0; i < pool->count; i++) {
        shared[i] = set_overlap(layer, pool->items[i].members);
        best_merit = MAX(best_merit, pool->items[i].merit);
    }
    const candidate *best = NULL, *same = &pool->items[pool->ranking[0]];
    double most = 0;
    for (uint32_t i = 0; i < pool->count; i++) {
        const candidate *item = &pool->items[i];
        double smaller = wider ? size : item->members.size,
               larger = wider ? item->members.size : size;
        if (larger < SCALE_STEP * smaller || shared[i] < SCALE_NESTING * smaller ||
            item->merit < SCALE_MERIT * best_merit ||
            (wider && item->volume > SCALE_MOST_OF_GRAPH * pool->job->view->totals.arcs))
            continue;
        double gain = 0;
        for (uint32_t j = 0; j < pool->count; j++) {
            double with_layer = 2 * shared[j] / (size + pool->items[j].members.size);
            gain += pool->items[j].chance * MAX(pool->f1[i][j] - with_layer, 0);
        }
        double contrast = pow(item->features.density / same->features.density, wider ? -2 : 2);
        double ties =
            (wider ? 1 : -1) * (double)(item->features.inner_share - same->features.inner_share);
        bool differs = contrast >= SCALE_CONTRAST && ties >= SCALE_TIES;
        if (differs && contrast >= SCALE_PLAIN_CONTRAST && item->features.evidence > 0)
            gain += SCALE_PLAIN_GAIN * item->merit;
        if (gain > most && (differs || gain >= SCALE_GAIN)) {
            most = gain;
            best = item;
        }
    }
    return best ? nest(pool->job, layer, best->members, wider, scale) : IRLS_OK;
}

irls_status layer_find_scales(candidate_pool *pool, finding *layer)
{
    TRY(find_scale(pool, layer->members, false, &layer->tighter));
    return find_scale(pool, layer->members, true, &layer->wider);
}
