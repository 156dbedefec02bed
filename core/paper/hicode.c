/* `hicode`: the same loop with a global detector. The answer is the seeds' Louvain community. */
#include "paper/methods.h"

static bool holds_a_seed(const network *graph, const partition *parts, uint32_t label)
{
    for (uint32_t seed = 0; seed < graph->seed_count; seed++)
        if (parts->labels[seed] == label)
            return true;
    return false;
}

static irls_status detect_layer(search *job, const network *reduced, layering *layers,
                                uint32_t layer)
{
    partition *parts = &layers->partitions[layer];
    node_set *community = &layers->communities[layer];
    /* In a sample of many communities, the last level lumps them by the dozen. */
    TRY(louvain_up_to(job, reduced->matrix, 1, job->params->max_size, parts));
    community->size = 0;
    for (uint32_t node = 0; node < matrix_order(reduced->matrix); node++)
        if (holds_a_seed(reduced, parts, parts->labels[node]))
            community->nodes[community->size++] = node;
    return IRLS_OK;
}

irls_status method_hicode(search *job, layering *layers, findings *found)
{
    TRY(refine_layers(job, layers, detect_layer));
    return findings_from_layers(job, layers, found);
}
