/* A row per edge. */
#include "base/base.h"
#include "base/task.h"
#include "import/build/currency.h"
#include "import/build/fields.h"
#include "import/build/stamps.h"
#include "import/columns/direction.h"
#include "import/columns/when.h"
#include "import/columns/zones.h"
#include "import/formats/tables.h"
#include "import/table/batch.h"
#include "import/table/braces.h"
#include "import/table/ids.h"
#include "import/table/list.h"
#include "import/table/number.h"

#include <inttypes.h>

#define NO_NODE UINT32_MAX

enum { SOURCE, TARGET, MOST_HEADER_CHECKS = 1000, LARGEST_BATCH = 8 << 20 };

typedef struct {
    builder *build;
    layout columns;
    char prefixes[2][64]; /* of formats that number two kinds of node apart */
    const char *types[2]; /* or else their types; NULL for one kind */
    node_reader nodes;
    uint64_t next_line;
    unsigned header_checks;
    zone_set zones;
    known_ways known_ways;
    bool is_turned; /* the current row goes from its target to its source */
    uint64_t ways[WAY_IN + 1], unknown_zones, lone_ends;
} edge_reader;

/* Files joined with `cat` repeat their header. */
static bool repeats_header(const layout *columns, const record *row)
{
    return columns->header &&
           !strcmp(record_field(row, columns->source),
                   record_field(columns->header, columns->source)) &&
           !strcmp(record_field(row, columns->target),
                   record_field(columns->header, columns->target)) &&
           (columns->weight == NO_COLUMN || !number_is_any(record_field(row, columns->weight)));
}

/* After a gap, or among numbers, a row may be the header of another table. */
static bool starts_another_table(edge_reader *reader, const record *row)
{
    bool follows_gap = reader->next_line && row->line > reader->next_line;
    bool is_odd =
        reader->columns.ends_are_numbers && record_field(row, reader->columns.source)[0] > '9';
    reader->next_line = row->line + row->lines;
    return (follows_gap || is_odd) && reader->header_checks++ < MOST_HEADER_CHECKS &&
           names_edge_ends(row) && !repeats_header(&reader->columns, row);
}

/* A spreadsheet's row of sums. Total is a company too, so the row must lack an end or its time,
 * or have the word where no id can be. */
static bool holds_sums(const layout *columns, const record *row)
{
    const char *first = row->fields[0];
    int ends = !!record_field(row, columns->source)[0] + !!record_field(row, columns->target)[0];
    bool lacks_time = columns->has_seen_times && !record_field(row, columns->time)[0];
    if (ends == 2 && !lacks_time)
        return *first > '9' &&
               (columns->ends_are_numbers || (columns->source > 0 && columns->target > 0)) &&
               strchr("TtGgSs", *first) && names_total(first);
    if (!columns->header && !columns->ends_are_numbers)
        return false;
    size_t amounts = 0, filled = 0;
    for (size_t i = 0; i < row->count; i++) {
        const char *cell = row->fields[i];
        char word[16];
        snprintf(word, sizeof word, "%.*s", (int)strcspn(cell, " "), cell);
        if (*cell > '9' && (names_total(cell) || (ends < 2 && lacks_time && names_total(word))))
            return columns->node_id == NO_COLUMN;
        filled += *cell != '\0';
        amounts += ends == 0 && amount_sign(cell);
    }
    return lacks_time && amounts == filled && columns->node_id == NO_COLUMN;
}

/* Such as a withheld caller, a cash withdrawal or the creation of a contract: the row is whole,
 * and has its time. */
static bool is_record_with_one_end(const layout *columns, const record *row)
{
    return columns->header && row->width >= columns->width && record_field(row, columns->time)[0];
}

/* *node is NO_NODE for an end that --missing drops. */
static irls_status add_end(edge_reader *reader, int side, const char *id, uint32_t *node)
{
    builder *build = reader->build;
    const irls_import_options *options = build->options;
    char clean[MAX_ID_BYTES + 1];
    id = options->clean_ids && id_clean(id, clean, sizeof clean) ? clean : id;
    if (options->missing && (!id[0] || id_is_listed(id, options->missing))) {
        build->report->missing_ends++;
        *node = NO_NODE;
        return IRLS_OK;
    }
    return reader->types[side] ? builder_typed_node(build, reader->types[side], id, node)
                               : builder_prefixed_node(build, reader->prefixes[side], id, node);
}

