#include "import/builder.h"

#include "base/base.h"
#include "import/sorter.h"

#include <inttypes.h>
#include <stdarg.h>

#define DEFAULT_MEMORY_BYTES (UINT64_C(2) << 30)

/* Per node: the old hash table while the new one fills, and later the arrays that replace it. */
enum { FINISHING_BYTES = 24 };

irls_status builder_open(builder *graph, const irls_import_options *options, const char *output,
                         irls_import_report *report, irls_error *error)
{
    *graph = (builder){.options = options, .output = output, .report = report, .error = error};
    graph->memory_bytes = options->memory_bytes ? options->memory_bytes : DEFAULT_MEMORY_BYTES;
    return draft_open_scratch(&graph->rows, output, error);
}

void builder_complain(builder *graph, const char *format, ...)
{
    char text[sizeof graph->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (graph->line)
        error_format(graph->error, "%s:%" PRIu64 ": %s", graph->file, graph->line, text);
    else
        error_format(graph->error, "%s: %s", graph->file, text);
}

/* An eighth of the allowance is the sorter's, and another is slack. */
static irls_status check_memory(builder *graph)
{
    uint64_t used = interner_bytes(&graph->ids) + graph->attributes.bytes +
                    (uint64_t)graph->ids.count * FINISHING_BYTES;
    if (used <= graph->memory_bytes / 4 * 3)
        return IRLS_OK;
    return REJECT(graph,
                  "the ids and attributes of %u nodes have outgrown the %" PRIu64
                  " MiB allowed; raise --memory",
                  graph->ids.count, graph->memory_bytes >> 20);
}

irls_status builder_node(builder *graph, const char *id, uint32_t *node)
{
    uint32_t known = graph->ids.count;
    if (!interner_add(&graph->ids, id, node))
        return FAIL_MEMORY(graph->error);
    if (graph->ids.count == known)
        return IRLS_OK;
    if (!id[0])
        return REJECT(graph, "an id is empty");
    if (strlen(id) > MAX_ID_BYTES)
        return REJECT(graph, "an id is longer than the limit of %d bytes", MAX_ID_BYTES);
    return check_memory(graph);
}

irls_status builder_attribute(builder *graph, uint32_t node, const char *name, const char *value)
{
    if (!name[0] || !value[0])
        return IRLS_OK;
    if (strlen(name) > MAX_ID_BYTES || strlen(value) > MAX_VALUE_BYTES)
        return REJECT(graph, "an attribute is over the limit: %d bytes for a name, %d for a value",
                      MAX_ID_BYTES, MAX_VALUE_BYTES);
    irls_status status = attributes_set(&graph->attributes, node, name, value);
    if (status == IRLS_BAD_INPUT)
        return REJECT(graph, "more attributes than the limit of %d", MAX_ATTRIBUTES);
    return status == IRLS_OK ? check_memory(graph) : FAIL_MEMORY(graph->error);
}

irls_status builder_edge(builder *graph, uint32_t a, uint32_t b, double weight)
{
    graph->report->rows++;
    if (a == b) {
        graph->report->self_loops++;
        return IRLS_OK;
    }
    if (weight == 0) {
        graph->report->zero_weights++;
        return IRLS_OK;
    }
    graph->row_count++;
    return draft_write(&graph->rows, &(arc){a, b, weight}, sizeof(arc), graph->error);
}

void builder_close(builder *graph)
{
    draft_close(&graph->rows);
    interner_free(&graph->ids);
    attributes_free(&graph->attributes);
}
