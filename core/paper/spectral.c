#include "paper/spectral.h"

irls_status spectral_indicator(search *job, const network *graph, node_set seed_set, double *y,
                               bool *solved)
{
    arena_mark mark = job->memory->top;
    subspace basis;
    TRY(walk_subspace(job, graph, seed_set, &basis));
    TRY(lp_sparsest(job, &basis, seed_set, y, solved));
    arena_release(job->memory, mark);
    return IRLS_OK;
}

irls_status local_community(search *job, const network *graph, uint32_t known_size,
                            node_set *community)
{
    uint32_t room = job->params->max_seed_set + graph->seed_count;
    node_set seed_set = {ARENA_NEW(job->memory, uint32_t, room), 0};
    double *y = ARENA_NEW(job->memory, double, matrix_order(graph->matrix));
    double *accepted = ARENA_NEW(job->memory, double, matrix_order(graph->matrix));
    if (!seed_set.nodes || !y || !accepted)
        return IRLS_NO_MEMORY;
    set_to_seeds(graph, &seed_set);
    set_to_seeds(graph, community);
    bool has_accepted = false;
    for (bool grown = true; grown; has_accepted = true) {
        bool solved;
        TRY(spectral_indicator(job, graph, seed_set, y, &solved));
        /* Only added seeds can be revoked: the user's own are members by definition. */
        if (!solved || (seed_set.size > graph->seed_count && seed_set_is_mixed(y, seed_set)))
            break;
        memcpy(accepted, y, matrix_order(graph->matrix) * sizeof *y);
        TRY(seed_set_grow(job, graph, y, &seed_set, &grown));
    }
    /* The paper sweeps in every round, but keeps only the last result. */
    return has_accepted
               ? sweep_community(job, graph, accepted, BOUNDARY_MODULARITY, known_size, community)
               : IRLS_OK;
}

irls_status losp_community(search *job, const network *graph, node_set seed_set,
                           uint32_t known_size, node_set *community)
{
    double *y = ARENA_NEW(job->memory, double, matrix_order(graph->matrix));
    if (!y)
        return IRLS_NO_MEMORY;
    bool solved;
    set_to_seeds(graph, community);
    TRY(spectral_indicator(job, graph, seed_set, y, &solved));
    return solved ? sweep_community(job, graph, y, BOUNDARY_CONDUCTANCE, known_size, community)
                  : IRLS_OK;
}
