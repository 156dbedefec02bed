#include "sample/sample.h"

/* Per node of sample_size: edges that one step may read, nodes that the walk may reach, and edges
 * that the kept nodes may have. They bind only around hubs and in very dense graphs. */
enum { STEP_EDGES = 100, REACHED_NODES = 24, KEPT_EDGES = 200 };
enum { PREFETCH_AHEAD = 4 };

static const char *const hub_warning =
    "the sample was cut at a hub: only some of its neighbours were looked at";

typedef struct {
    search *job;
    uint32_t hub_degree;
    node_map reached;
    double *mass, *next_mass;
    uint32_t *order;
} explorer;

static uint32_t edges_followed(const explorer *walk, uint32_t number)
{
    double degree = view_rough_degree(walk->job->view, walk->reached.nodes[number]);
    return (uint32_t)MIN(degree, walk->hub_degree);
}

/* Lists in walk->order the nodes that may push their mass this step. When their edges are too
 * many, LOSP's inward-ratio filter keeps those with the most mass per edge. */
static uint32_t choose_pushers(explorer *walk)
{
    uint32_t count = walk->reached.count;
    uint64_t budget = (uint64_t)STEP_EDGES * walk->job->params->sample_size, cost = 0;
    for (uint32_t i = 0; i < count; i++) {
        walk->order[i] = i;
        cost += edges_followed(walk, i);
    }
    if (cost <= budget)
        return count;
    double *inward = walk->next_mass;
    for (uint32_t i = 0; i < count; i++)
        inward[i] =
            walk->mass[i] / (view_rough_degree(walk->job->view, walk->reached.nodes[i]) + 1);
    /* Twice as many as the budget holds at the average degree, so as not to rank them all. */
    uint32_t ranked =
        order_top(inward, count, (uint32_t)(2 * budget * count / cost + 1), walk->order);
    uint32_t kept = 0;
    for (cost = 0; kept < ranked && cost < budget; kept++)
        cost += edges_followed(walk, walk->order[kept]);
    walk->job->answer->sample_truncated = true;
    return kept;
}

static void push_along_all(explorer *walk, const irls_edges *edges, double share)
{
    search *job = walk->job;
    uint32_t numbers[NODE_STRETCH];
    for (uint32_t first = 0; first < edges->degree; first += NODE_STRETCH) {
        uint32_t count = MIN(edges->degree - first, NODE_STRETCH);
        if (!node_map_add_all(&walk->reached, edges->neighbours + first, count, numbers))
            job->answer->sample_truncated = true;
        /* Mass for a node that found no room goes to a spare place, without a branch. */
        for (uint32_t i = 0; i < count; i++)
            walk->next_mass[MIN(numbers[i], walk->reached.capacity)] +=
                share * search_weight(job, irls_edge_weight(edges, first + i));
    }
}

static void push_along_some(explorer *walk, const irls_edges *edges, uint32_t followed,
                            double share)
{
    search *job = walk->job;
    for (uint32_t i = 0; i < followed; i++) {
        uint32_t position = spaced(i, followed, edges->degree);
        if (set_contains(job->view->excluded, edges->neighbours[position]))
            continue;
        uint32_t other = node_map_add(&walk->reached, edges->neighbours[position]);
        if (other == NODE_ABSENT)
            job->answer->sample_truncated = true;
        else
            walk->next_mass[other] += share * search_weight(job, irls_edge_weight(edges, position));
    }
}

static void push_mass(explorer *walk, uint32_t number)
{
    search *job = walk->job;
    irls_edges edges = view_edges(job->view, walk->reached.nodes[number]);
    uint32_t followed = MIN(edges.degree, walk->hub_degree);
    if (followed < edges.degree) {
        job->answer->sample_truncated = true;
        search_warn(job, hub_warning);
    }
    double strength = edges.degree;
    if (job->view->totals.weighted && followed) {
        double sum = 0;
        for (uint32_t i = 0; i < followed; i++)
            sum += search_weight(job, irls_edge_weight(&edges, spaced(i, followed, edges.degree)));
        strength *= sum / followed;
    }
    double share = walk->mass[number] / (strength + 1);
    walk->next_mass[number] += share;
    if (followed == edges.degree && job->view->excluded.size == 0)
        push_along_all(walk, &edges, share);
    else
        push_along_some(walk, &edges, followed, share);
}

