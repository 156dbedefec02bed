#include "evidence/chance.h"

enum { WEIGHT_PROBES = 255 };

chance_model chance_of_graph(const search *job)
{
    const irls_graph *graph = job->graph;
    uint64_t arcs = 2 * graph->header.edges, probes = MIN(arcs, WEIGHT_PROBES);
    chance_model chance = {.nodes = (double)graph->header.nodes, .edge_links = 1, .scale = 1};
    if (graph->weights) {
        double sum = 0, squares = 0;
        for (uint64_t i = 0; i < probes; i++) {
            double weight = damped(search_relative(job, graph->weights[i * arcs / probes]));
            sum += weight;
            squares += weight * weight;
        }
        chance.scale = sum / squares;
        chance.edge_links = chance.scale * sum / (double)probes;
    }
    chance.total_links = (double)arcs * chance.edge_links;
    return chance;
}

static double log_factorial(double number)
{
    int sign; /* lgamma would write it to a global */
    return lgamma_r(number + 1, &sign);
}

static double log_choose(double from, double taken)
{
    return log_factorial(from) - log_factorial(taken) - log_factorial(MAX(from - taken, 0));
}

/* The terms fall faster than a geometric series, which bounds their sum. */
double log_binomial_tail(double count, double draws, double share)
{
    if (!(count > draws * share && share > 0 && share < 1))
        return 0;
    double first = log_choose(draws, count) + count * log(share) + (draws - count) * log1p(-share);
    double ratio = (draws - count) / (count + 1) * share / (1 - share);
    return MIN(first - log1p(-ratio), 0);
}

static double surprise(double observed, double expected)
{
    return observed > 0 && expected > 0 ? observed * log(observed / expected) : 0;
}

/* Chernoff's bound on the edges inside, across and outside, times the number of sets of this size,
 * times size (size + 1) so that the bounds of all sizes sum to one. */
double log_group_tail(const chance_model *chance, double searched, double volume, double inner)
{
    double edges = chance->total_links / 2, share = volume / chance->total_links;
    double inside = inner / 2, across = MAX(volume - inner, 0), ways = MAX(searched, 1);
    double log_p = log_choose(chance->nodes, searched) + log(ways * (ways + 1));
    if (share < 1 && inside > edges * share * share)
        log_p -= surprise(inside, edges * share * share) +
                 surprise(across, 2 * edges * share * (1 - share)) +
                 surprise(edges - inside - across, edges * (1 - share) * (1 - share));
    return log_p;
}
