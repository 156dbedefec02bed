/* The records behind an edge. */
#include "operations/parts.h"
#include "wire/formats/casework.h"

static bool read_page(operation_run *run, irls_record *room, irls_links *page)
{
    *page = request_page(run->asked, run->asked->source, run->asked->target, room);
    return RUN_OK(run, irls_graph_links(run->graph, &run->asked->query.filter, page, &run->error));
}

static json_t *answer(operation_run *run)
{
    irls_record room[MOST_PER_PAGE];
    irls_links page;
    return read_page(run, room, &page) ? with_records_page(json_object(), run, &page) : NULL;
}

static char *write_export(operation_run *run)
{
    irls_record room[MOST_PER_PAGE];
    irls_links page;
    return read_page(run, room, &page) ? render_links(run->graph, run->asked, &page, run->failure)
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
