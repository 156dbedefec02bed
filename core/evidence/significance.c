#include "evidence/significance.h"

#include "evidence/chance.h"
#include "evidence/group_links.h"
#include "evidence/rewirings.h"

/* Of a node, or summed over a set: links into some set, and all links, by level of weight. */
typedef struct {
    double inside[WEIGHT_LEVELS], all[WEIGHT_LEVELS];
} link_counts;

typedef struct {
    node_map members;
    double *links;                  /* of each, to members that are no seeds */
    link_counts sum;                /* of the members that are no hubs */
    uint32_t active[WEIGHT_LEVELS]; /* members with an edge at that level */
} degree_counts;

static uint32_t count_heavier(const double *weights, const node_matches *found, double bar)
{
    uint32_t heavier = 0;
    for (uint32_t i = 0; i < found->count; i++)
        heavier += weights[found->positions[i]] > bar;
    return heavier;
}

static link_counts count_links(graph_view *view, irls_node node, const node_map *set)
{
    irls_edges edges = view_edges(view, node);
    link_counts counts = {0};
    uint32_t taken = MIN(edges.degree, GROUP_HUB_DEGREE);
    for (unsigned level = 1; edges.weights && level < WEIGHT_LEVELS; level++) {
        double bar = view_level_bar(view, level);
        uint32_t heavier = 0;
        for (uint32_t i = 0; i < taken; i++)
            heavier += edges.weights[spaced(i, taken, edges.degree)] > bar;
        counts.all[level] = heavier * ((double)edges.degree / MAX(taken, 1));
    }
    counts.all[0] = edges.degree;
    if (taken < edges.degree) {
        for (uint32_t i = 0; i < set->count; i++)
            for (unsigned level = 0; level < WEIGHT_LEVELS; level++)
                counts.inside[level] +=
                    edges_weight_to(&edges, set->nodes[i]) > view_level_bar(view, level);
        return counts;
    }
    node_matches found;
    for (found.next = 0; node_map_match(set, edges.neighbours, edges.degree, &found);) {
        counts.inside[0] += found.count;
        for (unsigned level = 1; edges.weights && level < WEIGHT_LEVELS; level++)
            counts.inside[level] +=
                count_heavier(edges.weights, &found, view_level_bar(view, level));
    }
    return counts;
}

static bool is_hub(const link_counts *node)
{
    return node->all[0] > GROUP_HUB_DEGREE;
}

static irls_status count_degrees(search *job, node_set community, degree_counts *group)
{
    *group = (degree_counts){.links = ARENA_NEW(job->memory, double, community.size)};
    if (!group->links || !node_map_of(&group->members, job->memory, community.nodes, community.size,
                                      job->graph->header.nodes))
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < community.size; i++) {
        link_counts member = count_links(job->view, community.nodes[i], &group->members);
        irls_edges edges = view_edges(job->view, community.nodes[i]);
        group->links[i] = member.inside[0];
        for (uint32_t seed = 0; seed < job->seeds.size; seed++)
            group->links[i] -= edges_weight_to(&edges, job->seeds.nodes[seed]) > 0;
        for (unsigned level = 0; level < WEIGHT_LEVELS; level++) {
            /* A hub is left out, and so are the other ends of its links. */
            group->sum.inside[level] += (is_hub(&member) ? -1 : 1) * member.inside[level];
            group->sum.all[level] += is_hub(&member) ? 0 : member.all[level];
            group->active[level] += member.all[level] > 0;
        }
    }
    return search_poll(job);
}

/* The graph's arcs of a level. Only those beyond the group need be estimated. */
static double arcs_at(const graph_view *view, const degree_counts *group, unsigned level)
{
    return group->sum.all[level] +
           MAX(view->totals.arcs - group->sum.all[0], 0) * view->totals.level_shares[level];
}

/* The chance that one link of a node which is no member leads into the group. Other outsiders
 * show it, if the node is linked as members are. A stray visitor, or a hub with more links than
 * all possible layers could hold, is held to the group's share of the whole graph. */
static double outsider_rate(const graph_view *view, const degree_counts *group, irls_node node,
                            const link_counts *own, unsigned level)
{
    bool is_member = node_map_find(&group->members, node) != NODE_ABSENT;
    bool is_counted = is_member && !is_hub(own);
    double size = MAX(group->members.count - is_member, 1), rate = 0;
    /* Level 0 comes first, and is the prior of a level at which outsiders have few links. */
    for (unsigned at = 0;; at = level) {
        double links = own->inside[at], degree = own->all[at];
        double inner = MAX(group->sum.inside[at] - is_counted * 2 * links, 0);
        double volume = MAX(group->sum.all[at] - is_counted * degree, 1);
        double rest = MAX(arcs_at(view, group, at) - volume - degree, 0),
               share = volume / (volume + rest);
        double cut = MAX(volume - inner - links, 0);
        rate = (cut + (at ? rate : share)) / (MAX(rest, cut) + 1);
        bool like_a_member = 2 * links >= inner * MIN(degree / volume, 1 / size) &&
                             IRLS_MAX_LAYERS * links >= degree && links > 1;
        rate = like_a_member ? rate : MAX(rate, share);
        if (at == level)
            return rate;
    }
}