static irls_status link_to(edge_reader *reader, uint32_t source, const char *id, double weight)
{
    uint32_t target;
    TRY(add_end(reader, TARGET, id, &target));
    if (source == NO_NODE || target == NO_NODE || weight == SKIPPED_WEIGHT)
        return IRLS_OK;
    return (reader->types[SOURCE] ? builder_typed_edge : builder_edge)(
        reader->build, reader->is_turned ? target : source, reader->is_turned ? source : target,
        weight);
}

static irls_status link_recipients(edge_reader *reader, const record *row, uint32_t source,
                                   double weight)
{
    const layout *columns = &reader->columns;
    const size_t lists[] = {columns->target, columns->copies[0], columns->copies[1]};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        const char *cell = record_field(row, lists[i]);
        for (list_item item; columns->holds_mail ? list_next_address(&cell, &item)
                                                 : list_next(&cell, columns->list_mark, &item);
             count++)
            TRY(link_to(reader, source, item.text, weight));
    }
    reader->build->report->missing_ends += count == 0;
    return IRLS_OK;
}

static irls_status read_weight(edge_reader *reader, const record *row, double *weight)
{
    layout *columns = &reader->columns;
    *weight = 1;
    if (columns->weight == NO_COLUMN)
        return IRLS_OK;
    char value[64];
    const char *written = record_field(row, !layout_weighs_both_sides(columns) ? columns->weight
                                            : reader->is_turned                ? columns->direction
                                                                               : columns->debit);
    written = columns->weight_in_braces ? weight_in_braces(written, value, sizeof value) : written;
    amount found;
    written = amount_number(written, &found);
    written += columns->direction != NO_COLUMN && *written == '-';
    const char *currency = record_field(row, columns->currency);
    currency = currency[0]         ? currency
               : found.currency[0] ? found.currency
                                   : columns->titled_currency;
    if (currency[0])
        currency_note(reader->build, currency);
    return builder_weight(reader->build, written, number_settle_mark(written, &columns->decimal),
                          weight);
}

static irls_status read_stamp(edge_reader *reader, const record *row)
{
    const layout *columns = &reader->columns;
    if (columns->time == NO_COLUMN && columns->kind == NO_COLUMN)
        return IRLS_OK;
    const char *zone =
        columns->zone == NO_COLUMN ? columns->titled_zone : record_field(row, columns->zone);
    const irls_zone **row_zone = &reader->build->stamps.file.row_zone;
    *row_zone = NULL;
    if (zone[0] && !zones_find(&reader->zones, zone, row_zone))
        return FAIL_MEMORY(reader->build->error);
    if (zone[0] && !*row_zone && reader->unknown_zones++ == 0)
        builder_warn(reader->build,
                     "zones such as \"%.40s\" in line %" PRIu64
                     " are unknown, so those rows are read in the zone of --timezone",
                     zone, row->line);
    char joined[WHEN_BYTES];
    return stamps_set(reader->build, when_text(columns, row, joined), columns->time_numbers,
                      record_field(row, columns->kind));
}

