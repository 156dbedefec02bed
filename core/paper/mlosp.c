/* `mlosp`: LOSP from each of the largest components of the seeds' ego network. */
#include "paper/methods.h"

typedef struct {
    node_set neighbours; /* of the seeds, which are left out */
    uint32_t *labels;    /* each neighbour's component */
    uint32_t largest[IRLS_MAX_LAYERS];
    uint32_t largest_count;
} ego_network;

static irls_status split_ego_network(search *job, const network *graph, uint32_t wanted,
                                     ego_network *ego)
{
    const cs *matrix = graph->matrix;
    size_t bound = (size_t)matrix->p[graph->seed_count], count = 0;
    uint32_t *neighbours = ARENA_NEW(job->memory, uint32_t, bound);
    uint32_t *queue = ARENA_NEW(job->memory, uint32_t, bound);
    double *sizes = ARENA_ZEROED(job->memory, double, bound);
    ego->labels = ARENA_NEW(job->memory, uint32_t, bound);
    if (!neighbours || !queue || !sizes || !ego->labels)
        return IRLS_NO_MEMORY;
    for (size_t entry = 0; entry < bound; entry++)
        if ((uint32_t)matrix->i[entry] >= graph->seed_count)
            neighbours[count++] = (uint32_t)matrix->i[entry];
    ego->neighbours = (node_set){neighbours, (uint32_t)order_distinct(neighbours, count)};

    const cs *among = matrix_induce(job->memory, matrix, neighbours, ego->neighbours.size);
    if (!among)
        return IRLS_NO_MEMORY;
    uint32_t components = matrix_components(among, ego->labels, queue);
    for (uint32_t i = 0; i < ego->neighbours.size; i++)
        sizes[ego->labels[i]]++;
    ego->largest_count = order_top(sizes, components, wanted, ego->largest);
    return IRLS_OK;
}

irls_status method_mlosp(search *job, layering *layers, findings *found)
{
    network graph;
    ego_network ego;
    node_set seed_set = {ARENA_NEW(job->memory, uint32_t, layers->taken->map.count), 0};
    if (!seed_set.nodes)
        return IRLS_NO_MEMORY;
    TRY(network_view(job, layers->taken, layers->taken->matrix, &graph));
    TRY(split_ego_network(job, &graph, layers->count, &ego));
    for (uint32_t layer = 0; layer < ego.largest_count; layer++) {
        set_to_seeds(&graph, &seed_set);
        for (uint32_t i = 0; i < ego.neighbours.size; i++)
            if (ego.labels[i] == ego.largest[layer])
                seed_set.nodes[seed_set.size++] = ego.neighbours.nodes[i];
        TRY(losp_community(job, &graph, seed_set, job->query->sizes[layer],
                           &layers->communities[layer]));
    }
    return findings_from_layers(job, layers, found);
}
