/* From the builder's rows to the graph file: renumber, sort, merge repeated pairs, write. */
#include "base/base.h"
#include "base/order.h"
#include "import/build/builder.h"
#include "import/build/review.h"
#include "import/build/sorter.h"

#include <math.h>
#include <stdlib.h>

enum { BATCH = 4096, TYPICAL_PROBES = 1023 };

typedef struct {
    builder *graph;
    uint32_t *order; /* the builder's number of each node of the file */
    uint64_t *offsets;
    double *strengths;
    word_index index;
    arc_sorter sorter;
    graph_writer writer;
    uint64_t arcs;
    double first_weight;
    draft_file weights; /* opened at the first weight that differs from first_weight */
} finisher;

static irls_status feed_sorter(finisher *job, const uint32_t *renumbered)
{
    builder *graph = job->graph;
    arc rows[BATCH];
    for (uint64_t done = 0; done < graph->row_count; done += BATCH) {
        size_t count = MIN(graph->row_count - done, BATCH);
        TRY(draft_read(&graph->rows, done * sizeof *rows, rows, count * sizeof *rows,
                       graph->error));
        for (size_t i = 0; i < count; i++)
            rows[i] = (arc){renumbered[rows[i].from], renumbered[rows[i].to], rows[i].weight};
        for (size_t i = 0; i < count; i++) {
            TRY(sorter_add(&job->sorter, rows[i]));
            TRY(sorter_add(&job->sorter, (arc){rows[i].to, rows[i].from, rows[i].weight}));
        }
        progress_report(&graph->options->progress, "sorting", done + count, graph->row_count);
    }
    draft_close(&graph->rows);
    return sorter_start_merge(&job->sorter);
}

static irls_status sort_arcs(finisher *job)
{
    builder *graph = job->graph;
    TRY(sorter_open(&job->sorter, graph->output, 2 * graph->row_count, graph->ids.count,
                    graph->memory_bytes / 8, graph->error));
    uint32_t *renumbered = calloc((size_t)graph->ids.count + 1, sizeof *renumbered);
    if (!renumbered)
        return FAIL_MEMORY(graph->error);
    for (uint32_t node = 0; node < graph->ids.count; node++)
        renumbered[job->order[node]] = node;
    irls_status status = feed_sorter(job, renumbered);
    free(renumbered);
    return status;
}

/* Takes the least arc and its repeats, which come by ascending weight, from the sorter. */
static irls_status take_merged(finisher *job, arc *merged, uint64_t *rows)
{
    builder *graph = job->graph;
    irls_duplicates rule = graph->options->duplicates;
    *merged = *sorter_peek(&job->sorter);
    for (*rows = 1;; ++*rows) {
        TRY(sorter_advance(&job->sorter));
        const arc *next = sorter_peek(&job->sorter);
        if (!next || next->from != merged->from || next->to != merged->to)
            return IRLS_OK;
        if (rule == IRLS_DUPLICATES_SUM)
            merged->weight += next->weight;
        else if (rule == IRLS_DUPLICATES_MEAN)
            merged->weight += (next->weight - merged->weight) / (double)(*rows + 1);
        else if (rule == IRLS_DUPLICATES_MAX)
            merged->weight = next->weight;
        else if (rule == IRLS_DUPLICATES_ERROR)
            return FAIL(graph->error, IRLS_BAD_INPUT,
                        "\"%s\" and \"%s\" are paired twice, which --duplicates error forbids",
                        interner_text(&graph->ids, job->order[next->from]),
                        interner_text(&graph->ids, job->order[next->to]));
    }
}

static irls_status keep_weight(finisher *job, double weight)
{
    irls_error *error = job->graph->error;
    if (job->arcs == 0)
        job->first_weight = weight;
    if (!job->weights.stream) {
        if (weight == job->first_weight)
            return IRLS_OK;
        TRY(draft_open_scratch(&job->weights, job->graph->output, error));
        for (uint64_t i = 0; i < job->arcs; i++)
            TRY(draft_write(&job->weights, &job->first_weight, sizeof weight, error));
    }
    return draft_write(&job->weights, &weight, sizeof weight, error);
}

