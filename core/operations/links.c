/* The records behind an edge. */
#include "operations/parts.h"

static json_t *answer(operation_run *run)
{
    const request *asked = run->asked;
    const irls_filter *filter = &asked->query.filter;
    irls_record records[MOST_PER_PAGE];
    irls_links links = {asked->source, asked->target, asked->offset, asked->limit,
                        .records = records};
    if (!RUN_OK(run, irls_graph_links(run->graph, filter, &links, &run->error)))
        return NULL;
    json_t *list = json_array();
    for (uint32_t i = 0; i < links.count; i++)
        list = value_append(list, record_json(run->graph, asked->zone, &records[i]));
    json_t *object =
        value_with(value_with(json_object(), "records", list), "total", value_count(links.total));
    return with_page(with_filter(object, run->graph, filter), asked,
                     links.offset + links.count < links.total);
}

static const field fields[] = {FIELD("source", ID, source, "one end", .is_operand = true),
                               FIELD("target", ID, target, "the other", .is_operand = true),
                               PAGE_FIELDS(100),
                               {0}};

const operation links_operation = {
    .name = "links",
    .summary = "List the records between two nodes, oldest first",
    .path = "/v1/links",
    .command = "links",
    .usage = "FILE.irlg ID ID",
    .examples = "  irls links calls.irlg 997 1024 --from 2024-03-01 --kinds call,sms\n",
    .flags = BY_GET,
    .fields = fields,
    .answer = answer,
};
