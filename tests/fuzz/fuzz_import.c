/* Any bytes either fail with a message or give a graph that verifies. FUZZ_FORMAT picks a reader.
 */
#include "support.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char path[64];
    int descriptor = memory_file(data, size, path);
    irls_import_options options = {.paths = &(const char *){path},
                                   .path_count = 1,
                                   .memory_bytes = 1 << 20,
                                   .format = getenv("FUZZ_FORMAT"),
                                   .skip_bad_rows = size % 2};
    irls_import_report report;
    irls_error error = {""};
    irls_graph *graph;
    if (irls_import(&options, "fuzzed.irlg", &report, &error) == IRLS_OK) {
        require(irls_graph_open("fuzzed.irlg", &graph, &error) == IRLS_OK);
        require(irls_graph_verify(graph, &error) == IRLS_OK);
        require(irls_graph_describe(graph)->edges == report.edges);
        irls_graph_close(graph);
    } else {
        require(error.message[0] != '\0');
    }
    close(descriptor);
    return 0;
}