static irls_status write_neighbours(finisher *job)
{
    builder *graph = job->graph;
    irls_node batch[BATCH];
    uint64_t taken = 0;
    while (sorter_peek(&job->sorter)) {
        size_t count = 0;
        for (; count < BATCH && sorter_peek(&job->sorter); job->arcs++) {
            arc merged;
            uint64_t rows;
            TRY(take_merged(job, &merged, &rows));
            TRY(keep_weight(job, merged.weight));
            batch[count++] = merged.to;
            job->offsets[merged.from + 1]++;
            job->strengths[merged.from] += merged.weight;
            taken += rows;
        }
        TRY(writer_append(&job->writer, SECTION_NEIGHBOURS, batch, count * sizeof *batch));
        progress_report(&graph->options->progress, "writing", taken, 2 * graph->row_count);
    }
    sorter_close(&job->sorter);
    return IRLS_OK;
}

static irls_status write_weights(finisher *job)
{
    irls_error *error = job->graph->error;
    double batch[BATCH];
    for (uint64_t done = 0; done < job->arcs; done += BATCH) {
        size_t bytes = MIN(job->arcs - done, BATCH) * sizeof *batch;
        TRY(draft_read(&job->weights, done * sizeof *batch, batch, bytes, error));
        TRY(writer_append(&job->writer, SECTION_WEIGHTS, batch, bytes));
    }
    uint64_t probes = MIN(job->arcs, TYPICAL_PROBES);
    for (uint64_t i = 0; i < probes; i++)
        TRY(draft_read(&job->weights, i * job->arcs / probes * sizeof *batch, &batch[i],
                       sizeof *batch, error));
    job->writer.header.typical_weight = order_typical(batch, probes);
    return IRLS_OK;
}

static irls_status write_edges(finisher *job)
{
    file_header *header = &job->writer.header;
    size_t nodes = header->nodes = job->graph->ids.count;
    job->offsets = calloc(nodes + 1, sizeof *job->offsets);
    job->strengths = calloc(nodes + 1, sizeof *job->strengths);
    if (!job->offsets || !job->strengths)
        return FAIL_MEMORY(job->graph->error);
    TRY(write_neighbours(job));
    header->edges = job->arcs / 2;
    header->typical_weight = job->first_weight;
    for (size_t node = 0; node < nodes; node++) {
        job->offsets[node + 1] += job->offsets[node];
        header->total_weight += job->strengths[node] / 2;
    }
    if (!job->weights.stream)
        header->total_weight = (double)header->edges * job->first_weight;
    if (!isfinite(2 * header->total_weight))
        return FAIL(job->graph->error, IRLS_BAD_INPUT,
                    "the weights add up to more than a number can hold; scale them down");

    if (job->weights.stream)
        TRY(write_weights(job));
    TRY(writer_append(&job->writer, SECTION_OFFSETS, job->offsets, (nodes + 1) * sizeof(uint64_t)));
    if (job->weights.stream)
        TRY(writer_append(&job->writer, SECTION_STRENGTHS, job->strengths, nodes * sizeof(double)));
    return IRLS_OK;
}

static irls_status write_graph(finisher *job)
{
    builder *graph = job->graph;
    review_ids(graph);
    job->order = interner_sort(&graph->ids);
    if (!job->order)
        return FAIL_MEMORY(graph->error);
    TRY(sort_arcs(job));
    TRY(writer_open(&job->writer, graph->output, graph->error));
    TRY(write_edges(job));
    review_degrees(graph, job->order, job->offsets);
    TRY(writer_append_strings(&job->writer, SECTION_IDS, graph->ids.count, sorted_string_at,
                              &(sorted_strings){&graph->ids, job->order}));
    TRY(word_index_gather(graph, job->order, &job->index));
    TRY(attributes_write(&graph->attributes, job->order, graph->ids.count, &job->writer));
    TRY(word_index_write(&job->index, &job->writer));
    graph->report->nodes = graph->ids.count;
    graph->report->replaced_values = graph->attributes.replaced;
    graph->report->edges = job->arcs / 2;
    graph->report->merged = graph->row_count - job->arcs / 2;
    return graph->options->dry_run ? IRLS_OK : writer_publish(&job->writer);
}

irls_status builder_finish(builder *graph)
{
    finisher job = {.graph = graph, .first_weight = 1};
    irls_status status = write_graph(&job);
    sorter_close(&job.sorter);
    writer_close(&job.writer);
    draft_close(&job.weights);
    interner_free(&job.index.words);
    buffer_free(&job.index.postings);
    free(job.order);
    free(job.offsets);
    free(job.strengths);
    return status;
}
