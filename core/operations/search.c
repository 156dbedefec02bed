/* Nodes by id, name or identifier. */
#include "operations/parts.h"

enum { MOST_EXAMINED = 500000 };

static json_t *with_match(json_t *node, const irls_graph *graph, irls_match how)
{
    static const char *const names[] = {[IRLS_MATCH_EXACT] = "exact",
                                        [IRLS_MATCH_NEAR] = "near",
                                        [IRLS_MATCH_ATTRIBUTE] = "attribute"};
    node = value_with(node, "match", json_string(names[how.kind]));
    node = value_with(node, "near", json_boolean(how.kind == IRLS_MATCH_NEAR));
    if (how.kind != IRLS_MATCH_ATTRIBUTE)
        return node;
    return value_with(node, "attribute",
                      value_text(irls_graph_attribute_name(graph, how.attribute)));
}

static json_t *match_json(operation_run *run, irls_node node, irls_match how)
{
    irls_edges edges;
    if (run_is_overdue(run))
        problem_set(run->failure, PROBLEM_DEADLINE, "timeout_ms passed; ask for a smaller page");
    else if (run_contacts(run, node, &edges, NULL))
        return with_match(counted_node_json(run->graph, node, edges.degree), run->graph, how);
    return NULL;
}

static json_t *answer(operation_run *run)
{
    const request *asked = run->asked;
    irls_node nodes[MOST_PER_PAGE];
    irls_match how[MOST_PER_PAGE];
    irls_search search = {.text = asked->text ? asked->text : "",
                          .offset = asked->offset,
                          .limit = asked->limit,
                          .nodes = nodes,
                          .effort = MOST_EXAMINED,
                          .forgiving = true,
                          .matches = how};
    irls_graph_search(run->graph, &search);
    if (search.gave_up) {
        problem_set(run->failure, PROBLEM_BAD_FIELD,
                    "q fits too many nodes to reach this page; make it more specific");
        return NULL;
    }
    json_t *list = json_array();
    for (uint32_t i = 0; list && i < search.count; i++)
        list = value_append(list, match_json(run, nodes[i], how[i]));
    return with_page(value_with(json_object(), "nodes", list), asked, search.more);
}

static const field fields[] = {
    FIELD("q", TEXT, text, "what to look for", .is_operand = true), PAGE_FIELDS(20), {0}};

const operation search_operation = {
    .name = "search",
    .summary = "Find nodes by id, by a name however spelled, or by an identifier",
    .path = "/v1/nodes",
    .command = "search",
    .usage = "FILE.irlg TEXT [--limit N] [--json]",
    .examples = "  irls search calls.irlg 'yousef alkarimi'\n"
                "  irls search calls.irlg '07700 900123' --json\n",
    .flags = BY_GET,
    .fields = fields,
    .answer = answer,
};
