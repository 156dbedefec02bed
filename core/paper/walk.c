#include "paper/spectral.h"

irls_status network_view(search *job, const sample *taken, const cs *matrix, network *view)
{
    *view = (network){.matrix = matrix,
                      .strengths = matrix_strengths(job->memory, matrix),
                      .loop_weight = taken->loop_weight,
                      .seed_count = taken->seed_count};
    if (!view->strengths)
        return IRLS_NO_MEMORY;
    for (int node = 0; node < matrix->n; node++)
        view->total_weight += view->strengths[node] / 2;
    return IRLS_OK;
}

void set_to_seeds(const network *graph, node_set *set)
{
    for (set->size = 0; set->size < graph->seed_count; set->size++)
        set->nodes[set->size] = set->size;
}

/* cs_gaxpy, but for skipping the columns without mass: in the first steps, nearly all. */
void walk_step(const network *graph, const double *mass, double *next)
{
    const cs *matrix = graph->matrix;
    memset(next, 0, matrix_order(matrix) * sizeof *next);
    for (int node = 0; node < matrix->n; node++) {
        if (mass[node] == 0)
            continue;
        double share = mass[node] / (graph->strengths[node] + graph->loop_weight);
        next[node] += share * graph->loop_weight;
        for (int entry = matrix->p[node]; entry < matrix->p[node + 1]; entry++)
            next[matrix->i[entry]] += share * matrix->x[entry];
    }
}

irls_status walk_subspace(search *job, const network *graph, node_set seed_set, subspace *basis)
{
    size_t nodes = matrix_order(graph->matrix);
    uint32_t dimension = job->params->dimension, first = job->params->walk_steps;
    double *steps = ARENA_NEW(job->memory, double, (first + dimension) * nodes);
    if (!steps)
        return IRLS_NO_MEMORY;
    memset(steps, 0, nodes * sizeof *steps);
    for (uint32_t i = 0; i < seed_set.size; i++)
        steps[seed_set.nodes[i]] = 1.0 / seed_set.size;
    for (uint32_t step = 1; step < first + dimension; step++) {
        TRY(search_poll(job));
        walk_step(graph, steps + (step - 1) * nodes, steps + step * nodes);
    }
    *basis = (subspace){steps + first * nodes, (uint32_t)nodes, dimension};
    return IRLS_OK;
}
