/* A watch list. */
#include "base/base.h"
#include "base/order.h"
#include "wire/casework.h"
#include "wire/describe.h"
#include "wire/value.h"

enum { USUAL_LIMIT = 100, MOST_LIMIT = 1000, DIGITS = 3, MOST_CANDIDATES = 5, NAME_EFFORT = 20000 };
enum { MOST_COMPARED = 1000 }; /* labels that only begin like the name can come before its own */

typedef struct {
    irls_node nodes[IRLS_MAX_WATCHED];
    size_t count;
    json_t *unmatched;
} suspects;

/* A name stands for a node only if it is that node's id, or its label and nobody else's. Anything
 * looser is the user's to confirm. */
static void resolve_name(const irls_graph *graph, const char *name, suspects *list)
{
    irls_node found[MOST_COMPARED], *match = &list->nodes[list->count];
    irls_search search = {
        .text = name, .limit = MOST_COMPARED, .effort = NAME_EFFORT, .nodes = found};
    uint32_t equal = irls_graph_find(graph, name, match);
    if (!equal && name[0])
        irls_graph_search(graph, &search);
    for (uint32_t i = 0; i < search.count; i++) {
        const char *label = irls_graph_label(graph, found[i]);
        if (label && irls_text_matches(label, name)) {
            *match = found[i];
            equal++;
        }
    }
    if (equal == 1 && !search.more && !search.gave_up) {
        list->count++;
        return;
    }
    uint32_t count = search.count ? MIN(search.count, MOST_CANDIDATES)
                                  : irls_graph_suggest(graph, name, found, MOST_CANDIDATES);
    json_t *object = value_with(json_object(), "name", value_text(name));
    object = value_with(object, "matches", json_string(search.count > 1 ? "several" : "nobody"));
    list->unmatched = value_append(
        list->unmatched, value_with(object, "candidates", nodes_json(graph, found, count)));
}

static bool read_list(const case_request *call, suspects *list)
{
    const json_t *seeds = json_object_get(call->fields, "seeds"),
                 *names = json_object_get(call->fields, "names");
    size_t count = json_array_size(seeds) + json_array_size(names);
    if ((seeds && !json_is_array(seeds)) || (names && !json_is_array(names)) || count < 1 ||
        count > IRLS_MAX_WATCHED)
        return REFUSE(call->failure, PROBLEM_BAD_FIELD,
                      "seeds and names must be lists, with 1 to %d entries in all",
                      IRLS_MAX_WATCHED);
    for (size_t i = 0; i < json_array_size(seeds); i++)
        if (!request_find_value(call->graph, "seeds", json_array_get(seeds, i),
                                &list->nodes[list->count++], call->failure))
            return false;
    for (size_t i = 0; i < json_array_size(names); i++) {
        if (!json_is_string(json_array_get(names, i)))
            return REFUSE(call->failure, PROBLEM_BAD_FIELD, "names must be strings");
        if (call->asked.should_stop && call->asked.should_stop(call->asked.context))
            return REFUSE(call->failure, PROBLEM_DEADLINE,
                          "the server's time limit passed while names were looked up");
        resolve_name(call->graph, json_string_value(json_array_get(names, i)), list);
    }
    return true;
}

static json_t *groups_json(const irls_graph *graph, const irls_watch_report *report)
{
    json_t *groups = json_array();
    for (const irls_found_group *group = report->groups.items;
         group < report->groups.items + report->groups.count; group++) {
        json_t *listed = json_array();
        for (uint32_t i = 0; i < group->members.size; i++)
            if (order_contains(report->listed.nodes, report->listed.size, group->members.nodes[i]))
                listed =
                    value_append(listed, value_text(irls_graph_id(graph, group->members.nodes[i])));
        groups = value_append(groups, value_with(found_group_json(graph, group), "seeds", listed));
    }
    return groups;
}

static json_t *associate_json(const irls_graph *graph, const irls_associate *person)
{
    json_t *object = value_with(node_json(graph, person->node), "surprise",
                                value_rounded(person->surprise + 0.0, DIGITS));
    object = value_with(object, "degree", value_count(person->degree));
    object =
        value_with(object, "linked_to", ids_json(graph, person->linked.nodes, person->linked.size));
    object = value_with(object, "expected_links", value_rounded(person->expected_links, DIGITS));
    object = value_with(object, "in_groups_of",
                        ids_json(graph, person->grouped.nodes, person->grouped.size));
    return value_with(object, "expected_groups", value_rounded(person->expected_grouped, DIGITS));
}

static json_t *answer(case_request *call)
{
    const irls_graph *graph = call->graph;
    suspects list = {.unmatched = json_array()};
    irls_watch_report report = {.seeds = list.nodes, .limit = USUAL_LIMIT};
    irls_error error;
    bool ok = case_number(call, "limit", MOST_LIMIT, &report.limit) && read_list(call, &list);
    report.seed_count = list.count;
    if (!ok || (list.count > 0 &&
                !problem_check(call->failure,
                               irls_watch(call->workspace, graph, &call->asked, &report, &error),
                               &error))) {
        json_decref(list.unmatched);
        return NULL;
    }
    json_t *shared = json_array();
    for (uint32_t i = 0; i < report.shared_count; i++)
        shared = value_append(shared, associate_json(graph, &report.shared[i]));
    json_t *object = value_with(json_object(), "seeds",
                                nodes_json(graph, report.listed.nodes, report.listed.size));
    object = value_with(object, "unmatched", list.unmatched);
    object = value_with(object, "groups",
                        report.groups.count ? groups_json(graph, &report) : json_array());
    return value_with(value_with(object, "shared", shared), "shared_count",
                      value_count(report.total));
}

const case_question watchlist_question = {"seeds names limit", answer};
