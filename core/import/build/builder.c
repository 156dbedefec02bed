#include "import/build/builder.h"

#include "base/base.h"
#include "import/build/sorter.h"
#include "import/table/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>

#define DEFAULT_MEMORY_BYTES (UINT64_C(2) << 30)

/* Per node: the old hash table while the new one fills, and later the arrays that replace it. */
enum { FINISHING_BYTES = 24, LEAST_NODE_BYTES = 64 };

enum { SHOWN_EDGES = 5 };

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

irls_status builder_skip_row(builder *graph, const char *other_remedy)
{
    char *message = graph->error->message;
    if (graph->options->skip_bad_rows) {
        if (graph->report->skipped_rows++ == 0)
            builder_note(graph, "  first row skipped: %s", message);
        return IRLS_OK;
    }
    size_t used = strlen(message);
    snprintf(message + used, sizeof graph->error->message - used,
             "; --skip-bad-rows skips such rows%s", other_remedy);
    return IRLS_BAD_INPUT;
}

static void add_line(builder *graph, size_t capacity, const char *start, const char *format,
                     va_list arguments)
{
    char line[512], *notes = graph->report->notes;
    vsnprintf(line, sizeof line, format, arguments);
    size_t used = strlen(notes), room = sizeof graph->report->notes - used;
    if (used + strlen(start) + strlen(line) + sizeof "\n...\n" <= capacity)
        snprintf(notes + used, room, "%s%s\n", start, line);
    else if (used + sizeof "...\n" <= sizeof graph->report->notes &&
             strcmp(notes + used - 4, "...\n") != 0)
        snprintf(notes + used, room, "...\n");
}

void builder_note(builder *graph, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_line(graph, sizeof graph->report->notes * 3 / 4, "", format, arguments);
    va_end(arguments);
}

void builder_warn(builder *graph, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_line(graph, sizeof graph->report->notes, "warning: ", format, arguments);
    va_end(arguments);
}

/* An eighth of the allowance is the sorter's, and another is slack. */
irls_status builder_check_memory(builder *graph, uint64_t held_bytes)
{
    uint64_t used = interner_bytes(&graph->ids) + interner_bytes(&graph->typed.nodes) +
                    graph->attributes.bytes + (uint64_t)graph->ids.count * FINISHING_BYTES +
                    held_bytes;
    if (used <= graph->memory_bytes / 4 * 3)
        return IRLS_OK;
    return REJECT(graph,
                  "the nodes and their attributes need more than the limit of %" PRIu64
                  " MiB; raise --memory",
                  graph->memory_bytes >> 20);
}

irls_status builder_expect_nodes(builder *graph, uint64_t count)
{
    return builder_check_memory(graph, count * LEAST_NODE_BYTES);
}

irls_status builder_hold(builder *graph, buffer *held, const void *bytes, size_t length)
{
    TRY(builder_check_memory(graph, held->length + length));
    /* With a NUL after it, so that held text is a string even if its file breaks off. */
    return buffer_append_text(held, bytes, length) ? IRLS_OK : FAIL_MEMORY(graph->error);
}

irls_status builder_check_id(builder *graph, const char *id)
{
    if (!id[0])
        return REJECT(graph, "an id is empty");
    if (strlen(id) > MAX_ID_BYTES)
        return REJECT(graph, "an id is longer than the limit of %d bytes", MAX_ID_BYTES);
    return IRLS_OK;
}

irls_status builder_node(builder *graph, const char *id, uint32_t *node)
{
    uint32_t known = graph->ids.count;
    if (!interner_add(&graph->ids, id, node))
        return FAIL_MEMORY(graph->error);
    if (*node < graph->fates.length && graph->fates.bytes[*node] == FATE_OPEN)
        graph->fates.bytes[*node] = FATE_KEPT;
    if (graph->ids.count == known)
        return IRLS_OK;
    TRY(builder_check_id(graph, id));
    if (!graph->noted_rounded_id && strstr(id, "E+") && number_is_any(id)) {
        builder_warn(graph,
                     "a spreadsheet seems to have rounded ids such as %s, which can merge people",
                     id);
        graph->noted_rounded_id = true;
    }
    return builder_check_memory(graph, 0);
}

irls_status builder_prefixed_node(builder *graph, const char *prefix, const char *id,
                                  uint32_t *node)
{
    if (!prefix[0])
        return builder_node(graph, id, node);
    char whole[MAX_ID_BYTES + 2]; /* one more than fits, for the limit to catch */
    snprintf(whole, sizeof whole, "%s%s", prefix, id);
    return builder_node(graph, whole, node);
}

