#include "groups/polish.h"

#include "evidence/scan.h"
#include "tuning.h"

enum { LOW_DEGREES = 1024 };

/* The rule costs a logarithm and depends on the degree alone, so low degrees share theirs. */
static void work_out_odds(group_links *group, const group_fit *fit, const uint32_t *numbers,
                          uint32_t count, double *odds)
{
    bool is_listed[LOW_DEGREES + 1] = {[LOW_DEGREES] = true};
    uint32_t listed[LOW_DEGREES + 1], listed_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t degree = view_degree(group->job->view, group->map.nodes[numbers[i]]);
        odds[i] = degree; /* until the rules are ready */
        listed[listed_count] = degree = MIN(degree, LOW_DEGREES);
        listed_count += !is_listed[degree];
        is_listed[degree] = true;
    }
    membership_rule rules[LOW_DEGREES];
    for (uint32_t i = 0; i < listed_count; i++)
        /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): counted only once it is written */
        rules[listed[i]] = member_rule(fit, listed[i]);
    for (uint32_t i = 0; i < count; i++)
        odds[i] = rule_log_odds(odds[i] < LOW_DEGREES ? rules[(uint32_t)odds[i]]
                                                      : member_rule(fit, odds[i]),
                                group->links[numbers[i]]);
}

/* The nodes whose log odds exceed `least_odds`; if they are over `limit`, the likeliest. */
static irls_status likely_members(group_links *group, const group_fit *fit, double least_links,
                                  double least_odds, uint32_t limit, node_set *chosen)
{
    arena *memory = group->job->memory;
    uint32_t *linked = ARENA_NEW(memory, uint32_t, group->map.count + 1), likely = 0;
    if (!linked)
        return IRLS_NO_MEMORY;
    float least = (float)least_links;
    uint32_t count = scan_above(group->links, group->map.count, least, linked);
    for (uint32_t i = 0; i < group->members.size; i++)
        if (group->links[group->members.nodes[i]] <= least)
            linked[count++] = group->members.nodes[i];
    double *odds = ARENA_NEW(memory, double, count);
    uint32_t *top = ARENA_NEW(memory, uint32_t, MIN(count, limit));
    if (!odds || !top)
        return IRLS_NO_MEMORY;
    fetch_degrees(&group->job->view->disk, group->map.nodes, linked, count);
    work_out_odds(group, fit, linked, count, odds);
    for (uint32_t i = 0; i < count; i++) {
        linked[likely] = linked[i];
        odds[likely] = odds[i];
        likely += odds[i] > least_odds && group_allows(group, linked[i]);
    }
    *chosen = (node_set){linked, likely};
    if (likely > limit) {
        *chosen = (node_set){top, order_top(odds, likely, limit, top)};
        for (uint32_t i = 0; i < limit; i++)
            top[i] = linked[top[i]];
    }
    return IRLS_OK;
}

static bool is_unchanged(const group_links *group, node_set chosen)
{
    uint32_t staying = 0;
    for (uint32_t i = 0; i < chosen.size; i++)
        staying += group->entries[chosen.nodes[i]].is_member;
    return staying == chosen.size && staying == group->members.size;
}

static uint32_t growth_limit(const group_links *group, uint32_t most)
{
    return MIN((uint32_t)(POLISH_GROWTH * group->members.size) + 2, most);
}

irls_status polish(group_links *group, group_fit *fit, node_set *members)
{
    search *job = group->job;
    uint32_t most = most_members(job);
    *fit = fit_group(group);
    group_list(group, members);
    for (uint32_t round = 0; round < POLISH_ROUNDS && fit->surplus > 0; round++) {
        arena_mark mark = job->memory->top;
        /* A group that could still be chance may be the corner of a real one: let it reach out. */
        bool unproven = fit->evidence < 0 && round < POLISH_ROUNDS / 2;
        double least_odds = unproven ? fit->log_prior / 2 / fit->clumping : 0;
        double least_links = MAX(POLISH_LINKS * fit->surplus, 1);
        node_set chosen;
        TRY(likely_members(group, fit, least_links, least_odds, growth_limit(group, most),
                           &chosen));
        bool settled = chosen.size < 2 || is_unchanged(group, chosen);
        if (!settled)
            TRY(group_become(group, chosen));
        arena_release(job->memory, mark);
        if (settled)
            break;
        group_fit next = fit_group(group);
        if (round > 0 && !unproven && next.size > fit->size &&
            next.cohesion < POLISH_DILUTION * fit->cohesion)
            break;
        *fit = next;
        group_list(group, members);
    }
    order_ascending(members->nodes, members->size);
    return IRLS_OK;
}

irls_status polish_to_size(group_links *group, uint32_t size, node_set *members)
{
    uint32_t before;
    do {
        arena_mark mark = group->job->memory->top;
        before = group->members.size;
        group_fit fit = fit_group(group);
        node_set chosen;
        TRY(likely_members(group, &fit, 0.01, -INFINITY, growth_limit(group, size), &chosen));
        TRY(group_become(group, chosen));
        arena_release(group->job->memory, mark);
    } while (group->members.size > before);
    group_list(group, members);
    order_ascending(members->nodes, members->size);
    return IRLS_OK;
}
