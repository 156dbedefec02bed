#include "query.h"

#include "base/clock.h"
#include "wire/describe.h"
#include "wire/records.h"
#include "wire/render.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const command *self;
    flag_list flags;
    bool as_text; /* in a format of the API, and not as a table */
    const irls_profile *profile;
    request asked;
    double started_ms;
} query_job;

bool fields_from_flags(json_t *fields, const irls_graph *graph, const flag_list *flags,
                       problem *refusal)
{
    if (!fields)
        return REFUSE_MEMORY(refusal);
    for (size_t i = 0; i < flags->count; i++) {
        const char *value = flags->values[i];
        char name[128];
        if (strcmp(flags->names[i], "param") != 0) {
            snprintf(name, sizeof name, "%s", flags->names[i]);
        } else if (strchr(value, '=')) {
            snprintf(name, sizeof name, "params.%.*s", (int)strcspn(value, "="), value);
            value = strchr(value, '=') + 1;
        } else {
            return REFUSE(refusal, PROBLEM_BAD_FIELD, "--param takes NAME=VALUE");
        }
        for (char *dash; (dash = strchr(name, '-'));)
            *dash = '_';
        if (!request_add_text(fields, graph, name, value, refusal))
            return false;
    }
    return true;
}

int report_problem(const command *self, const problem *refusal)
{
    if (problem_status(refusal->kind) == 400)
        return usage_error(self, "%s", refusal->detail);
    return failure(refusal->detail);
}

int with_profile(const char *profile_path, const irls_profile **profile, const char *graph_path,
                 int (*use)(const irls_graph *graph, void *context), void *context)
{
    irls_profile *opened = NULL;
    irls_error error;
    if (profile_path && irls_profile_open(profile_path, &opened, &error) != IRLS_OK)
        return failure(error.message);
    *profile = opened;
    int status = with_graph(graph_path, use, context);
    irls_profile_close(opened);
    return status;
}

static void print_attributes(const irls_graph *graph, irls_node node)
{
    for (uint32_t i = 0; i < irls_graph_describe(graph)->attributes; i++) {
        const char *name = irls_graph_attribute_name(graph, i),
                   *value = irls_graph_attribute(graph, node, i).text;
        if (!value || !strcmp(name, "label"))
            continue;
        fputs("  ", stdout);
        print_text(name);
        putchar('=');
        print_text(value);
    }
}

static void print_scale(const irls_graph *graph, const char *name, irls_group scale)
{
    if (scale.size == 0)
        return;
    printf("  %s (%u):", name, scale.size);
    for (uint32_t i = 0; i < scale.size; i++) {
        putchar(' ');
        print_text(irls_graph_id(graph, scale.nodes[i]));
    }
    putchar('\n');
}

static void print_activity(const irls_graph *graph, const irls_activity *activity)
{
    printf("  %.0f records among them", activity->records);
    if (activity->first_time != IRLS_NO_TIME)
        printf(", from %s to %s", irls_time_format(activity->first_time).text,
               irls_time_format(activity->last_time).text);
    putchar('\n');
    for (uint32_t i = 0; i < activity->pattern_count; i++) {
        char text[256] = "  ";
        pattern_text(graph, activity, &activity->patterns[i], text + 2, sizeof text - 2);
        print_text(text);
        putchar('\n');
    }
}

static const char *verdict_of(const irls_layer *layer)
{
    if (layer->significant)
        return "significant";
    return layer->group_p > IRLS_SIGNIFICANCE ? "NOT significant: the group may be chance"
                                              : "NOT significant: the seed may not be in it";
}

static void print_layer(const irls_graph *graph, const irls_layer *layer, uint32_t index,
                        bool with_attributes)
{
    printf("Layer %u (%s): %u members, %s\n", index + 1, index ? "hidden" : "dominant", layer->size,
           verdict_of(layer));
    printf("  local modularity %.3g, conductance %.3f, hiddenness %.2f\n", layer->local_modularity,
           layer->conductance, layer->hiddenness);
    for (uint32_t i = 0; i < layer->trait_count; i++) {
        char text[256] = "  ";
        trait_text(graph, layer, &layer->traits[i], text + 2, sizeof text - 2);
        print_text(text);
        putchar('\n');
    }
    if (layer->tested_above > 0)
        printf("  it shows in the edges that weigh more than %.3g\n", layer->tested_above);
    if (layer->activity)
        print_activity(graph, layer->activity);
    print_scale(graph, "tighter", layer->tighter);
    print_scale(graph, "wider", layer->wider);
    puts("  score  links  position  id");
    for (uint32_t i = 0; i < layer->size; i++) {
        const irls_member *member = &layer->members[i];
        const char *label = irls_graph_label(graph, member->node);
        printf("  %5.2f  %5u  %-8s  ", member->score, member->links,
               irls_position_name(member->position));
        print_text(irls_graph_id(graph, member->node));
        if (label) {
            fputs("  (", stdout);
            print_text(label);
            putchar(')');
        }
        if (with_attributes)
            print_attributes(graph, member->node);
        putchar('\n');
    }
    putchar('\n');
}

