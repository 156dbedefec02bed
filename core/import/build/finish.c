/* From the builder's rows to the graph file: renumber, sort, merge repeated pairs, write. */
#include "base/base.h"
#include "base/order.h"
#include "graph/graph.h"
#include "import/build/field_writer.h"
#include "import/build/record_writer.h"
#include "import/build/renaming.h"
#include "import/build/review.h"
#include "import/build/sorted_rows.h"
#include "import/build/stamps.h"

#include <math.h>
#include <stdlib.h>

enum { BATCH = 4096, TYPICAL_PROBES = 1023 };

typedef struct {
    builder *build;
    irls_duplicates rule;
    uint32_t *order; /* the builder's number of each node of the file */
    uint32_t nodes;
    naming names;
    buffer spellings; /* uint32_t: the ids that lead to a node of another name, ascending */
    uint64_t *offsets;
    double *strengths;
    word_index index;
    sorted_rows rows;
    uint64_t rows_taken, arcs;
    graph_writer writer;
    weight_spool weights;
    record_writer records;
    field_writer fields;
} finisher;

/* Takes the least arc and its repeats. */
static irls_status take_merged(finisher *job, arc *merged)
{
    builder *build = job->build;
    sorted_rows *rows = &job->rows;
    *merged = rows->next->link;
    for (uint64_t count = 1;
         rows->next && rows->next->link.from == merged->from && rows->next->link.to == merged->to;
         count++) {
        if (count > 1 && job->rule == IRLS_DUPLICATES_ERROR)
            return FAIL(build->error, IRLS_BAD_INPUT,
                        "\"%s\" and \"%s\" are paired twice, which --duplicates error forbids",
                        interner_text(&build->ids, job->order[merged->from]),
                        interner_text(&build->ids, job->order[merged->to]));
        double weight = rows->next->link.weight;
        merged->weight = merge_weight(job->rule, merged->weight, weight, count);
        if (rows->stamped)
            TRY(record_writer_add(&job->records, &job->writer, job->arcs,
                                  rows->next->bits | (count == 1 ? STAMP_OPENS_ARC : 0), weight));
        if (rows->ranks)
            TRY(field_writer_add(&job->fields, &job->writer, rows->next->combination));
        job->rows_taken++;
        TRY(sorted_rows_advance(rows));
    }
    return IRLS_OK;
}

static irls_status write_neighbours(finisher *job)
{
    builder *build = job->build;
    irls_node batch[BATCH];
    while (job->rows.next) {
        size_t count = 0;
        for (; count < BATCH && job->rows.next; job->arcs++) {
            arc merged;
            TRY(take_merged(job, &merged));
            TRY(spool_add_weight(&job->weights, &job->writer, merged.weight));
            batch[count++] = merged.to;
            job->offsets[merged.from + 1]++;
            job->strengths[merged.from] += merged.weight;
        }
        TRY(writer_append(&job->writer, SECTION_NEIGHBOURS, batch, count * sizeof *batch));
        progress_report(&build->options->progress, "writing", job->rows_taken, job->rows.total);
    }
    sorted_rows_close(&job->rows);
    return IRLS_OK;
}

static irls_status write_weights(finisher *job)
{
    irls_error *error = job->build->error;
    double batch[TYPICAL_PROBES];
    TRY(spool_write(&job->weights.items, &job->writer, SECTION_WEIGHTS));
    uint64_t probes = MIN(job->arcs, TYPICAL_PROBES);
    for (uint64_t i = 0; i < probes; i++)
        TRY(draft_read(&job->weights.items.file, i * job->arcs / probes * sizeof *batch, &batch[i],
                       sizeof *batch, error));
    job->writer.header.typical_weight = order_typical(batch, probes);
    return IRLS_OK;
}

