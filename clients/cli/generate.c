#include "cli.h"

#include <inttypes.h>
#include <string.h>

static int list_networks(void)
{
    for (size_t i = 0; irls_network_at(i); i++)
        printf("%-14s %s\n", irls_network_at(i)->name, irls_network_at(i)->summary);
    return EXIT_SUCCESS;
}

static int list_shapes(void)
{
    for (size_t i = 0; irls_cell_shape_at(i); i++)
        printf("%-14s %s\n", irls_cell_shape_at(i)->name, irls_cell_shape_at(i)->summary);
    return EXIT_SUCCESS;
}

static int run(const command *self, int argc, char **argv)
{
    irls_generate_options options = {.draw = 1};
    const char *prefix = NULL;
    bool list = false, shapes = false;
    const flag flags[] = {
        {"output", "PREFIX", "write PREFIX.edges.tsv and PREFIX.truth.csv; - prints only the rows",
         'o', .text = &prefix},
        {"nodes", "N", "another size, at the same degrees and group sizes",
         .number = &options.nodes},
        {"draw", "N", "another random instance (1)", .number = &options.draw},
        {"list", NULL, "name and describe the networks", .on = &list},
        {"records", NULL, "also write the edges as rows with times and kinds",
         .on = &options.records},
        {"cells", "N", "plant so many small cells, and write PREFIX.cells.csv",
         .number = &options.cells.count},
        {"cell-shape", "NAME", "their shape (each in turn; the timed ones need --records)",
         .text = &options.cells.shape},
        {"cell-size", "N", "the members of each (8)", .number = &options.cells.size},
        {"shapes", NULL, "name and describe the shapes of cell", .on = &shapes},
        {0},
    };
    parse_flags(self, flags, argc, argv);
    if (list)
        return list_networks();
    if (shapes)
        return list_shapes();
    if (!options.cells.count && (options.cells.shape || options.cells.size))
        return usage_error(self, "--cell-shape and --cell-size need --cells N");
    if (optind == argc || !prefix)
        return usage_error(self, "give a network's name (see --list) and -o PREFIX");
    options.name = argv[optind];
    options.progress = progress_bar();
    uint64_t edges;
    irls_error error;
    irls_status status = irls_generate(&options, prefix, &edges, &error);
    if (status == IRLS_BAD_INPUT)
        return usage_error(self, options.cells.count ? "%s" : "%s; see --list", error.message);
    if (status != IRLS_OK)
        return failure(error.message);
    progress_end();
    if (!strcmp(prefix, "-"))
        return EXIT_SUCCESS;
    fprintf(stderr, "%s.edges.tsv: %" PRIu64 " edges; their groups are in %s.truth.csv\n", prefix,
            edges, prefix);
    if (options.cells.count)
        fprintf(stderr, "%s.cells.csv: the members of the cells\n", prefix);
    return EXIT_SUCCESS;
}

const command generate_command = {
    "generate",
    "NAME -o PREFIX",
    "Write a synthetic network and its true groups",
    "  irls generate demo -o town\n"
    "  irls generate SynL3_3 --nodes 3000000 -o big\n"
    "  irls generate SynL3_3 -o - | irls import - -o piped.irlg\n"
    "  irls generate SynL2_3 --cells 20 --cell-shape sides -o covert\n"
    "  irls generate SynL2_3 --records --cells 20 --cell-shape ring -o relays\n",
    0,
    1,
    .run = run};
