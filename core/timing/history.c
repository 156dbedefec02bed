#include "timing/history.h"

#include "tuning.h"

#include <stdlib.h>

enum { MOST_READ = 4096 };        /* people */
enum { MOST_FILTERED = 1 << 20 }; /* of one person's records, before the filter */
enum { MOST_UNCOUNTED = 512 };    /* room for so few costs less than counting those that pass */
enum { READING_WORK = 4, SKIPPED_PER_WORK = 8, SEEKING_WORK = 100 };
enum { PLACE_BITS = 64 - STAMP_TIME_BITS };

_Static_assert(SEED_RECORDS < 1 << PLACE_BITS, "a record's time and place are sorted as one word");

irls_status archive_open(search *job, archive *files)
{
    uint64_t nodes = job->graph->header.nodes;
    uint32_t room = (uint32_t)MIN(nodes + 1, MOST_READ);
    *files = (archive){job, job->clock, .histories = ARENA_NEW(job->memory, history, room)};
    if (!files->histories || !node_map_init_within(&files->met, job->memory, room, nodes))
        return IRLS_NO_MEMORY;
    return log_clock_set(job->clock, job);
}

/* Whether the walk's record belongs in a history. */
static bool counts(const search *job, const record_walk *walk)
{
    return stamp_time(record_stamp(job->graph, walk->record)) != IRLS_NO_TIME &&
           !set_contains(job->view->excluded, walk->contact);
}

typedef struct {
    irls_node contact;
    bool is_sent;
    stamp bits;
    double weight;
} own_record;

static own_record own_record_of(const record_walk *walk)
{
    /* The stamp as it would be if the file had no aliases. */
    bool is_downward = walk->is_sent == (walk->own.nodes[0] > walk->contact);
    stamp bits =
        record_stamp(walk->graph, walk->record) & ~(stamp)(STAMP_OPENS_ARC | STAMP_DOWNWARD);
    return (own_record){walk->contact, walk->is_sent, bits | (is_downward ? STAMP_DOWNWARD : 0),
                        record_weight(walk->graph, walk->record)};
}

static int compare_own_records(const void *left, const void *right)
{
    const own_record *a = left, *b = right;
    if (a->contact != b->contact)
        return a->contact < b->contact ? -1 : 1;
    if (a->bits != b->bits)
        return a->bits < b->bits ? -1 : 1;
    return (a->weight > b->weight) - (a->weight < b->weight);
}

/* Records must come by contact, and then by time. */
static inline void add_event(history *owner, event *events, own_record record)
{
    event *next = &events[owner->length++];
    if (owner->tie_count == 0 || owner->ties[owner->tie_count - 1].contact != record.contact)
        owner->ties[owner->tie_count++] = (tie){owner->node, record.contact, .first = next};
    tie *link = &owner->ties[owner->tie_count - 1];
    *next = (event){stamp_time(record.bits), (float)record.weight, owner->tie_count - 1,
                    .is_sent = record.is_sent};
    link->end = next + 1;
    owner->repeated_ties += link->end - link->first == 2;
}

static irls_status read_events(search *job, record_walk *walk, history *owner, event *events,
                               uint32_t room)
{
    if (!aliases_touch(job->graph, walk->filter, owner->node)) {
        while (owner->length < room && record_walk_next(walk))
            if (counts(job, walk))
                add_event(owner, events, own_record_of(walk));
        return IRLS_OK;
    }
    arena_mark mark = job->memory->top;
    own_record *records = ARENA_NEW(job->memory, own_record, room);
    if (!records)
        return IRLS_NO_MEMORY;
    uint32_t count = 0;
    while (count < room && record_walk_next(walk))
        if (counts(job, walk))
            records[count++] = own_record_of(walk);
    qsort(records, count, sizeof *records, compare_own_records);
    for (uint32_t i = 0; i < count; i++)
        add_event(owner, events, records[i]);
    arena_release(job->memory, mark);
    return IRLS_OK;
}

/* Marks what was sent to many at the instant of this record, and returns where that instant ends.
 * Records at one time are in the order of their ties. */
static uint32_t mark_message(const log_clock *clock, history *owner, uint32_t first)
{
    const event *last = owner->timeline[first];
    uint32_t end = first + 1, addressees = 1;
    for (; end < owner->length && owner->timeline[end]->time - last->time <= clock->instant; end++)
        if (owner->timeline[end]->is_sent) {
            addressees += owner->timeline[end]->tie != last->tie;
            last = owner->timeline[end];
        }
    for (uint32_t i = first; i < end; i++)
        owner->timeline[i]->is_to_many =
            owner->timeline[i]->is_sent && addressees >= (clock->is_coarse ? MANY_IN_A_DAY : 2);
    return end;
}

