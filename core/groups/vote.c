#include "groups/vote.h"

#include "evidence/scan.h"
#include "groups/polish.h"

/* A candidate's vote weighs as far as it is about the same group as the best one. */
static void weigh_votes(const candidate_pool *pool, uint32_t best, double *weights)
{
    double total = 0;
    for (uint32_t i = 0; i < pool->count; i++)
        total += weights[i] = pool->items[i].chance * pool->f1[best][i];
    for (uint32_t i = 0; i < pool->count; i++)
        weights[i] /= total;
}

static void list_all(node_map *nodes, node_set set)
{
    for (uint32_t i = 0; i < set.size; i++)
        node_map_add(nodes, set.nodes[i]);
}

/* The best candidate's members, then outsiders with a fair part of a member's links, then the
 * members of other candidates whose vote counts, as far as there is room. */
static irls_status list_nodes(candidate_pool *pool, uint32_t best, const double *weights,
                              const group_fit *fit, node_map *nodes)
{
    search *job = pool->job;
    group_links *group = &pool->group;
    uint32_t capacity = 3 * pool->items[best].members.size + 100;
    uint32_t *linked = ARENA_NEW(job->memory, uint32_t, group->map.count + 1);
    if (!linked || !node_map_init_within(nodes, job->memory, capacity, job->graph->header.nodes))
        return IRLS_NO_MEMORY;
    node_map_clear(nodes, capacity);
    list_all(nodes, pool->items[best].members);
    float least = (float)MAX(fit->density * fit->size / 4, 1);
    uint32_t count = scan_above(group->links, group->map.count, least, linked);
    double *links = ARENA_NEW(job->memory, double, count);
    uint32_t *top = ARENA_NEW(job->memory, uint32_t, count);
    if (!links || !top)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < count; i++)
        links[i] = group->links[linked[i]];
    count = order_top(links, count, 2 * capacity / 3, top);
    for (uint32_t i = 0; i < count; i++)
        if (group_allows(group, linked[top[i]]))
            node_map_add(nodes, group->map.nodes[linked[top[i]]]);
    for (uint32_t i = 0; i < pool->count; i++)
        if (weights[i] >= LEAST_VOTE_WEIGHT)
            list_all(nodes, pool->items[i].members);
    return IRLS_OK;
}

static void count_votes(const candidate_pool *pool, uint32_t best, const double *weights,
                        const node_map *nodes, member_features *features)
{
    double proposals = 0;
    for (uint32_t i = 0; i < pool->count; i++)
        proposals += (double)pool->items[i].proposals * pool->f1[best][i];
    for (uint32_t i = 0; i < pool->count; i++) {
        const candidate *item = &pool->items[i];
        float proposed = (float)((double)item->proposals * pool->f1[best][i] / proposals);
        for (uint32_t j = 0; proposed > 0 && j < item->members.size; j++) {
            uint32_t number = node_map_find(nodes, item->members.nodes[j]);
            if (number != NODE_ABSENT) {
                features[number].vote += (float)weights[i];
                features[number].proposed += proposed;
            }
        }
    }
}

/* A node's ties to the best candidate and the seeds. */
typedef struct {
    double links, weight, degree, strength, pagerank;
} ties;

/* Of a row's edges to the first `members` nodes of the map. */
static double weigh_links(const graph_view *view, const irls_edges *edges, const node_map *nodes,
                          uint32_t members)
{
    double weight = 0;
    node_matches found;
    for (found.next = 0; node_map_match(nodes, edges->neighbours, edges->degree, &found);) {
        uint32_t count = 0;
        for (uint32_t i = 0; i < found.count; i++) {
            found.positions[count] = found.positions[i];
            count += found.numbers[i] < members;
        }
        for (uint32_t i = 0; i < count; i++)
            weight += view_damped(view, irls_edge_weight(edges, found.positions[i]));
    }
    return weight;
}

/* Returns the sums over the first `members` nodes, which are the best candidate's. */
static ties measure_ties(candidate_pool *pool, const node_map *nodes, uint32_t members, ties *each)
{
    graph_view *view = pool->job->view;
    const closeness *near = &pool->near;
    ties sum = {0};
    for (uint32_t i = 0; i < nodes->count; i++) {
        irls_node node = nodes->nodes[i];
        uint32_t linked = node_map_find(&pool->group.map, node);
        uint32_t sampled = node_map_find(&near->taken->map, node);
        each[i] =
            (ties){.links = linked == NODE_ABSENT ? 0 : pool->group.links[linked],
                   .degree = MAX(view_degree(view, node), 1),
                   .strength = sampled == NODE_ABSENT ? MAX(view_damped_strength(view, node), 1e-15)
                                                      : near->strengths[sampled]};
        each[i].pagerank = sampled == NODE_ABSENT ? 0 : near->pagerank[sampled] / each[i].strength;
        each[i].weight = each[i].links;
        if (view->totals.weighted) {
            irls_edges edges = view_edges(view, node);
            uint32_t neighbour = node_map_find(&pool->seed_links.neighbours, node);
            each[i].weight = neighbour == NODE_ABSENT ? 0 : pool->seed_links.weights[neighbour];
            each[i].weight += weigh_links(view, &edges, nodes, members);
        }
        if (i < members) {
            sum.links += each[i].links;
            sum.weight += each[i].weight;
            sum.degree += each[i].degree;
            sum.pagerank += each[i].pagerank;
        }
    }
    return sum;
}

