/* For every operation, any body or any name=text pairs give either a reply or a problem that can be
 * sent. */
#include "support.h"

#include "operations/text_fields.h"

#include <string.h>

enum { MOST_STEPS = 200 };

static json_t *as_arguments(const operation *which, const irls_graph *graph, const uint8_t *data,
                            size_t size, problem *failure)
{
    char *copy = strndup((const char *)data, size), *rest = copy;
    json_t *fields = json_object();
    require(copy && fields);
    for (char *text; fields && (text = strsep(&rest, "&"));) {
        const char *name = strsep(&text, "=");
        if (!fields_add_text(fields, which, graph, name, text ? text : "", failure)) {
            json_decref(fields);
            fields = NULL;
        }
    }
    free(copy);
    return fields;
}

static bool has_run_long(void *steps)
{
    return ++*(unsigned *)steps > MOST_STEPS;
}

static void ask(const operation *which, const irls_graph *graph, const uint8_t *data, size_t size)
{
    problem failure = {0};
    request asked = {0};
    operation_run run = {graph, irls_workspace_new(), &asked, .failure = &failure};
    buffer key = {0};
    unsigned steps = 0;
    char *text = NULL;
    json_t *fields = size && data[0] == '{' ? fields_load((const char *)data, size, &failure)
                                            : as_arguments(which, graph, data, size, &failure);
    if (fields && operation_parse(which, fields, graph, NULL, &asked, &failure)) {
        require(run.workspace && operation_key(which, graph, &asked, &key));
        asked.query.should_stop = has_run_long;
        asked.query.context = &steps;
        text = operation_reply(which, &run);
    }
    json_t *refusal = problem_json(&failure);
    require(refusal &&
            (text || failure.kind == PROBLEM_DEADLINE || problem_status(failure.kind) / 100 == 4));
    json_decref(refusal);
    json_decref(fields);
    request_free(&asked);
    buffer_free(&key);
    free(text);
    irls_workspace_free(run.workspace);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static irls_graph *graph;
    irls_error error;
    require(graph || irls_graph_open("sample.irlg", &graph, &error) == IRLS_OK);
    for (const operation *const *each = operations; *each; each++)
        ask(*each, graph, data, size);
    return 0;
}
