/* The other people in a change: who took over, and who joined or left. */
#include "casework/changes.h"

#include "evidence/chance.h"

#define ONE_SIDED                                                                                  \
    0.75               /* of a pair's records lie on one side of the change, if the link is of it  \
                        */
#define TAKEN_OVER 0.4 /* of the one's contacts, and of those that the other gains, at least */

enum { FOLLOWED_CONTACTS = 256, MOST_MET = 1 << 16, WEIGHED_CANDIDATES = 8, FEWEST_TAKEN = 2 };

/* Whether the link belongs to the time after the change, or else to that before. */
static bool is_of_side(const dealings *with, int64_t at, bool after)
{
    uint32_t before = dealings_before(with, at);
    return (after ? with->count - before : before) >= ONE_SIDED * with->count;
}

typedef struct {
    change_search *scan;
    irls_change *change;
    bool after;        /* the side on which the counterpart has the contacts */
    node_set contacts; /* that the node had on the other side, ascending */
    node_map met;
    double *votes, volume;
} handover;

static irls_status list_contacts(handover *over)
{
    arena *memory = over->scan->job->memory;
    timeline line;
    TRY(timeline_read(over->scan, over->change->node, &line));
    double *records = ARENA_NEW(memory, double, line.contact_count);
    uint32_t *top = ARENA_NEW(memory, uint32_t, FOLLOWED_CONTACTS);
    if (!records || !top)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < line.contact_count; i++) {
        uint32_t before = dealings_before(&line.contacts[i], over->change->at);
        records[i] = over->after ? before : line.contacts[i].count - before;
    }
    uint32_t count = order_top(records, line.contact_count, FOLLOWED_CONTACTS, top);
    over->contacts = (node_set){top, 0};
    for (uint32_t i = 0; i < count && records[top[i]] > 0; i++)
        top[over->contacts.size++] = line.contacts[top[i]].contact;
    order_ascending(top, over->contacts.size);
    return IRLS_OK;
}

/* Each contact votes for those whom it has on the other side alone. */
static irls_status gather_votes(handover *over)
{
    inquiry *job = over->scan->job;
    over->votes = ARENA_ZEROED(job->memory, double, MOST_MET);
    if (!over->votes || !node_map_init(&over->met, job->memory, MOST_MET))
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < over->contacts.size; i++) {
        arena_mark mark = job->memory->top;
        timeline line;
        TRY(timeline_read(over->scan, over->contacts.nodes[i], &line));
        over->volume += graph_edges(job->graph, over->contacts.nodes[i]).degree;
        for (const dealings *with = line.contacts; with < line.contacts + line.contact_count;
             with++) {
            if (with->contact == over->change->node ||
                !is_of_side(with, over->change->at, over->after))
                continue;
            node_map_reserve(&over->met, 1);
            uint32_t number = node_map_add(&over->met, with->contact);
            if (number != NODE_ABSENT)
                over->votes[number]++;
        }
        arena_release(job->memory, mark);
    }
    return IRLS_OK;
}

/* Lists the contacts that a candidate has taken, and returns the logarithm of the chance that
 * anyone would take so many. A busy person gains contacts anyway, and a colleague has had them
 * before. */
static irls_status weigh_candidate(handover *over, irls_node candidate, node_set *taken,
                                   double *log_p)
{
    const irls_graph *graph = over->scan->job->graph;
    timeline line;
    uint32_t gained = 0, shared = 0;
    TRY(timeline_read(over->scan, candidate, &line));
    taken->size = 0;
    for (const dealings *with = line.contacts; with < line.contacts + line.contact_count; with++) {
        bool is_new = is_of_side(with, over->change->at, over->after),
             is_theirs = set_contains(over->contacts, with->contact);
        gained += is_new;
        shared += is_theirs;
        if (is_new && is_theirs)
            taken->nodes[taken->size++] = with->contact;
    }
    *log_p =
        log_binomial_tail(taken->size, gained, over->volume / (2 * (double)graph->header.edges)) +
        log((double)graph->header.nodes);
    if (taken->size < MAX(FEWEST_TAKEN, TAKEN_OVER * MAX(over->contacts.size, gained)) ||
        taken->size < ONE_SIDED * shared)
        *log_p = 0;
    return IRLS_OK;
}

