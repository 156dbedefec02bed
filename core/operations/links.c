/* The records behind an edge. */
#include "operations/parts.h"
#include "wire/formats/casework.h"

static json_t *answer(operation_run *run)
{
    irls_record room[MOST_PER_PAGE];
    irls_links page = {run->asked->source, run->asked->target, .records = room};
    return run_read_page(run, irls_graph_links, &page)
               ? with_records_page(json_object(), run, &page)
               : NULL;
}

static char *write_export(operation_run *run)
{
    irls_record room[MOST_PER_PAGE];
    irls_links page = {run->asked->source, run->asked->target, .records = room};
    return run_read_page(run, irls_graph_links, &page)
               ? render_links(run->graph, run->asked, &page, run->failure)
               : NULL;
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
    .write = write_export,
};
