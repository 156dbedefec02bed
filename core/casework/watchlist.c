/* Which of some suspects fall into common groups, and who else is tied to several of them. */
#include "casework/inquiry.h"
#include "evidence/chance.h"

#include <stdlib.h>

enum { MOST_CONTACTS = 4096 }; /* of one suspect; a hub's are sampled */

/* That a person is a contact of a suspect, or in one of its groups. */
typedef struct {
    irls_node person, suspect;
    uint32_t group_size; /* 0 for a contact */
} tie;

typedef struct {
    inquiry *job;
    node_set suspects; /* ascending */
    irls_found_group *groups;
    uint32_t group_count;
    tie *ties;
    size_t tie_count;
    double volume; /* the suspects' edges */
} watcher;

static void add_tie(watcher *watch, tie seen)
{
    if (!set_contains(watch->suspects, seen.person))
        watch->ties[watch->tie_count++] = seen;
}

static irls_status gather(watcher *watch)
{
    inquiry *job = watch->job;
    size_t room = 0;
    own_groups *found;
    job->step_count = watch->suspects.size;
    TRY(inquiry_groups_of(job, &job->asked->filter, watch->suspects, &found));
    for (uint32_t i = 0; i < watch->suspects.size; i++) {
        room += MIN(view_edges(&job->view, watch->suspects.nodes[i]).degree, MOST_CONTACTS);
        for (uint32_t layer = 0; layer < found[i].count; layer++) {
            watch->groups[watch->group_count++] = found[i].items[layer];
            room += found[i].items[layer].members.size;
        }
    }
    watch->ties = ARENA_NEW(job->memory, tie, room);
    if (!watch->ties || job->view.out_of_memory)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < watch->suspects.size; i++) {
        irls_edges edges = view_edges(&job->view, watch->suspects.nodes[i]);
        watch->volume += edges.degree;
        for (uint32_t j = 0, taken = MIN(edges.degree, MOST_CONTACTS);
             j < taken && watch->tie_count < room; j++)
            add_tie(watch, (tie){edges.neighbours[spaced(j, taken, edges.degree)],
                                 watch->suspects.nodes[i], 0});
    }
    for (const irls_found_group *group = watch->groups; group < watch->groups + watch->group_count;
         group++)
        for (uint32_t i = 0; i < group->members.size && watch->tie_count < room; i++)
            add_tie(watch, (tie){group->members.nodes[i], group->seed, group->members.size});
    return IRLS_OK;
}

/* The groups with two suspects or more, each once, and those with most first. */
static irls_status list_common_groups(watcher *watch, irls_watch_report *report)
{
    arena *memory = watch->job->memory;
    double *suspects = ARENA_NEW(memory, double, watch->group_count);
    uint32_t *order = ARENA_NEW(memory, uint32_t, watch->group_count), count = 0;
    irls_found_group *kept = ARENA_NEW(memory, irls_found_group, watch->group_count);
    if (!suspects || !order || !kept)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < watch->group_count; i++)
        suspects[i] = set_overlap(members_of(&watch->groups[i]), watch->suspects);
    order_top(suspects, watch->group_count, watch->group_count, order);
    for (uint32_t i = 0; i < watch->group_count && suspects[order[i]] >= 2; i++) {
        const irls_found_group *group = &watch->groups[order[i]];
        bool is_new = true;
        for (uint32_t j = 0; is_new && j < count; j++)
            is_new = !(set_contains(members_of(&kept[j]), group->seed) &&
                       is_same_group(&kept[j], group));
        if (is_new)
            kept[count++] = *group;
    }
    report->groups = (irls_found_groups){kept, count};
    return IRLS_OK;
}

static int compare_ties(const void *left, const void *right)
{
    const tie *a = left, *b = right;
    if (a->person != b->person)
        return a->person < b->person ? -1 : 1;
    if (a->suspect != b->suspect)
        return a->suspect < b->suspect ? -1 : 1;
    return (a->group_size > b->group_size) - (a->group_size < b->group_size);
}

