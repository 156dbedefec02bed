#include "timing/rhythm_test.h"

#include "timing/relay.h"

enum { SIMULATED = 2048 };

typedef struct {
    const rhythm *set;
    moment *items[MOST_MOMENTS];
    uint32_t count;
} occasion_list;

static void list_occasions(occasion_list *list)
{
    const rhythm *set = list->set;
    for (moment *when = set->moments; when < set->moments + set->moment_count; when++)
        if (when->belief > 0.5 && bits_count(when->fired & set->kept) > 1)
            list->items[list->count++] = when;
}

/* One person who writes to many in turn has a habit, and no cell. */
static bool is_one_senders_doing(const occasion_list *list)
{
    uint32_t all = 0, by_busiest = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        uint32_t sent[LARGEST_CELL] = {0}, most = 0;
        FOR_EACH_BIT (link, list->items[i]->fired & list->set->kept) {
            uint32_t count = ++sent[sender_of(list->set, list->items[i], link)];
            most = MAX(most, count);
            all++;
        }
        by_busiest += most;
    }
    return by_busiest > MOST_BY_ONE * all;
}

/* How many moments of at least so many members the links would have, each firing on its own. */
static double expect_occasions(const occasion_list *list, uint32_t quorum)
{
    const rhythm *set = list->set;
    double chances[MOST_LINKS], expected = 0;
    FOR_EACH_BIT (link, set->kept) {
        double sum = 0, count = 0;
        const history *owner = set->members[set->links[link].ends[0]].records;
        for (uint32_t i = 0; i < list->count; i++)
            if (bits_have(list->items[i]->fired, link)) {
                sum += firing_chance(set->files, set->rule, owner, list->items[i]->firings[link]);
                count++;
            }
        chances[link] = count ? sum / count : 0;
    }
    random_source random = {0};
    uint32_t rounds = SIMULATED / MAX(bits_count(set->kept), 1);
    FOR_EACH_BIT (first, set->kept)
        for (uint32_t round = 0; round < rounds; round++) {
            bit_set fired = bit_of(first);
            FOR_EACH_BIT (link, set->kept)
                fired |= random_unit(&random) < chances[link] ? bit_of(link) : 0;
            if (bits_count(rhythm_ends(set, fired)) >= quorum)
                expected += (double)set->links[first].firings / bits_count(fired) / rounds;
        }
    return expected;
}

static bool name_places(const rhythm *set, bit_set places, irls_group *group)
{
    irls_node *nodes = ARENA_NEW(set->files->job->lasting, irls_node, bits_count(places));
    if (!nodes)
        return false;
    *group = (irls_group){nodes, 0};
    FOR_EACH_BIT (place, places)
        nodes[group->size++] = set->members[place].node;
    order_ascending(nodes, group->size);
    return true;
}

static irls_status describe(const occasion_list *list, const relay *roles, irls_timing *timing)
{
    const rhythm *set = list->set;
    irls_occasion *occasions = ARENA_NEW(set->files->job->lasting, irls_occasion, list->count);
    *timing = (irls_timing){occasions,
                            list->count,
                            .quorum = UINT32_MAX,
                            .links = bits_count(set->kept),
                            .passes = roles->passes,
                            .passes_in_full = roles->passes_in_full};
    if (!occasions || !name_places(set, roles->senders, &timing->senders) ||
        !name_places(set, roles->passers, &timing->passers) ||
        !name_places(set, roles->collectors, &timing->collectors))
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < list->count; i++) {
        bit_set fired = list->items[i]->fired & set->kept;
        irls_occasion next = {.start = INT64_MAX, .end = INT64_MIN};
        FOR_EACH_BIT (link, fired) {
            next.start = MIN(next.start, list->items[i]->firings[link]->time);
            next.end = MAX(next.end, list->items[i]->firings[link]->time);
        }
        if (!name_places(set, rhythm_ends(set, fired), &next.members))
            return IRLS_NO_MEMORY;
        timing->quorum = MIN(timing->quorum, next.members.size);
        timing->longest_ms = MAX(timing->longest_ms, next.end - next.start);
        uint32_t rank = i;
        for (; rank > 0 && occasions[rank - 1].start > next.start; rank--)
            occasions[rank] = occasions[rank - 1];
        occasions[rank] = next;
    }
    timing->expected = expect_occasions(list, timing->quorum);
    return IRLS_OK;
}

static bit_set batched_links(const rhythm *set)
{
    for (uint32_t place = 0; place < set->member_count; place++)
        if (set->members[place].node == set->rule.dispatcher)
            return set->members[place].links & set->kept;
    return 0;
}

irls_status rhythm_test(rhythm *set, cell_list *cells)
{
    search *job = set->files->job;
    bit_set places = rhythm_ends(set, set->kept);
    occasion_list list = {.set = set};
    list_occasions(&list);
    if (bits_count(places) < SMALLEST_CELL || list.count < FEWEST_OCCASIONS ||
        is_one_senders_doing(&list))
        return IRLS_OK;
    relay roles;
    bool is_relay = find_relay(set, list.items, list.count, &roles);
    roles = is_relay ? roles : (relay){0};
    bit_set batched = batched_links(set), counted = set->kept;
    /* A batch is one act, and only its first link is evidence. A day's sending is several. */
    if (!set->files->clock->is_coarse)
        counted &= ~(batched & (batched - 1));
    if (set->rule.dispatcher != NODE_ABSENT && !(is_relay && batched))
        return IRLS_OK;
    double all = rhythm_evidence(set, counted);
    double evidence =
        rhythm_score(set, counted) + roles.evidence - log(set->files->clock->scale_count);
    if (evidence < -NEAR_MISS)
        return IRLS_OK;
    irls_node nodes[LARGEST_CELL];
    double margins[LARGEST_CELL], least_seed = INFINITY;
    uint32_t size = 0, seeds = 0;
    FOR_EACH_BIT (place, places) {
        const participant *member = &set->members[place];
        double margin = all - rhythm_evidence(set, counted & ~member->links);
        nodes[size] = member->node;
        margins[size++] = margin - member->cost;
        if (!set_contains(job->seeds, member->node))
            continue;
        seeds++;
        /* Any of its contacts might have led an outsider to a group. */
        least_seed = MIN(least_seed, margin - log(view_degree(job->view, member->node)));
    }
    if (seeds < job->seeds.size)
        return IRLS_OK;
    finding cell = {.tests = cell_verdict(evidence, exp(MIN(-least_seed, 0))),
                    .basis = is_relay ? IRLS_BASIS_RELAY : IRLS_BASIS_RHYTHM};
    TRY(cell_set_members(job, &cell, nodes, margins, size));
    for (uint32_t i = 0; i < list.count; i++)
        rhythm_complete(set, list.items[i]);
    relay in_full;
    if (is_relay && find_relay(set, list.items, list.count, &in_full))
        roles = in_full;
    TRY(describe(&list, &roles, &cell.timing));
    cells_offer(job, cells, &cell, evidence);
    return IRLS_OK;
}
