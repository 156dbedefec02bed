/* Seed set augmentation and its revocation (section 4.3.2). */
#include "paper/spectral.h"

irls_status seed_set_grow(search *job, const network *graph, const double *y, node_set *seed_set,
                          bool *grown)
{
    const irls_params *params = job->params;
    uint32_t *top = ARENA_NEW(job->memory, uint32_t, params->max_seed_set + 1);
    if (!top)
        return IRLS_NO_MEMORY;
    uint32_t size = order_top(y, matrix_order(graph->matrix), params->max_seed_set + 1, top) - 1;
    while (size > 0 && y[top[size - 1]] < params->beta &&
           y[top[size - 1]] < params->gamma * y[top[size]])
        size--;
    *grown = size > seed_set->size;
    if (!*grown)
        return IRLS_OK;
    set_to_seeds(graph, seed_set);
    for (uint32_t i = 0; seed_set->size < size; i++)
        if (top[i] >= graph->seed_count)
            seed_set->nodes[seed_set->size++] = top[i];
    return IRLS_OK;
}

bool seed_set_is_mixed(const double *y, node_set seed_set)
{
    double least = INFINITY, most = -INFINITY;
    for (uint32_t i = 0; i < seed_set.size; i++) {
        least = MIN(least, y[seed_set.nodes[i]]);
        most = MAX(most, y[seed_set.nodes[i]]);
    }
    return most >= 2 * least;
}