irls_status find_counterpart(change_search *scan, irls_change *change)
{
    arena *memory = scan->job->memory;
    handover over = {scan, change, .after = change->type == IRLS_CHANGE_SILENT};
    irls_node *kept = ARENA_NEW(memory, irls_node, FOLLOWED_CONTACTS);
    if (!kept)
        return IRLS_NO_MEMORY;
    arena_mark mark = memory->top;
    TRY(list_contacts(&over));
    TRY(gather_votes(&over));
    uint32_t top[WEIGHED_CANDIDATES],
        count = order_top(over.votes, over.met.count, WEIGHED_CANDIDATES, top);
    double best = log(IRLS_SIGNIFICANCE), log_p;
    for (uint32_t i = 0; i < count; i++) {
        node_set taken = {(irls_node[FOLLOWED_CONTACTS]){0}, 0};
        TRY(weigh_candidate(&over, over.met.nodes[top[i]], &taken, &log_p));
        if (log_p >= best)
            continue;
        best = log_p;
        *(over.after ? &change->successor : &change->predecessor) = over.met.nodes[top[i]];
        memcpy(kept, taken.nodes, taken.size * sizeof *kept);
        change->taken_over = (irls_group){kept, taken.size};
    }
    arena_release(memory, mark);
    return IRLS_OK;
}

/* Whether a node's records with a group lie on one side of `since` more than chance explains. A
 * short period shows little of any group, so missing from it is not yet leaving. */
static irls_status is_one_sided(change_search *scan, irls_node node, node_set group, bool after,
                                bool *result)
{
    arena_mark mark = scan->job->memory->top;
    timeline line;
    double before = 0, all = 0, share = log_clock_position(scan->clock, scan->asked->since);
    TRY(timeline_read(scan, node, &line));
    for (const dealings *with = line.contacts; with < line.contacts + line.contact_count; with++)
        if (set_contains(group, with->contact)) {
            before += dealings_before(with, scan->asked->since);
            all += with->count;
        }
    *result = log_binomial_tail(after ? all - before : before, all, after ? 1 - share : share) <=
              log(IRLS_SIGNIFICANCE / group.size);
    arena_release(scan->job->memory, mark);
    return IRLS_OK;
}

static irls_status compare_group(change_search *scan, const irls_found_group *old, node_set now,
                                 irls_group_change *change)
{
    node_set before = members_of(old);
    irls_node *stayed = ARENA_NEW(scan->job->memory, irls_node, 2 * (size_t)before.size + now.size);
    if (!stayed)
        return IRLS_NO_MEMORY;
    irls_node *left = stayed + before.size, *joined = left + before.size;
    *change = (irls_group_change){old->seed, old->layer, {stayed, 0}, {joined, 0}, {left, 0}};
    for (uint32_t i = 0; i < before.size; i++) {
        bool has_left = false;
        if (!set_contains(now, before.nodes[i]))
            TRY(is_one_sided(scan, before.nodes[i], before, false, &has_left));
        *(has_left ? &left[change->left.size++] : &stayed[change->stayed.size++]) = before.nodes[i];
    }
    for (uint32_t i = 0; i < now.size; i++) {
        bool has_joined = false;
        if (!set_contains(before, now.nodes[i]))
            TRY(is_one_sided(scan, now.nodes[i], before, true, &has_joined));
        if (has_joined)
            joined[change->joined.size++] = now.nodes[i];
    }
    return IRLS_OK;
}

static irls_status groups_in_period(change_search *scan, node_set seeds, bool after,
                                    own_groups **groups)
{
    irls_filter narrowed = scan->job->asked->filter;
    *(after ? &narrowed.has_from : &narrowed.has_to) = true;
    *(after ? &narrowed.from : &narrowed.to) = scan->asked->since;
    return inquiry_groups_of(scan->job, &narrowed, seeds, groups);
}

/* The group that has most of the old one, if that is a third of either; otherwise none. */
static node_set most_alike(const irls_found_group *old, const irls_found_group *groups,
                           uint32_t count)
{
    node_set best = {0};
    uint32_t most = 1;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t shared = set_overlap(members_of(old), members_of(&groups[i]));
        if (shared > most && 3 * shared >= MIN(old->members.size, groups[i].members.size)) {
            most = shared;
            best = members_of(&groups[i]);
        }
    }
    return best;
}

irls_status compare_groups(change_search *scan, node_set seeds, irls_change_report *report)
{
    irls_group_change *changes =
        ARENA_NEW(scan->job->memory, irls_group_change, (size_t)seeds.size * IRLS_MAX_LAYERS);
    if (!changes)
        return IRLS_NO_MEMORY;
    report->groups = changes;
    own_groups *before, *after;
    TRY(groups_in_period(scan, seeds, false, &before));
    TRY(groups_in_period(scan, seeds, true, &after));
    for (uint32_t i = 0; i < seeds.size; i++)
        for (uint32_t layer = 0; layer < before[i].count; layer++) {
            const irls_found_group *old = &before[i].items[layer];
            irls_group_change *change = &changes[report->group_count];
            TRY(compare_group(scan, old, most_alike(old, after[i].items, after[i].count), change));
            report->group_count += change->joined.size + change->left.size > 0;
        }
    return IRLS_OK;
}
