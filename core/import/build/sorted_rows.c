#include "import/build/sorted_rows.h"

#include "base/base.h"
#include "base/pages.h"
#include "graph/records.h"
#include "import/build/stamps.h"

#include <stdlib.h>

enum { BATCH = 2048, ROWS_FREED_AT_ONCE = 256 * BATCH };

static bool skips_repeats(const builder *build)
{
    const irls_graph *old = build->earlier;
    return (old->record_count > 0 || old->header.edges == 0) && !build->options->keep_repeats &&
           !build->options->no_records;
}

static irls_status number_kinds(sorted_rows *rows)
{
    row_stamps *stamps = &rows->build->stamps;
    if (!rows->stamped || stamps->too_many_kinds || stamps->kinds.count == 0)
        return IRLS_OK;
    uint32_t *order = interner_sort(&stamps->kinds);
    if (!order)
        return FAIL_MEMORY(rows->build->error);
    for (uint32_t i = 0; i < stamps->kinds.count; i++)
        if (stamps->kind_rows[order[i] + 1] > 0) {
            rows->kinds[rows->kind_count++] = interner_text(&stamps->kinds, order[i]);
            rows->kind_numbers[order[i] + 1] = (uint16_t)rows->kind_count;
        }
    free(order);
    return IRLS_OK;
}

static irls_status feed_batch(sorted_rows *rows, uint64_t first, size_t count)
{
    builder *build = rows->build;
    arc arcs[BATCH];
    pending_stamp stamps[BATCH];
    bool has_stamps = rows->stamped && build->stamps.rows.stream;
    TRY(draft_read(&build->rows, first * sizeof *arcs, arcs, count * sizeof *arcs, build->error));
    if (has_stamps)
        TRY(draft_read(&build->stamps.rows, first * sizeof *stamps, stamps, count * sizeof *stamps,
                       build->error));
    for (size_t i = 0; i < count; i++)
        arcs[i] = (arc){rows->numbers[arcs[i].from], rows->numbers[arcs[i].to], arcs[i].weight};
    for (size_t i = 0; i < count; i++) {
        pending_stamp row =
            has_stamps ? stamps[i] : (pending_stamp){.bits = stamp_of(IRLS_NO_TIME, 0)};
        stamp bits = stamps_settle(build, row);
        uint32_t rank = rows->ranks ? rows->ranks[row.combination] : 0;
        bits = stamp_with_kind(bits, rows->kind_numbers[stamp_kind(bits)]) |
               (arcs[i].from > arcs[i].to ? STAMP_DOWNWARD : 0);
        TRY(sorter_add(&rows->sorter, &(stamped_arc){arcs[i], bits, rank, row.input}));
        TRY(sorter_add(
            &rows->sorter,
            &(stamped_arc){{arcs[i].to, arcs[i].from, arcs[i].weight}, bits, rank, row.input}));
    }
    return IRLS_OK;
}

/* From the last to the first, so that the rows' files shrink as the sorter's grows. */
static irls_status feed_rows(sorted_rows *rows)
{
    builder *build = rows->build;
    for (uint64_t left = build->row_count; left > 0;) {
        size_t count = (left - 1) % BATCH + 1;
        left -= count;
        TRY(feed_batch(rows, left, count));
        progress_report(&build->options->progress, "sorting", build->row_count - left,
                        build->row_count);
        if (left % ROWS_FREED_AT_ONCE != 0 || left == 0)
            continue;
        TRY(draft_truncate(&build->rows, left * sizeof(arc), build->error));
        if (build->stamps.rows.stream)
            TRY(draft_truncate(&build->stamps.rows, left * sizeof(pending_stamp), build->error));
    }
    draft_close(&build->rows);
    draft_close(&build->stamps.rows);
    return IRLS_OK;
}

/* Renumbering keeps the order of nodes, kinds and combinations, so the earlier rows stay sorted. */
static void read_earlier(sorted_rows *rows)
{
    const irls_graph *old = rows->build->earlier;
    const uint32_t *combinations = (const uint32_t *)rows->build->fields.of_earlier.bytes;
    bool by_record = rows->stamped && old->record_count > 0;
    for (rows->earlier.has_row = false; !rows->earlier.has_row;) {
        if (by_record ? rows->earlier.records_read == old->record_count
                      : rows->earlier.arcs_read == 2 * old->header.edges)
            return;
        uint64_t record = rows->earlier.records_read++;
        stamp bits = by_record ? record_stamp(old, record) : STAMP_OPENS_ARC;
        rows->earlier.arcs_read += bits & STAMP_OPENS_ARC;
        uint64_t position = rows->earlier.arcs_read - 1;
        while (position >= old->offsets[rows->earlier.node + 1])
            rows->earlier.node++;
        double weight = by_record      ? record_weight(old, record)
                        : old->weights ? old->weights[position]
                                       : old->header.typical_weight;
        arc row = {rows->numbers[rows->earlier.node], rows->numbers[old->neighbours[position]],
                   weight};
        bits =
            stamp_with_kind(bits & ~(stamp)STAMP_OPENS_ARC, rows->kind_numbers[stamp_kind(bits)]);
        rows->earlier.row = (stamped_arc){.link = row, .bits = bits};
        if (rows->ranks && old->info.fields > 0)
            rows->earlier.row.combination =
                rows->ranks[combinations[old->fields.of_records[record]]];
        rows->earlier.has_row = row.from != ERASED_NODE && row.to != ERASED_NODE;
    }
}