static irls_status read_edge(edge_reader *reader, const record *row)
{
    builder *build = reader->build;
    const layout *columns = &reader->columns;
    const char *source = record_field(row, columns->source),
               *target = record_field(row, columns->target);
    bool has_lists = columns->holds_mail || columns->list_mark;
    if (starts_another_table(reader, row))
        return REJECT(
            build,
            "this row looks like the header of a second table; give each table a file of its own");
    if (holds_sums(columns, row)) {
        builder_note(build, "  a row of sums was skipped: line %" PRIu64, row->line);
        build->report->skipped_rows++;
        return IRLS_OK;
    }
    if (row->count > columns->width)
        return SKIP_OR_REJECT(
            build, "%zu fields where %zu are expected: is a separator inside a field not quoted?",
            row->count, columns->width);
    if (!source[0] && !target[0] && record_field(row, columns->node_id)[0])
        return read_node_row(&reader->nodes, row);
    if ((!source[0] || (!target[0] && !has_lists)) && !build->options->missing) {
        if (!is_record_with_one_end(columns, row))
            return SKIP_OR_REJECT(build, "an id is empty or missing, beside \"%.60s\"",
                                  source[0] ? source : target);
        if (reader->lone_ends++ == 0)
            builder_note(build, "  rows that lack an end are skipped, the first in line %" PRIu64,
                         row->line);
        build->report->skipped_rows++;
        return IRLS_OK;
    }
    if (repeats_header(columns, row)) {
        build->report->skipped_rows++;
        return IRLS_OK;
    }
    list_item sender;
    uint32_t node;
    double weight;
    if (columns->holds_mail && list_next_address(&(const char *){source}, &sender))
        source = sender.text;
    TRY(add_end(reader, SOURCE, source, &node));
    if (columns->direction != NO_COLUMN) {
        row_way way = direction_of(columns, row, &reader->known_ways);
        reader->ways[way]++;
        reader->is_turned = way == WAY_IN;
    }
    TRY(read_stamp(reader, row));
    TRY(fields_set(build, row));
    TRY(read_weight(reader, row, &weight));
    return has_lists ? link_recipients(reader, row, node, weight)
                     : link_to(reader, node, target, weight);
}

static void note_amounts(builder *build, const layout *columns)
{
    for (size_t i = 0; columns->header && i < columns->header->count; i++)
        if (names_money(columns->header->fields[i]) || i == columns->debit) {
            builder_note(build, "  each row counts 1; --weight %s would keep the amounts",
                         layout_name(columns, i).text);
            return;
        }
}

static void note_ways(const edge_reader *reader)
{
    column_name name = layout_name(&reader->columns, reader->columns.direction);
    builder_note(reader->build, "  rows turned round by %s (see --direction): %" PRIu64, name.text,
                 reader->ways[WAY_IN]);
    if (reader->ways[WAY_UNKNOWN])
        builder_warn(reader->build,
                     "%s does not give the direction of %" PRIu64
                     " rows, which are taken to go from source to target",
                     name.text, reader->ways[WAY_UNKNOWN]);
}

static void note_layout(const edge_reader *reader)
{
    builder *build = reader->build;
    const layout *columns = &reader->columns;
    builder_note(build, "  format: edge list, %s", columns->header ? "with a header" : "no header");
    builder_note(build, "  columns: source %s, target %s, weight %s%s",
                 layout_name(columns, columns->source).text,
                 layout_name(columns, columns->target).text,
                 layout_name(columns, columns->weight).text,
                 columns->decimal == ',' ? " with decimal commas" : "");
    if (columns->time != NO_COLUMN || columns->kind != NO_COLUMN)
        builder_note(
            build, "  records: time %s%s%s, kind %s", layout_name(columns, columns->time).text,
            columns->time_of_day == NO_COLUMN ? "" : " with ",
            columns->time_of_day == NO_COLUMN ? ""
                                              : layout_name(columns, columns->time_of_day).text,
            layout_name(columns, columns->kind).text);
    if (columns->half_of_day != NO_COLUMN)
        builder_note(build, "  AM or PM: %s", layout_name(columns, columns->half_of_day).text);
    if (columns->zone != NO_COLUMN || columns->titled_zone[0])
        builder_note(build, "  zone: %s",
                     columns->titled_zone[0] ? columns->titled_zone
                                             : layout_name(columns, columns->zone).text);
    if (columns->weight == NO_COLUMN && !build->options->ignore_weights)
        note_amounts(build, columns);
    for (size_t i = 0; i < MOST_COPIES && columns->copies[i] != NO_COLUMN; i++)
        builder_note(build, "  further targets: %s", layout_name(columns, columns->copies[i]).text);
    if (columns->holds_mail || columns->list_mark)
        builder_note(build, "  a cell may list several %s",
                     columns->holds_mail ? "mail addresses; names beside them are dropped"
                                         : "targets");
    char unused[400] = "";
    for (size_t i = 0, used = 0;
         i < columns->width && used < sizeof unused && columns->node_id == NO_COLUMN; i++)
        if (!layout_uses(columns, i) && !fields_use(build, i))
            used += (size_t)snprintf(unused + used, sizeof unused - used, "%s%s", used ? ", " : "",
                                     layout_name(columns, i).text);
    if (unused[0])
        builder_note(build, "  not used (see --weight): %s", unused);
    if (unused[0] && !build->options->no_records && !build->options->keep_count)
        builder_note(build, "  --keep COLUMN, or --keep all, would keep those with each record");
    if (columns->skips_timestamps)
        builder_note(build, "  timestamps are not weights (see --weight)");
    if (columns->titles)
        builder_note(build, "  title lines skipped: %zu", columns->titles);
    if (reader->prefixes[SOURCE][0])
        builder_note(build, "  two kinds of node: ids start with \"%s\" and \"%s\"",
                     reader->prefixes[SOURCE], reader->prefixes[TARGET]);
    if (reader->types[SOURCE])
        builder_note(build, "  two kinds of node (see --source-type): %.60s and %.60s",
                     reader->types[SOURCE], reader->types[TARGET]);
}

