#include "groups/features.h"

#include "evidence/chance.h"
#include "evidence/scan.h"
#include "evidence/significance.h"
#include "groups/profile.h"

static float log_ratio(double a, double b)
{
    return (float)log(a / b);
}

/* The seeds' links to a set. */
static void sum_seed_links(const ego *seeds, node_set members, double *links, double *weight)
{
    *links = *weight = 0;
    node_matches found;
    for (found.next = 0; node_map_match(&seeds->neighbours, members.nodes, members.size, &found);)
        for (uint32_t i = 0; i < found.count; i++) {
            *links += seeds->links[found.numbers[i]];
            *weight += seeds->weights[found.numbers[i]];
        }
}

/* How much heavier the members' inner edges are than their outward ones. The members are marked. */
static float compare_weights(const candidate_pool *pool, double seed_links, double seed_weight)
{
    graph_view *view = pool->job->view;
    const node_map *members = &pool->marked;
    if (!view->totals.weighted)
        return 0;
    double inner = seed_weight, inner_edges = seed_links, all = 0;
    for (uint32_t i = 0; i < members->count; i++) {
        irls_node node = members->nodes[i];
        irls_edges row = view_edges(view, node);
        uint32_t sampled = node_map_find(&pool->near.taken->map, node);
        all += sampled == NODE_ABSENT ? view_damped_strength(view, node)
                                      : pool->near.strengths[sampled];
        node_matches found;
        /* Each inner edge from its lower end. */
        found.next = (uint32_t)order_position(row.neighbours, row.degree, node);
        while (node_map_match(members, row.neighbours, row.degree, &found)) {
            inner_edges += 2 * found.count;
            for (uint32_t j = 0; j < found.count; j++)
                inner += 2 * view_damped(view, irls_edge_weight(&row, found.positions[j]));
        }
    }
    /* One ordinary edge on each side, for a group that has none there. */
    double ordinary = view->totals.mean_damped,
           outer_edges = MAX(pool->group.volume - inner_edges, 0);
    return log_ratio((inner + ordinary) / (inner_edges + 1),
                     (MAX(all - inner, 0) + ordinary) / (outer_edges + 1));
}

static uint32_t list_inner_neighbours(const candidate_pool *pool, irls_node member,
                                      irls_node *inner)
{
    irls_edges edges = view_edges(pool->job->view, member);
    uint32_t count = 0;
    node_matches found;
    for (found.next = 0; node_map_match(&pool->marked, edges.neighbours,
                                        MIN(edges.degree, GROUP_HUB_DEGREE), &found);)
        for (uint32_t i = 0; i < found.count; i++)
            inner[count++] = edges.neighbours[found.positions[i]];
    return count;
}

/* Triangles on some inner edges, against those of one evenly knit group. Several groups joined
 * have more. */
static float probe_transitivity(candidate_pool *pool)
{
    const group_links *group = &pool->group;
    node_set members = group->members;
    uint32_t probes = MIN(members.size, PROBED_MEMBERS);
    double triangles = 1, expected = 1;
    irls_node inner[GROUP_HUB_DEGREE];
    for (uint32_t i = 0; i < probes; i++) {
        irls_node probed = group->map.nodes[members.nodes[spaced(i, probes, members.size)]];
        uint32_t count = list_inner_neighbours(pool, probed, inner);
        node_map_fill(&pool->probed, inner, count);
        for (uint32_t j = 0, taken = MIN(count, PROBED_NEIGHBOURS); j < taken; j++) {
            /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): below `count` */
            irls_node other = inner[(spaced(j, taken, count) + i) % count];
            irls_edges edges = view_edges(group->job->view, other);
            double links = MAX(group->links[node_map_find(&group->map, other)], 1);
            triangles += node_map_count(&pool->probed, edges.neighbours, edges.degree);
            expected += (count - 1) * (links - 1) / MAX(members.size - 2.0, 1);
        }
    }
    return log_ratio(triangles, expected);
}

/* How unequal the members' links are, and how much the outward ones meet in the same nodes. A
 * part of a larger group sends them to the rest of it. */
