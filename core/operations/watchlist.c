/* A watch list. */
#include "base/base.h"
#include "operations/parts.h"
#include "wire/formats/casework.h"

enum { DIGITS = 3, MOST_EXAMINED = 20000 };
enum { MOST_COMPARED = 1000 }; /* labels that only begin like the name can come before its own */
enum { SUSPECTS_PER_REQUEST = 10 };

/* A name stands for a node only if it is that node's id, or its label and nobody else's. Anything
 * looser is the user's to confirm. */
static void resolve_name(const irls_graph *graph, const irls_filter *filter, const char *name,
                         node_list *list, watch_result *result)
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
        *match = irls_filter_resolve(filter, *match);
        list->count++;
        return;
    }
    unmatched_name *entry = &result->unmatched[result->unmatched_count++];
    *entry = (unmatched_name){name, .is_ambiguous = search.count > 1};
    entry->candidate_count = search.count ? MIN(search.count, MOST_CANDIDATES)
                                          : irls_graph_suggest(graph, name, found, MOST_CANDIDATES);
    memcpy(entry->candidates, found, entry->candidate_count * sizeof *found);
}

static bool resolve_names(const operation_run *run, node_list *list, watch_result *result)
{
    for (size_t i = 0; i < json_array_size(run->asked->names); i++) {
        const char *name = json_string_value(json_array_get(run->asked->names, i));
        if (!name)
            return REFUSE(run->failure, PROBLEM_BAD_FIELD, "names must be strings");
        if (run_is_overdue(run))
            return REFUSE(run->failure, PROBLEM_DEADLINE,
                          "the server's time limit passed while names were looked up");
        resolve_name(run->graph, &run->asked->query.filter, name, list, result);
    }
    return true;
}

static json_t *unmatched_json(const irls_graph *graph, const unmatched_name *entry)
{
    json_t *object = value_with(json_object(), "name", value_text(entry->name));
    object = value_with(object, "matches", json_string(unmatched_word(entry)));
    return value_with(object, "candidates",
                      nodes_json(graph, entry->candidates, entry->candidate_count));
}

static json_t *group_json(const irls_graph *graph, const irls_watch_report *report,
                          const irls_found_group *group)
{
    irls_node room[IRLS_MAX_WATCHED];
    irls_group listed = watched_members(report, group, room);
    return value_with(found_group_json(graph, group), "seeds",
                      ids_json(graph, listed.nodes, listed.size));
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

static json_t *result_json(const operation_run *run, const watch_result *found)
{
    const irls_graph *graph = run->graph;
    const irls_watch_report *report = &found->report;
    json_t *unmatched = json_array(), *groups = json_array(), *shared = json_array();
    for (size_t i = 0; i < found->unmatched_count; i++)
        unmatched = value_append(unmatched, unmatched_json(graph, &found->unmatched[i]));
    for (uint32_t i = 0; i < report->groups.count; i++)
        groups = value_append(groups, group_json(graph, report, &report->groups.items[i]));
    for (uint32_t i = 0; i < report->shared_count; i++)
        shared = value_append(shared, associate_json(graph, &report->shared[i]));
    json_t *object = value_with(json_object(), "seeds",
                                nodes_json(graph, report->listed.nodes, report->listed.size));
    object = value_with(value_with(object, "unmatched", unmatched), "groups", groups);
    object = value_with(value_with(object, "shared", shared), "shared_count",
                        value_count(report->total));
    return with_sources(object, run);
}

static char *write_answer(operation_run *run)
{
    const request *asked = run->asked;
    node_list list = asked->seeds;
    unmatched_name unmatched[IRLS_MAX_WATCHED];
    watch_result found = {.unmatched = unmatched};
    if (!resolve_names(run, &list, &found))
        return NULL;
    irls_inquiry inquiry = run_inquiry(run);
    found.report = (irls_watch_report){list.nodes, list.count, .limit = asked->limit};
    if (list.count > 0 &&
        !RUN_OK(run, irls_watch(run->workspace, run->graph, &inquiry, &found.report, &run->error)))
        return NULL;
    return asked->format == FORMAT_JSON ? render_json(result_json(run, &found))
                                        : render_watchlist(run->graph, asked, &found, run->failure);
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
    .write = write_answer,
};
