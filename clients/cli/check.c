#include "cli.h"

static int verify(const irls_graph *graph, void *path)
{
    irls_error error;
    if (irls_graph_verify(graph, &error) != IRLS_OK)
        return failure(error.message);
    printf("%s: ok\n", (const char *)path);
    return EXIT_SUCCESS;
}

static int run_check(const command *self, int argc, char **argv)
{
    parse_flags(self, &(flag){0}, argc, argv);
    return with_graph(argv[optind], verify, argv[optind]);
}

const command check_command = {"check",
                               "FILE.irlg",
                               "Verify every byte of a graph file",
                               "  irls check new.irlg && mv new.irlg calls.irlg\n",
                               1,
                               1,
                               .run = run_check};
