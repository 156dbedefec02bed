#include "base/base.h"
#include "import/builder.h"
#include "import/table.h"

#include <math.h>
#include <stdlib.h>

static irls_status read_edge(void *context, const table_row *row)
{
    builder *graph = context;
    graph->line = row->line;
    if (row->line == 1 && !strcasecmp(row->fields[0], "source"))
        return IRLS_OK;
    if (row->count < 2)
        return REJECT(graph, "an edge needs two ids");
    char *end = "";
    double weight = row->count > 2 ? strtod(row->fields[2], &end) : 1;
    if (*end || !isfinite(weight) || weight < 0)
        return REJECT(graph, "the weight \"%s\" is not a number of 0 or more", row->fields[2]);
    uint32_t a, b;
    TRY(builder_node(graph, row->fields[0], &a));
    TRY(builder_node(graph, row->fields[1], &b));
    return builder_edge(graph, a, b, weight);
}

irls_status irls_import(const irls_import_options *options, const char *output,
                        irls_import_report *report, irls_error *error)
{
    builder graph;
    *report = (irls_import_report){0};
    irls_status status = builder_open(&graph, options, output, report, error);
    for (size_t i = 0; status == IRLS_OK && i < options->path_count; i++) {
        graph.file = options->paths[i];
        status = table_read_path(graph.file, read_edge, &graph, error);
    }
    if (status == IRLS_OK)
        status = builder_finish(&graph);
    builder_close(&graph);
    return status;
}