static void choose_kinds_of_node(edge_reader *reader, bool two_mode)
{
    const irls_import_options *options = reader->build->options;
    const layout *columns = &reader->columns;
    if (options->source_type || options->target_type) {
        reader->types[SOURCE] = options->source_type ? options->source_type : "source";
        reader->types[TARGET] = options->target_type ? options->target_type : "target";
        return;
    }
    for (int side = SOURCE; side <= TARGET; side++) {
        char *prefix = reader->prefixes[side];
        if (two_mode)
            snprintf(prefix, sizeof reader->prefixes[side],
                     side == SOURCE ? LEFT_PREFIX : RIGHT_PREFIX);
        else if (columns->header)
            names_id_space(
                record_field(columns->header, side == SOURCE ? columns->source : columns->target),
                prefix, sizeof reader->prefixes[side]);
        reader->types[side] =
            !two_mode && columns->types[side].text[0] ? columns->types[side].text : NULL;
    }
}

static bool is_marked_number(const char *field)
{
    uint64_t number;
    return (field[0] == '#' || field[0] == '%') && number_parse_count(field + 1, &number);
}

static irls_status read_edges(edge_reader *reader, const record *rows, size_t row_count)
{
    builder *build = reader->build;
    for (size_t count; row_count > 0; rows += count, row_count -= count) {
        count = MIN(row_count, PREFETCHED_STRINGS / 2);
        const char *ids[PREFETCHED_STRINGS];
        for (size_t i = 0; i < count; i++) {
            ids[2 * i] = record_field(&rows[i], reader->columns.source);
            ids[2 * i + 1] = record_field(&rows[i], reader->columns.target);
        }
        interner_prefetch(&build->ids, ids, 2 * count);
        for (size_t i = 0; i < count; i++) {
            build->line = rows[i].line;
            TRY(read_edge(reader, &rows[i]));
        }
    }
    return IRLS_OK;
}

static bool has_numeric_ids(const edge_reader *reader, const table *rows)
{
    size_t data_rows = rows->head_count - rows->head_taken;
    return !reader->build->options->comments && !reader->columns.header &&
           head_count_of(rows, 0, 0, number_is_any) + rows->marked_rows >= data_rows &&
           head_count_of(rows, 0, 1, number_is_any) + rows->marked_rows >= data_rows &&
           rows->marked_rows < data_rows;
}

/* Among ids that are all numbers, "#12" is as likely a row commented out. */
static bool may_be_comment(const table *rows, const record *row)
{
    return is_marked_number(row->fields[0]) ||
           (rows->separator == BLANKS && row->line == rows->first_marked_line &&
            !number_is_any(row->fields[1]));
}

/* A task splits a batch of rows, and owns the table, while the caller makes edges of the batch
 * before. The task has the lighter half, so the thread that sets the pace never waits to be woken.
 */
