#include "cli.h"

#include "wire/value.h"

#include <inttypes.h>

typedef struct {
    irls_learn_options options;
    const char *output;
    bool as_json;
} learn_job;

static json_t *report_json(const irls_learn_report *report)
{
    json_t *object = value_with(json_object(), "groups", value_count(report->groups));
    object = value_with(object, "groups_used", value_count(report->groups_used));
    object = value_with(object, "seeds", value_count(report->seeds));
    object = value_with(object, "unknown_ids", value_count(report->unknown_ids));
    object = value_with(object, "f1_before", value_rounded(report->f1_before, 4));
    object = value_with(object, "f1_after", value_rounded(report->f1_after, 4));
    return value_with(object, "learned", json_boolean(report->learned));
}

static int learn(const irls_graph *graph, void *context)
{
    const learn_job *job = context;
    irls_learn_report report;
    irls_error error;
    if (irls_learn(graph, &job->options, job->output, &report, &error) != IRLS_OK)
        return failure(error.message);
    progress_end();
    if (report.unknown_ids)
        fprintf(stderr, "warning: rows whose id is not in the graph: %" PRIu64 "\n",
                report.unknown_ids);
    if (job->as_json)
        return print_json(report_json(&report));
    printf("Asked about %u members of %u of the %u groups.\n", report.seeds, report.groups_used,
           report.groups);
    if (report.groups_used < 2)
        puts("Learning takes two groups or more, each of three members with a link among them.");
    else
        printf("F1 on groups held out: %.3f without a profile, %.3f with one, a gain of %+.3f.\n",
               report.f1_before, report.f1_after, report.f1_after - report.f1_before);
    puts(report.learned
             ? "Wrote the profile. Use it with --profile."
             : "That is too little to learn from: the profile that was written changes nothing.");
    return EXIT_SUCCESS;
}

static int run(const command *self, int argc, char **argv)
{
    learn_job job = {0};
    const flag flags[] = {
        {"groups", "FILE", "CSV of id,group; a node may be in several",
         .text = &job.options.groups_path},
        {"output", "FILE", "the profile to write", 'o', .text = &job.output},
        {"json", NULL, "print the report as JSON", .on = &job.as_json},
        {0},
    };
    parse_flags(self, flags, argc, argv);
    if (!job.options.groups_path || !job.output)
        return usage_error(self, "name the known groups with --groups, and the profile with -o");
    job.options.progress = progress_bar();
    return with_graph(argv[optind], learn, &job);
}

const command learn_command = {
    "learn",
    "FILE.irlg --groups FILE.csv -o PROFILE",
    "Learn from known groups what you mean by a group",
    "  irls learn calls.irlg --groups closed-cases.csv -o cells.profile\n"
    "  irls query calls.irlg --seed 997 --profile cells.profile\n",
    1,
    1,
    .run = run};
