/* Copies an induced subgraph out of the map, without reading all of a hub's edges. */
#include "sample/sample.h"

typedef struct {
    search *job;
    const node_map *map;
    bool *is_hub;
    node_set hubs;
    cs *triplets;
} inducer;

static irls_status add_edge(inducer *copy, uint32_t a, uint32_t b, double weight)
{
    bool added = cs_entry(copy->triplets, (int)a, (int)b, weight) &&
                 cs_entry(copy->triplets, (int)b, (int)a, weight);
    return added ? IRLS_OK : IRLS_NO_MEMORY;
}

/* An edge is taken from its earlier end, or from the end that is not a hub. */
static irls_status scan_node(inducer *copy, uint32_t node, const irls_edges *edges)
{
    for (uint32_t i = 0; i < edges->degree; i++) {
        uint32_t other = node_map_find(copy->map, edges->neighbours[i]);
        if (other != NODE_ABSENT && (other > node || copy->is_hub[other]))
            TRY(add_edge(copy, node, other, search_weight(copy->job, irls_edge_weight(edges, i))));
    }
    return IRLS_OK;
}

static irls_status search_hub(inducer *copy, uint32_t hub, const irls_edges *edges)
{
    for (uint32_t i = 0; i < copy->hubs.size && copy->hubs.nodes[i] < hub; i++) {
        double weight = edges_weight_to(edges, copy->map->nodes[copy->hubs.nodes[i]]);
        if (weight > 0)
            TRY(add_edge(copy, hub, copy->hubs.nodes[i], search_weight(copy->job, weight)));
    }
    return IRLS_OK;
}

static irls_status gather_edges(inducer *copy)
{
    for (uint32_t node = 0; node < copy->map->count; node++) {
        if (node % 64 == 0)
            TRY(search_poll(copy->job));
        if (node + 2 < copy->map->count)
            graph_prefetch_edges(copy->job->graph, copy->map->nodes[node + 2]);
        irls_edges edges = view_edges(copy->job->view, copy->map->nodes[node]);
        TRY(copy->is_hub[node] ? search_hub(copy, node, &edges) : scan_node(copy, node, &edges));
    }
    return IRLS_OK;
}

irls_status subgraph_induce(search *job, const node_map *map, uint32_t hub_degree, cs **matrix)
{
    inducer copy = {job,
                    map,
                    ARENA_NEW(job->memory, bool, map->count),
                    {ARENA_NEW(job->memory, uint32_t, map->count), 0},
                    NULL};
    if (!copy.is_hub || !copy.hubs.nodes)
        return IRLS_NO_MEMORY;
    for (uint32_t node = 0; node < map->count; node++) {
        copy.is_hub[node] = view_degree(job->view, map->nodes[node]) > hub_degree;
        if (copy.is_hub[node])
            copy.hubs.nodes[copy.hubs.size++] = node;
    }
    int order = (int)map->count;
    copy.triplets = cs_spalloc(order, order, 32 * order, 1, 1);
    irls_status status = copy.triplets ? gather_edges(&copy) : IRLS_NO_MEMORY;
    *matrix = status == IRLS_OK ? matrix_adopt(job->memory, cs_compress(copy.triplets)) : NULL;
    cs_spfree(copy.triplets);
    return status == IRLS_OK && !*matrix ? IRLS_NO_MEMORY : status;
}