static int print_rendered(const irls_graph *graph, const query_job *job, const irls_answer *answer)
{
    problem refusal = {.kind = PROBLEM_NO_MEMORY, .detail = "out of memory"};
    char *text = render_answer(graph, &job->asked, answer, &refusal);
    text = render_elapsed(&job->asked, text, clock_ms() - job->started_ms);
    if (!text)
        return report_problem(job->self, &refusal);
    fputs(text, stdout);
    free(text);
    return EXIT_SUCCESS;
}

static int print_answer(const irls_graph *graph, const query_job *job, const irls_answer *answer)
{
    double elapsed_ms = clock_ms() - job->started_ms;
    if (job->as_text)
        return print_rendered(graph, job, answer);
    for (uint32_t i = 0; i < answer->layer_count; i++)
        print_layer(graph, &answer->layers[i], i, job->asked.include_attributes);
    printf("%u layer%s by %s, from a sample of %u nodes and %" PRIu64 " edges, in %.1f ms\n",
           answer->layer_count, answer->layer_count == 1 ? "" : "s",
           irls_method_name(job->asked.query.method), answer->sample_nodes, answer->sample_edges,
           elapsed_ms);
    if (job->asked.query.profile) {
        fputs("following the profile ", stdout);
        print_text(irls_profile_describe(job->profile)->name);
        putchar('\n');
    }
    for (uint32_t i = 0; i < answer->warning_count; i++)
        fprintf(stderr, "warning: %s\n", answer->warnings[i]);
    return EXIT_SUCCESS;
}

static bool is_overdue(void *context)
{
    const query_job *job = context;
    return job->asked.timeout_ms && clock_ms() - job->started_ms >= job->asked.timeout_ms;
}

static int detect_and_print(const irls_graph *graph, query_job *job)
{
    problem refusal = {0};
    irls_workspace *workspace = irls_workspace_new();
    if (!workspace)
        return failure("out of memory");
    job->started_ms = clock_ms();
    job->asked.query.should_stop = is_overdue;
    job->asked.query.context = job;
    irls_answer answer;
    irls_error error;
    irls_status status = irls_detect(workspace, graph, &job->asked.query, &answer, &error);
    int exit_status = problem_check(&refusal, status, &error) ? print_answer(graph, job, &answer)
                                                              : report_problem(job->self, &refusal);
    irls_workspace_free(workspace);
    return exit_status;
}

static int answer_query(const irls_graph *graph, void *context)
{
    query_job *job = context;
    problem refusal = {0};
    json_t *fields = json_object();
    bool parsed = fields_from_flags(fields, graph, &job->flags, &refusal) &&
                  request_parse(fields, graph, job->profile, &job->asked, &refusal);
    job->as_text |= json_object_get(fields, "format") || job->asked.include_edges;
    int status = parsed ? detect_and_print(graph, job) : report_problem(job->self, &refusal);
    json_decref(fields); /* not earlier: they hold the case reference */
    return status;
}

static int run(const command *self, int argc, char **argv)
{
    query_job job = {.self = self};
    flag_list *list = &job.flags;
    const char *profile_path = NULL;
    const flag flags[] = {
        {"seed", "ID", "a known member; repeat it for several", .list = list},
        {"seeds", "ID,ID", "several known members", .list = list},
        {"layers", "N", "1 to 8, or auto for the significant ones (2)", .list = list},
        {"method", "NAME", "irls, irls-paper, hicode, mlosp or losp (irls)", .list = list},
        {"sizes", "N,N", "the known size of each layer's community", .list = list},
        {"exclude", "ID,ID", "nodes to treat as absent", .list = list},
        FILTER_FLAGS(list),
        {"include", "WHAT", "attributes, scales, activity, edges; edges imply --json",
         .list = list},
        {"profile", "FILE", "follow what `irls learn` wrote", .text = &profile_path},
        {"format", "NAME", "json, csv, graphml, gexf or html, instead of a table", .list = list},
        {"case", "TEXT", "a case reference, stated in html, graphml and gexf", .list = list},
        {"param", "NAME=VALUE", "a parameter of the method, such as max_size=500", .list = list},
        {"timeout-ms", "N", "give up after this long", .list = list},
        {"json", NULL, "print JSON, as /v1/communities does", .on = &job.as_text},
        {0},
    };
    parse_flags(self, flags, argc, argv);
    return with_profile(profile_path, &job.profile, argv[optind], answer_query, &job);
}

const command query_command = {
    "query",
    "FILE.irlg --seed ID [--layers N] [--json]",
    "Find a seed's communities, with no daemon",
    "  irls query town.irlg --seed ada.quillby --layers auto\n"
    "  irls query calls.irlg --seed 997 --exclude 100,101 --format csv > groups.csv\n"
    "  irls query town.irlg --seed ada.quillby --format html --case 24/117 > report.html\n",
    1,
    1,
    run};