/* Counts the next row. Equal records come together, with the graph's own first. */
static bool next_is_repeat(sorted_rows *rows)
{
    const stamped_arc *row = rows->next;
    if (stamp_time(row->bits) == IRLS_NO_TIME)
        return false;
    if (arc_precedes(&rows->repeats.latest, row, rows->repeats.compared)) {
        rows->repeats.latest = *row;
        rows->repeats.record++;
        rows->repeats.copies = 0;
    }
    if (row != &rows->earlier.row) {
        file_tally *tally = &rows->repeats.tallies[row->file];
        if (tally->record != rows->repeats.record)
            *tally = (file_tally){.record = rows->repeats.record};
        if (++tally->copies <= rows->repeats.copies)
            return true;
    }
    rows->repeats.copies++;
    return false;
}

static inline void choose_next(sorted_rows *rows)
{
    rows->next = sorter_peek(&rows->sorter);
    if (rows->earlier.has_row &&
        !(rows->next && arc_precedes(rows->next, &rows->earlier.row, rows->sorter.size)))
        rows->next = &rows->earlier.row;
}

static irls_status skip_repeats(sorted_rows *rows)
{
    while (rows->next && next_is_repeat(rows)) {
        rows->build->report->repeated_records += rows->next->link.from < rows->next->link.to;
        rows->total--;
        TRY(sorter_advance(&rows->sorter));
        choose_next(rows);
    }
    return IRLS_OK;
}

static bool keeps_records(builder *build)
{
    const irls_graph *old = build->earlier;
    if (build->options->no_records || (old && old->record_count > 0))
        return !build->options->no_records;
    bool are_worth_keeping = stamps_are_worth_keeping(build);
    if (!are_worth_keeping || !old || old->header.edges == 0)
        return are_worth_keeping;
    builder_warn(build,
                 "the new rows' %s were left out, since the graph has no records; import all its "
                 "files again to keep them, or say --no-records",
                 build->fields.names.count ? "times, kinds and fields" : "times and kinds");
    return false;
}

irls_status sorted_rows_open(sorted_rows *rows, builder *build, const uint32_t *order,
                             uint32_t nodes, const uint32_t *ranks)
{
    const irls_graph *old = build->earlier;
    *rows = (sorted_rows){
        .build = build, .stamped = keeps_records(build), .total = 2 * build->row_count};
    rows->total += !old ? 0 : rows->stamped ? old->record_count : 2 * old->header.edges;
    rows->numbers = malloc(((size_t)build->ids.count + 1) * sizeof *rows->numbers);
    if (!rows->numbers)
        return FAIL_MEMORY(build->error);
    pages_prefer_large(rows->numbers, build->ids.count * sizeof *rows->numbers);
    memset(rows->numbers, 0xff, build->ids.count * sizeof *rows->numbers);
    for (uint32_t node = 0; node < nodes; node++)
        rows->numbers[order[node]] = node;
    TRY(number_kinds(rows));
    rows->ranks = rows->stamped ? ranks : NULL;
    arc_size size = rows->ranks ? ARC_IN_FULL : rows->stamped ? ARC_WITH_STAMP : ARC_ALONE;
    if (old && rows->stamped && skips_repeats(build)) {
        size = ARC_IN_FULL;
        /* The graph's own records lack a field that is new, and are repeated all the same. */
        rows->repeats.compared =
            build->fields.names.count > old->info.fields ? ARC_WITH_STAMP : ARC_IN_FULL;
        rows->repeats.tallies = calloc(build->stamps.file_orders.length + 1, sizeof(file_tally));
        if (!rows->repeats.tallies)
            return FAIL_MEMORY(build->error);
    }
    TRY(sorter_open(&rows->sorter, build->output, 2 * build->row_count, nodes, size,
                    build->memory_bytes / 8, build->error));
    TRY(feed_rows(rows));
    TRY(sorter_start_merge(&rows->sorter));
    if (old) {
        read_earlier(rows);
    } else {
        free(rows->numbers);
        rows->numbers = NULL;
    }
    choose_next(rows);
    return rows->repeats.tallies ? skip_repeats(rows) : IRLS_OK;
}

irls_status sorted_rows_advance(sorted_rows *rows)
{
    if (rows->next == &rows->earlier.row)
        read_earlier(rows);
    else
        TRY(sorter_advance(&rows->sorter));
    choose_next(rows);
    return rows->repeats.tallies ? skip_repeats(rows) : IRLS_OK;
}

void sorted_rows_close(sorted_rows *rows)
{
    sorter_close(&rows->sorter);
    free(rows->repeats.tallies);
    rows->repeats.tallies = NULL;
    free(rows->numbers);
    rows->numbers = NULL;
}
