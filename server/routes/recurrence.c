#include "routes/recurrence.h"

#include "base/base.h"
#include "base/order.h"
#include "base/random.h"
#include "wire/describe.h"
#include "wire/value.h"

#include <stdlib.h>

enum { MOST_SIGHTINGS = 2000000, MOST_LISTED = 1000 };

typedef struct {
    irls_node node;
    uint32_t index;
    uint64_t seeds; /* a hash: asking about the same seeds twice makes nobody recur */
} sighting;

void recurrence_note(recurrence *seen, uint32_t index, const irls_query *query,
                     const irls_answer *answer)
{
    irls_node seeds[IRLS_MAX_SEEDS];
    memcpy(seeds, query->seeds, query->seed_count * sizeof *seeds);
    size_t count = order_distinct(seeds, query->seed_count);
    sighting next = {.index = index};
    for (size_t i = 0; i < count; i++)
        next.seeds = random_mix(next.seeds + seeds[i] + 1);
    for (const irls_layer *layer = answer->layers; layer < answer->layers + answer->layer_count;
         layer++)
        for (size_t i = count; layer->significant && i < layer->size; i++) {
            next.node = layer->members[i].node;
            if (seen->sightings.length / sizeof next == MOST_SIGHTINGS ||
                !buffer_append(&seen->sightings, &next, sizeof next))
                seen->incomplete = true;
        }
}

static int compare_sightings(const void *left, const void *right)
{
    const sighting *a = left, *b = right;
    if (a->node != b->node)
        return a->node < b->node ? -1 : 1;
    if (a->seeds != b->seeds)
        return a->seeds < b->seeds ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static size_t sort_distinct(sighting *all, size_t count)
{
    size_t kept = 0;
    qsort(all, count, sizeof *all, compare_sightings);
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || all[i].node != all[kept - 1].node || all[i].seeds != all[kept - 1].seeds)
            all[kept++] = all[i];
    return kept;
}

static int compare_indexes(const void *left, const void *right)
{
    uint32_t a = ((const sighting *)left)->index, b = ((const sighting *)right)->index;
    return (a > b) - (a < b);
}

static json_t *person_json(const irls_graph *graph, sighting *first, size_t count)
{
    qsort(first, count, sizeof *first, compare_indexes);
    json_t *indexes = json_array();
    for (size_t i = 0; i < count; i++)
        indexes = value_append(indexes, value_count(first[i].index));
    return value_with(value_with(node_json(graph, first->node), "count", value_count(count)),
                      "queries", indexes);
}

json_t *recurrence_json(recurrence *seen, const irls_graph *graph)
{
    sighting *all = (sighting *)seen->sightings.bytes;
    if (!all)
        return json_array();
    size_t count = sort_distinct(all, seen->sightings.length / sizeof *all);
    double *times = calloc(count + 1, sizeof *times); /* at each node's first sighting */
    if (!times)
        return NULL;
    uint32_t top[MOST_LISTED], recurring = 0;
    for (size_t i = 0, first = 0; i < count; i++) {
        first = all[i].node == all[first].node ? first : i;
        recurring += ++times[first] == 2;
    }
    seen->incomplete |= recurring > MOST_LISTED;
    json_t *list = json_array();
    for (uint32_t i = 0,
                  listed = order_top(times, (uint32_t)count, MIN(recurring, MOST_LISTED), top);
         i < listed; i++)
        list = value_append(list, person_json(graph, &all[top[i]], (size_t)times[top[i]]));
    free(times);
    return list;
}
