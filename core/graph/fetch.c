#include "graph/fetch.h"

#include "base/base.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    STEP_BYTES = 128 << 10, /* the kernel may read no more for one request */
    SEEK_BYTES = 32 << 10   /* reading this much in sequence costs about one scattered read */
};

static long major_faults(void)
{
    struct rusage usage;
    return getrusage(RUSAGE_THREAD, &usage) == 0 ? usage.ru_majflt : 0;
}

fetcher fetch_begin(const irls_graph *graph)
{
    return graph->is_read_at_random ? (fetcher){.graph = graph, .faults_before = major_faults()}
                                    : (fetcher){0};
}

static bool is_cold(fetcher *disk)
{
    disk->is_cold = disk->is_cold || (disk->graph && major_faults() > disk->faults_before);
    return disk->is_cold;
}

static void request(const irls_graph *graph, const void *start, size_t bytes)
{
    size_t offset = (size_t)((const uint8_t *)start - graph->map), end = offset + bytes;
    for (offset -= offset % (size_t)getpagesize(); offset < end; offset += STEP_BYTES)
        madvise((void *)(graph->map + offset), MIN(end - offset, STEP_BYTES), MADV_WILLNEED);
}

void fetch_degrees(fetcher *disk, const irls_node *nodes, const uint32_t *picks, uint32_t count)
{
    if (disk->has_all_degrees || !is_cold(disk))
        return;
    const irls_graph *graph = disk->graph;
    size_t all_bytes = (graph->header.nodes + 1) * sizeof *graph->offsets;
    disk->has_all_degrees = all_bytes / SEEK_BYTES <= count;
    if (disk->has_all_degrees)
        request(graph, graph->offsets, all_bytes);
    for (uint32_t i = 0; !disk->has_all_degrees && i < count; i++) {
        irls_node node = nodes[picks ? picks[i] : i];
        if (node < graph->header.nodes)
            request(graph, &graph->offsets[node], 2 * sizeof *graph->offsets);
    }
}

void fetch_rows(fetcher *disk, const irls_node *nodes, const uint32_t *picks, uint32_t count)
{
    if (!is_cold(disk))
        return;
    fetch_degrees(disk, nodes, picks, count);
    for (uint32_t i = 0; i < count; i++) {
        irls_edges edges = graph_edges(disk->graph, nodes[picks ? picks[i] : i]);
        request(disk->graph, edges.neighbours,
                MIN(edges.degree * sizeof *edges.neighbours, STEP_BYTES));
        if (edges.weights)
            request(disk->graph, edges.weights,
                    MIN(edges.degree * sizeof *edges.weights, STEP_BYTES));
    }
}

void fetch_ids(fetcher *disk, const irls_node *nodes, uint32_t count)
{
    if (!is_cold(disk))
        return;
    const string_table *ids = &disk->graph->ids;
    for (uint32_t i = 0; i < count; i++)
        if (nodes[i] < ids->count)
            request(disk->graph, &ids->starts[nodes[i]], 2 * sizeof *ids->starts);
    for (uint32_t i = 0; i < count; i++)
        if (nodes[i] < ids->count && ids->starts[nodes[i]] < ids->text_bytes)
            request(disk->graph, ids->text + ids->starts[nodes[i]], 1);
}
