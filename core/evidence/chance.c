#include "evidence/chance.h"

#include "base/base.h"

#include <math.h>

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

double group_log_ratio(double arcs, double volume, double inner)
{
    double edges = arcs / 2, share = volume / arcs;
    double inside = inner / 2, across = MAX(volume - inner, 0);
    if (!(share < 1 && inside > edges * share * share))
        return 0;
    return MAX(surprise(inside, edges * share * share) +
                   surprise(across, 2 * edges * share * (1 - share)) +
                   surprise(edges - inside - across, edges * (1 - share) * (1 - share)),
               0);
}

double log_search_cost(double nodes, double searched)
{
    double ways = MAX(searched, 1);
    return log_choose(nodes, searched) + log(ways * (ways + 1));
}