static irls_status explore(explorer *walk)
{
    search *job = walk->job;
    uint64_t reach = (uint64_t)REACHED_NODES * job->params->sample_size + job->seeds.size;
    uint32_t capacity = (uint32_t)MIN(reach, job->graph->header.nodes + 1);
    walk->mass = ARENA_NEW(job->memory, double, capacity + 1);
    walk->next_mass = ARENA_NEW(job->memory, double, capacity + 1);
    walk->order = ARENA_NEW(job->memory, uint32_t, capacity);
    if (!walk->mass || !walk->next_mass || !walk->order ||
        !node_map_init_within(&walk->reached, job->memory, capacity, job->graph->header.nodes))
        return IRLS_NO_MEMORY;
    node_map_clear(&walk->reached, capacity);
    for (uint32_t i = 0; i < job->seeds.size; i++)
        walk->mass[node_map_add(&walk->reached, job->seeds.nodes[i])] = 1;

    for (uint32_t step = 0; step < job->params->bfs_steps; step++) {
        fetch_degrees(&job->view->disk, walk->reached.nodes, NULL, walk->reached.count);
        uint32_t pushers = choose_pushers(walk);
        fetch_rows(&job->view->disk, walk->reached.nodes, walk->order, pushers);
        memset(walk->next_mass, 0, (capacity + 1) * sizeof *walk->next_mass);
        for (uint32_t i = 0; i < pushers; i++) {
            if (i % 64 == 0)
                TRY(search_poll(job));
            if (i + PREFETCH_AHEAD < pushers)
                graph_prefetch_edges(job->graph,
                                     walk->reached.nodes[walk->order[i + PREFETCH_AHEAD]]);
            push_mass(walk, walk->order[i]);
        }
        double *old = walk->mass;
        walk->mass = walk->next_mass;
        walk->next_mass = old;
    }
    return IRLS_OK;
}

static void keep_heaviest(explorer *walk, node_set *kept)
{
    search *job = walk->job;
    for (uint32_t i = 0; i < job->seeds.size; i++)
        walk->mass[i] = INFINITY;
    uint32_t ranked = order_top(walk->mass, walk->reached.count, kept->size, walk->order);
    uint64_t budget = (uint64_t)KEPT_EDGES * job->params->sample_size, cost = 0;
    fetch_rows(&job->view->disk, walk->reached.nodes, walk->order, ranked);
    uint32_t count = 0;
    for (; count < ranked && (cost < budget || count < job->seeds.size); count++) {
        kept->nodes[count] = walk->reached.nodes[walk->order[count]];
        cost += edges_followed(walk, walk->order[count]);
    }
    kept->size = count;
    job->answer->sample_truncated |= count < walk->reached.count;
}

irls_status sample_take(search *job, sample *taken)
{
    uint32_t limit = MAX(job->params->sample_size, job->seeds.size);
    node_set kept = {ARENA_NEW(job->memory, uint32_t, limit), limit};
    if (!kept.nodes)
        return IRLS_NO_MEMORY;
    explorer walk = {.job = job, .hub_degree = search_hub_degree(job)};
    arena_mark mark = job->memory->top;
    TRY(explore(&walk));
    keep_heaviest(&walk, &kept);
    arena_release(job->memory, mark);

    if (!node_map_of(&taken->map, job->memory, kept.nodes, kept.size, job->graph->header.nodes))
        return IRLS_NO_MEMORY;
    TRY(subgraph_induce(job, &taken->map, walk.hub_degree, &taken->matrix));
    uint64_t entries = (uint64_t)taken->matrix->p[taken->map.count];
    taken->seed_count = job->seeds.size;
    taken->loop_weight = job->view->totals.weighted ? order_typical(taken->matrix->x, entries) : 1;
    job->answer->sample_nodes = kept.size;
    job->answer->sample_edges = entries / 2;
    return IRLS_OK;
}
