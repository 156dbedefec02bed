#include "cli.h"

#include <inttypes.h>
#include <limits.h>

static int run(const command *self, int argc, char **argv)
{
    const char *output = NULL;
    const flag flags[] = {
        {"output", "FILE", "the graph file to write", 'o', .text = &output},
        {0},
    };
    parse_flags(self, flags, argc, argv);
    if (!output)
        return usage_error(self, "name the graph file with -o");
    irls_import_options options = {.paths = (const char *const *)argv + optind,
                                   .path_count = (size_t)(argc - optind),
                                   .progress = progress_bar()};
    irls_import_report report;
    irls_error error;
    if (irls_import(&options, output, &report, &error) != IRLS_OK)
        return failure(error.message);
    progress_end();
    fprintf(stderr, "%s: %" PRIu64 " nodes, %" PRIu64 " edges\n", output, report.nodes,
            report.edges);
    return EXIT_SUCCESS;
}

const command import_command = {"import",
                                "EDGES... -o FILE.irlg",
                                "Make a graph file from edge files",
                                "  irls import calls.csv -o calls.irlg\n",
                                1,
                                INT_MAX,
                                run};
