/* The paper's protocol (section 5.1). */
#include "base/arena.h"
#include "base/base.h"
#include "base/clock.h"
#include "base/order.h"
#include "base/random.h"
#include "bench/truth.h"

#define CORRECT_F1 0.8

typedef struct {
    const irls_graph *graph;
    const irls_evaluate_options *options;
    truth known;
    arena memory;
    irls_workspace *workspace;
    irls_evaluation *result;
    irls_error *error;
} evaluator;

typedef struct {
    irls_node node;
    uint32_t groups[IRLS_MAX_LAYERS], count;
} known_seed;

static f1_table compare(const truth *known, const known_seed *seed, const irls_answer *answer)
{
    f1_table table = {.count = MAX(seed->count, answer->layer_count)};
    for (uint32_t layer = 0; layer < seed->count; layer++)
        for (uint32_t i = 0; i < answer->layer_count; i++) {
            const irls_layer *found = &answer->layers[i];
            uint32_t shared = 0, group = seed->groups[layer];
            for (uint32_t member = 0; member < found->size; member++)
                shared += truth_holds(known, group, found->members[member].node);
            table.f1[layer][i] = f1_score(shared, known->sizes[group], found->size);
        }
    return table;
}

static void calibrate(evaluator *job, const known_seed *seed, const irls_answer *answer,
                      const f1_table *table)
{
    irls_evaluation *result = job->result;
    for (uint32_t i = 0; i < answer->layer_count; i++) {
        const irls_layer *found = &answer->layers[i];
        uint32_t nearest = 0;
        for (uint32_t layer = 1; layer < seed->count; layer++)
            nearest = table->f1[layer][i] > table->f1[nearest][i] ? layer : nearest;
        result->f1_first += i == 0 ? table->f1[nearest][i] / result->seeds : 0;
        bool correct = table->f1[nearest][i] >= CORRECT_F1;
        result->correct_layers += correct;
        result->correct_significant += correct && found->significant;
        for (const irls_member *member = found->members + 1; member < found->members + found->size;
             member++) {
            int bin = MIN((int)(member->score * IRLS_CALIBRATION_BINS), IRLS_CALIBRATION_BINS - 1);
            result->calibration[bin].members++;
            result->calibration[bin].right +=
                truth_holds(&job->known, seed->groups[nearest], member->node);
            result->calibration[bin].score_sum += member->score;
        }
    }
}

static irls_status score_seed(evaluator *job, const known_seed *seed, double *milliseconds)
{
    const truth *known = &job->known;
    irls_query query = job->options->query;
    query.seeds = &seed->node;
    query.seed_count = 1;
    query.layers = seed->count;
    for (uint32_t layer = 0; job->options->known_sizes && layer < seed->count; layer++)
        query.sizes[layer] = MIN(known->sizes[seed->groups[layer]], IRLS_MAX_COMMUNITY);
    irls_answer answer;
    double start = clock_ms();
    TRY(irls_detect(job->workspace, job->graph, &query, &answer, job->error));
    *milliseconds = clock_ms() - start;

    f1_table table = compare(known, seed, &answer);
    uint32_t found_for[IRLS_MAX_LAYERS] = {0};
    f1_match(&table, found_for);
    calibrate(job, seed, &answer, &table);
    irls_evaluation *result = job->result;
    for (uint32_t layer = 0; layer < seed->count; layer++) {
        double matched = table.f1[layer][found_for[layer]] / result->seeds;
        result->f1 += matched / seed->count;
        result->f1_in_order += table.f1[layer][layer] / result->seeds / seed->count;
        result->f1_by_layer[layer] += known->overlapping ? 0 : matched;
    }
    /* Overlapping groups come in no order. */
    if (known->overlapping) {
        result->f1_by_layer[0] = result->f1;
        result->f1_in_order = result->f1_first;
    }
    return IRLS_OK;
}

static irls_status run(evaluator *job)
{
    const irls_evaluate_options *options = job->options;
    /* The seed rule follows every edge, so this is the one caller that needs them all sound. */
    TRY(irls_graph_verify(job->graph, job->error));
    TRY(truth_read(job->graph, options->truth_path, options->overlapping, &job->known, job->error));
    if (job->known.layers == 0)
        return FAIL(job->error, IRLS_BAD_INPUT, "%s has no layers: it needs a column after the id",
                    options->truth_path);
    uint32_t nodes = (uint32_t)irls_graph_describe(job->graph)->nodes, usable = 0;
    irls_node *seeds = ARENA_NEW(&job->memory, irls_node, nodes);
    double *milliseconds = ARENA_NEW(&job->memory, double, MIN(nodes, options->seeds));
    if (!seeds || !milliseconds || !job->workspace)
        return FAIL_MEMORY(job->error);
    uint32_t larger_than = options->larger_than != IRLS_USUAL_SIZES ? options->larger_than
                           : job->known.overlapping                 ? 2
                                                                    : 18;
    known_seed seed;
    for (irls_node node = 0; node < nodes; node++)
        if (truth_groups_of_seed(&job->known, job->graph, node, larger_than, seed.groups))
            seeds[usable++] = node;
    if (usable == 0)
        return FAIL(job->error, IRLS_BAD_INPUT,
                    "no node of %s can be a seed: one needs, in every layer, a group of more than "
                    "%u members and a neighbour in it; lower --larger-than",
                    options->truth_path, larger_than);
    random_shuffle(&(random_source){options->draw}, seeds, usable);

    uint32_t count = MIN(usable, options->seeds);
    *job->result = (irls_evaluation){.seeds = count, .layers = job->known.layers};
    for (uint32_t i = 0; i < count; i++) {
        seed.node = seeds[i];
        seed.count =
            truth_groups_of_seed(&job->known, job->graph, seed.node, larger_than, seed.groups);
        TRY(score_seed(job, &seed, &milliseconds[i]));
        progress_report(&options->progress, irls_method_name(options->query.method), i + 1, count);
    }
    job->result->median_ms = order_typical(milliseconds, count);
    return IRLS_OK;
}

irls_status irls_evaluate(const irls_graph *graph, const irls_evaluate_options *options,
                          irls_evaluation *result, irls_error *error)
{
    evaluator job = {.graph = graph,
                     .options = options,
                     .workspace = irls_workspace_new(),
                     .result = result,
                     .error = error};
    irls_status status = run(&job);
    irls_workspace_free(job.workspace);
    arena_free(&job.memory);
    truth_free(&job.known);
    return status;
}
