/* /v1/links: the records behind an edge. /v1/activity: when and of what kind all records are. */
#include "routes/fields.h"
#include "routes/routes.h"
#include "wire/records.h"
#include "wire/value.h"

enum { RECORD_PAGE = 100 };

static void show_links(exchange *call, irls_workspace *workspace)
{
    (void)workspace;
    page wanted = {0, RECORD_PAGE};
    irls_record records[MOST_PER_PAGE];
    irls_links links = {.records = records};
    irls_filter filter;
    irls_error error;
    if (!fields_read(call, "source target from to kinds offset limit") ||
        !fields_page(call, &wanted) ||
        !filter_parse(call->fields, call->graph, &filter, &call->failure) ||
        !fields_node(call, "source", &links.source) || !fields_node(call, "target", &links.target))
        return;
    links.offset = wanted.offset;
    links.limit = wanted.limit;
    if (!problem_check(&call->failure, irls_graph_links(call->graph, &filter, &links, &error),
                       &error))
        return;
    json_t *list = json_array();
    for (uint32_t i = 0; i < links.count; i++)
        list = value_append(list, record_json(call->graph, &records[i]));
    json_t *object =
        value_with(value_with(json_object(), "records", list), "total", value_count(links.total));
    reply_with_page(call, with_filter(object, call->graph, &filter), wanted,
                    links.offset + links.count < links.total);
}

static void show_activity(exchange *call, irls_workspace *workspace)
{
    (void)workspace;
    irls_filter filter;
    irls_activity activity;
    irls_error error;
    if (fields_read(call, "from to kinds") &&
        filter_parse(call->fields, call->graph, &filter, &call->failure) &&
        problem_check(&call->failure, irls_graph_activity(call->graph, &filter, &activity, &error),
                      &error))
        exchange_reply_json(
            call, with_filter(activity_json(call->graph, &activity, NULL), call->graph, &filter));
}

void handle_links(exchange *call)
{
    exchange_defer(call, show_links, 0);
}

void handle_activity(exchange *call)
{
    exchange_defer(call, show_activity, 0);
}