static void describe_spread(const candidate_pool *pool, group_features *features)
{
    const group_links *group = &pool->group;
    moments outside = scan_moments(group->links, group->map.count, INFINITY), inside = {0};
    for (uint32_t i = 0; i < group->members.size; i++) {
        double links = group->links[group->members.nodes[i]];
        inside.sum += links;
        inside.squares += links * links;
    }
    for (uint32_t i = 0; i < pool->job->seeds.size; i++) {
        uint32_t number = node_map_find(&group->map, pool->job->seeds.nodes[i]);
        double links = number == NODE_ABSENT ? 0 : group->links[number];
        outside.sum -= links;
        outside.squares -= links * links;
    }
    double links = MAX(outside.sum - inside.sum, 0),
           pairs = MAX(outside.squares - inside.squares - links, 0);
    features->outward_focus = (float)sqrt(pairs / (links + 1) / group->members.size);
    features->degree_spread =
        log_ratio(inside.squares * group->members.size + 1, inside.sum * inside.sum + 1);
}

static void describe_closeness(const closeness *near, node_set members, group_features *features)
{
    double pagerank = 0, sum = 0, squares = 0;
    node_matches found;
    for (found.next = 0; node_map_match(&near->taken->map, members.nodes, members.size, &found);)
        for (uint32_t i = 0; i < found.count; i++) {
            double similarity = near->similarity[found.numbers[i]];
            pagerank += near->pagerank[found.numbers[i]];
            sum += similarity;
            squares += similarity * similarity;
        }
    features->pagerank = (float)pagerank;
    features->similarity = (float)sqrt(sum / members.size);
    features->dissimilarity = squares > 0 ? (float)(1 - sum * sum / members.size / squares) : 1;
    features->share_of_sample = (float)sqrt(MIN((double)members.size / near->taken->map.count, 1));
}

static irls_status list_settled(candidate_pool *pool, const group_fit *fit, candidate *item)
{
    const group_links *group = &pool->group;
    const node_map *neighbours = &pool->seed_links.neighbours;
    item->settled.nodes = ARENA_NEW(pool->job->lasting, uint32_t, item->members.size);
    if (!item->settled.nodes)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < group->members.size; i++) {
        uint32_t number = group->members.nodes[i];
        if (is_settled(group->links[number], fit->density * fit->size) &&
            node_map_find(neighbours, group->map.nodes[number]) != NODE_ABSENT)
            item->settled.nodes[item->settled.size++] = group->map.nodes[number];
    }
    return IRLS_OK;
}

irls_status features_of_candidate(candidate_pool *pool, candidate *item)
{
    const graph_view *view = pool->job->view;
    const ego *seeds = &pool->seed_links;
    group_features *features = &item->features;
    TRY(group_move_to(&pool->group, item->members));
    group_fit fit = fit_group(&pool->group);
    double links, weight, seed_count = pool->job->seeds.size;
    sum_seed_links(seeds, item->members, &links, &weight);
    double size = item->members.size + seed_count, volume = fit.volume + seeds->degree;
    double inner = group_inner_links(&pool->group) + 2 * links;
    double ratio = group_log_ratio(view->totals.arcs, volume, inner);
    item->volume = fit.volume;
    item->log_ratio = ratio;
    features->size = (float)log(size);
    features->size_to_degree = log_ratio(size, seeds->degree / seed_count + 1);
    features->share_of_graph = (float)sqrt(volume / view->totals.arcs);
    features->density = (float)sqrt(inner / (size * (size - 1)));
    features->inner_degree = log_ratio(inner, size);
    features->inner_share = (float)(inner / volume);
    features->inner_weight = compare_weights(pool, links, weight);
    features->cohesion = (float)log(0.1 + ratio / size);
    features->evidence =
        (float)asinh((ratio - log_search_cost(view->totals.nodes, fit.size)) / size);
    features->seed_share = (float)(weight / seeds->strength);
    features->seed_coverage = (float)(links / seed_count / item->members.size);
    features->seed_centrality = log_ratio(links / seed_count, inner / size);
    features->clumping = (float)log(fit.clumping);
    features->transitivity = probe_transitivity(pool);
    describe_spread(pool, features);
    describe_closeness(&pool->near, item->members, features);
    return list_settled(pool, &fit, item);
}

