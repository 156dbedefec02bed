/* Why a node is, or is not, in each layer of a query's answer. */
#include "operations/parts.h"
#include "wire/timing.h"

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
static json_t *stronger_json(const operation_run *run, uint32_t index, const irls_member *member)
{
    const irls_answer *answer = &run->answer;
    json_t *groups = json_array();
    for (uint32_t other = 0; member && other < index; other++) {
        const irls_layer *layer = &answer->layers[other];
        if (!(layer->local_modularity > answer->layers[index].local_modularity &&
              is_in(layer, member->node)))
            continue;
        json_t *members = json_array();
        for (uint32_t i = 0; i < layer->size; i++)
            members = value_append(members, node_json(run->graph, layer->members[i].node));
        groups = value_append(groups, group_json(value_count(other + 1), members));
    }
    if (json_array_size(groups) == 0 && member && member->cover)
        groups = value_append(
            groups, group_json(json_null(),
                               nodes_json(run->graph, member->cover->nodes, member->cover->size)));
    return groups;
}

static json_t *evidence_json(const operation_run *run, uint32_t index,
                             const irls_evidence *evidence)
{
    const irls_layer *layer = &run->answer.layers[index];
    const irls_member *member = evidence->member;
    json_t *object = value_with(json_object(), "layer", value_count(index + 1));
    object = value_with(object, "size", value_count(layer->size));
    object = value_with(object, "significant", json_boolean(layer->significant));
    object = value_with(object, "tested_above", value_rounded(layer->tested_above, DIGITS));
    object = value_with(object, "basis", json_string(irls_basis_name(layer->basis)));
    object = value_with(object, "is_member", json_boolean(member));
    object =
        value_with(object, "score", member ? value_rounded(member->score, DIGITS) : json_null());
    object = value_with(object, "links", value_count(evidence->links));
    object = value_with(object, "expected_links", value_rounded(evidence->expected_links, DIGITS));
    json_t *linked = json_array();
    for (const irls_node *other = evidence->linked; other < evidence->linked + evidence->links;
         other++)
        linked = value_append(
            linked, with_chance(node_json(run->graph, *other), layer, run->asked->node, *other));
    object = value_with(object, "linked_to", linked);
    object = with_part_of(object, run->graph, run->asked->zone, &layer->timing, run->asked->node);
    object =
        value_with(object, "path", ids_json(run->graph, evidence->path, evidence->path_length));
    return value_with(object, "stronger_groups", stronger_json(run, index, member));
}

static json_t *answer(operation_run *run)
{
    const irls_graph *graph = run->graph;
    const irls_query *query = &run->asked->query;
    irls_node node = run->asked->node;
    irls_evidence evidence[IRLS_MAX_LAYERS];
    if (!run_detect(run) || !RUN_OK(run, irls_explain(run->workspace, graph, query, &run->answer,
                                                      node, evidence, &run->error)))
        return NULL;
    json_t *layers = json_array();
    for (uint32_t i = 0; i < run->answer.layer_count; i++)
        layers = value_append(layers, evidence_json(run, i, &evidence[i]));
    /* This ends the answer, which is by now in `layers`. */
    irls_edges edges;
    json_t *member =
        run_contacts(run, node, &edges, NULL) ? counted_node_json(graph, node, edges.degree) : NULL;
    member = value_with(member, "attributes", attributes_json(graph, node));
    json_t *object =
        value_with(json_object(), "seeds", ids_json(graph, query->seeds, query->seed_count));
    object = value_with(object, "member", member);
    object = with_filter(value_with(object, "graph", identity_json(graph)), graph, run->asked);
    if (query->profile)
        object = value_with(object, "profile", profile_json(query->profile));
    return value_with(object, "layers", layers);
}

static const field fields[] = {FIELD("member", ID, node, "whose place in each layer to explain"),
                               {0}};

const operation explain_operation = {
    .name = "explain",
    .summary = "Show why a node is, or is not, in each of a seed's layers",
    .path = "/v1/explain",
    .command = "explain",
    .usage = "FILE.irlg --seed ID --member ID",
    .examples = "  irls explain town.irlg --seed ada.quillby --member bruno.ashmere | jq .layers\n",
    .flags = BY_GET | BY_POST | TAKES_QUERY | USES_PROFILE,
    .fields = fields,
    .answer = answer,
};
