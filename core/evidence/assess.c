/* Whether a community could be chance, and how sure each of its members is. The tests use only
 * the sets and the graph, so they hold for every method. docs/reading-answers.md states them. */
#include "evidence/describe.h"
#include "evidence/fit.h"

#define SIGNIFICANCE 0.05
#define MOST_SURE 0.999 /* only a seed is certain, and so the seeds come first */

typedef struct {
    search *job;
    chance_model chance;
    group_links group;
    node_set accepted[IRLS_MAX_LAYERS]; /* the significant communities so far */
    uint32_t accepted_count;
    double accepted_volume;
} assessor;

static double logistic(double log_odds)
{
    return 1 / (1 + exp(-log_odds));
}

/* A seed's links to those nodes of a set that are neither seeds nor in one of `earlier`. */
static double links_beyond(const assessor *judge, const irls_edges *edges, node_set set,
                           uint32_t earlier)
{
    double links = 0;
    for (uint32_t i = 0; i < set.size; i++) {
        double weight = edges_weight_to(edges, set.nodes[i]);
        if (weight > 0 && !any_contains(judge->accepted, earlier, set.nodes[i]))
            links += chance_links(judge->job, &judge->chance, weight);
    }
    return links;
}

static double strength_of(const assessor *judge, const irls_edges *edges)
{
    double strength = edges->degree;
    if (edges->weights && edges->degree > 0) {
        uint32_t taken = MIN(edges->degree, GROUP_HUB_DEGREE);
        double sum = 0;
        for (uint32_t i = 0; i < taken; i++)
            sum += chance_links(judge->job, &judge->chance,
                                edges->weights[spaced(i, taken, edges->degree)]);
        strength *= sum / taken;
    }
    return strength - links_beyond(judge, edges, judge->job->excluded, 0);
}

/* The volume of a set's nodes that are neither seeds nor in an accepted community. */
static double fresh_volume(const assessor *judge, node_set set)
{
    double volume = 0;
    for (uint32_t i = 0; i < set.size; i++)
        if (!set_contains(judge->job->seeds, set.nodes[i]) &&
            !any_contains(judge->accepted, judge->accepted_count, set.nodes[i]))
            volume += graph_edges(judge->job->graph, set.nodes[i]).degree;
    return volume * judge->chance.edge_links;
}

typedef struct {
    double log_p;    /* of the least attached seed */
    double log_odds; /* that it is a member */
    double links;    /* of all seeds into the group's members, and their strengths */
    double volume;
} attachment;

/* Of a seed's links that no accepted community explains, could this many fall into the community,
 * or into any rival of its size in any layer so far, by chance? */
static attachment test_seeds(assessor *judge, node_set community, const group_fit *fit)
{
    search *job = judge->job;
    attachment result = {.log_p = -INFINITY, .log_odds = INFINITY};
    double volume = fresh_volume(judge, community);
    double rivals = (judge->accepted_count + 1) * judge->chance.nodes / community.size;
    double elsewhere = judge->chance.total_links - judge->accepted_volume;
    for (uint32_t seed = 0; seed < job->seeds.size; seed++) {
        irls_edges edges = graph_edges(job->graph, job->seeds.nodes[seed]);
        double strength = strength_of(judge, &edges), unexplained = strength;
        double to_seeds = links_beyond(judge, &edges, job->seeds, 0);
        for (uint32_t i = 0; i < judge->accepted_count; i++)
            unexplained -= links_beyond(judge, &edges, judge->accepted[i], i);
        double links = links_beyond(judge, &edges, community, judge->accepted_count);
        double share = (volume + (judge->accepted_count ? 0 : (job->seeds.size - 1) * strength)) /
                       (elsewhere - strength);
        double log_p = log_binomial_tail(links, MAX(unexplained, links), share) + log(rivals);
        result.log_p = MAX(result.log_p, log_p);
        double odds = member_log_odds(fit, links_beyond(judge, &edges, community, 0), strength);
        result.log_odds = MIN(result.log_odds, odds);
        if (edges.degree <= GROUP_HUB_DEGREE) {
            result.links += links - (judge->accepted_count ? 0 : to_seeds / 2);
            result.volume += strength;
        }
    }
    return result;
}

static irls_status assess(assessor *judge, node_set community, irls_layer *layer)
{
    search *job = judge->job;
    group_links *group = &judge->group;
    TRY(group_start(group, community, NULL));
    group_fit fit = fit_group(group);
    attachment seeds = test_seeds(judge, community, &fit);
    /* The seeds are given, so only the other members count as searched for. */
    double log_p = log_group_tail(&judge->chance, fit.size, fit.volume + seeds.volume,
                                  group_inner_links(group) + 2 * seeds.links);
    layer->group_p = exp(MIN(log_p, 0));
    layer->seed_p = exp(MIN(seeds.log_p, 0));
    layer->significant = MAX(layer->group_p, layer->seed_p) <= SIGNIFICANCE;

    /* Where links clump, a group's edge is a matter of degree, and less of it matches any one
     * real affiliation. */
    double trust =
        logistic(-log_p / MAX(fit.size, 1)) * logistic(-seeds.log_p - 1) / pow(fit.clumping, 0.75);
    for (uint32_t i = 0; i < layer->size; i++) {
        irls_member *member = &layer->members[i];
        uint32_t number = node_map_find(&group->map, member->node);
        if (set_contains(job->seeds, member->node))
            member->score = 1;
        else if (number != NODE_ABSENT) {
            irls_edges edges = graph_edges(job->graph, member->node);
            double links = group->links[number] + links_beyond(judge, &edges, job->seeds, 0);
            double score =
                trust * logistic(member_log_odds(&fit, links, group_strength(group, number)));
            member->score = score > 0 ? MIN(score, MOST_SURE) : 0;
        }
    }
    if (layer->significant) {
        judge->accepted_volume += fresh_volume(judge, community);
        judge->accepted[judge->accepted_count++] = community;
    }
    return IRLS_OK;
}

/* The community that the seeds are most clearly in goes first, and explains links for the rest. */
irls_status assess_findings(search *job, const findings *found, irls_layer *layers)
{
    assessor judge = {.job = job, .chance = chance_of_graph(job)};
    TRY(group_init(job, &judge.chance, &judge.group));
    double clarity[IRLS_MAX_LAYERS];
    uint32_t order[IRLS_MAX_LAYERS];
    for (uint32_t i = 0; i < found->count; i++)
        clarity[i] = -test_seeds(&judge, found->communities[i], &(group_fit){0}).log_p;
    order_top(clarity, found->count, found->count, order);
    for (uint32_t i = 0; i < found->count; i++)
        TRY(assess(&judge, found->communities[order[i]], &layers[order[i]]));
    return IRLS_OK;
}
