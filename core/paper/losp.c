/* `losp`: one community, from the seeds as given. */
#include "paper/methods.h"

irls_status method_losp(search *job, layering *layers, findings *found)
{
    network graph;
    node_set seeds = {ARENA_NEW(job->memory, uint32_t, job->seeds.size), 0};
    if (!seeds.nodes)
        return IRLS_NO_MEMORY;
    TRY(network_view(job, layers->taken, layers->taken->matrix, &graph));
    set_to_seeds(&graph, &seeds);
    TRY(losp_community(job, &graph, seeds, job->query->sizes[0], &layers->communities[0]));
    if (job->query->layers > 1)
        search_warn(job, "the method losp finds one layer only");
    return findings_from_layers(job, layers, found);
}
