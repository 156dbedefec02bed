#include "bench/truth.h"

#include "base/base.h"
#include "import/build/interner.h"
#include "import/table/table.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    const irls_graph *graph;
    const char *path;
    truth *known;
    interner labels[IRLS_MAX_LAYERS];
    buffer sizes[IRLS_MAX_LAYERS];
    size_t columns;
    irls_error *error;
} truth_reader;

static irls_status read_header(truth_reader *reader, const record *row)
{
    if (row->count > 1 + IRLS_MAX_LAYERS)
        return FAIL(reader->error, IRLS_BAD_INPUT, "%s has more than %d layers", reader->path,
                    IRLS_MAX_LAYERS);
    reader->columns = row->count;
    reader->known->layers = (uint32_t)row->count - 1;
    for (uint32_t layer = 0; layer < reader->known->layers; layer++) {
        reader->known->groups[layer] =
            calloc(irls_graph_describe(reader->graph)->nodes + 1, sizeof(uint32_t));
        if (!reader->known->groups[layer] || !buffer_pad(&reader->sizes[layer], sizeof(uint32_t)))
            return FAIL_MEMORY(reader->error);
    }
    return IRLS_OK;
}

static irls_status read_row(void *context, const record *row)
{
    truth_reader *reader = context;
    if (!reader->columns)
        return read_header(reader, row);
    if (row->count > reader->columns)
        return FAIL(reader->error, IRLS_BAD_INPUT, "%s:%" PRIu64 ": %zu fields instead of %zu",
                    reader->path, row->line, row->count, reader->columns);
    /* A member without edges may be missing from the graph, and still counts in its group's size.
     */
    irls_node node;
    bool in_graph = irls_graph_find(reader->graph, row->fields[0], &node);
    for (uint32_t layer = 0; layer < reader->known->layers; layer++) {
        uint32_t number;
        if (!record_field(row, 1 + layer)[0])
            continue;
        if (!interner_add(&reader->labels[layer], row->fields[1 + layer], &number) ||
            !buffer_pad(&reader->sizes[layer], ((size_t)number + 2) * sizeof number))
            return FAIL_MEMORY(reader->error);
        ((uint32_t *)reader->sizes[layer].bytes)[number + 1]++;
        if (in_graph)
            reader->known->groups[layer][node] = number + 1;
    }
    return IRLS_OK;
}

irls_status truth_read(const irls_graph *graph, const char *path, truth *known, irls_error *error)
{
    *known = (truth){0};
    truth_reader reader = {.graph = graph, .path = path, .known = known, .error = error};
    irls_status status = table_read_path(path, read_row, &reader, error);
    for (uint32_t layer = 0; layer < IRLS_MAX_LAYERS; layer++) {
        known->sizes[layer] = (uint32_t *)reader.sizes[layer].bytes;
        interner_free(&reader.labels[layer]);
    }
    return status;
}

void truth_free(truth *known)
{
    for (uint32_t layer = 0; layer < IRLS_MAX_LAYERS; layer++) {
        free(known->groups[layer]);
        free(known->sizes[layer]);
    }
}

bool truth_accepts_seed(const truth *known, const irls_graph *graph, irls_node node,
                        uint32_t larger_than)
{
    irls_edges edges = irls_graph_edges(graph, node);
    for (uint32_t layer = 0; layer < known->layers; layer++) {
        bool linked = false;
        for (uint32_t i = 0; i < edges.degree && !linked; i++)
            linked = truth_together(known, layer, node, edges.neighbours[i]);
        if (!linked || truth_size(known, layer, node) <= larger_than)
            return false;
    }
    return true;
}
