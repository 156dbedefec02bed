/* Whose contacts resemble a node's. */
#include "base/base.h"
#include "wire/casework.h"
#include "wire/describe.h"
#include "wire/records.h"
#include "wire/value.h"

enum { USUAL_LIMIT = 10, LISTED_CONTACTS = 100, DIGITS = 4 };

/* Either field sets the others' period apart; they keep the kinds. */
static bool read_others(const case_request *call, irls_filter *others)
{
    *others = call->asked.filter;
    if (!json_object_get(call->fields, "others_from") &&
        !json_object_get(call->fields, "others_to"))
        return true;
    others->has_from = others->has_to = false;
    return filter_parse_time(call->fields, "others_from", &others->has_from, &others->from,
                             call->failure) &&
           filter_parse_time(call->fields, "others_to", &others->has_to, &others->to,
                             call->failure);
}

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

static json_t *answer(case_request *call)
{
    const irls_graph *graph = call->graph;
    irls_resemblance found = {.limit = USUAL_LIMIT};
    irls_error error;
    if (!case_number(call, "limit", IRLS_MAX_ALIKE, &found.limit) ||
        !read_others(call, &found.others) || !case_node(call, "node", &found.node) ||
        !problem_check(call->failure,
                       irls_similar(call->workspace, graph, &call->asked, &found, &error), &error))
        return NULL;
    json_t *nodes = json_array();
    for (uint32_t i = 0; i < found.count; i++)
        nodes = value_append(nodes, look_alike_json(graph, &found.items[i]));
    json_t *object =
        value_with(json_object(), "node",
                   value_with(node_json(graph, found.node), "degree", value_count(found.degree)));
    return value_with(object, "nodes", nodes);
}

const case_question similar_question = {"node others_from others_to limit", answer};
