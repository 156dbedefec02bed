#include "query.h"

#include "wire/records.h"
#include "wire/value.h"

enum { PAGE = 4096 };

typedef struct {
    const command *self;
    flag_list filters;
    char **ids;
    bool as_json;
} links_job;

static int print_record(const irls_graph *graph, const irls_record *record, bool as_json)
{
    if (as_json)
        return print_json(record_json(graph, record));
    printf("%-24s ",
           record->time == IRLS_NO_TIME ? "no time" : irls_time_format(record->time).text);
    print_text(irls_graph_id(graph, record->source));
    fputs(" -> ", stdout);
    print_text(irls_graph_id(graph, record->target));
    fputs("  ", stdout);
    print_text(record->kind ? record->kind : "-");
    printf("  %.15g\n", record->weight);
    return EXIT_SUCCESS;
}

static int print_links(const irls_graph *graph, void *context)
{
    links_job *job = context;
    static irls_record records[PAGE];
    irls_links page = {.limit = PAGE, .records = records};
    irls_filter filter;
    problem refusal = {0};
    json_t *fields = json_object();
    bool ok = fields_from_flags(fields, graph, &job->filters, &refusal) &&
              filter_parse(fields, graph, &filter, &refusal) &&
              request_find(graph, "source", job->ids[0], &page.source, &refusal) &&
              request_find(graph, "target", job->ids[1], &page.target, &refusal);
    json_decref(fields);
    do {
        irls_error error;
        if (!ok ||
            !problem_check(&refusal, irls_graph_links(graph, &filter, &page, &error), &error))
            return report_problem(job->self, &refusal);
        for (uint32_t i = 0; i < page.count; i++)
            if (print_record(graph, &records[i], job->as_json) != EXIT_SUCCESS)
                return EXIT_FAILURE;
        page.offset += page.count;
    } while (page.offset < page.total);
    return EXIT_SUCCESS;
}

static int run(const command *self, int argc, char **argv)
{
    links_job job = {.self = self};
    const flag flags[] = {
        FILTER_FLAGS(&job.filters),
        {"json", NULL, "print a line of JSON per record", .on = &job.as_json},
        {0},
    };
    parse_flags(self, flags, argc, argv);
    job.ids = argv + optind + 1;
    return with_graph(argv[optind], print_links, &job);
}

const command links_command = {
    "links",
    "FILE.irlg ID ID",
    "List the records between two nodes, oldest first",
    "  irls links calls.irlg 997 1024 --from 2024-03-01 --kinds call,sms\n",
    3,
    3,
    run};