irls_status builder_attribute_in(builder *graph, attribute_set *set, uint32_t node,
                                 const char *name, const char *value)
{
    if (!name[0] || !value[0] || (set == &graph->attributes && builder_has_erased(graph, node)))
        return IRLS_OK;
    if (strlen(name) > MAX_ID_BYTES || strlen(value) > MAX_VALUE_BYTES)
        return REJECT(graph, "an attribute is over the limit: %d bytes for a name, %d for a value",
                      MAX_ID_BYTES, MAX_VALUE_BYTES);
    irls_status status = attributes_set(set, node, name, value);
    if (status == IRLS_BAD_INPUT)
        return REJECT(graph, "more attributes than the limit of %d", MAX_ATTRIBUTES);
    return status == IRLS_OK ? builder_check_memory(graph, 0) : FAIL_MEMORY(graph->error);
}

irls_status builder_attribute(builder *graph, uint32_t node, const char *name, const char *value)
{
    return builder_attribute_in(graph, &graph->attributes, node, name, value);
}

irls_status builder_weight(builder *graph, const char *written, char decimal, double *weight)
{
    *weight = 1;
    if (!written || graph->options->ignore_weights)
        return IRLS_OK;
    const char *fault = !written[0]                                                 ? "missing"
                        : !number_parse(written, decimal, weight) || isnan(*weight) ? "not a number"
                        : *weight < 0                                               ? "negative"
                        : isinf(*weight)                                            ? "infinite"
                                                                                    : NULL;
    if (!fault)
        return IRLS_OK;
    *weight = SKIPPED_WEIGHT;
    bool is_doubtful = !decimal && strchr(written, ',') && number_is_any(written);
    builder_complain(graph, "the weight \"%.60s\" is %s", written,
                     is_doubtful ? "unclear without --decimal" : fault);
    return builder_skip_row(graph, ", and --no-weights ignores weights");
}

irls_status builder_edge_as_written(builder *graph, uint32_t a, uint32_t b, const char *weight,
                                    char decimal)
{
    double value;
    TRY(builder_weight(graph, weight, decimal, &value));
    return value == SKIPPED_WEIGHT ? IRLS_OK : builder_edge(graph, a, b, value);
}

static irls_status keep_stamp(builder *graph)
{
    row_stamps *stamps = &graph->stamps;
    const pending_stamp blank = {.bits = stamp_of(IRLS_NO_TIME, 0)};
    if (!stamps->rows.stream) {
        if (stamps->current.bits == blank.bits || graph->options->no_records)
            return IRLS_OK;
        TRY(draft_open_scratch(&stamps->rows, graph->output, graph->error));
        for (uint64_t i = 0; i < graph->row_count; i++)
            TRY(draft_write(&stamps->rows, &blank, sizeof blank, graph->error));
    }
    stamps->kind_rows[stamp_kind(stamps->current.bits)]++;
    stamps->has_times |= !stamps->current.file && stamp_time(stamps->current.bits) != IRLS_NO_TIME;
    return draft_write(&stamps->rows, &stamps->current, sizeof stamps->current, graph->error);
}

irls_status builder_edge(builder *graph, uint32_t a, uint32_t b, double weight)
{
    if (builder_has_erased(graph, a) || builder_has_erased(graph, b))
        return IRLS_OK;
    graph->report->rows++;
    if (a == b) {
        graph->report->self_loops++;
        return IRLS_OK;
    }
    if (weight == 0) {
        graph->report->zero_weights++;
        return IRLS_OK;
    }
    if (graph->options->dry_run && graph->row_count < SHOWN_EDGES)
        builder_note(graph, "  edge: \"%.100s\" - \"%.100s\", weight %g",
                     interner_text(&graph->ids, a), interner_text(&graph->ids, b), weight);
    TRY(keep_stamp(graph));
    graph->row_count++;
    return draft_write(&graph->rows, &(arc){a, b, weight}, sizeof(arc), graph->error);
}

void builder_close(builder *graph)
{
    draft_close(&graph->rows);
    draft_close(&graph->typed.rows);
    interner_free(&graph->typed.types);
    interner_free(&graph->typed.nodes);
    buffer_free(&graph->typed.prefixed);
    buffer_free(&graph->last_table.header);
    draft_close(&graph->stamps.rows);
    interner_free(&graph->stamps.kinds);
    zone_free(&graph->stamps.zone);
    buffer_free(&graph->stamps.file_orders);
    buffer_free(&graph->fates);
    interner_free(&graph->ids);
    attributes_free(&graph->attributes);
}
