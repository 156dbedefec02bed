#include "cli.h"

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <string.h>

static bool parse_size(const char *text, uint64_t *bytes)
{
    static const char units[] = "KMGT";
    char *end;
    double size = strtod(text, &end);
    const char *unit = *end ? strchr(units, toupper((unsigned char)*end)) : NULL;
    if (unit)
        size = ldexp(size, 10 * (int)(unit - units + 1));
    end += unit != NULL;
    if (!(size >= 16 << 20 && size < 1e18) ||
        (*end && strcasecmp(end, "B") != 0 && strcasecmp(end, "iB") != 0))
        return false;
    *bytes = (uint64_t)size;
    return true;
}

static int run(const command *self, int argc, char **argv)
{
    const char *output = NULL, *memory = NULL;
    const flag flags[] = {
        {"output", "FILE", "the graph file to write", 'o', .text = &output},
        {"memory", "SIZE", "stay within this much memory, such as 512M (2G)", .text = &memory},
        {0},
    };
    parse_flags(self, flags, argc, argv);
    if (!output)
        return usage_error(self, "name the graph file with -o");
    irls_import_options options = {.paths = (const char *const *)argv + optind,
                                   .path_count = (size_t)(argc - optind),
                                   .progress = progress_bar()};
    if (memory && !parse_size(memory, &options.memory_bytes))
        return usage_error(self, "--memory needs a size of 16M or more, such as 512M or 4G");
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
