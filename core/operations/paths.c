/* How two nodes are connected. */
#include "operations/parts.h"
#include "wire/formats/casework.h"

static json_t *step_json(const operation_run *run, const irls_path *path, uint32_t index)
{
    const irls_graph *graph = run->graph;
    const irls_node *ends = path->nodes.nodes + index;
    if (path->records)
        return record_json(graph, run->asked->zone, &path->records[index]);
    json_t *object = value_with(json_object(), "source", value_text(irls_graph_id(graph, ends[0])));
    object = value_with(object, "target", value_text(irls_graph_id(graph, ends[1])));
    return value_with(
        object, "weight",
        json_real(irls_graph_weight(graph, &run->asked->query.filter, ends[0], ends[1])));
}

static json_t *path_json(const operation_run *run, const irls_path *path)
{
    json_t *steps = json_array();
    for (uint32_t i = 0; i + 1 < path->nodes.size; i++)
        steps = value_append(steps, step_json(run, path, i));
    json_t *object = value_with(json_object(), "nodes",
                                ids_json(run->graph, path->nodes.nodes, path->nodes.size));
    object =
        value_with(object, "people", nodes_json(run->graph, path->nodes.nodes, path->nodes.size));
    return value_with(object, "steps", steps);
}

static json_t *connection_json(const operation_run *run, const irls_connection *found)
{
    static const char *const outcomes[] = {[IRLS_PATHS_FOUND] = "found",
                                           [IRLS_PATHS_NOT_CONNECTED] = "not_connected",
                                           [IRLS_PATHS_BEYOND_BOUND] = "not_found_within_bound"};
    const irls_graph *graph = run->graph;
    json_t *paths = json_array();
    for (uint32_t i = 0; i < found->path_count; i++)
        paths = value_append(paths, path_json(run, &found->paths[i]));
    json_t *object = value_with(json_object(), "source", node_json(graph, found->source));
    object = value_with(object, "target", node_json(graph, found->target));
    object = value_with(object, "directed", json_boolean(found->directed));
    object = value_with(object, "outcome", json_string(outcomes[found->outcome]));
    object = value_with(object, "paths", paths);
    object = value_with(object, "common_contacts",
                        nodes_json(graph, found->common.nodes, found->common.size));
    object = value_with(object, "common_contact_count", value_count(found->common_count));
    return with_sources(value_with(object, "groups", found_groups_json(graph, found->groups)), run);
}

static char *write_answer(operation_run *run)
{
    const request *asked = run->asked;
    irls_inquiry inquiry = run_inquiry(run);
    irls_connection found = {asked->source, asked->target, .directed = asked->directed};
    if (!RUN_OK(run, irls_connect(run->workspace, run->graph, &inquiry, &found, &run->error)))
        return NULL;
    return asked->format == FORMAT_JSON ? render_json(connection_json(run, &found))
                                        : render_paths(run->graph, asked, &found, run->failure);
}

static const field fields[] = {
    FIELD("source", ID, source, "one end", .is_operand = true),
    FIELD("target", ID, target, "the other; the same, with directed, for round trips",
          .is_operand = true),
    FIELD("directed", SWITCH, directed, "follow direction and rising time, as money does"),
    {0}};

const operation paths_operation = {
    .name = "paths",
    .summary = "Show how two nodes are connected",
    .path = "/v1/paths",
    .command = "paths",
    .usage = "FILE.irlg ID ID",
    .examples =
        "  irls paths bank.irlg 997 1024 --directed --kinds payment | jq -c '.paths[].nodes'\n",
    .flags = BY_GET | USES_PROFILE,
    .fields = fields,
    .write = write_answer,
};
