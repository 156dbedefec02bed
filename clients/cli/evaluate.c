#include "evaluate_cells.h"
#include "operation.h"
#include "wire/value.h"

#include <string.h>

/* Stands for the default until it is known whether cells are asked for. It is not the largest
 * number, which one would give to mean all. */
#define USUAL_SEEDS (UINT32_MAX - 1)

typedef struct {
    const command *self;
    irls_evaluate_options options;
    const char *method;
    const irls_profile *profile;
    flag_list params;
    irls_cell_options cells;
    bool real, as_json;
} evaluate_job;

/* The method's defaults, then the paper's settings for real networks, then --param. */
static bool configure(evaluate_job *job, const irls_graph *graph, irls_method method,
                      problem *refusal)
{
    irls_query *query = &job->options.query;
    irls_query_init(query, method);
    query->profile = job->profile;
    if (job->real && method != IRLS_METHOD_IRLS) {
        query->params.sample_size = 5000;
        query->params.max_seed_set = 9;
        query->params.max_size = 500;
    }
    json_t *fields = json_object();
    bool ok = fields_from_flags(fields, &communities_operation, graph, &job->params, refusal) &&
              (!job->params.count ||
               params_read(json_object_get(fields, "params"), &query->params, refusal));
    json_decref(fields);
    return ok;
}

static json_t *calibration_json(const irls_evaluation *result)
{
    json_t *bins = json_array();
    for (int i = 0; i < IRLS_CALIBRATION_BINS; i++) {
        double members = (double)result->calibration[i].members;
        json_t *bin =
            value_with(json_object(), "members", value_count(result->calibration[i].members));
        bin = value_with(bin, "mean_score",
                         value_rounded(result->calibration[i].score_sum / members, 3));
        bin = value_with(bin, "right",
                         value_rounded((double)result->calibration[i].right / members, 3));
        bins = value_append(bins, bin);
    }
    return bins;
}

static json_t *evaluation_json(irls_method method, const irls_evaluation *result)
{
    json_t *by_layer = json_array();
    for (uint32_t i = 0; i < result->layers; i++)
        by_layer = value_append(by_layer, value_rounded(result->f1_by_layer[i], 4));
    json_t *object = value_with(json_object(), "method", json_string(irls_method_name(method)));
    object = value_with(object, "seeds", value_count(result->seeds));
    object = value_with(object, "f1", value_rounded(result->f1, 4));
    object = value_with(object, "f1_by_layer", by_layer);
    object = value_with(object, "f1_in_order", value_rounded(result->f1_in_order, 4));
    object = value_with(object, "f1_first", value_rounded(result->f1_first, 4));
    object = value_with(object, "correct_layers", value_count(result->correct_layers));
    object = value_with(object, "correct_significant", value_count(result->correct_significant));
    object = value_with(object, "calibration", calibration_json(result));
    return value_with(object, "median_ms", value_rounded(result->median_ms, 3));
}

static void print_row(irls_method method, const irls_evaluation *result)
{
    printf("%-10s  %5u  %5.3f  %8.3f  %9.1f ", irls_method_name(method), result->seeds, result->f1,
           result->f1_in_order, result->median_ms);
    for (uint32_t i = 0; i < result->layers; i++)
        printf(" %5.3f", result->f1_by_layer[i]);
    putchar('\n');
}

static bool is_wanted(const evaluate_job *job, irls_method method)
{
    if (!strcmp(job->method, "all"))
        return !(job->options.known_sizes && method == IRLS_METHOD_HICODE);
    return !strcmp(job->method, irls_method_name(method));
}

static int evaluate(const irls_graph *graph, void *context)
{
    evaluate_job *job = context;
    int printed = 0;
    for (irls_method method = 0; method < IRLS_METHOD_COUNT; method++) {
        if (!is_wanted(job, method))
            continue;
        problem refusal = {0};
        if (!configure(job, graph, method, &refusal))
            return report_problem(job->self, &refusal);
        irls_evaluation result;
        irls_error error;
        if (irls_evaluate(graph, &job->options, &result, &error) != IRLS_OK)
            return failure(error.message);
        progress_end();
        if (!job->as_json && printed++ == 0)
            puts("method      seeds     F1  in order  median ms  F1 by layer");
        if (!job->as_json)
            print_row(method, &result);
        else if (print_json(evaluation_json(method, &result)) != EXIT_SUCCESS)
            return EXIT_FAILURE;
        fflush(stdout);
    }
    return EXIT_SUCCESS;
}