/* Keeps one record of each message to many in the timeline. */
static void fold_messages(const log_clock *clock, history *owner)
{
    uint32_t kept = 0;
    for (uint32_t i = 0, marked = 0; i < owner->length; i++) {
        event *now = owner->timeline[i];
        if (i >= marked && now->is_sent)
            marked = mark_message(clock, owner, i);
        else if (now->is_to_many)
            continue;
        owner->timeline[kept] = now;
        owner->times[kept++] = now->time;
    }
    owner->length = kept;
}

static irls_status put_in_order(archive *files, history *owner, event *events)
{
    arena *memory = files->job->memory;
    owner->timeline = ARENA_NEW(memory, event *, owner->length);
    owner->times = ARENA_NEW(memory, int64_t, owner->length);
    if (!owner->timeline || !owner->times)
        return IRLS_NO_MEMORY;
    arena_mark mark = memory->top;
    uint64_t *keys = ARENA_NEW(memory, uint64_t, owner->length);
    if (!keys)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < owner->length; i++)
        keys[i] = (uint64_t)(events[i].time - STAMP_EPOCH) << PLACE_BITS | i;
    order_wide(keys, owner->length, (uint64_t *)owner->times);
    for (uint32_t i = 0; i < owner->length; i++)
        owner->timeline[i] = &events[keys[i] & ((1 << PLACE_BITS) - 1)];
    arena_release(memory, mark);
    fold_messages(files->clock, owner);
    return IRLS_OK;
}

static irls_status read_history(archive *files, history *owner)
{
    search *job = files->job;
    record_walk walk;
    uint64_t count = record_walk_begin(&walk, job->graph, &job->query->filter, owner->node);
    files->work += SEEKING_WORK;
    bool is_filtered = job->view->filter && count <= MOST_FILTERED;
    files->work += is_filtered ? count / SKIPPED_PER_WORK : 0;
    if (is_filtered && count > MOST_UNCOUNTED) {
        count = 0;
        for (record_walk ahead = walk; record_walk_next(&ahead);)
            count += stamp_time(record_stamp(job->graph, ahead.record)) != IRLS_NO_TIME;
    }
    if (count > (set_contains(job->seeds, owner->node) ? SEED_RECORDS : HUB_RECORDS))
        return IRLS_OK;
    event *events = ARENA_NEW(job->memory, event, count);
    uint64_t arcs = 0;
    for (uint32_t i = 0; i < walk.own.count; i++)
        arcs += graph_edges(job->graph, walk.own.nodes[i]).degree;
    owner->ties = ARENA_NEW(job->memory, tie, MIN(count, arcs));
    if (!events || !owner->ties)
        return IRLS_NO_MEMORY;
    TRY(read_events(job, &walk, owner, events, (uint32_t)count));
    files->work += READING_WORK * (is_filtered ? owner->length : count);
    return put_in_order(files, owner, events);
}

irls_status archive_read(archive *files, irls_node node, history **found)
{
    *found = NULL;
    uint32_t number = node_map_find(&files->met, node);
    if (number == NODE_ABSENT) {
        node_map_reserve(&files->met, 1);
        if (archive_is_spent(files) || (number = node_map_add(&files->met, node)) == NODE_ABSENT)
            return IRLS_OK;
        files->histories[number] = (history){.node = node};
        TRY(read_history(files, &files->histories[number]));
    }
    *found = files->histories[number].ties ? &files->histories[number] : NULL;
    return IRLS_OK;
}

tie *history_tie(const history *owner, irls_node contact)
{
    uint32_t low = 0, high = owner->tie_count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (owner->ties[middle].contact < contact)
            low = middle + 1;
        else
            high = middle;
    }
    return low < owner->tie_count && owner->ties[low].contact == contact ? &owner->ties[low] : NULL;
}

irls_status archive_follow(archive *files, tie *link, history **found)
{
    TRY(archive_read(files, link->contact, found));
    tie *back = *found && !link->is_linked ? history_tie(*found, link->owner) : NULL;
    if (!back)
        return IRLS_OK;
    link->is_linked = back->is_linked = true;
    for (event *a = link->first, *b = back->first; a < link->end && b < back->end; a++, b++) {
        a->is_to_many = b->is_to_many = a->is_to_many || b->is_to_many;
        a->scale = b->scale = 0;
    }
    return IRLS_OK;
}
