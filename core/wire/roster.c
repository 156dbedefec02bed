#include "wire/roster.h"

#include "base/order.h"

#include <stdlib.h>

static bool list_edges(roster *people, const irls_graph *graph, const irls_filter *filter,
                       const irls_node *nodes, problem *failure)
{
    for (size_t i = 0; i < people->count; i++) {
        irls_edges edges = irls_graph_edges(graph, nodes[i]);
        /* Each side skips ahead to the other, so neither a hub nor a long roster is read whole. */
        size_t position = 0, other = i + 1;
        while (other < people->count) {
            position +=
                order_position(edges.neighbours + position, edges.degree - position, nodes[other]);
            if (position == edges.degree)
                break;
            if (edges.neighbours[position] != nodes[other]) {
                other++;
                other += order_position(nodes + other, people->count - other,
                                        edges.neighbours[position]);
                continue;
            }
            roster_edge edge = {
                &people->entries[i], &people->entries[other++],
                irls_graph_weight(graph, filter, nodes[i], edges.neighbours[position])};
            if (edge.weight == 0)
                continue;
            if (roster_edge_at(people, MAX_ANSWER_EDGES - 1))
                return REFUSE(failure, PROBLEM_BAD_FIELD,
                              "the layers have more than %d edges; lower params.max_size, or do "
                              "not include edges or scales",
                              MAX_ANSWER_EDGES);
            if (!buffer_append(&people->edges, &edge, sizeof edge))
                return REFUSE_MEMORY(failure);
        }
    }
    return true;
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
    ok = ok && (!with_edges || list_edges(people, graph, &query->filter, nodes, failure));
    free(nodes);
    return ok;
}

void roster_free(roster *people)
{
    free(people->entries);
    buffer_free(&people->edges);
}
