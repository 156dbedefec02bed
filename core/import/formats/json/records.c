/* JSON records are written out as CSV, a column per key, and read like any other table. The last
 * record may bring a new key, so the rows wait in a first scratch file for their header. */
#include "base/base.h"
#include "import/formats/json/shapes.h"
#include "import/table/end_names.h"

enum { MOST_KEYS = 256 };

typedef struct {
    uint64_t cells, bytes;
} row_size;

typedef struct {
    builder *build;
    interner keys;
    const json_t *cells[MOST_KEYS];
    buffer path, cell, row;
    draft_file rows, csv; /* each row of the first follows its row_size */
    uint64_t count, csv_bytes;
    size_t width;
    bool are_lists, starts_with_zero;
    bool omitted; /* a value was not flat */
} csv_writer;

/* The keys of inner objects become such as "sender.id". */
/* NOLINTNEXTLINE(misc-no-recursion): the stream limits nesting to MAX_NESTING */
static irls_status place_members(csv_writer *writer, json_t *object)
{
    builder *build = writer->build;
    size_t outer = writer->path.length;
    const char *key;
    json_t *member;
    json_object_foreach (object, key, member) {
        writer->path.length = outer;
        if (!buffer_append_text(&writer->path, ".", outer > 0) ||
            !buffer_append_text(&writer->path, key, strlen(key)))
            return FAIL_MEMORY(build->error);
        if (json_is_object(member)) {
            TRY(place_members(writer, member));
            continue;
        }
        uint32_t column;
        if (!interner_add(&writer->keys, buffer_text(&writer->path), &column))
            return FAIL_MEMORY(build->error);
        if (column >= MOST_KEYS || writer->path.length > MAX_ID_BYTES)
            return REJECT(build, "the JSON records are over the limit of %d keys, of %d bytes each",
                          MOST_KEYS, MAX_ID_BYTES);
        writer->cells[column] = member;
        writer->width = writer->keys.count;
        writer->omitted |= !json_is_flat(member);
    }
    return IRLS_OK;
}

static irls_status place_items(csv_writer *writer, const json_t *list)
{
    size_t width = json_array_size(list);
    const json_t *first = json_array_get(list, 0);
    if (writer->count == 0) {
        writer->width = width;
        writer->starts_with_zero = json_is_integer(first) && json_integer_value(first) == 0;
    }
    if (width != writer->width || width < 2 || width > 3 || !json_is_flat(list))
        return REJECT(writer->build, "JSON lists must all be [source, target] or all be [source, "
                                     "target, weight]");
    for (size_t i = 0; i < width; i++)
        writer->cells[i] = json_array_get(list, i);
    return IRLS_OK;
}

static bool append_cell(buffer *row, size_t column, const char *cell)
{
    bool ok = buffer_append_text(row, ",", column > 0) && buffer_append_text(row, "\"", 1);
    for (const char *quote; ok && (quote = strchr(cell, '"')); cell = quote + 1)
        ok = buffer_append(row, cell, (size_t)(quote - cell) + 1) && buffer_append(row, "\"", 1);
    return ok && buffer_append(row, cell, strlen(cell)) && buffer_append(row, "\"", 1);
}

static irls_status write_record(csv_writer *writer, json_t *value)
{
    builder *build = writer->build;
    if (writer->count == 0)
        writer->are_lists = json_is_array(value);
    if (writer->are_lists ? !json_is_array(value) : !json_is_object(value))
        return REJECT(build, "the JSON records must all be objects or all be lists");
    for (size_t i = 0; i < writer->width; i++)
        writer->cells[i] = NULL;
    writer->path.length = writer->row.length = 0;
    TRY(writer->are_lists ? place_items(writer, value) : place_members(writer, value));
    row_size size = {.cells = MAX(writer->width, 1)};
    for (size_t i = 0; i < size.cells; i++) {
        TRY(json_as_text(build, writer->cells[i], &writer->cell));
        if (!append_cell(&writer->row, i, buffer_text(&writer->cell)))
            return FAIL_MEMORY(build->error);
    }
    writer->count++;
    size.bytes = writer->row.length;
    TRY(draft_write(&writer->rows, &size, sizeof size, build->error));
    return draft_write(&writer->rows, writer->row.bytes, size.bytes, build->error);
}

