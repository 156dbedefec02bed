/* A profile is kept only if it helps on groups that it was not fitted to. */
#include "learn/examples.h"

/* Known groups that even a profile finds only in part are mostly of mixed kinds, and what helps one
 * of them harms the rest. It takes a large gain to show otherwise. */
#define WELL_FOUND 0.6
#define LARGE_GAIN 0.15
#define LEAST_GAIN 0.001

enum { LEAST_GROUPS = 2, MOST_FOLDS = 10 };

static const double penalties[] = {5, 0.5};

static double f1_of_best(const irls_profile *profile, const example *item)
{
    double most = -1, f1 = 0;
    for (const struct rated_candidate *each = item->candidates;
         each < item->candidates + item->count; each++) {
        double merit = profile_merit(profile, &each->features, each->quality);
        f1 = merit > most ? each->f1 : f1;
        most = MAX(most, merit);
    }
    return f1;
}

/* The mean over all groups, of which those outside the fold count as 0. */
static double f1_of_fold(const training_set *training, const irls_profile *profile, uint32_t folds,
                         uint32_t fold)
{
    double sum = 0;
    for (const example *item = training->items; item < training->items + training->count; item++)
        if (item->group % folds == fold)
            sum += item->weight * f1_of_best(profile, item);
    return sum / MAX(training->groups, 1);
}

static irls_profile best_profile(const training_set *training, irls_learn_report *report)
{
    irls_profile neutral = profile_neutral();
    report->f1_before = report->f1_after = f1_of_fold(training, &neutral, 1, 0);
    if (training->groups < LEAST_GROUPS)
        return neutral;
    uint32_t folds = MIN(training->groups, MOST_FOLDS);
    double best = 0, best_penalty = 0;
    for (size_t i = 0; i < COUNT_OF(penalties); i++) {
        double f1 = 0;
        for (uint32_t fold = 0; fold < folds; fold++) {
            irls_profile trial = ridge_fit(training, penalties[i], folds, fold);
            f1 += f1_of_fold(training, &trial, folds, fold);
        }
        if (f1 > best) {
            best = f1;
            best_penalty = penalties[i];
        }
    }
    report->f1_after = best;
    report->learned = best - report->f1_before >= (best >= WELL_FOUND ? LEAST_GAIN : LARGE_GAIN);
    return report->learned ? ridge_fit(training, best_penalty, folds, folds) : neutral;
}

static irls_status learn(const irls_graph *graph, const irls_learn_options *options,
                         const char *output, truth *known, arena *memory, irls_learn_report *report,
                         irls_error *error)
{
    TRY(truth_read(graph, options->groups_path, true, known, error));
    if (known->starts[graph->header.nodes] == 0)
        return FAIL(
            error, IRLS_BAD_INPUT,
            "no id in the first column of %s is a node of the graph; its rows must be id,group",
            options->groups_path);
    training_set *training = ARENA_NEW(memory, training_set, 1);
    if (!training)
        return FAIL_MEMORY(error);
    TRY(examples_gather(graph, known, &options->progress, memory, training, error));
    *report = (irls_learn_report){.groups = known->group_count,
                                  .groups_used = training->groups,
                                  .seeds = training->count,
                                  .unknown_ids = known->unknown_ids};
    irls_profile profile = best_profile(training, report);
    return profile_write(&profile, output, error);
}

irls_status irls_learn(const irls_graph *graph, const irls_learn_options *options,
                       const char *output, irls_learn_report *report, irls_error *error)
{
    truth known;
    arena memory = {0};
    irls_status status = learn(graph, options, output, &known, &memory, report, error);
    arena_free(&memory);
    truth_free(&known);
    return status;
}
