/* How two nodes are connected. */
#include "wire/casework.h"
#include "wire/describe.h"
#include "wire/records.h"
#include "wire/value.h"

#include <string.h>

static bool read_directed(const case_request *call, bool *directed)
{
    const json_t *value = json_object_get(call->fields, "directed");
    const char *text = json_is_string(value) ? json_string_value(value) : "";
    *directed = json_is_true(value) || !strcmp(text, "true");
    return !value || *directed || json_is_false(value) || !strcmp(text, "false") ||
           REFUSE(call->failure, PROBLEM_BAD_FIELD, "directed must be true or false");
}

static json_t *step_json(const case_request *call, const irls_path *path, uint32_t index)
{
    const irls_graph *graph = call->graph;
    const irls_node *ends = path->nodes.nodes + index;
    if (path->records)
        return record_json(graph, &path->records[index]);
    json_t *object = value_with(json_object(), "source", value_text(irls_graph_id(graph, ends[0])));
    object = value_with(object, "target", value_text(irls_graph_id(graph, ends[1])));
    return value_with(object, "weight",
                      json_real(irls_graph_weight(graph, &call->asked.filter, ends[0], ends[1])));
}

static json_t *path_json(const case_request *call, const irls_path *path)
{
    json_t *steps = json_array();
    for (uint32_t i = 0; i + 1 < path->nodes.size; i++)
        steps = value_append(steps, step_json(call, path, i));
    json_t *object = value_with(json_object(), "nodes",
                                ids_json(call->graph, path->nodes.nodes, path->nodes.size));
    object =
        value_with(object, "people", nodes_json(call->graph, path->nodes.nodes, path->nodes.size));
    return value_with(object, "steps", steps);
}

static json_t *answer(case_request *call)
{
    static const char *const outcomes[] = {[IRLS_PATHS_FOUND] = "found",
                                           [IRLS_PATHS_NOT_CONNECTED] = "not_connected",
                                           [IRLS_PATHS_BEYOND_BOUND] = "not_found_within_bound"};
    const irls_graph *graph = call->graph;
    irls_connection found;
    irls_error error;
    if (!read_directed(call, &found.directed) || !case_node(call, "source", &found.source) ||
        !case_node(call, "target", &found.target) ||
        !problem_check(call->failure,
                       irls_connect(call->workspace, graph, &call->asked, &found, &error), &error))
        return NULL;
    json_t *paths = json_array();
    for (uint32_t i = 0; i < found.path_count; i++)
        paths = value_append(paths, path_json(call, &found.paths[i]));
    json_t *object = value_with(json_object(), "source", node_json(graph, found.source));
    object = value_with(object, "target", node_json(graph, found.target));
    object = value_with(object, "directed", json_boolean(found.directed));
    object = value_with(object, "outcome", json_string(outcomes[found.outcome]));
    object = value_with(object, "paths", paths);
    object = value_with(object, "common_contacts",
                        nodes_json(graph, found.common.nodes, found.common.size));
    object = value_with(object, "common_contact_count", value_count(found.common_count));
    return value_with(object, "groups", found_groups_json(graph, found.groups));
}

const case_question paths_question = {"source target directed", answer};
