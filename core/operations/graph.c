/* What the graph holds. */
#include "operations/parts.h"

static json_t *answer(operation_run *run)
{
    return graph_json(run->graph);
}

const operation graph_operation = {
    .name = "graph",
    .summary = "Show a graph file's size, attributes and fingerprint",
    .path = "/v1/graph",
    .command = "info",
    .usage = "FILE.irlg [--json]",
    .examples = "  irls info calls.irlg\n"
                "  irls info calls.irlg --json | jq .edges\n",
    .flags = BY_GET | IS_IMMEDIATE,
    .answer = answer,
};
