/* Copies an induced subgraph out of the map, without reading all of a hub's edges. */
#include "sample/sample.h"

#include <limits.h>

enum { FIRST_ENTRIES = 1 << 17 };

typedef struct {
    search *job;
    const node_map *map;
    bool *is_hub;
    node_set hubs;
    cs *triplets;
} inducer;

static bool make_room(cs *triplets, uint32_t edges)
{
    int64_t needed = triplets->nz + 2 * (int64_t)edges;
    return needed <= triplets->nzmax ||
           (2 * needed <= INT_MAX && cs_sprealloc(triplets, (int)(2 * needed)));
}

static void add_edge(cs *triplets, uint32_t a, uint32_t b, double weight)
{
    int entry = triplets->nz;
    triplets->i[entry] = triplets->p[entry + 1] = (int)a;
    triplets->p[entry] = triplets->i[entry + 1] = (int)b;
    triplets->x[entry] = triplets->x[entry + 1] = weight;
    triplets->nz += 2;
}

/* An edge is taken from its earlier end, or from the end that is not a hub. So a column starts with
 * the nodes nearest to the seeds, which then win Louvain's ties. */
static irls_status scan_node(inducer *copy, uint32_t node, const irls_edges *edges)
{
    node_matches found;
    for (found.next = 0; node_map_match(copy->map, edges->neighbours, edges->degree, &found);) {
        uint32_t count = 0;
        for (uint32_t i = 0; i < found.count; i++) {
            uint32_t other = found.numbers[count] = found.numbers[i];
            found.positions[count] = found.positions[i];
            count += (other > node) | copy->is_hub[other];
        }
        if (!make_room(copy->triplets, count))
            return IRLS_NO_MEMORY;
        for (uint32_t i = 0; i < count; i++)
            add_edge(copy->triplets, node, found.numbers[i],
                     search_weight(copy->job, irls_edge_weight(edges, found.positions[i])));
    }
    return IRLS_OK;
}

static irls_status search_hub(inducer *copy, uint32_t hub, const irls_edges *edges)
{
    if (!make_room(copy->triplets, copy->hubs.size))
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < copy->hubs.size && copy->hubs.nodes[i] < hub; i++) {
        double weight = edges_weight_to(edges, copy->map->nodes[copy->hubs.nodes[i]]);
        if (weight > 0)
            add_edge(copy->triplets, hub, copy->hubs.nodes[i], search_weight(copy->job, weight));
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
    inducer copy = {.job = job,
                    .map = map,
                    .is_hub = ARENA_NEW(job->memory, bool, map->count),
                    .hubs.nodes = ARENA_NEW(job->memory, uint32_t, map->count)};
    if (!copy.is_hub || !copy.hubs.nodes)
        return IRLS_NO_MEMORY;
    uint64_t volume = 0;
    for (uint32_t node = 0; node < map->count; node++) {
        uint32_t degree = view_degree(job->view, map->nodes[node]);
        copy.is_hub[node] = degree > hub_degree;
        if (copy.is_hub[node])
            copy.hubs.nodes[copy.hubs.size++] = node;
        volume += MIN(degree, map->count);
    }
    int order = (int)map->count;
    copy.triplets = cs_spalloc(order, order, (int)MIN(volume, FIRST_ENTRIES), 1, 1);
    irls_status status = copy.triplets ? gather_edges(&copy) : IRLS_NO_MEMORY;
    *matrix = status == IRLS_OK ? matrix_adopt(job->memory, cs_compress(copy.triplets)) : NULL;
    cs_spfree(copy.triplets);
    return status == IRLS_OK && !*matrix ? IRLS_NO_MEMORY : status;
}
