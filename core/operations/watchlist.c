/* A watch list. */
#include "base/base.h"
#include "base/order.h"
#include "operations/parts.h"

enum { DIGITS = 3, MOST_CANDIDATES = 5, MOST_EXAMINED = 20000 };
enum { MOST_COMPARED = 1000 }; /* labels that only begin like the name can come before its own */
enum { SUSPECTS_PER_REQUEST = 10 };

/* A name stands for a node only if it is that node's id, or its label and nobody else's. Anything
 * looser is the user's to confirm. */
static void resolve_name(const irls_graph *graph, const char *name, node_list *list,
                         json_t **unmatched)
{
    irls_node found[MOST_COMPARED], *match = &list->nodes[list->count];
    irls_search search = {
        .text = name, .limit = MOST_COMPARED, .effort = MOST_EXAMINED, .nodes = found};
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
    *unmatched =
        value_append(*unmatched, value_with(object, "candidates", nodes_json(graph, found, count)));
}

static bool resolve_names(const operation_run *run, node_list *list, json_t **unmatched)
{
    for (size_t i = 0; i < json_array_size(run->asked->names); i++) {
        const char *name = json_string_value(json_array_get(run->asked->names, i));
        if (!name)
            return REFUSE(run->failure, PROBLEM_BAD_FIELD, "names must be strings");
        if (run_is_overdue(run))
            return REFUSE(run->failure, PROBLEM_DEADLINE,
                          "the server's time limit passed while names were looked up");
        resolve_name(run->graph, name, list, unmatched);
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

static json_t *answer(operation_run *run)
{
    const irls_graph *graph = run->graph;
    node_list list = run->asked->seeds;
    json_t *unmatched = json_array();
    bool ok = resolve_names(run, &list, &unmatched);
    irls_inquiry inquiry = run_inquiry(run);
    irls_watch_report report = {list.nodes, list.count, .limit = run->asked->limit};
    if (!ok || (list.count > 0 &&
                !RUN_OK(run, irls_watch(run->workspace, graph, &inquiry, &report, &run->error)))) {
        json_decref(unmatched);
        return NULL;
    }
    json_t *shared = json_array();
    for (uint32_t i = 0; i < report.shared_count; i++)
        shared = value_append(shared, associate_json(graph, &report.shared[i]));
    json_t *object = value_with(json_object(), "seeds",
                                nodes_json(graph, report.listed.nodes, report.listed.size));
    object = value_with(object, "unmatched", unmatched);
    object = value_with(object, "groups",
                        report.groups.count ? groups_json(graph, &report) : json_array());
    object =
        value_with(value_with(object, "shared", shared), "shared_count", value_count(report.total));
    return with_sources(object, run);
}

static bool check_lists(const json_t *fields, problem *failure)
{
    const json_t *seeds = json_object_get(fields, "seeds"),
                 *names = json_object_get(fields, "names");
    size_t count = json_array_size(seeds) + json_array_size(names);
    return ((!seeds || json_is_array(seeds)) && (!names || json_is_array(names)) && count >= 1 &&
            count <= IRLS_MAX_WATCHED) ||
           REFUSE(failure, PROBLEM_BAD_FIELD,
                  "seeds and names must be lists, with 1 to %d entries in all", IRLS_MAX_WATCHED);
}

static size_t cost(const request *asked)
{
    return 1 + (asked->seeds.count + json_array_size(asked->names)) / SUSPECTS_PER_REQUEST;
}

static const field fields[] = {
    FIELD("seeds", IDS, seeds, "the suspects", .most = IRLS_MAX_WATCHED),
    FIELD("names", NAMES, names, "or an id or a name on each line; - is standard input"),
    COUNT_FIELD(limit, 1, MOST_PER_PAGE, 100, "how many of those tied to them to list"),
    {0}};

const operation watchlist_operation = {
    .name = "watchlist",
    .summary = "Find what ties a list of suspects together",
    .path = "/v1/watchlist",
    .command = "watchlist",
    .usage = "FILE.irlg --seeds ID,ID",
    .examples = "  irls watchlist calls.irlg --names suspects.txt | jq '.shared[:5]'\n",
    .flags = BY_POST | USES_PROFILE,
    .fields = fields,
    .check = check_lists,
    .cost = cost,
    .answer = answer,
};
