/* `irls-paper`: Algorithm 2 of Wang, Li, He and Hopcroft. */
#include "paper/methods.h"

/* Lines 14 to 17. */
static irls_status detect_layer(search *job, const network *reduced, layering *layers,
                                uint32_t layer)
{
    node_set *community = &layers->communities[layer];
    TRY(local_community(job, reduced, job->query->sizes[layer], community));
    /* Louvain starts afresh: resumed from the last iteration it keeps that one's mistakes. */
    return partition_around(job, reduced->matrix, *community, louvain, 1,
                            &layers->partitions[layer]);
}

irls_status method_paper(search *job, layering *layers, findings *found)
{
    TRY(refine_layers(job, layers, detect_layer));
    return findings_from_layers(job, layers, found);
}