static int plant_and_evaluate(const irls_graph *graph, void *context)
{
    evaluate_job *job = context;
    problem refusal = {0};
    if (!configure(job, graph, IRLS_METHOD_IRLS, &refusal))
        return report_problem(job->self, &refusal);
    irls_evaluate_cells_options options = {.cells = job->cells,
                                           .query = job->options.query,
                                           .draw = job->options.draw,
                                           .progress = progress_bar()};
    return evaluate_cells(graph, options, job->as_json);
}

static int run(const command *self, int argc, char **argv)
{
    evaluate_job job = {.self = self,
                        .options = {.seeds = USUAL_SEEDS, .larger_than = IRLS_USUAL_SIZES}};
    bool with_cells = false;
    const char *groups_path = NULL, *profile_path = NULL;
    irls_evaluate_options *options = &job.options;
    const flag flags[] = {
        {"truth", "FILE", "CSV: id, then a group label per layer", .text = &options->truth_path},
        {"groups", "FILE", "instead, CSV of id,group; a node may be in several",
         .text = &groups_path},
        {"profile", "FILE", "follow what `irls learn` wrote", .text = &profile_path},
        {"method", "NAME", "one method, or all (irls)", .text = &job.method},
        {"seeds", "N", "how many seeds to draw (100; with --cells, 20 per shape and size)",
         .number = &options->seeds},
        {"draw", "N", "another random choice of seeds (0)", .number = &options->draw},
        {"known-sizes", NULL, "tell the method the true sizes: IRLS-gt",
         .on = &options->known_sizes},
        {"real", NULL, "the paper's settings for real networks", .on = &job.real},
        {"larger-than", "N",
         "a seed's groups have more members (18; 9 with --real; 2 with --groups)",
         .number = &options->larger_than},
        {"param", "NAME=VALUE", "a parameter of the method", .list = &job.params},
        {"json", NULL, "print a line of JSON per method, or per shape", .on = &job.as_json},
        {"cells", NULL, "with no truth: plant cells in a copy, to see how small a one is found",
         .on = &with_cells},
        {"cell-shape", "NAME", "only this one of `irls generate --shapes`",
         .text = &job.cells.shape},
        {"cell-size", "N", "only cells of so many members (4 to 16)", .number = &job.cells.size},
        {0},
    };
    parse_flags(self, flags, argc, argv);
    if (options->seeds == 0)
        return usage_error(self, "--seeds must be 1 or more");
    if (with_cells) {
        if (options->truth_path || groups_path || job.method || options->known_sizes || job.real ||
            options->larger_than != IRLS_USUAL_SIZES)
            return usage_error(
                self, "--cells makes its own truth for the default method, so it takes no --truth, "
                      "--groups, --method, --known-sizes, --real or --larger-than");
        job.cells.count = options->seeds == USUAL_SEEDS ? 0 : options->seeds;
        return with_profile(profile_path, &job.profile, argv[optind], plant_and_evaluate, &job);
    }
    if (job.cells.shape || job.cells.size)
        return usage_error(self, "--cell-shape and --cell-size need --cells");
    if (!options->truth_path == !groups_path)
        return usage_error(
            self,
            "name the ground truth with either --truth or --groups, or plant some with --cells");
    options->overlapping = groups_path != NULL;
    options->truth_path = groups_path ? groups_path : options->truth_path;
    options->seeds = options->seeds == USUAL_SEEDS ? 100 : options->seeds;
    irls_method method;
    job.method = job.method ? job.method : "irls";
    if (strcmp(job.method, "all") != 0 && !irls_method_named(job.method, &method))
        return usage_error(self, "--method must be irls, irls-paper, hicode, mlosp, losp or all");
    if (options->larger_than == IRLS_USUAL_SIZES && job.real)
        options->larger_than = 9;
    options->progress = progress_bar();
    return with_profile(profile_path, &job.profile, argv[optind], evaluate, &job);
}

const command evaluate_command = {"evaluate",
                                  "FILE.irlg --truth FILE.csv",
                                  "Score methods against known groups, by the paper's protocol",
                                  "  irls evaluate s33.irlg --truth s33.truth.csv --method all\n"
                                  "  irls evaluate calls.irlg --cells\n",
                                  1,
                                  1,
                                  .run = run};