static void compare_with_layers(const candidate_pool *pool, candidate *item)
{
    group_features *features = &item->features;
    double links, weight, shared = 0, covered = 0;
    sum_seed_links(&pool->unexplained, item->members, &links, &weight);
    for (uint32_t i = 0; i < pool->layer_count; i++) {
        double overlap = set_overlap(item->members, pool->layers[i]);
        shared += overlap / item->members.size;
        covered = MAX(covered, overlap / (pool->layers[i].size - pool->job->seeds.size));
    }
    features->new_share = (float)(weight / MAX(pool->unexplained.strength, 1e-15));
    sum_seed_links(&pool->unexplained, item->settled, &links, &weight);
    double comparisons = pool->job->view->totals.nodes / item->members.size,
           share = item->volume / pool->job->view->totals.arcs;
    features->is_hidden = pool->layer_count > 0;
    double surprise = -log_binomial_tail(links, pool->unexplained.degree, share) - log(comparisons);
    features->new_surprise = (float)asinh(surprise / 2);
    features->both_tests = (float)tanh(MIN(surprise / 4, 2 * features->evidence));
    features->in_earlier = (float)MIN(shared, 1);
    features->covers_earlier = (float)covered;
    item->knows_layers = true;
}

/* Each candidate against the others, the more so the more they overlap it. */
static void compare_with_rivals(candidate_pool *pool, uint32_t index)
{
    candidate *item = &pool->items[index];
    group_features *own = &item->features;
    double proposals = 0, agreement = 0, contains = 0, contained = 0;
    double size = 0, density = 0, inner_share = 0, cohesion = 0;
    for (uint32_t i = 0; i < pool->count; i++) {
        const candidate *rival = &pool->items[i];
        double weight = (double)rival->proposals * pool->f1[index][i];
        double shared = weight * (item->members.size + rival->members.size) / 2;
        proposals += rival->proposals;
        agreement += weight;
        contains += shared / rival->members.size;
        contained += shared / item->members.size;
        size += weight * rival->features.size;
        density += weight * rival->features.density;
        inner_share += weight * rival->features.inner_share;
        cohesion += weight * rival->features.cohesion;
    }
    own->proposals = (float)log(item->proposals);
    own->agreement = (float)(agreement / proposals);
    own->contains = (float)(contains / proposals);
    own->contained = (float)(contained / proposals);
    own->relative_size = own->size - (float)(size / agreement);
    own->relative_density = own->density - (float)(density / agreement);
    own->relative_inner_share = own->inner_share - (float)(inner_share / agreement);
    own->relative_cohesion = own->cohesion - (float)(cohesion / agreement);
}

static void rank_candidates(candidate_pool *pool)
{
    double total = 0, merit[MAX_CANDIDATES];
    for (uint32_t i = 0; i < pool->count; i++)
        total += pool->items[i].chance = exp(pool->items[i].merit / QUALITY_NOISE);
    for (uint32_t i = 0; i < pool->count; i++) {
        pool->items[i].chance /= total;
        merit[i] = pool->items[i].merit;
    }
    order_top(merit, pool->count, pool->count, pool->ranking);
}

void features_rate_pool(candidate_pool *pool)
{
    float agreement = 0, cohesion = -INFINITY;
    for (uint32_t i = 0; i < pool->count; i++) {
        if (!pool->items[i].knows_layers)
            compare_with_layers(pool, &pool->items[i]);
        compare_with_rivals(pool, i);
        agreement = MAX(agreement, pool->items[i].features.agreement);
        cohesion = MAX(cohesion, pool->items[i].features.cohesion);
    }
    for (candidate *item = pool->items; item < pool->items + pool->count; item++) {
        item->features.agreement_gap = item->features.agreement / agreement;
        item->features.cohesion_gap = item->features.cohesion - cohesion;
        item->quality = logistic(model_quality(model_of(pool->job), &item->features));
        bool is_nested =
            MAX(item->features.in_earlier, item->features.covers_earlier) > NESTED_SHARE;
        if (item->structure == SEVERAL_GROUPS ||
            (is_nested &&
             (item->quality < NESTED_QUALITY || item->log_ratio == 0 || item->members.size < 2)))
            item->quality = 0;
        const irls_profile *profile = pool->job->query->profile;
        item->merit =
            profile ? profile_merit(profile, &item->features, item->quality) : item->quality;
    }
    rank_candidates(pool);
}
