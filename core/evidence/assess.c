/* Tests and scores for the paper's methods, which bring none of their own. */
#include "evidence/describe.h"
#include "evidence/fit.h"
#include "evidence/significance.h"

static irls_status score_members(group_links *group, finding *found)
{
    search *job = group->job;
    node_set members = found->members;
    found->scores = ARENA_NEW(job->lasting, double, members.size);
    if (!found->scores)
        return IRLS_NO_MEMORY;
    TRY(group_start(group, members, NULL));
    group_fit fit = fit_group(group);
    double trust = (1 - found->tests.group_p / 2) * (1 - found->tests.seed_p / 2) / fit.clumping;
    for (uint32_t i = 0; i < members.size; i++) {
        irls_edges edges = view_edges(job->view, members.nodes[i]);
        uint32_t number = node_map_find(&group->map, members.nodes[i]);
        double links = number == NODE_ABSENT ? 0 : group->links[number];
        for (uint32_t seed = 0; seed < job->seeds.size; seed++)
            links += edges_weight_to(&edges, job->seeds.nodes[seed]) > 0;
        found->scores[i] = trust * logistic(member_log_odds(&fit, links, edges.degree));
    }
    return IRLS_OK;
}

/* The community that the seeds are most clearly in goes first, and explains links for the rest. */
irls_status assess_findings(search *job, findings *found)
{
    arena_mark mark = job->memory->top;
    group_links group;
    TRY(group_init(job, &group));
    double significance[IRLS_MAX_LAYERS];
    uint32_t order[IRLS_MAX_LAYERS], count = 0;
    node_set accepted[IRLS_MAX_LAYERS];
    for (uint32_t i = 0; i < found->count; i++) {
        finding *item = &found->items[i];
        TRY(test_community(job, item->members, NULL, 0, &item->tests));
        significance[i] = -item->tests.seed_p;
    }
    order_top(significance, found->count, found->count, order);
    for (uint32_t i = 0; i < found->count; i++) {
        finding *item = &found->items[order[i]];
        if (count > 0)
            TRY(test_community(job, item->members, accepted, count, &item->tests));
        if (item->tests.significant)
            accepted[count++] = item->members;
        TRY(score_members(&group, item));
    }
    arena_release(job->memory, mark);
    return IRLS_OK;
}
