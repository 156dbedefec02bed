/* Whose contacts resemble a node's. */
#include "base/base.h"
#include "operations/parts.h"
#include "wire/formats/casework.h"

enum { DIGITS = 4 };

static json_t *look_alike_json(const irls_graph *graph, const irls_look_alike *alike)
{
    json_t *object = value_with(node_json(graph, alike->node), "similarity",
                                value_rounded(alike->similarity, DIGITS));
    object = value_with(object, "degree", value_count(alike->degree));
    object = value_with(object, "linked", json_boolean(alike->linked));
    object = value_with(object, "common_contact_count", value_count(alike->shared.size));
    return value_with(
        object, "common_contacts",
        nodes_json(graph, alike->shared.nodes, MIN(alike->shared.size, LISTED_CONTACTS)));
}

static json_t *resemblance_json(const operation_run *run, const irls_resemblance *found)
{
    const irls_graph *graph = run->graph;
    json_t *nodes = json_array();
    for (uint32_t i = 0; i < found->count; i++)
        nodes = value_append(nodes, look_alike_json(graph, &found->items[i]));
    json_t *object =
        value_with(json_object(), "node", counted_node_json(graph, found->node, found->degree));
    return with_sources(value_with(object, "nodes", nodes), run);
}

static char *write_answer(operation_run *run)
{
    const request *asked = run->asked;
    irls_inquiry inquiry = run_inquiry(run);
    irls_resemblance found = {asked->node, inquiry.filter, .limit = asked->limit};
    /* Either field sets the others' period apart; they keep the rest of the filter. */
    if (asked->others_from.given || asked->others_to.given)
        filter_set_period(&found.others, asked->others_from, asked->others_to);
    if (!RUN_OK(run, irls_similar(run->workspace, run->graph, &inquiry, &found, &run->error)))
        return NULL;
    return asked->format == FORMAT_JSON ? render_json(resemblance_json(run, &found))
                                        : render_similar(run->graph, asked, &found, run->failure);
}

static const field fields[] = {
    FIELD("node", ID, node, "whose contacts to match", .is_operand = true),
    COUNT_FIELD(limit, 1, IRLS_MAX_ALIKE, 10, "how many to list"),
    FIELD("others_from", TIME, others_from, "the start of the others' period, if it is another"),
    FIELD("others_to", TIME, others_to, "its end"),
    {0}};

const operation similar_operation = {
    .name = "similar",
    .summary = "List the nodes with much the same contacts",
    .path = "/v1/similar",
    .command = "similar",
    .usage = "FILE.irlg ID",
    .examples = "  irls similar calls.irlg 997 --to 2024-03-01 --others-from 2024-03-01\n",
    .flags = BY_GET | USES_PROFILE,
    .fields = fields,
    .write = write_answer,
};
