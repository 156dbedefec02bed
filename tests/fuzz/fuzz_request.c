/* Any body, or any name=text lines, either parse or give a problem that can be sent. */
#include "support.h"

#include "wire/request.h"

#include <string.h>

static json_t *as_arguments(const irls_graph *graph, const uint8_t *data, size_t size,
                            problem *failure)
{
    char *copy = strndup((const char *)data, size), *rest = copy;
    json_t *fields = json_object();
    require(copy && fields);
    for (char *text; fields && (text = strsep(&rest, "&"));) {
        const char *name = strsep(&text, "=");
        if (!request_add_text(fields, graph, name, text ? text : "", failure)) {
            json_decref(fields);
            fields = NULL;
        }
    }
    free(copy);
    return fields;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static irls_graph *graph;
    irls_error error;
    require(graph || irls_graph_open("sample.irlg", &graph, &error) == IRLS_OK);
    problem failure = {0};
    request parsed;
    json_t *fields = size && data[0] == '{' ? request_load((const char *)data, size, &failure)
                                            : as_arguments(graph, data, size, &failure);
    if (!fields || !request_parse(fields, graph, NULL, &parsed, &failure)) {
        json_t *reply = problem_json(&failure);
        require(reply && problem_status(failure.kind) / 100 == 4);
        json_decref(reply);
    }
    json_decref(fields);
    return 0;
}