/* The seeds, and the community's members that no accepted one holds. */
static irls_status find_unexplained(search *job, node_set community, const node_set *accepted,
                                    uint32_t accepted_count, node_set *rest)
{
    *rest = (node_set){ARENA_NEW(job->memory, uint32_t, community.size), 0};
    if (!rest->nodes)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < community.size; i++)
        if (set_contains(job->seeds, community.nodes[i]) ||
            !any_contains(accepted, accepted_count, community.nodes[i]))
            rest->nodes[rest->size++] = community.nodes[i];
    return IRLS_OK;
}

static irls_status find_settled(search *job, const degree_counts *group, node_map *settled)
{
    uint32_t size = group->members.count;
    if (!node_map_init(settled, job->memory, size))
        return IRLS_NO_MEMORY;
    node_map_clear(settled, size);
    double mean_links = 0;
    for (uint32_t i = 0; i < size; i++)
        mean_links += group->links[i] / size;
    for (uint32_t i = 0; i < size; i++)
        if (is_settled(group->links[i], mean_links))
            node_map_add(settled, group->members.nodes[i]);
    return IRLS_OK;
}

/* Could so many links of the least attached seed fall into the group, or a rival, by chance?
 * Only links to the members in `counted` count. */
static double test_seeds(search *job, const degree_counts *group, const node_map *counted,
                         double comparisons, unsigned level)
{
    double log_p = -INFINITY;
    for (uint32_t i = 0; i < job->seeds.size; i++) {
        irls_node seed = job->seeds.nodes[i];
        link_counts own = count_links(job->view, seed, &group->members);
        double rate = outsider_rate(job->view, group, seed, &own, level);
        double links = count_links(job->view, seed, counted).inside[level];
        double tail = links > 1 ? log_binomial_tail(links, MAX(own.all[level], links), rate) : 0;
        log_p = MAX(log_p, tail);
    }
    return exp(MIN(log_p + log(comparisons), 0));
}

/* Bounds that hold whatever the search: on the edges, and on where the heavy ones lie among them.
 */
static double bound_group(search *job, const degree_counts *group, unsigned level)
{
    const graph_view *view = job->view;
    double inner = MAX(group->sum.inside[level], 0), volume = group->sum.all[level];
    double log_p = -group_log_ratio(arcs_at(view, group, level), volume, inner);
    if (level > 0) {
        double outward = (volume - inner + 1) / (group->sum.all[0] - group->sum.inside[0] + 1);
        double heavy = MAX(arcs_at(view, group, level) / view->totals.arcs, outward);
        log_p = MIN(log_p, log_binomial_tail(inner / 2, group->sum.inside[0] / 2, heavy));
    }
    /* The seeds are given, so only the other members count as searched for. */
    return exp(MIN(
        log_p + log_search_cost(view->totals.nodes, group->members.count - job->seeds.size), 0));
}

static irls_status test_group(search *job, const degree_counts *group, unsigned level, double tests,
                              double *p)
{
    double rewired = 1, bound = tests * bound_group(job, group, level);
    if (bound > IRLS_SIGNIFICANCE)
        TRY(rewirings_p(job, level, group->active[level], group->sum.all[level],
                        group->sum.inside[level], &rewired));
    *p = MIN(MIN(bound, tests * rewired), 1);
    return IRLS_OK;
}

irls_status test_community(search *job, node_set community, const node_set *accepted,
                           uint32_t accepted_count, verdict *result)
{
    arena_mark mark = job->memory->top;
    degree_counts group;
    node_set tested;
    TRY(find_unexplained(job, community, accepted, accepted_count, &tested));
    TRY(count_degrees(job, tested, &group));
    /* Any group could be padded with the contacts that the accepted ones leave over. */
    node_map counted = group.members;
    if (accepted_count > 0)
        TRY(find_settled(job, &group, &counted));
    double comparisons = (accepted_count + 1) * job->view->totals.nodes / tested.size;
    *result = (verdict){0};
    for (unsigned level = 0; level < WEIGHT_LEVELS && !result->significant; level++) {
        if (level > 0 && !(job->view->totals.weighted && group.sum.inside[level] > 0))
            break;
        /* The levels share the chance of a mistake: a half and two quarters. */
        double tests = level == 0 ? 2 : 4;
        verdict trial = {.level = level};
        trial.seed_p = test_seeds(job, &group, &counted, comparisons * (level ? tests : 1), level);
        if (level > 0 && trial.seed_p > IRLS_SIGNIFICANCE)
            continue;
        TRY(test_group(job, &group, level, tests, &trial.group_p));
        trial.significant = MAX(trial.group_p, trial.seed_p) <= IRLS_SIGNIFICANCE;
        if (level == 0 || trial.significant)
            *result = trial;
    }
    arena_release(job->memory, mark);
    return IRLS_OK;
}

irls_status links_by_chance(search *job, node_set community, unsigned level, irls_node node,
                            double *expected)
{
    degree_counts group;
    TRY(count_degrees(job, community, &group));
    link_counts own = count_links(job->view, node, &group.members);
    double others = community.size - (node_map_find(&group.members, node) != NODE_ABSENT);
    double tested = own.all[level] * outsider_rate(job->view, &group, node, &own, level);
    *expected = MIN(own.inside[0] - own.inside[level] + tested, others);
    return IRLS_OK;
}
