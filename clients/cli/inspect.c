/* irls info and irls check. */
#include "cli.h"
#include "wire/describe.h"

#include <inttypes.h>

static int print_info(const irls_graph *graph, void *as_json)
{
    if (*(bool *)as_json)
        return print_json(graph_json(graph));
    const irls_graph_info *info = irls_graph_describe(graph);
    printf("name          %s\n", info->name);
    printf("nodes         %" PRIu64 "\n", info->nodes);
    printf("edges         %" PRIu64 "\n", info->edges);
    printf("total weight  %.15g%s\n", info->total_weight, info->weighted ? "" : " (all alike)");
    fputs(info->attributes ? "attributes    " : "attributes    none", stdout);
    for (uint32_t i = 0; i < info->attributes; i++) {
        fputs(i ? ", " : "", stdout);
        print_text(irls_graph_attribute_name(graph, i));
    }
    if (info->records)
        printf("\nrecords       %" PRIu64, info->records);
    if (info->first_time != IRLS_NO_TIME)
        printf(", from %s to %s", irls_time_format(info->first_time).text,
               irls_time_format(info->last_time).text);
    for (uint32_t kind = 1; kind <= info->kinds; kind++) {
        fputs(kind > 1 ? ", " : "\nkinds         ", stdout);
        print_text(irls_graph_kind(graph, kind, NULL));
    }
    printf("\nfile          %" PRIu64 " bytes, format version %u\n", info->file_bytes,
           info->format_version);
    printf("fingerprint   %s\n", info->fingerprint);
    return EXIT_SUCCESS;
}

static int run_info(const command *self, int argc, char **argv)
{
    bool as_json = false;
    const flag flags[] = {{"json", NULL, "print JSON, as /v1/graph does", .on = &as_json}, {0}};
    parse_flags(self, flags, argc, argv);
    return with_graph(argv[optind], print_info, &as_json);
}

const command info_command = {"info",
                              "FILE.irlg [--json]",
                              "Show a graph file's size, attributes and fingerprint",
                              "  irls info calls.irlg\n  irls info calls.irlg --json | jq .edges\n",
                              1,
                              1,
                              run_info};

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
                               run_check};
