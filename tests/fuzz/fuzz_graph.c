/* Opens and queries any bytes as a graph file. The header's checksum is made right first, so that
 * mutations reach what lies behind it. */
#include "support.h"

#include "graph/format.h"

#include <string.h>

static void exercise(const irls_graph *graph, irls_method method)
{
    irls_workspace *workspace = irls_workspace_new();
    irls_node seed = 0;
    irls_query query;
    irls_answer answer;
    irls_error error;
    irls_graph_find(graph, "ada", &seed);
    irls_graph_label(graph, seed);
    irls_query_init(&query, method);
    query.seeds = &seed;
    query.seed_count = 1;
    query.params.iterations = 2;
    require(workspace != NULL);
    irls_evidence evidence[IRLS_MAX_LAYERS];
    irls_node near[5];
    if (irls_detect(workspace, graph, &query, &answer, &error) == IRLS_OK)
        irls_explain(workspace, graph, &query, &answer, 2, evidence, &error);
    irls_graph_suggest(graph, "ada q", near, 5);
    irls_workspace_free(workspace);
    irls_graph_verify(graph, &error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char path[64];
    file_header header = {0};
    int descriptor = memory_file(data, size, path);
    if (size >= sizeof header) {
        memcpy(&header, data, sizeof header);
        file_part parts[FORMAT_MAX_PARTS] = {0};
        header.part_count %= FORMAT_MAX_PARTS + 1;
        size_t listed = format_list_bytes(&header);
        if (listed <= size)
            memcpy(parts, data + size - listed, listed);
        format_fingerprint(&header, parts, header.fingerprint);
        require(pwrite(descriptor, &header, sizeof header, 0) == sizeof header);
    }
    irls_graph *graph;
    irls_error error;
    if (irls_graph_open(path, &graph, &error) == IRLS_OK)
        exercise(graph, (irls_method)(header.fingerprint[0] % IRLS_METHOD_COUNT));
    irls_graph_close(graph);
    close(descriptor);
    return 0;
}
