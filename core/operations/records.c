/* One node's records, or everyone's that hold some words. */
#include "operations/parts.h"
#include "wire/formats/casework.h"

static json_t *answer(operation_run *run)
{
    irls_record room[MOST_PER_PAGE];
    irls_links page = {run->asked->node, IRLS_ANYONE, .records = room};
    if (!run_read_page(run, irls_graph_records, &page))
        return NULL;
    irls_node node = run->asked->node;
    json_t *object = value_with(json_object(), "node",
                                node == IRLS_ANYONE ? json_null() : node_json(run->graph, node));
    return value_with(with_records_page(object, run, &page), "graph", identity_json(run->graph));
}

static char *write_export(operation_run *run)
{
    irls_record room[MOST_PER_PAGE];
    irls_links page = {run->asked->node, IRLS_ANYONE, .records = room};
    return run_read_page(run, irls_graph_records, &page)
               ? render_records(run->graph, run->asked, &page, run->failure)
               : NULL;
}

static bool check_subject(const json_t *fields, problem *failure)
{
    const json_t *words = json_object_get(fields, "q");
    return json_object_get(fields, "node") ||
           (words && (!json_is_string(words) || json_string_length(words) > 0)) ||
           REFUSE(failure, PROBLEM_BAD_FIELD, "give a node, or q to search everyone's records");
}

static const field fields[] = {
    FIELD("node", ID, node, "whose records", .is_operand = true, .is_optional = true),
    WORDS_FIELD,
    PAGE_FIELDS(100),
    {0}};

const operation records_operation = {
    .name = "records",
    .summary = "List a node's records, or search everyone's, oldest first",
    .path = "/v1/records",
    .command = "records",
    .usage = "FILE.irlg [ID] [--q WORDS]",
    .examples = "  irls records calls.irlg 997 --from 2024-03-01 --where Tower:29\n"
                "  irls records mail.irlg --q invoice --format csv > invoices.csv\n",
    .flags = BY_GET | IS_CACHED,
    .fields = fields,
    .check = check_subject,
    .answer = answer,
    .write = write_export,
};