/* Writes `row`, of so many cells, at the full width. */
static irls_status write_line(csv_writer *writer, size_t cells)
{
    bool ok = true;
    for (; ok && cells < writer->width; cells++)
        ok = buffer_append(&writer->row, ",", 1);
    if (!ok || !buffer_append(&writer->row, "\n", 1))
        return FAIL_MEMORY(writer->build->error);
    writer->csv_bytes += writer->row.length;
    return draft_write(&writer->csv, writer->row.bytes, writer->row.length, writer->build->error);
}

static irls_status write_csv(csv_writer *writer)
{
    irls_error *error = writer->build->error;
    TRY(draft_open_scratch(&writer->csv, writer->build->output, error));
    writer->row.length = 0;
    for (uint32_t i = 0; i < writer->keys.count; i++)
        if (!append_cell(&writer->row, i, interner_text(&writer->keys, i)))
            return FAIL_MEMORY(error);
    if (!writer->are_lists)
        TRY(write_line(writer, writer->width));
    row_size size;
    for (uint64_t i = 0, at = 0; i < writer->count; i++, at += sizeof size + size.bytes) {
        TRY(draft_read(&writer->rows, at, &size, sizeof size, error));
        writer->row.length = 0;
        if (!buffer_pad(&writer->row, size.bytes))
            return FAIL_MEMORY(error);
        TRY(draft_read(&writer->rows, at + sizeof size, writer->row.bytes, size.bytes, error));
        TRY(write_line(writer, size.cells));
    }
    return IRLS_OK;
}

/* Refuses what would give a table, but perhaps not the one that was meant. */
static irls_status check_shape(const csv_writer *writer, table_content content)
{
    builder *build = writer->build;
    if (writer->width == 0)
        return REJECT(build, "the JSON has no records");
    if (writer->starts_with_zero && writer->count == writer->width)
        return REJECT(build, "these JSON lists could be edges or a matrix; write them as CSV");
    const char *keys[MOST_KEYS];
    for (uint32_t i = 0; i < writer->keys.count; i++)
        keys[i] = interner_text(&writer->keys, i);
    record header = {.fields = keys, .count = writer->keys.count, .width = writer->keys.count};
    if (writer->are_lists || content == TABLE_NODES || build->options->source ||
        (!writer->omitted && writer->count > 1) || names_edge_ends(&header))
        return IRLS_OK;
    return REJECT(build, "the JSON %s, and no keys name the ends; give --source and --target",
                  writer->omitted ? "records are not flat" : "has a single record");
}

static irls_status read_csv(csv_writer *writer, const json_stream *stream, table_content content)
{
    builder *build = writer->build;
    irls_import_options options = *build->options;
    options.header = writer->are_lists ? options.header : IRLS_HEADER_YES;
    options.decimal = stream->has_fractions ? '.' : options.decimal;
    input csv = input_of_scratch(&writer->csv, 0, writer->csv_bytes, build->file, build->error);
    build->weights_found = true; /* or the table's reader complains */
    /* A header is line 0, so that messages give the number of the record. */
    return read_converted(build, csv, &options, writer->are_lists, content);
}

static irls_status convert(csv_writer *writer, json_stream *stream, const json_t *list,
                           table_content content)
{
    builder *build = writer->build;
    builder_note(build, "  format: JSON records");
    TRY(draft_open_scratch(&writer->rows, build->output, build->error));
    for (size_t i = 0; i < json_array_size(list); i++)
        TRY(write_record(writer, json_array_get(list, i)));
    while (!list && stream->value) {
        TRY(write_record(writer, stream->value));
        TRY(json_stream_next(stream));
    }
    build->line = 0;
    TRY(check_shape(writer, content));
    if (writer->omitted)
        builder_note(build, "  not used: lists of objects or of lists inside the records");
    TRY(write_csv(writer));
    draft_close(&writer->rows);
    return read_csv(writer, stream, content);
}

irls_status read_json_records(json_stream *stream, const json_t *list, table_content content)
{
    csv_writer writer = {.build = stream->build};
    irls_status status = convert(&writer, stream, list, content);
    interner_free(&writer.keys);
    buffer_free(&writer.path);
    buffer_free(&writer.cell);
    buffer_free(&writer.row);
    draft_close(&writer.rows);
    draft_close(&writer.csv);
    return status;
}