typedef struct {
    table *rows;
    const char *file;
    bool has_numeric_ids;
    size_t wanted; /* bytes; the batch has fewer only at the table's end, or after a failure */
    row_batch *batch;
} splitter;

static irls_status fill_batch(splitter job)
{
    for (const record *row; batch_bytes(job.batch) < job.wanted;) {
        TRY(table_next(job.rows, &row));
        if (!row)
            break;
        if (job.has_numeric_ids && may_be_comment(job.rows, row))
            return FAIL(job.rows->reader->error, IRLS_BAD_INPUT,
                        "%s:%" PRIu64 ": this line could be a comment or an edge; say which with "
                        "--comments '#%%' or --comments ''",
                        job.file, row->line);
        if (!batch_add(job.batch, row))
            return FAIL_MEMORY(job.rows->reader->error);
    }
    return IRLS_OK;
}

static irls_status split_rows(void *context)
{
    const splitter *job = context;
    batch_clear(job->batch);
    irls_status status = fill_batch(*job);
    batch_seal(job->batch);
    return status;
}

static irls_status read_rows(edge_reader *reader, table *rows)
{
    builder *build = reader->build;
    const input *source = rows->reader->source;
    const uint64_t rows_before = build->row_count;
    /* Progress is reported on the caller's thread. */
    const irls_progress *progress = rows->reader->progress;
    rows->reader->progress = NULL;
    /* The builder's faults are kept apart from the table's, and come first: their rows did. */
    irls_error *error = build->error, own_error = {0};
    build->error = &own_error;
    row_batch batches[2] = {0};
    splitter job = {rows, build->file, has_numeric_ids(reader, rows),
                    MIN(build->memory_bytes / 64 + 1, LARGEST_BATCH), batches};
    task splitting = {0};
    irls_status split = split_rows(&job), added = IRLS_OK;
    for (bool has_more = true; has_more && added == IRLS_OK;) {
        const row_batch full = *job.batch;
        const uint64_t consumed = source->consumed, file_bytes = source->file_bytes;
        has_more = split == IRLS_OK && batch_bytes(&full) >= job.wanted;
        job.batch = &batches[job.batch == batches];
        if (has_more)
            task_start(&splitting, split_rows, &job);
        added =
            read_edges(reader, (const record *)full.rows.bytes, full.rows.length / sizeof(record));
        if (has_more && added == IRLS_OK)
            added = builder_check_disk(build, rows_before, consumed, file_bytes);
        if (progress)
            progress_report(progress, "reading", consumed, file_bytes);
        if (has_more)
            split = task_wait(&splitting);
    }
    batch_free(&batches[0]);
    batch_free(&batches[1]);
    rows->reader->progress = progress;
    build->error = error;
    if (added == IRLS_OK)
        return split;
    *error = own_error;
    return added;
}

static bool is_spare(const void *columns, size_t column)
{
    return !layout_uses(columns, column);
}

irls_status read_edge_list(builder *build, table *rows, bool two_mode)
{
    edge_reader reader = {.build = build};
    TRY(layout_find_header(build, rows, &reader.columns));
    TRY(layout_choose(build, rows, &reader.columns));
    choose_kinds_of_node(&reader, two_mode);
    TRY(fields_choose(build, reader.columns.header, reader.columns.width, is_spare,
                      &reader.columns));
    if (build->options->path_count == 1) /* so that a slip of the pen costs no wait */
        TRY(fields_check_found(build));
    note_layout(&reader);
    build->had_header = reader.columns.header == &rows->head[0];
    if (reader.columns.node_id != NO_COLUMN)
        reader.nodes = node_reader_for(build, reader.columns.header, reader.columns.node_id);
    if (reader.columns.has_seen_times)
        stamps_expect_numbers(build, reader.columns.time_numbers);
    irls_status status = read_rows(&reader, rows);
    zones_close(&reader.zones);
    if (status == IRLS_OK && reader.columns.direction != NO_COLUMN)
        note_ways(&reader);
    return status;
}
