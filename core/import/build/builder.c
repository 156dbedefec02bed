#include "import/build/builder.h"

#include "base/base.h"
#include "import/sort/arc.h"
#include "import/table/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>

#define DEFAULT_MEMORY_BYTES (UINT64_C(2) << 30)

/* Per node: the old hash table while the new one fills, and later the arrays that replace it. */
enum { FINISHING_BYTES = 28, LEAST_NODE_BYTES = 64 };

enum { SHOWN_EDGES = 5 };

irls_status builder_open(builder *build, const irls_import_options *options, const char *output,
                         irls_import_report *report, irls_error *error)
{
    *build = (builder){.options = options, .output = output, .report = report, .error = error};
    build->memory_bytes = options->memory_bytes ? options->memory_bytes : DEFAULT_MEMORY_BYTES;
    return draft_open_scratch(&build->rows, output, error);
}

void builder_complain(builder *build, const char *format, ...)
{
    char text[sizeof build->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (build->line)
        error_format(build->error, "%s:%" PRIu64 ": %s", build->file, build->line, text);
    else
        error_format(build->error, "%s: %s", build->file, text);
}

irls_status builder_skip_row(builder *build, const char *other_remedy)
{
    char *message = build->error->message;
    if (build->options->skip_bad_rows) {
        if (build->report->skipped_rows++ == 0)
            builder_note(build, "  first row skipped: %s", message);
        return IRLS_OK;
    }
    size_t used = strlen(message);
    snprintf(message + used, sizeof build->error->message - used,
             "; --skip-bad-rows skips such rows%s", other_remedy);
    return IRLS_BAD_INPUT;
}

static void add_line(builder *build, size_t capacity, const char *start, const char *format,
                     va_list arguments)
{
    char line[512], *notes = build->report->notes;
    vsnprintf(line, sizeof line, format, arguments);
    size_t used = strlen(notes), room = sizeof build->report->notes - used;
    if (used + strlen(start) + strlen(line) + sizeof "\n...\n" <= capacity)
        snprintf(notes + used, room, "%s%s\n", start, line);
    else if (used + sizeof "...\n" <= sizeof build->report->notes &&
             strcmp(notes + used - 4, "...\n") != 0)
        snprintf(notes + used, room, "...\n");
}

void builder_note(builder *build, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_line(build, sizeof build->report->notes * 3 / 4, "", format, arguments);
    va_end(arguments);
}

void builder_warn(builder *build, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_line(build, sizeof build->report->notes, "warning: ", format, arguments);
    va_end(arguments);
}

/* An eighth of the allowance is the sorter's, and another is slack. */
irls_status builder_check_memory(builder *build, uint64_t held_bytes)
{
    uint64_t used = interner_bytes(&build->ids) + interner_bytes(&build->typed.nodes) +
                    build->attributes.bytes + (uint64_t)build->ids.count * FINISHING_BYTES +
                    held_bytes;
    uint64_t in_fields = row_fields_bytes(&build->fields);
    if (used + in_fields <= build->memory_bytes / 4 * 3)
        return IRLS_OK;
    if (in_fields > used)
        return REJECT(
            build,
            "the distinct values of the records' fields need more than the limit of %" PRIu64
            " MiB; raise --memory, or --keep fewer columns",
            build->memory_bytes >> 20);
    return REJECT(build,
                  "the nodes and their attributes need more than the limit of %" PRIu64
                  " MiB; raise --memory",
                  build->memory_bytes >> 20);
}

irls_status builder_expect_nodes(builder *build, uint64_t count)
{
    return builder_check_memory(build, count * LEAST_NODE_BYTES);
}

irls_status builder_check_disk(builder *build, uint64_t rows_before, uint64_t consumed,
                               uint64_t file_bytes)
{
    /* A file's first rows may be unlike the rest, so judge by a fair part, and leave a margin. */
    if (consumed >= file_bytes || consumed <= file_bytes / 32)
        return IRLS_OK;
    double rows_left = (double)(build->row_count - rows_before) * (double)(file_bytes - consumed) /
                       (double)consumed;
    size_t row_bytes = sizeof(arc) + (build->stamps.rows.stream ? sizeof(pending_stamp) : 0);
    double needed = rows_left * (double)row_bytes;
    uint64_t room = draft_room(&build->rows, build->stamps.rows.stream ? 2 : 1);
    if (needed * 3 / 4 <= (double)room)
        return IRLS_OK;
    return FAIL(build->error, IRLS_IO,
                "cannot write %s: the rest of %s needs about %.0f MiB of scratch space beside it, "
                "and there is room for %" PRIu64 " MiB; free some, or write to another disk",
                build->output, build->file, ceil(needed / (1 << 20)), room >> 20);
}

irls_status builder_hold(builder *build, buffer *held, const void *bytes, size_t length)
{
    TRY(builder_check_memory(build, held->length + length));
    /* With a NUL after it, so that held text is a string even if its file breaks off. */
    return buffer_append_text(held, bytes, length) ? IRLS_OK : FAIL_MEMORY(build->error);
}

irls_status builder_check_id(builder *build, const char *id)
{
    if (!id[0])
        return REJECT(build, "an id is empty");
    if (strlen(id) > MAX_ID_BYTES)
        return REJECT(build, "an id is longer than the limit of %d bytes", MAX_ID_BYTES);
    return IRLS_OK;
}

irls_status builder_node(builder *build, const char *id, uint32_t *node)
{
    uint32_t known = build->ids.count;
    if (!interner_add(&build->ids, id, node))
        return FAIL_MEMORY(build->error);
    if (*node < build->outcomes.length && build->outcomes.bytes[*node] == NODE_UNDECIDED)
        build->outcomes.bytes[*node] = NODE_KEPT;
    if (build->ids.count == known)
        return IRLS_OK;
    TRY(builder_check_id(build, id));
    if (build->removed.length < build->outcomes.length &&
        !buffer_append(&build->removed, build->outcomes.bytes, build->outcomes.length))
        return FAIL_MEMORY(build->error);
    if (!build->noted_rounded_id && strstr(id, "E+") && number_is_any(id)) {
        builder_warn(build,
                     "a spreadsheet seems to have rounded ids such as %s, which can merge people",
                     id);
        build->noted_rounded_id = true;
    }
    return builder_check_memory(build, 0);
}

irls_status builder_prefixed_node(builder *build, const char *prefix, const char *id,
                                  uint32_t *node)
{
    if (!prefix[0])
        return builder_node(build, id, node);
    char whole[MAX_ID_BYTES + 2]; /* one more than fits, for the limit to catch */
    snprintf(whole, sizeof whole, "%s%s", prefix, id);
    return builder_node(build, whole, node);
}

irls_status builder_attribute_in(builder *build, attribute_set *set, uint32_t node,
                                 const char *name, const char *value)
{
    if (!name[0] || !value[0] || (set == &build->attributes && builder_has_erased(build, node)))
        return IRLS_OK;
    if (strlen(name) > MAX_ID_BYTES || strlen(value) > MAX_VALUE_BYTES)
        return REJECT(build, "an attribute is over the limit: %d bytes for a name, %d for a value",
                      MAX_ID_BYTES, MAX_VALUE_BYTES);
    irls_status status = attributes_set(set, node, name, value);
    if (status == IRLS_BAD_INPUT)
        return REJECT(build, "more attributes than the limit of %d", MAX_ATTRIBUTES);
    return status == IRLS_OK ? builder_check_memory(build, 0) : FAIL_MEMORY(build->error);
}

irls_status builder_attribute(builder *build, uint32_t node, const char *name, const char *value)
{
    return builder_attribute_in(build, &build->attributes, node, name, value);
}

irls_status builder_weight(builder *build, const char *written, char decimal, double *weight)
{
    *weight = 1;
    if (!written || build->options->ignore_weights)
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
    builder_complain(build, "the weight \"%.60s\" is %s", written,
                     is_doubtful ? "unclear without --decimal" : fault);
    return builder_skip_row(build, ", and --no-weights ignores weights");
}

irls_status builder_edge_as_written(builder *build, uint32_t a, uint32_t b, const char *weight,
                                    char decimal)
{
    double value;
    TRY(builder_weight(build, weight, decimal, &value));
    return value == SKIPPED_WEIGHT ? IRLS_OK : builder_edge(build, a, b, value);
}

static irls_status keep_stamp(builder *build)
{
    row_stamps *stamps = &build->stamps;
    const pending_stamp blank = {.bits = stamp_of(IRLS_NO_TIME, 0)};
    if (!stamps->rows.stream) {
        if ((stamps->current.bits == blank.bits && !stamps->current.combination) ||
            build->options->no_records)
            return IRLS_OK;
        TRY(draft_open_scratch(&stamps->rows, build->output, build->error));
        for (uint64_t i = 0; i < build->row_count; i++)
            TRY(draft_write(&stamps->rows, &blank, sizeof blank, build->error));
    }
    stamps->kind_rows[stamp_kind(stamps->current.bits)]++;
    stamps->has_times |= !stamps->current.file && stamp_time(stamps->current.bits) != IRLS_NO_TIME;
    return draft_write(&stamps->rows, &stamps->current, sizeof stamps->current, build->error);
}

irls_status builder_edge(builder *build, uint32_t a, uint32_t b, double weight)
{
    if (builder_has_erased(build, a) || builder_has_erased(build, b))
        return IRLS_OK;
    build->report->rows++;
    if (a == b) {
        build->report->self_loops++;
        return IRLS_OK;
    }
    if (weight == 0) {
        build->report->zero_weights++;
        return IRLS_OK;
    }
    if (build->options->dry_run && build->row_count < SHOWN_EDGES)
        builder_note(build, "  edge: \"%.100s\" - \"%.100s\", weight %g",
                     interner_text(&build->ids, a), interner_text(&build->ids, b), weight);
    TRY(keep_stamp(build));
    build->row_count++;
    return draft_write(&build->rows, &(arc){a, b, weight}, sizeof(arc), build->error);
}

void builder_close(builder *build)
{
    draft_close(&build->rows);
    draft_close(&build->typed.rows);
    interner_free(&build->typed.types);
    interner_free(&build->typed.nodes);
    buffer_free(&build->typed.prefixed);
    buffer_free(&build->last_table.header);
    draft_close(&build->stamps.rows);
    interner_free(&build->stamps.kinds);
    irls_zone_close(build->stamps.zone);
    buffer_free(&build->stamps.file_orders);
    interner_free(&build->fields.names);
    interner_free(&build->fields.values);
    interner_free(&build->fields.combinations);
    buffer_free(&build->fields.of_earlier);
    buffer_free(&build->fields.found);
    buffer_free(&build->outcomes);
    buffer_free(&build->removed);
    interner_free(&build->ids);
    attributes_free(&build->attributes);
}
