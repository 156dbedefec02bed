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
    buffer groups[IRLS_MAX_LAYERS]; /* uint32_t per label: its group */
    buffer entries, sizes;
    size_t columns;
    irls_error *error;
} truth_reader;

static bool add_member(truth_reader *reader, uint32_t layer, const char *label,
                       const irls_node *node)
{
    uint32_t number, known_labels = reader->labels[layer].count;
    if (!interner_add(&reader->labels[layer], label, &number))
        return false;
    if (number == known_labels &&
        !(buffer_append(&reader->groups[layer], &reader->known->group_count, sizeof(uint32_t)) &&
          buffer_pad(&reader->sizes, (size_t)++reader->known->group_count * sizeof(uint32_t))))
        return false;
    uint32_t group = ((const uint32_t *)reader->groups[layer].bytes)[number];
    ((uint32_t *)reader->sizes.bytes)[group]++;
    return !node || buffer_append(&reader->entries, &(truth_entry){*node, layer, group},
                                  sizeof(truth_entry));
}

static irls_status read_row(void *context, const record *row)
{
    truth_reader *reader = context;
    truth *known = reader->known;
    irls_node node;
    bool in_graph = irls_graph_find(reader->graph, row->fields[0], &node);
    if (!reader->columns) {
        if (known->overlapping && row->count != 2)
            return FAIL(reader->error, IRLS_BAD_INPUT,
                        "%s must have two columns, id and group, and has %zu", reader->path,
                        row->count);
        if (row->count > 1 + IRLS_MAX_LAYERS)
            return FAIL(reader->error, IRLS_BAD_INPUT, "%s has more than %d layers", reader->path,
                        IRLS_MAX_LAYERS);
        reader->columns = row->count;
        known->layers = (uint32_t)row->count - 1;
        if (!(known->overlapping && in_graph))
            return IRLS_OK;
    }
    if (row->count > reader->columns)
        return FAIL(reader->error, IRLS_BAD_INPUT, "%s:%" PRIu64 ": %zu fields instead of %zu",
                    reader->path, row->line, row->count, reader->columns);
    known->unknown_ids += !in_graph;
    for (uint32_t layer = 0; layer < known->layers; layer++)
        if (record_field(row, 1 + layer)[0] &&
            !add_member(reader, layer, row->fields[1 + layer], in_graph ? &node : NULL))
            return FAIL_MEMORY(reader->error);
    return IRLS_OK;
}

static int compare_entries(const void *left, const void *right)
{
    const truth_entry *a = left, *b = right;
    if (a->node != b->node)
        return a->node < b->node ? -1 : 1;
    if (a->layer != b->layer)
        return a->layer < b->layer ? -1 : 1;
    return (a->group > b->group) - (a->group < b->group);
}

static irls_status index_entries(const truth_reader *reader, size_t count)
{
    truth *known = reader->known;
    uint64_t nodes = irls_graph_describe(reader->graph)->nodes;
    known->starts = calloc(nodes + 1, sizeof *known->starts);
    if (!known->starts)
        return FAIL_MEMORY(reader->error);
    if (count > 1)
        qsort(known->entries, count, sizeof *known->entries, compare_entries);
    for (size_t i = 0, kept = 0; i < count; i++) {
        truth_entry entry = known->entries[i], last = known->entries[kept ? kept - 1 : 0];
        if (kept && compare_entries(&entry, &last) == 0) {
            known->sizes[entry.group]--;
            continue;
        }
        known->overlapping |= kept && entry.node == last.node && entry.layer == last.layer;
        known->entries[kept++] = entry;
        known->starts[entry.node + 1]++;
    }
    for (uint64_t node = 0; node < nodes; node++)
        known->starts[node + 1] += known->starts[node];
    return IRLS_OK;
}

irls_status truth_read(const irls_graph *graph, const char *path, bool overlapping, truth *known,
                       irls_error *error)
{
    *known = (truth){.overlapping = overlapping};
    truth_reader reader = {.graph = graph, .path = path, .known = known, .error = error};
    irls_status status = table_read_path(path, read_row, &reader, error);
    known->entries = (truth_entry *)reader.entries.bytes;
    known->sizes = (uint32_t *)reader.sizes.bytes;
    for (uint32_t layer = 0; layer < IRLS_MAX_LAYERS; layer++) {
        interner_free(&reader.labels[layer]);
        buffer_free(&reader.groups[layer]);
    }
    TRY(status);
    return index_entries(&reader, reader.entries.length / sizeof(truth_entry));
}

void truth_free(truth *known)
{
    free(known->entries);
    free(known->starts);
    free(known->sizes);
}

bool truth_holds(const truth *known, uint32_t group, irls_node node)
{
    for (size_t i = known->starts[node]; i < known->starts[node + 1]; i++)
        if (known->entries[i].group == group)
            return true;
    return false;
}

uint32_t truth_groups_of_seed(const truth *known, const irls_graph *graph, irls_node node,
                              uint32_t larger_than, uint32_t groups[IRLS_MAX_LAYERS])
{
    uint32_t count = 0;
    uint64_t nodes = irls_graph_describe(graph)->nodes;
    for (size_t i = known->starts[node]; i < known->starts[node + 1] && count < IRLS_MAX_LAYERS;
         i++) {
        uint32_t group = known->entries[i].group;
        irls_edges edges = irls_graph_edges(graph, node);
        bool linked = false;
        for (uint32_t j = 0; j < edges.degree && !linked; j++)
            linked = edges.neighbours[j] < nodes && truth_holds(known, group, edges.neighbours[j]);
        if (linked && known->sizes[group] > larger_than)
            groups[count++] = group;
    }
    return known->overlapping || count == known->layers ? count : 0;
}
