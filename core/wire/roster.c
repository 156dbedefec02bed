#include "wire/roster.h"

#include "base/base.h"
#include "base/order.h"
#include "graph/aliases.h"
#include "wire/value.h"

#include <stdlib.h>

enum { MOST_COUNTED_EDGES = 20000, MOST_COUNTED_RECORDS = 1 << 22 };

typedef struct {
    roster *people;
    const irls_graph *graph;
    const irls_filter *filter;
    const irls_node *nodes;
    problem *failure;
    uint64_t counted_records;
} edge_listing;

static void count_directions(edge_listing *job, roster_edge *edge)
{
    if (irls_graph_describe(job->graph)->records == 0 ||
        roster_edge_at(job->people, MOST_COUNTED_EDGES - 1))
        return;
    irls_node source = edge->source->node, target = edge->target->node;
    uint64_t records = pair_record_count(job->graph, job->filter, source, target);
    if (records > MOST_COUNTED_RECORDS - job->counted_records)
        return;
    job->counted_records += records;
    irls_totals totals = irls_graph_totals(job->graph, job->filter, source, target);
    edge->is_counted = totals.exact;
    edge->forward = (uint64_t)totals.out.records;
    edge->backward = (uint64_t)totals.in.records;
}

/* Between two entries, if the filter leaves one. */
static bool add_edge(edge_listing *job, size_t source, size_t target)
{
    roster *people = job->people;
    roster_edge edge = {&people->entries[source], &people->entries[target],
                        .weight = irls_graph_weight(job->graph, job->filter, job->nodes[source],
                                                    job->nodes[target])};
    if (edge.weight == 0)
        return true;
    if (roster_edge_at(people, MAX_ANSWER_EDGES - 1))
        return REFUSE(job->failure, PROBLEM_BAD_FIELD,
                      "the layers have more than %d edges; lower params.max_size, or do "
                      "not include edges or scales",
                      MAX_ANSWER_EDGES);
    count_directions(job, &edge);
    return buffer_append(&people->edges, &edge, sizeof edge) || REFUSE_MEMORY(job->failure);
}

static bool has_aliases(const irls_filter *filter, irls_node node)
{
    for (uint32_t i = 0; i < filter->same_count; i++)
        if (filter->same[i].node == node)
            return true;
    return false;
}

/* To later entries. Each side skips ahead to the other, so neither a hub nor a long roster is read
 * whole. */
static bool list_stored_edges(edge_listing *job, size_t source)
{
    const irls_node *nodes = job->nodes;
    irls_edges edges = irls_graph_edges(job->graph, nodes[source]);
    size_t position = 0, other = source + 1, count = job->people->count;
    while (other < count) {
        position +=
            order_position(edges.neighbours + position, edges.degree - position, nodes[other]);
        if (position == edges.degree)
            break;
        if (edges.neighbours[position] == nodes[other] && !has_aliases(job->filter, nodes[other]) &&
            !add_edge(job, source, other))
            return false;
        other++;
        other += order_position(nodes + other, count - other, edges.neighbours[position]);
    }
    return true;
}

/* The file lacks the edges that an entry has through its aliases, so every pair is tried. */
static bool list_merged_edges(edge_listing *job, size_t merged)
{
    for (size_t other = 0; other < job->people->count; other++)
        if ((other > merged || !has_aliases(job->filter, job->nodes[other])) &&
            !add_edge(job, MIN(merged, other), MAX(merged, other)))
            return false;
    return true;
}

static bool list_edges(edge_listing *job)
{
    bool ok = true;
    for (size_t i = 0; ok && i < job->people->count; i++)
        ok = has_aliases(job->filter, job->nodes[i]) ? list_merged_edges(job, i)
                                                     : list_stored_edges(job, i);
    return ok;
}

static void fill(roster *people, irls_node *nodes, const irls_query *query,
                 const irls_answer *answer, bool with_wider)
{
    for (uint32_t layer = 0; layer < answer->layer_count; layer++)
        for (uint32_t i = 0; i < answer->layers[layer].size; i++)
            nodes[people->count++] = answer->layers[layer].members[i].node;
    for (uint32_t layer = 0; with_wider && layer < answer->layer_count; layer++)
        for (uint32_t i = 0; i < answer->layers[layer].wider.size; i++)
            nodes[people->count++] = answer->layers[layer].wider.nodes[i];
    people->count = order_distinct(nodes, people->count);
    for (size_t i = 0; i < people->count; i++)
        people->entries[i].node = nodes[i];
    for (uint32_t layer = 0; layer < answer->layer_count; layer++)
        for (uint32_t i = 0; i < answer->layers[layer].size; i++) {
            const irls_member *member = &answer->layers[layer].members[i];
            roster_entry *entry =
                &people->entries[order_position(nodes, people->count, member->node)];
            entry->layers |= 1U << layer;
            entry->member[layer] = member;
        }
    for (size_t i = 0; people->count && i < query->seed_count; i++)
        people->entries[order_position(nodes, people->count, query->seeds[i])].is_seed = true;
}

bool roster_build(roster *people, const irls_graph *graph, const irls_query *query,
                  const irls_answer *answer, bool with_edges, bool with_wider, problem *failure)
{
    size_t bound = 1;
    for (uint32_t layer = 0; layer < answer->layer_count; layer++)
        bound += answer->layers[layer].size + answer->layers[layer].wider.size;
    *people = (roster){.entries = calloc(bound, sizeof(roster_entry))};
    irls_node *nodes = calloc(bound, sizeof *nodes);
    bool ok = (people->entries && nodes) || REFUSE_MEMORY(failure);
    if (ok)
        fill(people, nodes, query, answer, with_wider);
    ok = ok && (!with_edges || list_edges(&(edge_listing){people, graph, &query->filter, nodes,
                                                          .failure = failure}));
    free(nodes);
    return ok;
}

void roster_free(roster *people)
{
    free(people->entries);
    buffer_free(&people->edges);
}

json_t *with_directions(json_t *object, const roster_edge *edge)
{
    if (!edge->is_counted)
        return object;
    object = value_with(object, "forward", value_count(edge->forward));
    return value_with(object, "backward", value_count(edge->backward));
}
