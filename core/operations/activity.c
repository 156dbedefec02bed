/* When, and of what kind, all records are. */
#include "operations/parts.h"

static json_t *answer(operation_run *run)
{
    const irls_filter *filter = &run->asked->query.filter;
    irls_activity activity;
    if (!RUN_OK(run, irls_graph_activity(run->graph, filter, &activity, &run->error)))
        return NULL;
    return with_filter(activity_json(run->graph, filter->zone, &activity, NULL), run->graph,
                       run->asked);
}

const operation activity_operation = {
    .name = "activity",
    .summary = "Count the records by kind, date, weekday and hour",
    .path = "/v1/activity",
    .command = "activity",
    .usage = "FILE.irlg",
    .examples = "  irls activity calls.irlg --kinds sms | jq .hours\n",
    .flags = BY_GET,
    .answer = answer,
};
