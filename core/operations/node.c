/* One node and its contacts. */
#include "base/base.h"
#include "base/order.h"
#include "operations/parts.h"

#include <stdlib.h>

enum { BY_ID, BY_WEIGHT };
enum { MOST_RANKED = 100000 };

/* The positions of the strongest edges up to the page's end; NULL for the order of ids. */
static bool rank_contacts(const operation_run *run, const irls_edges *edges, uint32_t end,
                          uint32_t **ranking)
{
    *ranking = NULL;
    if (run->asked->order == BY_ID || !edges->weights)
        return true;
    if (end > MOST_RANKED)
        return REFUSE(run->failure, PROBLEM_BAD_FIELD,
                      "order=weight reaches the strongest %d contacts", MOST_RANKED);
    *ranking = calloc(end + 1, sizeof **ranking);
    if (*ranking)
        order_top(edges->weights, edges->degree, end, *ranking);
    return *ranking || REFUSE_MEMORY(run->failure);
}

static json_t *contact_json(operation_run *run, const irls_edges *edges, uint32_t position)
{
    if (run_is_overdue(run)) {
        problem_set(run->failure, PROBLEM_DEADLINE,
                    "timeout_ms passed while the contacts' records were counted; lower limit");
        return NULL;
    }
    irls_node contact = edges->neighbours[position];
    json_t *object = value_with(node_json(run->graph, contact), "weight",
                                value_rounded(irls_edge_weight(edges, position), 15));
    return with_totals(object, run->graph, &run->asked->query.filter, run->asked->node, contact);
}

static json_t *answer(operation_run *run)
{
    const irls_graph *graph = run->graph;
    const request *asked = run->asked;
    irls_edges edges;
    bool exact;
    if (!run_contacts(run, asked->node, &edges, &exact))
        return NULL;
    uint32_t end = (uint32_t)MIN((uint64_t)asked->offset + asked->limit, edges.degree), *ranking;
    if (!rank_contacts(run, &edges, end, &ranking))
        return NULL;
    json_t *list = json_array();
    for (uint32_t i = asked->offset; list && i < end; i++)
        list = value_append(list, contact_json(run, &edges, ranking ? ranking[i] : i));
    free(ranking);
    json_t *object = value_with(counted_node_json(graph, asked->node, edges.degree), "attributes",
                                attributes_json(graph, asked->node));
    object = with_totals(object, graph, &asked->query.filter, asked->node, IRLS_ANYONE);
    object = with_filter(object, graph, asked);
    if (!exact)
        object = value_with(object, "sampled", json_true());
    return with_page(value_with(object, "neighbours", list), asked, end < edges.degree);
}

static const char *const orders[] = {[BY_ID] = "id", [BY_WEIGHT] = "weight", NULL};

static const field fields[] = {FIELD("id", ID, node, "the node", .is_operand = true),
                               FIELD("order", CHOICE, order, "of the contacts", .choices = orders),
                               PAGE_FIELDS(100),
                               {0}};

const operation node_operation = {
    .name = "node",
    .summary = "Show a node's attributes, totals and contacts",
    .path = "/v1/nodes/{id}",
    .command = "node",
    .usage = "FILE.irlg ID",
    .examples = "  irls node calls.irlg 997 --order weight --limit 10\n",
    .flags = BY_GET,
    .fields = fields,
    .answer = answer,
};
