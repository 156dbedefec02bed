/* A row per edge. */
#include "base/base.h"
#include "import/columns/layout.h"
#include "import/formats/readers.h"
#include "import/table/number.h"

#include <inttypes.h>

typedef struct {
    builder *graph;
    layout columns;
    char source_prefix[64], target_prefix[64]; /* keep apart two kinds of node with the same ids */
} edge_reader;

/* The value of 'weight' in a Python dictionary, or "1". Only keys at the top level count. */
static const char *weight_in_braces(const char *field, char *value, size_t capacity)
{
    int depth = 0;
    for (const char *next = field; *next; next++) {
        depth += (*next == '{') - (*next == '}');
        if (*next != '\'' && *next != '"')
            continue;
        const char *key = next + 1;
        for (char quote = *next++; *next && *next != quote; next++)
            next += next[0] == '\\' && next[1];
        if (!*next)
            break;
        if (depth == 1 && next - key == 6 && !strncmp(key, "weight", 6) && next[1] == ':') {
            const char *start = next + 2 + strspn(next + 2, " ");
            if (!strncmp(start, "np.", 3)) /* NumPy 2 writes np.float64(2.5) */
                start += strcspn(start, "(") + (strchr(start, '(') != NULL);
            snprintf(value, capacity, "%.*s", (int)strcspn(start, ",)}"), start);
            return value;
        }
    }
    return depth == 0 && field[0] == '{' ? "1" : field;
}

/* Files joined with `cat` repeat their header. */
static bool repeats_header(const layout *columns, const record *row)
{
    return columns->header && columns->header->line &&
           !strcmp(record_field(row, columns->source),
                   record_field(columns->header, columns->source)) &&
           !strcmp(record_field(row, columns->target),
                   record_field(columns->header, columns->target)) &&
           (columns->weight == NO_COLUMN || !number_is_any(record_field(row, columns->weight)));
}

static irls_status read_edge(edge_reader *reader, const record *row)
{
    builder *graph = reader->graph;
    layout *columns = &reader->columns;
    graph->line = row->line;
    const char *source = record_field(row, columns->source),
               *target = record_field(row, columns->target);
    if (row->count > columns->width)
        return SKIP_OR_REJECT(
            graph, "%zu fields where %zu are expected: is a separator inside a field not quoted?",
            row->count, columns->width);
    if (!source[0] || !target[0])
        return SKIP_OR_REJECT(graph, "an id is empty or missing, beside \"%.60s\"",
                              source[0] ? source : target);
    if (repeats_header(columns, row)) {
        graph->report->skipped_rows++;
        return IRLS_OK;
    }
    uint32_t a, b;
    TRY(builder_prefixed_node(graph, reader->source_prefix, source, &a));
    TRY(builder_prefixed_node(graph, reader->target_prefix, target, &b));
    const char *weight = columns->weight == NO_COLUMN ? NULL : record_field(row, columns->weight);
    char value[64];
    if (weight && columns->weight_in_braces)
        weight = weight_in_braces(weight, value, sizeof value);
    /* If the head did not show the decimal mark, the first weight that has one settles it. */
    if (weight && !columns->decimal && strpbrk(weight, ".,") &&
        number_parse(weight, 0, &(double){0}))
        columns->decimal = strchr(weight, ',') ? ',' : '.';
    return builder_edge_as_written(graph, a, b, weight, columns->decimal);
}

static const char *column_name(const layout *columns, size_t column, char name[64])
{
    if (columns->header && record_field(columns->header, column)[0])
        snprintf(name, 64, "\"%.60s\"", columns->header->fields[column]);
    else
        snprintf(name, 64, "column %zu", column + 1);
    return name;
}

static void note_layout(const edge_reader *reader)
{
    builder *graph = reader->graph;
    const layout *columns = &reader->columns;
    char a[64], b[64], c[64], unused[512] = "";
    builder_note(graph, "  format: edge list, %s", columns->header ? "with a header" : "no header");
    builder_note(graph, "  columns: source %s, target %s, weight %s%s",
                 column_name(columns, columns->source, a), column_name(columns, columns->target, b),
                 columns->weight == NO_COLUMN ? "none" : column_name(columns, columns->weight, c),
                 columns->decimal == ',' ? " with decimal commas" : "");
    for (size_t i = 0, used = 0; i < columns->width && used < sizeof unused; i++)
        if (i != columns->source && i != columns->target && i != columns->weight)
            used += (size_t)snprintf(unused + used, sizeof unused - used, "%s%s", used ? ", " : "",
                                     column_name(columns, i, a));
    if (unused[0])
        builder_note(graph, "  not used (see --weight): %s%s", unused,
                     columns->skips_timestamps ? "; timestamps are not weights" : "");
    if (columns->titles)
        builder_note(graph, "  title lines skipped: %zu", columns->titles);
    if (reader->source_prefix[0])
        builder_note(graph, "  two kinds of node: ids start with \"%s\" and \"%s\"",
                     reader->source_prefix, reader->target_prefix);
}

static void choose_prefixes(edge_reader *reader, bool two_mode)
{
    const layout *columns = &reader->columns;
    if (two_mode) {
        snprintf(reader->source_prefix, sizeof reader->source_prefix, LEFT_PREFIX);
        snprintf(reader->target_prefix, sizeof reader->target_prefix, RIGHT_PREFIX);
    } else if (columns->header) {
        names_id_space(record_field(columns->header, columns->source), reader->source_prefix,
                       sizeof reader->source_prefix);
        names_id_space(record_field(columns->header, columns->target), reader->target_prefix,
                       sizeof reader->target_prefix);
    }
}

static bool is_marked_number(const char *field)
{
    uint64_t number;
    return (field[0] == '#' || field[0] == '%') && number_parse_count(field + 1, &number);
}

irls_status read_edge_list(builder *graph, table *rows, bool two_mode)
{
    edge_reader reader = {.graph = graph};
    TRY(layout_find_header(graph, rows, &reader.columns));
    TRY(layout_choose(graph, rows, &reader.columns));
    choose_prefixes(&reader, two_mode);
    note_layout(&reader);
    size_t data_rows = rows->head_count - rows->head_taken;
    bool numeric = !graph->options->comments && !reader.columns.header &&
                   head_count_of(rows, 0, 0, number_is_any) + rows->marked_rows >= data_rows &&
                   head_count_of(rows, 0, 1, number_is_any) + rows->marked_rows >= data_rows &&
                   rows->marked_rows < data_rows;
    for (const record *row;;) {
        TRY(table_next(rows, &row));
        if (!row)
            return IRLS_OK;
        graph->line = row->line;
        /* Among ids that are all numbers, "#12" is as likely a row commented out. */
        if (numeric && (is_marked_number(row->fields[0]) ||
                        (rows->separator == BLANKS && row->line == rows->first_marked_line &&
                         !number_is_any(row->fields[1]))))
            return REJECT(graph, "this line could be a comment or an edge; say which with "
                                 "--comments '#%%' or --comments ''");
        TRY(read_edge(&reader, row));
    }
}
