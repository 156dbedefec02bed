/* /v1/explain: why a node is, or is not, in each layer of a query's answer. */
#include "routes/routes.h"
#include "wire/describe.h"
#include "wire/records.h"
#include "wire/value.h"

enum { DIGITS = 4 };

static bool is_in(const irls_layer *layer, irls_node node)
{
    for (uint32_t i = 0; i < layer->size; i++)
        if (layer->members[i].node == node)
            return true;
    return false;
}

static json_t *group_json(json_t *layer_number, json_t *members)
{
    json_t *object = value_with(json_object(), "layer", layer_number);
    object = value_with(object, "size", value_count(json_array_size(members)));
    return value_with(object, "members", members);
}

/* The answer's stronger layers that hold the node, or else the sample's strongest other group. */
static json_t *stronger_json(const exchange *call, const irls_answer *answer, uint32_t index,
                             const irls_member *member)
{
    json_t *groups = json_array();
    for (uint32_t other = 0; member && other < index; other++) {
        const irls_layer *layer = &answer->layers[other];
        if (!(layer->local_modularity > answer->layers[index].local_modularity &&
              is_in(layer, member->node)))
            continue;
        json_t *members = json_array();
        for (uint32_t i = 0; i < layer->size; i++)
            members = value_append(members, node_json(call->graph, layer->members[i].node));
        groups = value_append(groups, group_json(value_count(other + 1), members));
    }
    if (json_array_size(groups) == 0 && member && member->cover)
        groups = value_append(
            groups, group_json(json_null(),
                               nodes_json(call->graph, member->cover->nodes, member->cover->size)));
    return groups;
}

static json_t *evidence_json(const exchange *call, const irls_answer *answer, uint32_t index,
                             const irls_evidence *evidence)
{
    const irls_layer *layer = &answer->layers[index];
    const irls_member *member = evidence->member;
    json_t *object = value_with(json_object(), "layer", value_count(index + 1));
    object = value_with(object, "size", value_count(layer->size));
    object = value_with(object, "significant", json_boolean(layer->significant));
    object = value_with(object, "tested_above", value_rounded(layer->tested_above, DIGITS));
    object = value_with(object, "is_member", json_boolean(member));
    object =
        value_with(object, "score", member ? value_rounded(member->score, DIGITS) : json_null());
    object = value_with(object, "links", value_count(evidence->links));
    object = value_with(object, "expected_links", value_rounded(evidence->expected_links, DIGITS));
    object =
        value_with(object, "linked_to", nodes_json(call->graph, evidence->linked, evidence->links));
    object =
        value_with(object, "path", ids_json(call->graph, evidence->path, evidence->path_length));
    return value_with(object, "stronger_groups", stronger_json(call, answer, index, member));
}

static void explain(exchange *call, irls_workspace *workspace)
{
    const irls_graph *graph = call->graph;
    irls_answer answer;
    irls_evidence evidence[IRLS_MAX_LAYERS];
    irls_error error;
    if (!exchange_detect(call, workspace, &answer) ||
        !problem_check(&call->failure,
                       irls_explain(workspace, graph, &call->asked.query, &answer, call->member,
                                    evidence, &error),
                       &error))
        return;
    json_t *layers = json_array();
    for (uint32_t i = 0; i < answer.layer_count; i++)
        layers = value_append(layers, evidence_json(call, &answer, i, &evidence[i]));
    /* This ends the answer, which is by now in `layers`. */
    irls_edges edges;
    if (!problem_check(&call->failure,
                       irls_contacts(workspace, graph, &call->asked.query.filter, call->member,
                                     &edges, &(bool){0}, &error),
                       &error)) {
        json_decref(layers);
        return;
    }
    json_t *member =
        value_with(node_json(graph, call->member), "degree", value_count(edges.degree));
    member = value_with(member, "attributes", attributes_json(graph, call->member));
    json_t *object = value_with(json_object(), "seeds",
                                ids_json(graph, call->asked.seeds, call->asked.query.seed_count));
    object = value_with(object, "member", member);
    object = value_with(object, "graph", identity_json(graph));
    object = with_filter(object, graph, &call->asked.query.filter);
    if (call->asked.query.profile)
        object = value_with(object, "profile", profile_json(call->asked.query.profile));
    exchange_reply_json(call, value_with(object, "layers", layers));
}

void handle_explain(exchange *call)
{
    if (!exchange_read_fields(call))
        return;
    json_t *member = json_incref(json_object_get(call->fields, "member"));
    json_object_del(call->fields, "member");
    if (request_parse(call->fields, call->graph, call->data->profile, &call->asked,
                      &call->failure) &&
        request_is_json(&call->asked, &call->failure) &&
        request_find_value(call->graph, "member", member, &call->member, &call->failure))
        exchange_defer(call, explain, call->asked.timeout_ms);
    json_decref(member);
}
