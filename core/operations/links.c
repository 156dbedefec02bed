/* The records behind an edge. */
#include "operations/parts.h"

static json_t *answer(operation_run *run)
{
    const request *asked = run->asked;
    irls_record records[MOST_PER_PAGE];
    irls_links page = request_page(asked, asked->source, asked->target, records);
    if (!RUN_OK(run, irls_graph_links(run->graph, &asked->query.filter, &page, &run->error)))
        return NULL;
    return with_records_page(json_object(), run, &page);
}

static const field fields[] = {FIELD("source", ID, source, "one end", .is_operand = true),
                               FIELD("target", ID, target, "the other", .is_operand = true),
                               WORDS_FIELD,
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
