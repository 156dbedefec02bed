/* The model of one group, and the rule for membership that follows from it. */
#include "evidence/fit.h"
#include "evidence/chance.h"
#include "evidence/scan.h"

/* However clumped the links, this share of a member's surplus is always enough. */
#define SURPLUS_BAR (2.0 / 3)
/* Added to both sides of the clumping ratio, so that a few links cannot swing it. */
#define CLUMPING_SMOOTHING 0.15

enum { CLUMPING_PROBES = 64 };

/* Seen from one of its links into the group, a stranger has as many others as chance predicts if
 * links are independent, and more where friends share friends. Nodes above `bar` may be members
 * not yet found, and are left out. */
static double measure_clumping(group_links *group, double chance_rate, float bar)
{
    moments all = scan_moments(group->links, group->map.count, bar);
    double links = all.sum, others = all.squares - all.sum, degrees = 0, probed = 0;
    for (uint32_t i = 0; i < group->members.size; i++) {
        double own = group->links[group->members.nodes[i]];
        links -= own <= bar ? own : 0;
        others -= own <= bar ? own * (own - 1) : 0;
    }
    for (uint32_t i = 0; i < group->map.count; i += group->map.count / CLUMPING_PROBES + 1) {
        bool counts = !group->entries[i].is_member & (group->links[i] <= bar);
        double own = (uint32_t)group->links[i] * counts;
        probed += own;
        degrees +=
            own * MIN(view_rough_degree(group->job->view, group->map.nodes[i]), GROUP_HUB_DEGREE);
    }
    if (!(probed > 0.1))
        return 1;
    double expected = degrees / probed * chance_rate;
    return MAX((others / links + CLUMPING_SMOOTHING) / (expected + CLUMPING_SMOOTHING), 1);
}

group_fit fit_group(group_links *group)
{
    const graph_view *view = group->job->view;
    group_fit fit = {.size = group->members.size, .volume = group->volume, .clumping = 1};
    fit.log_prior = log(MAX(fit.size, 1) / view->totals.nodes);
    if (!(fit.size > 0 && fit.volume > 0))
        return fit;
    double inner = group_inner_links(group);
    fit.chance_rate =
        (MAX(fit.volume - inner, 0) + 1) / (MAX(view->totals.arcs - fit.volume, 0) + 1);
    double by_chance = fit.chance_rate * fit.volume / fit.size;
    fit.surplus = MAX(inner / fit.size - by_chance, 0);
    fit.density = inner / (fit.size * fit.size);
    double per_link = log1p(fit.surplus / by_chance);
    fit.cohesion = (by_chance + fit.surplus) * per_link - fit.surplus;
    fit.evidence = group_log_ratio(view->totals.arcs, fit.volume, inner) -
                   log_search_cost(view->totals.nodes, fit.size);
    float bar = (float)MAX(by_chance + fit.surplus / 2, 2);
    fit.clumping = measure_clumping(group, fit.chance_rate, bar);
    return fit;
}

/* In a sparse group a member's links grow with its degree. In a dense one they cannot. */
double member_surplus(const group_fit *fit, double degree)
{
    double ratio = degree * fit->size / fit->volume;
    double saturation = MIN(2 * fit->density, 1);
    return fit->surplus * (saturation * sqrt(ratio) + (1 - saturation) * ratio);
}

/* Each bar is the count of links at which the odds are even, times per_link: for independent links,
 * and for links that come in clumps and so tell less. The cube is empirical: clumping is measured
 * on the nodes with few links, and those near the bar clump far more. */
membership_rule member_rule(const group_fit *fit, double degree)
{
    double by_chance = fit->chance_rate * degree, surplus = member_surplus(fit, degree);
    if (!(surplus > 0))
        return (membership_rule){.at_no_links = fit->log_prior};
    double per_link = log(1 + surplus / by_chance); /* log1p is slower */
    double discount = fit->clumping * fit->clumping * fit->clumping;
    double independent = surplus - fit->log_prior, clumped = surplus - discount * fit->log_prior;
    double bar = MIN(clumped, MAX(independent, (by_chance + SURPLUS_BAR * surplus) * per_link));
    return (membership_rule){-bar / fit->clumping, per_link / fit->clumping};
}
