#include "cli.h"

#include <string.h>

/* Quoted whenever a reader could take it for anything but one plain field. */
static void print_id(const char *id)
{
    if (!strpbrk(id, "\",;|\t\r\n ") && id[0] != '#' && id[0] != '%') {
        fputs(id, stdout);
        return;
    }
    putchar('"');
    for (; *id; id++) {
        if (*id == '"')
            putchar('"');
        putchar(*id);
    }
    putchar('"');
}

/* With as few digits as read back exactly. */
static void print_weight(double weight)
{
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, weight);
        if (strtod(text, NULL) == weight)
            break;
    }
    fputs(text, stdout);
}

static void print_row(const irls_graph *graph, irls_node source, irls_node target, double weight)
{
    print_id(irls_graph_id(graph, source));
    putchar(',');
    print_id(irls_graph_id(graph, target));
    putchar(',');
    print_weight(weight);
    putchar('\n');
}

static int print_edges(const irls_graph *graph, void *with_isolated)
{
    irls_error error;
    if (irls_graph_verify_checksums(graph, NULL, NULL, &error) != IRLS_OK)
        return failure(error.message);
    puts("source,target,weight");
    for (irls_node node = 0; node < irls_graph_describe(graph)->nodes && !ferror(stdout); node++) {
        irls_edges edges = irls_graph_edges(graph, node);
        if (edges.degree == 0 && *(bool *)with_isolated)
            print_row(graph, node, node, 0);
        for (uint32_t i = 0; i < edges.degree; i++)
            if (edges.neighbours[i] > node)
                print_row(graph, node, edges.neighbours[i], irls_edge_weight(&edges, i));
    }
    return EXIT_SUCCESS;
}

static int run(const command *self, int argc, char **argv)
{
    bool with_isolated = false;
    const flag flags[] = {
        {"isolated", NULL, "list a node without edges as a self-loop of weight 0",
         .on = &with_isolated},
        {0},
    };
    parse_flags(self, flags, argc, argv);
    return with_graph(argv[optind], print_edges, &with_isolated);
}

const command export_command = {"export",
                                "FILE.irlg",
                                "Print the edges as CSV, each once, sorted by id",
                                "  irls export calls.irlg > calls.csv\n",
                                1,
                                1,
                                .run = run};
