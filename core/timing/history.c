#include "timing/history.h"

#include "tuning.h"

enum { MOST_READ = 4096 };        /* people */
enum { MOST_FILTERED = 1 << 20 }; /* of one person's records, before the filter */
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

/* Returns how many events there are. */
static uint32_t read_events(const search *job, record_range row, history *owner, event *events,
                            uint32_t room)
{
    irls_edges edges = graph_edges(job->graph, owner->node);
    uint32_t count = 0, opened = 0;
    tie *link = NULL;
    for (uint64_t record = row.first; record < row.end && count < room; record++) {
        stamp bits = record_stamp(job->graph, record);
        opened += bits & STAMP_OPENS_ARC;
        if (opened - 1 >= edges.degree) {
            graph_mark_damaged(job->graph);
            break;
        }
        irls_node contact = edges.neighbours[opened - 1];
        if (!record_is_timed(job->graph, &job->query->filter, record) ||
            set_contains(job->view->excluded, contact))
            continue;
        if (!link || link->contact != contact) {
            link = &owner->ties[owner->tie_count++];
            *link = (tie){owner->node, contact, .first = &events[count]};
        }
        events[count++] = (event){
            stamp_time(bits), (float)record_weight(job->graph, record), owner->tie_count - 1,
            .is_sent = (owner->node > contact) == ((bits & STAMP_DOWNWARD) != 0)};
        link->end = &events[count];
        owner->repeated_ties += link->end - link->first == 2;
    }
    return count;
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
    record_range row = records_of_node(job->graph, owner->node);
    uint64_t count = row.end - row.first;
    files->work += SEEKING_WORK;
    if (job->view->filter && count <= MOST_FILTERED) {
        files->work += count / SKIPPED_PER_WORK;
        count = 0;
        for (uint64_t record = row.first; record < row.end; record++)
            count += record_is_timed(job->graph, &job->query->filter, record);
    }
    if (count > (set_contains(job->seeds, owner->node) ? SEED_RECORDS : HUB_RECORDS))
        return IRLS_OK;
    event *events = ARENA_NEW(job->memory, event, count);
    owner->ties =
        ARENA_NEW(job->memory, tie, MIN(count, graph_edges(job->graph, owner->node).degree));
    if (!events || !owner->ties)
        return IRLS_NO_MEMORY;
    owner->length = read_events(job, row, owner, events, (uint32_t)count);
    files->work += READING_WORK * count;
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
