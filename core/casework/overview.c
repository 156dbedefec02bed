/* All groups of a small graph: those of whoever is in none yet, the best connected first. A group
 * is listed only if most of its members have it among their own layers, and in the form that agrees
 * best with theirs. */
#include "casework/inquiry.h"

typedef struct {
    own_groups groups;
    bool is_asked, is_placed;
} person;

/* Finds the groups of those who have not been asked, all at once. */
static irls_status ask(inquiry *job, person *people, node_set nodes)
{
    node_set fresh = {(irls_node[IRLS_MAX_OVERVIEW]){0}, 0};
    for (uint32_t i = 0; i < nodes.size; i++)
        if (!people[nodes.nodes[i]].is_asked) {
            people[nodes.nodes[i]].is_asked = true;
            fresh.nodes[fresh.size++] = nodes.nodes[i];
        }
    if (fresh.size == 0)
        return IRLS_OK;
    own_groups *found;
    TRY(inquiry_groups_of(job, &job->asked->filter, fresh, &found));
    for (uint32_t i = 0; i < fresh.size; i++)
        people[fresh.nodes[i]].groups = found[i];
    return IRLS_OK;
}

/* Dice's coefficient. */
static double likeness(const irls_found_group *a, const irls_found_group *b)
{
    return 2.0 * set_overlap(members_of(a), members_of(b)) / (a->members.size + b->members.size);
}

/* The person's own form of the group, or NULL. */
static const irls_found_group *own_form(const person *who, const irls_found_group *group)
{
    const irls_found_group *best = NULL;
    for (const irls_found_group *own = who->groups.items;
         own < who->groups.items + who->groups.count; own++)
        if (is_same_group(own, group) && (!best || likeness(own, group) > likeness(best, group)))
            best = own;
    return best;
}

/* How well the members' own layers agree with the group: up to 1, and 0 unless most have it. Those
 * who were asked before come first, and the others only until the majority is known. */
static irls_status poll_members(inquiry *job, person *people, const irls_found_group *group,
                                double *agreement)
{
    uint32_t size = group->members.size, polled = 0, agreeing = 0;
    irls_node known[IRLS_MAX_OVERVIEW], others[IRLS_MAX_OVERVIEW], *next = others, *end = others;
    node_set round = {known, 0};
    for (uint32_t i = 0; i < MIN(size, IRLS_MAX_OVERVIEW); i++) {
        irls_node member = group->members.nodes[i];
        if (member < job->graph->header.nodes) /* as it is, but in a damaged file */
            *(people[member].is_asked ? &known[round.size++] : end++) = member;
    }
    double sum = 0;
    do {
        TRY(ask(job, people, round));
        for (uint32_t i = 0; i < round.size; i++) {
            const irls_found_group *own = own_form(&people[round.nodes[i]], group);
            polled++;
            agreeing += own != NULL;
            sum += own ? likeness(own, group) : 0;
        }
        /* The fewest that could decide it are needed whatever they say. */
        int64_t needed =
            MIN((int64_t)size / 2 + 1 - agreeing, ((int64_t)size + 1) / 2 - (polled - agreeing));
        round = (node_set){next, (uint32_t)MIN(MAX(needed, 0), end - next)};
        next += round.size;
    } while (round.size > 0);
    *agreement = 2 * agreeing > size ? sum / polled : 0;
    return IRLS_OK;
}

/* *agreed is NULL if no member's form of the group has most of its own members behind it. */
static irls_status settle(inquiry *job, person *people, const irls_found_group *proposed,
                          const irls_found_group **agreed)
{
    double best;
    TRY(poll_members(job, people, proposed, &best));
    *agreed = best > 0 ? proposed : NULL;
    for (uint32_t i = 0; i < proposed->members.size && best < 1; i++) {
        irls_node member = proposed->members.nodes[i];
        const irls_found_group *form =
            member < job->graph->header.nodes ? own_form(&people[member], proposed) : NULL;
        double agreement = 0;
        if (form)
            TRY(poll_members(job, people, form, &agreement));
        if (agreement > best) {
            best = agreement;
            *agreed = form;
        }
    }
    return IRLS_OK;
}

static bool is_listed(const irls_found_group *groups, uint32_t count, const irls_found_group *group)
{
    for (uint32_t i = 0; i < count; i++)
        if (is_same_group(&groups[i], group))
            return true;
    return false;
}

static irls_status add_groups_of(inquiry *job, person *people, irls_node node,
                                 irls_found_group *groups, uint32_t *count)
{
    TRY(ask(job, people, (node_set){&node, 1}));
    for (uint32_t layer = 0; layer < people[node].groups.count; layer++) {
        const irls_found_group *own = &people[node].groups.items[layer], *agreed = NULL;
        if (!is_listed(groups, *count, own))
            TRY(settle(job, people, own, &agreed));
        if (!agreed || is_listed(groups, *count, agreed))
            continue;
        groups[(*count)++] = *agreed;
        for (uint32_t i = 0; i < agreed->members.size; i++)
            people[MIN(agreed->members.nodes[i], job->graph->header.nodes - 1)].is_placed = true;
    }
    return IRLS_OK;
}

static irls_status survey(inquiry *job, irls_found_groups *result)
{
    uint32_t nodes = (uint32_t)job->graph->header.nodes, order[IRLS_MAX_OVERVIEW];
    if (nodes > IRLS_MAX_OVERVIEW)
        return FAIL(job->error, IRLS_BAD_QUERY,
                    "an overview is for graphs of up to %d nodes, and this has %u",
                    IRLS_MAX_OVERVIEW, nodes);
    irls_found_group *groups =
        ARENA_NEW(job->memory, irls_found_group, (size_t)nodes * IRLS_MAX_LAYERS);
    person *people = ARENA_ZEROED(job->memory, person, nodes);
    if (!groups || !people)
        return IRLS_NO_MEMORY;
    double degrees[IRLS_MAX_OVERVIEW];
    for (irls_node node = 0; node < nodes; node++)
        degrees[node] = view_degree(&job->view, node);
    job->step_count = nodes;
    *result = (irls_found_groups){groups, 0};
    for (uint32_t i = 0, count = order_top(degrees, nodes, nodes, order); i < count; i++)
        if (!people[order[i]].is_placed && degrees[order[i]] > 1)
            TRY(add_groups_of(job, people, order[i], groups, &result->count));
    return IRLS_OK;
}

irls_status irls_overview(irls_workspace *workspace, const irls_graph *graph,
                          const irls_inquiry *asked, irls_found_groups *groups, irls_error *error)
{
    inquiry job;
    irls_status status = inquiry_begin(&job, workspace, graph, asked, NULL, 0, error);
    return inquiry_end(&job, status == IRLS_OK ? survey(&job, groups) : status);
}
