#include "import/build/renaming.h"

#include "base/base.h"
#include "graph/graph.h"
#include "import/build/earlier.h"
#include "import/sort/arc.h"

#include <stdlib.h>

enum { BATCH = 1024 };

/* What has become of a node's rows. */
enum { KEPT_A_ROW = 1, LOST_A_ROW = 2 };

typedef struct {
    builder *build;
    const uint32_t *nodes;
    uint8_t *fates;
    draft_file rows, stamps;
    uint64_t row_count;
} renamer;

static void erase_earlier(renamer *job, irls_node node)
{
    builder *build = job->build;
    irls_edges edges = graph_edges(build->earlier, node);
    for (uint32_t i = 0; i < edges.degree; i++)
        job->fates[edges.neighbours[i]] |= LOST_A_ROW;
    earlier_erase(build, node);
}

/* A node that the update erased only for want of contacts may have new ones, in another spelling.
 * Whether it stays is decided anew. */
static void reopen_orphans(renamer *job)
{
    builder *build = job->build;
    for (uint32_t node = 0; node < build->removed.length; node++)
        if (builder_has_erased(build, node) && build->removed.bytes[node] != NODE_ERASED) {
            build->outcomes.bytes[node] = NODE_UNDECIDED;
            job->fates[node] |= LOST_A_ROW;
        }
}

/* Returns whether the row stays. */
static bool rename_row(renamer *job, arc *row)
{
    builder *build = job->build;
    uint32_t ends[] = {job->nodes[row->from], job->nodes[row->to]};
    bool is_suppressed = ends[0] == SUPPRESSED_NODE || ends[1] == SUPPRESSED_NODE;
    bool is_lost =
        is_suppressed || builder_has_erased(build, ends[0]) || builder_has_erased(build, ends[1]);
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (ends[i] != SUPPRESSED_NODE)
            job->fates[ends[i]] |= is_lost ? LOST_A_ROW : KEPT_A_ROW;
    build->report->suppressed_rows += is_suppressed;
    build->report->self_loops += !is_lost && ends[0] == ends[1];
    *row = (arc){ends[0], ends[1], row->weight};
    return !is_lost && ends[0] != ends[1];
}

static irls_status rename_batch(renamer *job, uint64_t first, size_t count)
{
    builder *build = job->build;
    arc rows[BATCH];
    pending_stamp stamps[BATCH];
    bool has_stamps = job->stamps.stream;
    TRY(draft_read(&build->rows, first * sizeof *rows, rows, count * sizeof *rows, build->error));
    if (has_stamps)
        TRY(draft_read(&build->stamps.rows, first * sizeof *stamps, stamps, count * sizeof *stamps,
                       build->error));
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        bool stays = rename_row(job, &rows[i]);
        if (has_stamps) {
            build->stamps.kind_rows[stamp_kind(stamps[i].bits)] -= !stays;
            stamps[kept] = stamps[i];
        }
        rows[kept] = rows[i];
        kept += stays;
    }
    job->row_count += kept;
    TRY(draft_write(&job->rows, rows, kept * sizeof *rows, build->error));
    return has_stamps ? draft_write(&job->stamps, stamps, kept * sizeof *stamps, build->error)
                      : IRLS_OK;
}

static void swap_drafts(draft_file *a, draft_file *b)
{
    draft_file held = *a;
    *a = *b;
    *b = held;
}

static irls_status rename_rows(renamer *job)
{
    builder *build = job->build;
    TRY(draft_open_scratch(&job->rows, build->output, build->error));
    if (build->stamps.rows.stream)
        TRY(draft_open_scratch(&job->stamps, build->output, build->error));
    for (uint64_t done = 0; done < build->row_count; done += BATCH)
        TRY(rename_batch(job, done, MIN(build->row_count - done, BATCH)));
    swap_drafts(&build->rows, &job->rows);
    swap_drafts(&build->stamps.rows, &job->stamps);
    build->row_count = job->row_count;
    return IRLS_OK;
}

static bool is_orphan(const renamer *job, uint32_t node)
{
    return job->fates[node] == LOST_A_ROW && earlier_leaves_nothing_of(job->build, node);
}

static irls_status rename_all(renamer *job, const uint32_t *order)
{
    builder *build = job->build;
    uint32_t count = build->ids.count;
    if (!job->fates || !buffer_pad(&build->outcomes, count))
        return FAIL_MEMORY(build->error);
    reopen_orphans(job);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t id = order[i], node = job->nodes[id];
        if (node == SUPPRESSED_NODE) {
            if (build->earlier && id < build->earlier->header.nodes &&
                !builder_has_erased(build, id))
                erase_earlier(job, id);
            build->outcomes.bytes[id] = NODE_ERASED;
        } else if (node != id && !attributes_move(&build->attributes, id, node)) {
            return FAIL_MEMORY(build->error);
        }
    }
    TRY(rename_rows(job));
    for (uint32_t id = 0; id < count; id++) {
        if (is_orphan(job, id))
            build->outcomes.bytes[id] = NODE_ERASED;
        if (builder_has_erased(build, id))
            attributes_clear(&build->attributes, id);
    }
    return IRLS_OK;
}

irls_status renaming_apply(builder *build, const naming *names, const uint32_t *order)
{
    if (!names->changes_rows)
        return IRLS_OK;
    renamer job = {.build = build, .nodes = names->nodes, .fates = calloc(build->ids.count, 1)};
    irls_status status = rename_all(&job, order);
    draft_close(&job.rows);
    draft_close(&job.stamps);
    free(job.fates);
    return status;
}