/* From one person's ties, which ascend. `room` takes two nodes for each. */
static irls_associate score_associate(watcher *watch, const tie *first, const tie *end,
                                      irls_node *room)
{
    inquiry *job = watch->job;
    const view_totals *totals = &job->workspace->view.totals;
    irls_node *linked = room, *grouped = room + (end - first);
    irls_associate person = {.node = first->person,
                             .linked = {linked, 0},
                             .grouped = {grouped, 0},
                             .degree = view_degree(&job->view, first->person)};
    double reach = 0;
    for (const tie *seen = first; seen < end; seen++)
        if (seen->group_size == 0) {
            linked[person.linked.size++] = seen->suspect;
        } else if (person.grouped.size == 0 || grouped[person.grouped.size - 1] != seen->suspect) {
            grouped[person.grouped.size++] = seen->suspect;
            reach = MAX(reach, seen->group_size);
        }
    double link_share = MIN(watch->volume / MAX(totals->arcs, 1), 1),
           group_share = MIN(reach / MAX(totals->nodes, 1), 1);
    person.expected_links = MIN(person.degree * link_share, watch->suspects.size);
    person.expected_grouped = watch->suspects.size * group_share;
    person.surprise = -(log_binomial_tail(person.linked.size,
                                          MAX(person.degree, person.linked.size), link_share) +
                        log_binomial_tail(person.grouped.size, watch->suspects.size, group_share)) /
                      log(10);
    return person;
}

static irls_status rank_associates(watcher *watch, irls_watch_report *report)
{
    arena *memory = watch->job->memory;
    const tie *all = watch->ties, *last = all + watch->tie_count;
    size_t most = watch->tie_count / 2;
    irls_associate *people = ARENA_NEW(memory, irls_associate, most),
                   *best = ARENA_NEW(memory, irls_associate, report->limit);
    double *surprises = ARENA_NEW(memory, double, most);
    irls_node *room = ARENA_NEW(memory, irls_node, 2 * watch->tie_count);
    uint32_t *top = ARENA_NEW(memory, uint32_t, report->limit);
    if (!people || !best || !surprises || !room || !top)
        return IRLS_NO_MEMORY;
    /* For its totals: helpers may have run every query. */
    irls_workspace *own = watch->job->workspace;
    if (!view_open(&own->view, watch->job->graph, (node_set){0}, &watch->job->asked->filter,
                   memory))
        return IRLS_NO_MEMORY;
    qsort(watch->ties, watch->tie_count, sizeof *all, compare_ties);
    report->total = 0;
    for (const tie *first = all, *end = all; first < last; first = end) {
        while (end < last && end->person == first->person)
            end++;
        if (first->suspect == end[-1].suspect)
            continue;
        people[report->total] = score_associate(watch, first, end, room + 2 * (first - all));
        surprises[report->total] = (float)people[report->total].surprise;
        if (++report->total % 1024 == 0)
            TRY(inquiry_poll(watch->job));
    }
    report->shared = best;
    report->shared_count = order_top(surprises, report->total, report->limit, top);
    for (uint32_t i = 0; i < report->shared_count; i++)
        best[i] = people[top[i]];
    return IRLS_OK;
}

static irls_status watch_over(inquiry *job, irls_watch_report *report)
{
    if (report->seed_count < 1 || report->seed_count > IRLS_MAX_WATCHED)
        return FAIL(job->error, IRLS_BAD_QUERY, "seeds must list 1 to %d ids", IRLS_MAX_WATCHED);
    watcher watch = {
        job,
        {ARENA_NEW(job->memory, uint32_t, report->seed_count), 0},
        .groups = ARENA_NEW(job->memory, irls_found_group, report->seed_count * IRLS_MAX_LAYERS)};
    if (!watch.suspects.nodes || !watch.groups)
        return IRLS_NO_MEMORY;
    for (size_t i = 0; i < report->seed_count; i++)
        watch.suspects.nodes[i] = irls_filter_resolve(&job->asked->filter, report->seeds[i]);
    watch.suspects.size = (uint32_t)order_distinct(watch.suspects.nodes, report->seed_count);
    report->listed = (irls_group){watch.suspects.nodes, watch.suspects.size};
    TRY(gather(&watch));
    TRY(list_common_groups(&watch, report));
    return rank_associates(&watch, report);
}

irls_status irls_watch(irls_workspace *workspace, const irls_graph *graph,
                       const irls_inquiry *asked, irls_watch_report *report, irls_error *error)
{
    inquiry job;
    irls_status status =
        inquiry_begin(&job, workspace, graph, asked, report->seeds, report->seed_count, error);
    return inquiry_end(&job, status == IRLS_OK ? watch_over(&job, report) : status);
}
