#include "evidence/ego.h"

static irls_status allocate(search *job, uint32_t capacity, ego *links)
{
    *links = (ego){.links = ARENA_ZEROED(job->memory, double, capacity),
                   .weights = ARENA_ZEROED(job->memory, double, capacity)};
    if (!links->links || !links->weights ||
        !node_map_init_within(&links->neighbours, job->memory, capacity, job->graph->header.nodes))
        return IRLS_NO_MEMORY;
    node_map_clear(&links->neighbours, capacity);
    return IRLS_OK;
}

static void add_link(ego *links, irls_node neighbour, double count, double weight)
{
    uint32_t number = node_map_add(&links->neighbours, neighbour);
    if (number == NODE_ABSENT)
        return;
    links->links[number] += count;
    links->weights[number] += weight;
    links->degree += count;
    links->strength += weight;
}

irls_status ego_of_seeds(search *job, ego *links)
{
    uint32_t capacity = 0, most = search_hub_degree(job);
    for (uint32_t seed = 0; seed < job->seeds.size; seed++)
        capacity += MIN(view_degree(job->view, job->seeds.nodes[seed]), most);
    TRY(allocate(job, capacity, links));
    for (uint32_t seed = 0; seed < job->seeds.size; seed++) {
        irls_edges edges = view_edges(job->view, job->seeds.nodes[seed]);
        uint32_t taken = MIN(edges.degree, most);
        for (uint32_t i = 0; i < taken; i++) {
            uint32_t position = spaced(i, taken, edges.degree);
            if (!search_sets_aside(job, edges.neighbours[position]))
                add_link(links, edges.neighbours[position], 1,
                         view_damped(job->view, irls_edge_weight(&edges, position)));
        }
    }
    return IRLS_OK;
}

irls_status ego_unexplained(search *job, const ego *all, const node_set *explaining, uint32_t count,
                            ego *rest)
{
    TRY(allocate(job, all->neighbours.count, rest));
    for (uint32_t i = 0; i < all->neighbours.count; i++)
        if (!any_contains(explaining, count, all->neighbours.nodes[i]))
            add_link(rest, all->neighbours.nodes[i], all->links[i], all->weights[i]);
    return IRLS_OK;
}
