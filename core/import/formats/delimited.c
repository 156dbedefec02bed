/* Delimited text is an edge list, a matrix or a table of nodes. */
#include "base/base.h"
#include "import/columns/layout.h"
#include "import/formats/tables.h"

#include <inttypes.h>

/* KONECT's first line, such as "% bip unweighted". */
static bool is_konect(const char *head, const char *kind)
{
    return head[0] == '%' && !strncmp(head + 1 + strspn(head + 1, " "), kind, strlen(kind));
}

/* The shapes of a row's cells, as text. */
static void shape_signature(const record *row, char shapes[SIGNATURE_BYTES])
{
    size_t count = MIN(row->count, SIGNATURE_BYTES - 1);
    for (size_t i = 0; i < count; i++) {
        cell_shape shape = shape_of(row->fields[i]);
        shapes[i] = (char)('a' + (shape == SHAPE_WORDS      ? SHAPE_WORD
                                  : shape == SHAPE_FRACTION ? SHAPE_WHOLE
                                                            : shape));
    }
    shapes[count] = '\0';
}

static bool has_a_number(const record *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (strpbrk(row->fields[i], "0123456789@"))
            return true;
    return false;
}

/* A file without a header continues the one before, if that was only a header or had such rows. */
static irls_status inherit_header(builder *build, table *rows)
{
    const earlier_table *earlier = &build->last_table;
    const record *first = &rows->head[0];
    if (earlier->width == 0 || earlier->width != first->width ||
        build->options->header == IRLS_HEADER_NO || names_edge_ends(first) ||
        node_table_header(rows) || !strcmp(first->fields[0], earlier->header.bytes))
        return IRLS_OK;
    bool continues = !earlier->shapes[0];
    char shapes[SIGNATURE_BYTES];
    shape_signature(first, shapes);
    for (size_t i = 0, same = 0; shapes[i] && earlier->shapes[i]; i++) {
        bool is_empty = shapes[i] == 'a' + SHAPE_EMPTY || earlier->shapes[i] == 'a' + SHAPE_EMPTY;
        same += shapes[i] == earlier->shapes[i] || is_empty;
        continues = same == i + 1;
    }
    /* Among words alone, a header of its own would not show. */
    continues &= !earlier->shapes[0] || has_a_number(first);
    if (!continues)
        return IRLS_OK;
    builder_note(build, "  header: that of the file before");
    return table_prepend(rows, &earlier->header, earlier->width) ? IRLS_OK
                                                                 : FAIL_MEMORY(build->error);
}

static irls_status remember_header(builder *build, const table *rows)
{
    earlier_table *kept = &build->last_table;
    const record *first = &rows->head[0];
    kept->header.length = kept->width = 0;
    kept->shapes[0] = '\0';
    if (!names_edge_ends(first) && !node_table_header(rows) && !build->had_header)
        return IRLS_OK;
    if (rows->head_count > 1)
        shape_signature(&rows->head[1], kept->shapes);
    kept->width = first->width;
    return buffer_append(&kept->header, first->text.bytes, first->text.length)
               ? IRLS_OK
               : FAIL_MEMORY(build->error);
}

static irls_status detect_content(builder *build, table *rows, table_content *content)
{
    const record *header = node_table_header(rows);
    bool has_ends = false;
    if (header)
        TRY(layout_has_ends(build, rows, header, &has_ends));
    /* Only the name of an end can tell that nodes are followed by edges. */
    has_ends |= header && names_edge_ends(header) && header + 1 < rows->head + rows->head_count &&
                header[1].count < header->count;
    bool has_types = build->options->source_type || build->options->target_type;
    *content = header && !has_ends                                   ? TABLE_NODES
               : is_incidence(rows, has_types) || is_adjacency(rows) ? TABLE_MATRIX
                                                                     : TABLE_EDGES;
    return IRLS_OK;
}

static irls_status read_content(builder *build, table *rows, table_content content, bool two_mode)
{
    const irls_import_options *options = build->options;
    if (content == TABLE_DETECT && !options->source && !options->target)
        TRY(detect_content(build, rows, &content));
    if (content == TABLE_NODES)
        return read_node_table(build, rows);
    if (content != TABLE_MATRIX)
        return read_edge_list(build, rows, two_mode);
    bool has_types = options->source_type || options->target_type;
    return has_types || is_incidence(rows, false) ? read_incidence(build, rows)
                                                  : read_adjacency(build, rows);
}

static irls_status read_rows(builder *build, text *reader, table *rows, table_content content,
                             char separator)
{
    const irls_import_options *options = build->options;
    const char *head = text_here(reader);
    bool two_mode = is_konect(head, "bip ");
    bool mixes_blanks = (two_mode || is_konect(head, "sym ") || is_konect(head, "asym ")) &&
                        !strpbrk(head + strcspn(head, "\r\n"), ",;|");
    if (!separator && content != TABLE_NODES)
        separator = options->separator ? options->separator : mixes_blanks ? BLANKS : 0;
    TRY(table_open(rows, reader, separator, options->comments));
    if (rows->head_count == 0)
        return REJECT(build, "the file has no rows");
    TRY(inherit_header(build, rows));
    build->had_header = false;
    TRY(read_content(build, rows, content, two_mode));
    return remember_header(build, rows);
}

irls_status read_delimited(builder *build, text *reader, table_content content, char separator)
{
    table rows = {0};
    irls_status status = read_rows(build, reader, &rows, content, separator);
    if (!separator)
        builder_note(build, "  separator: %s", separator_name(rows.separator));
    if (rows.comments)
        builder_note(build, "  comment lines skipped: %" PRIu64, rows.comments);
    if (rows.marked_rows)
        builder_note(build,
                     "  rows that start with # or %% and were not taken for comments (see "
                     "--comments): %" PRIu64,
                     rows.marked_rows);
    table_close(&rows);
    return status;
}

irls_status read_converted(builder *build, input csv, const irls_import_options *options,
                           uint64_t first_line, table_content content)
{
    const irls_import_options *given = build->options;
    text reader;
    irls_status status = text_open(&reader, &csv, "UTF-8", &given->progress);
    reader.line = first_line;
    build->options = options;
    if (status == IRLS_OK)
        status = read_delimited(build, &reader, content, ',');
    build->options = given;
    text_close(&reader);
    return status;
}
