/* Who fell silent, appeared, burst or changed contacts. */
#include "wire/changes.h"
#include "base/base.h"
#include "operations/parts.h"
#include "wire/formats/casework.h"

enum { CHANCE_DIGITS = 2, DIGITS = 4, SEEDS_PER_REQUEST = 10 };

/* Keeps a chance from reading as certainty, and within what every JSON parser takes. */
#define LEAST_CHANCE 1e-300

static json_t *with_node(json_t *object, const char *key, const irls_graph *graph, irls_node node)
{
    return node == IRLS_ANYONE ? object
                               : value_with(object, key, value_text(irls_graph_id(graph, node)));
}

static json_t *with_ids(json_t *object, const char *key, const irls_graph *graph, irls_group group)
{
    return value_with(object, key, ids_json(graph, group.nodes, group.size));
}

static json_t *change_json(const irls_graph *graph, const irls_zone *zone,
                           const irls_change *change)
{
    json_t *object = value_with(node_json(graph, change->node), "change",
                                json_string(irls_change_name(change->type)));
    object = value_with(object, "at", value_time(zone, change->at));
    if (change->until != IRLS_NO_TIME)
        object = value_with(object, "until", value_time(zone, change->until));
    object = value_with(object, "chance",
                        value_rounded(MAX(change->chance, LEAST_CHANCE), CHANCE_DIGITS));
    object = value_with(object, "surprise", value_rounded(change->surprise, DIGITS));
    object = value_with(object, "before", value_count(change->before));
    object = value_with(object, "after", value_count(change->after));
    object = value_with(object, "expected", value_rounded(change->expected, DIGITS));
    object = value_with(object, "sentence", value_text(change_sentence(graph, zone, change).text));
    object = with_node(object, "successor", graph, change->successor);
    object = with_node(object, "predecessor", graph, change->predecessor);
    return change->taken_over.size ? with_ids(object, "taken_over", graph, change->taken_over)
                                   : object;
}

static json_t *groups_json(const irls_graph *graph, const irls_change_report *report)
{
    json_t *groups = json_array();
    for (uint32_t i = 0; i < report->group_count; i++) {
        const irls_group_change *group = &report->groups[i];
        json_t *object = with_node(json_object(), "seed", graph, group->seed);
        object = value_with(object, "layer", value_count(group->layer));
        object = with_ids(object, "stayed", graph, group->stayed);
        object = with_ids(object, "joined", graph, group->joined);
        groups = value_append(groups, with_ids(object, "left", graph, group->left));
    }
    return groups;
}

static json_t *report_json(const operation_run *run, const irls_change_report *report)
{
    const irls_graph *graph = run->graph;
    const irls_zone *zone = run->asked->zone;
    json_t *changes = json_array();
    for (uint32_t i = 0; i < report->count; i++)
        changes = value_append(changes, change_json(graph, zone, &report->changes[i]));
    json_t *object =
        value_with(json_object(), "seeds", ids_json(graph, report->seeds, report->seed_count));
    object = value_with(object, "since",
                        value_time(zone, report->has_since ? report->since : IRLS_NO_TIME));
    object = value_with(object, "changes", changes);
    object = value_with(object, "total", value_count(report->total));
    object = value_with(object, "examined", value_count(report->examined));
    object = value_with(object, "skipped", value_count(report->skipped));
    if (report->has_since && report->seed_count > 0)
        object = value_with(object, "groups", groups_json(graph, report));
    return with_sources(object, run);
}

static bool find_changes(operation_run *run, irls_change_report *report)
{
    const request *asked = run->asked;
    irls_inquiry inquiry = run_inquiry(run);
    *report = (irls_change_report){asked->seeds.nodes, asked->seeds.count, asked->since.given,
                                   asked->since.time, .limit = asked->limit};
    return RUN_OK(run, irls_changes(run->workspace, run->graph, &inquiry, report, &run->error));
}

static json_t *answer(operation_run *run)
{
    irls_change_report report;
    return find_changes(run, &report) ? report_json(run, &report) : NULL;
}

static char *write_export(operation_run *run)
{
    irls_change_report report;
    return find_changes(run, &report)
               ? render_changes(run->graph, run->asked, &report, run->failure)
               : NULL;
}

static size_t cost(const request *asked)
{
    return 1 + asked->seeds.count / SEEDS_PER_REQUEST;
}

static const field fields[] = {
    FIELD("seeds", IDS, seeds, "whom to examine; without them, everyone", .most = IRLS_MAX_WATCHED),
    FIELD("since", TIME, since, "the one time to try; with seeds, also compare their groups"),
    COUNT_FIELD(limit, 1, IRLS_MAX_CHANGES, 100, "how many to list"),
    {0}};

const operation changes_operation = {
    .name = "changes",
    .summary = "List who fell silent, appeared, burst or changed contacts",
    .path = "/v1/changes",
    .command = "changes",
    .usage = "FILE.irlg [--seeds ID,ID] [--since TIME]",
    .examples =
        "  irls changes calls.irlg --limit 10\n"
        "  irls changes calls.irlg --seeds 997,1024 --since 2024-03-01 --json | jq .groups\n",
    .flags = BY_GET | BY_POST | USES_PROFILE | IS_CACHED,
    .fields = fields,
    .cost = cost,
    .answer = answer,
    .write = write_export,
};
