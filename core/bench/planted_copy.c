#include "bench/planted_copy.h"

#include "base/base.h"
#include "graph/graph.h"
#include "import/build/earlier.h"
#include "import/build/stamps.h"

#include <stdlib.h>
#include <unistd.h>

#define COPY_NAME "/planted.irlg"

static double random_weight(const irls_graph *graph, random_source *random)
{
    return graph->weights ? graph->weights[random_bits(random) % (2 * graph->header.edges)]
                          : graph->header.typical_weight;
}

/* The builder takes nodes by number, so no id has to survive a trip through text. */
static irls_status build_copy(builder *build, const irls_graph *graph, const planting *plan)
{
    build->file = graph->info.name;
    TRY(earlier_load(build, graph, NULL, 0));
    TRY(stamps_open(build));
    for (const planted_cell *cell = plan->cells; cell < plan->cells + plan->count; cell++)
        for (const cell_row *row = cell->rows; row < cell->rows + cell->row_count; row++) {
            irls_edges edges = graph_edges(graph, row->a);
            build->stamps.current = (pending_stamp){.bits = stamp_of(row->time, 0)};
            if (row->time != IRLS_NO_TIME)
                TRY(builder_edge(build, row->a, row->b, row->weight));
            else if (edges_weight_to(&edges, row->b) == 0)
                TRY(builder_edge(build, row->a, row->b, random_weight(graph, plan->random)));
        }
    return builder_finish(build);
}

/* There is no flag to raise the allowance, so it grows with the ids and attributes to be held. */
static uint64_t memory_for(const irls_graph *graph)
{
    uint64_t text = graph->ids.text_bytes + graph->values.text_bytes;
    return (UINT64_C(1) << 30) + 4 * text + 128 * graph->info.nodes * (1 + graph->info.attributes);
}

static irls_status write_copy(const irls_graph *graph, const planting *plan, const char *path,
                              irls_error *error)
{
    irls_import_options options = {.duplicates = earlier_duplicates(graph),
                                   .timezone = graph->info.timezone,
                                   .memory_bytes = memory_for(graph)};
    irls_import_report report = {0};
    builder build;
    irls_status status = builder_open(&build, &options, path, &report, error);
    if (status == IRLS_OK)
        status = build_copy(&build, graph, plan);
    builder_close(&build);
    return status;
}

irls_status planted_copy_open(const irls_graph *graph, const planting *plan, irls_graph **copy,
                              irls_error *error)
{
    const char *parent = scratch_folder();
    char folder[PATH_MAX], path[PATH_MAX + sizeof COPY_NAME];
    snprintf(folder, sizeof folder, "%s/irls-cells-XXXXXX", parent);
    if (!mkdtemp(folder))
        return FAIL(error, IRLS_IO, "cannot write a copy of the graph in %s: %s; set TMPDIR",
                    parent, strerror(errno));
    snprintf(path, sizeof path, "%s" COPY_NAME, folder);
    irls_status status = write_copy(graph, plan, path, error);
    if (status == IRLS_OK)
        status = irls_graph_open(path, copy, error);
    unlink(path);
    rmdir(folder);
    return status;
}