/* From -1 for nothing, through 0 for as much as the average member, towards 1. */
static float against_average(double own, double sum, double members)
{
    return sum > 0 ? (float)((own * members - sum) / (own * members + sum)) : 0;
}

static void describe_node(const candidate_pool *pool, const candidate *best, irls_node node,
                          member_features *features)
{
    const ego *seeds = &pool->seed_links;
    uint32_t neighbour = node_map_find(&seeds->neighbours, node);
    uint32_t sampled = node_map_find(&pool->near.taken->map, node);
    features->vote_odds = (float)log((features->vote + 0.01) / (1.01 - features->vote));
    features->seed_link = neighbour == NODE_ABSENT
                              ? 0
                              : (float)sqrt(seeds->weights[neighbour] / pool->job->seeds.size);
    features->similarity = sampled == NODE_ABSENT ? 0 : (float)sqrt(pool->near.similarity[sampled]);
    features->in_earlier = any_contains(pool->layers, pool->layer_count, node);
    features->clumping = best->features.clumping;
    features->quality = (float)best->quality;
    features->is_hidden = best->features.is_hidden;
}

irls_status vote_on_members(candidate_pool *pool, uint32_t best, memberships *result)
{
    search *job = pool->job;
    const candidate *item = &pool->items[best];
    const node_map *nodes = &result->nodes;
    double weights[MAX_CANDIDATES] = {0}, members = item->members.size;
    weigh_votes(pool, best, weights);
    TRY(group_start(&pool->group, item->members, &pool->seed_links));
    group_fit fit = fit_group(&pool->group);
    TRY(list_nodes(pool, best, weights, &fit, &result->nodes));
    member_features *features = ARENA_ZEROED(job->memory, member_features, nodes->count);
    ties *each = ARENA_NEW(job->memory, ties, nodes->count);
    result->estimates = ARENA_NEW(job->memory, membership, nodes->count);
    if (!features || !each || !result->estimates)
        return IRLS_NO_MEMORY;
    count_votes(pool, best, weights, nodes, features);
    ties sum = measure_ties(pool, nodes, item->members.size, each);
    for (uint32_t i = 0; i < nodes->count; i++) {
        member_features *own = &features[i];
        describe_node(pool, item, nodes->nodes[i], own);
        own->in_best = i < item->members.size;
        own->links = (float)log1p(each[i].links);
        own->centrality = against_average(each[i].links, sum.links, members);
        own->weight_centrality = against_average(each[i].weight, sum.weight, members);
        own->degree = against_average(each[i].degree, sum.degree, members);
        own->pagerank = against_average(each[i].pagerank, sum.pagerank, members);
        own->share = (float)(each[i].links / each[i].degree);
        own->weight_share = (float)MIN(each[i].weight / each[i].strength, 1);
        own->coverage = (float)(each[i].links / (members + job->seeds.size - own->in_best));
        own->log_odds = (float)asinh(member_log_odds(&fit, each[i].links, each[i].degree));
        result->estimates[i] = model_membership(model_of(job), own);
        if (job->study && job->study->see_member && best == pool->ranking[0])
            job->study->see_member(job->study->context, pool->layer_count, nodes->nodes[i], own);
    }
    return search_poll(job);
}

irls_status vote_count(search *job, const memberships *result, node_set *members)
{
    uint32_t count = result->nodes.count;
    double *chances = ARENA_NEW(job->memory, double, count);
    *members = (node_set){ARENA_NEW(job->memory, uint32_t, count), 0};
    if (!chances || !members->nodes)
        return IRLS_NO_MEMORY;
    double seeds = job->seeds.size, true_size = seeds, right = seeds, best = 0;
    for (uint32_t i = 0; i < count; i++)
        true_size += chances[i] = result->estimates[i].belongs;
    count = order_top(chances, count, most_members(job), members->nodes);
    for (uint32_t i = 0; i < count; i++) {
        right += chances[members->nodes[i]];
        members->nodes[i] = result->nodes.nodes[members->nodes[i]];
        double f1 = 2 * right / (true_size + seeds + i + 1);
        if (f1 > best) {
            best = f1;
            members->size = i + 1;
        }
    }
    order_ascending(members->nodes, members->size);
    return IRLS_OK;
}