static irls_status write_edges(finisher *job)
{
    file_header *header = &job->writer.header;
    size_t nodes = header->nodes = job->nodes;
    job->offsets = calloc(nodes + 1, sizeof *job->offsets);
    job->strengths = calloc(nodes + 1, sizeof *job->strengths);
    if (!job->offsets || !job->strengths)
        return FAIL_MEMORY(job->build->error);
    TRY(write_neighbours(job));
    header->edges = job->arcs / 2;
    header->typical_weight = job->arcs ? job->weights.first : 1;
    for (size_t node = 0; node < nodes; node++) {
        job->offsets[node + 1] += job->offsets[node];
        header->total_weight += job->strengths[node] / 2;
    }
    if (!job->weights.differ)
        header->total_weight = (double)header->edges * header->typical_weight;
    if (!isfinite(2 * header->total_weight))
        return FAIL(job->build->error, IRLS_BAD_INPUT,
                    "the weights add up to more than a number can hold; scale them down");

    if (job->weights.differ)
        TRY(write_weights(job));
    TRY(writer_append(&job->writer, SECTION_OFFSETS, job->offsets, (nodes + 1) * sizeof(uint64_t)));
    if (job->weights.differ)
        TRY(writer_append(&job->writer, SECTION_STRENGTHS, job->strengths, nodes * sizeof(double)));
    return IRLS_OK;
}

static irls_status choose_nodes(finisher *job)
{
    builder *build = job->build;
    review_ids(build);
    TRY(naming_decide(build, &job->names));
    job->order = interner_sort(&build->ids);
    if (!job->order)
        return FAIL_MEMORY(build->error);
    TRY(renaming_apply(build, &job->names, job->order));
    for (uint32_t i = 0; i < build->ids.count; i++) {
        uint32_t id = job->order[i], node = job->names.nodes[id];
        if (node == SUPPRESSED_NODE || builder_has_erased(build, node))
            build->report->erased += build->earlier && id < build->earlier->header.nodes;
        else if (node == id)
            job->order[job->nodes++] = id;
        else if (!buffer_append(&job->spellings, &id, sizeof id))
            return FAIL_MEMORY(build->error);
    }
    return job->nodes ? IRLS_OK : FAIL(build->error, IRLS_BAD_INPUT, "no node would be left");
}

static irls_status write_graph(finisher *job)
{
    builder *build = job->build;
    TRY(choose_nodes(job));
    TRY(field_writer_open(&job->fields, &build->fields, build->error));
    TRY(sorted_rows_open(&job->rows, build, job->order, job->nodes, job->fields.ranks));
    TRY(writer_open(&job->writer, build->output, build->claim, build->error));
    TRY(write_edges(job));
    review_degrees(build, job->order, job->nodes, job->offsets);
    TRY(writer_append_strings(&job->writer, SECTION_IDS, job->nodes, sorted_string_at,
                              &(sorted_strings){&build->ids, job->order}));
    TRY(word_index_gather(build, job->order, job->nodes, &job->index));
    TRY(attributes_write(&build->attributes, job->order, job->nodes, &job->writer));
    TRY(word_index_write(&job->index, &job->writer));
    TRY(record_writer_write(&job->records, &job->writer, job->rule, job->rows.kinds,
                            job->rows.kind_count, job->fields.count > 0));
    TRY(stamps_write_settings(build, &job->writer, job->records.earliest != 0));
    TRY(naming_write(build, &job->names, &job->spellings, job->order, job->nodes, &job->writer));
    TRY(field_writer_write(&job->fields, &job->writer));
    build->report->records = job->writer.header.sections[SECTION_STAMPS].bytes / STAMP_BYTES / 2;
    build->report->nodes = job->nodes;
    build->report->replaced_values = build->attributes.replaced;
    build->report->edges = job->arcs / 2;
    build->report->merged = (job->rows_taken - job->arcs) / 2;
    return build->options->dry_run ? IRLS_OK : writer_publish(&job->writer);
}

irls_status builder_finish(builder *build)
{
    finisher *job = calloc(1, sizeof *job);
    if (!job)
        return FAIL_MEMORY(build->error);
    job->build = build;
    job->rule = build->options->duplicates;
    irls_status status = write_graph(job);
    sorted_rows_close(&job->rows);
    writer_close(&job->writer);
    draft_close(&job->weights.items.file);
    record_writer_close(&job->records);
    field_writer_close(&job->fields);
    interner_free(&job->index.words);
    buffer_free(&job->index.postings);
    buffer_free(&job->spellings);
    free(job->names.nodes);
    free(job->order);
    free(job->offsets);
    free(job->strengths);
    free(job);
    return status;
}
