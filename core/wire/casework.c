#include "wire/casework.h"

#include "wire/describe.h"
#include "wire/records.h"
#include "wire/value.h"

json_t *case_answer(const case_question *question, case_request *call)
{
    char names[200];
    snprintf(names, sizeof names, "from to kinds %s", question->fields);
    if (!request_has_only(call->fields, names, call->failure) ||
        !filter_parse(call->fields, call->graph, &call->asked.filter, call->failure))
        return NULL;
    json_t *object = with_filter(question->answer(call), call->graph, &call->asked.filter);
    if (call->asked.profile)
        object = value_with(object, "profile", profile_json(call->asked.profile));
    object = value_with(object, "graph", identity_json(call->graph));
    if (!object && call->failure->kind == PROBLEM_NONE)
        problem_set(call->failure, PROBLEM_NO_MEMORY, "out of memory");
    return object;
}

bool case_number(const case_request *call, const char *name, uint32_t most, uint32_t *number)
{
    const json_t *value = json_object_get(call->fields, name);
    return !value || request_whole_number(value, 1, most, number) ||
           REFUSE(call->failure, PROBLEM_BAD_FIELD, "%s must be a whole number from 1 to %u", name,
                  most);
}

bool case_node(const case_request *call, const char *name, irls_node *node)
{
    return request_find_value(call->graph, name, json_object_get(call->fields, name), node,
                              call->failure);
}

json_t *found_group_json(const irls_graph *graph, const irls_found_group *group)
{
    json_t *object =
        value_with(json_object(), "seed", value_text(irls_graph_id(graph, group->seed)));
    object = value_with(object, "layer", value_count(group->layer));
    object = value_with(object, "size", value_count(group->members.size));
    return value_with(object, "members",
                      nodes_json(graph, group->members.nodes, group->members.size));
}

json_t *found_groups_json(const irls_graph *graph, irls_found_groups groups)
{
    json_t *list = json_array();
    for (uint32_t i = 0; i < groups.count; i++)
        list = value_append(list, found_group_json(graph, &groups.items[i]));
    return list;
}
