/* Fits a profile. Only differences among a seed's candidates matter, so examples are centred. */
#include "base/linear.h"
#include "learn/examples.h"

#define FEATURE(name) INPUT_INDEX(group_features, name)

/* Examples are first layers, and so say nothing of the features that compare with earlier ones. */
enum { SLOPES = FEATURE(is_hidden), CURVES = 4, TRUST = SLOPES + CURVES, UNKNOWNS };

/* The features of which a user may want neither much nor little. */
static const size_t curved[CURVES] = {FEATURE(size), FEATURE(density), FEATURE(inner_share),
                                      FEATURE(cohesion)};

/* These give those terms about the spread of a standardised feature, and so a like penalty. */
#define CURVE_SCALE 2
#define TRUST_SCALE 5

typedef struct {
    const example *items[MOST_EXAMPLES];
    uint32_t count;
} selection;

/* Centres each feature on the candidates that were right. */
static void standardise(const selection *used, size_t feature, profile_term *term)
{
    double sum = 0, squares = 0, count = 0, centre = 0, weight = 1e-9;
    for (uint32_t i = 0; i < used->count; i++) {
        const example *item = used->items[i];
        const struct rated_candidate *best = item->candidates;
        for (const struct rated_candidate *each = best; each < item->candidates + item->count;
             each++) {
            double value = each->features.values[feature];
            sum += value;
            squares += value * value;
            best = each->f1 > best->f1 ? each : best;
        }
        count += item->count;
        centre += item->weight * best->f1 * best->features.values[feature];
        weight += item->weight * best->f1;
    }
    count = MAX(count, 1);
    term->centre = centre / weight;
    term->spread = sqrt(MAX(squares / count - sum * sum / count / count, 0)) + 1e-3;
}

/* The normal equations, with the right-hand side as a last column. */
typedef double equations[UNKNOWNS][UNKNOWNS + 1];

static void add_example(const irls_profile *profile, const example *item, equations sums)
{
    double rows[MAX_CANDIDATES][UNKNOWNS + 1], mean[UNKNOWNS + 1] = {0};
    for (uint32_t i = 0; i < item->count; i++) {
        const struct rated_candidate *each = &item->candidates[i];
        for (int j = 0; j < SLOPES; j++)
            rows[i][j] = profile_standardised(&profile->terms[j], each->features.values[j]);
        for (int j = 0; j < CURVES; j++)
            rows[i][SLOPES + j] = CURVE_SCALE * profile_distance(rows[i][curved[j]]);
        rows[i][TRUST] = TRUST_SCALE * each->quality;
        rows[i][UNKNOWNS] = each->f1 - each->quality;
        for (int j = 0; j <= UNKNOWNS; j++)
            mean[j] += rows[i][j] / item->count;
    }
    for (uint32_t i = 0; i < item->count; i++)
        for (int j = 0; j < UNKNOWNS; j++)
            for (int k = 0; k <= UNKNOWNS; k++)
                sums[j][k] +=
                    item->weight / item->count * (rows[i][j] - mean[j]) * (rows[i][k] - mean[k]);
}

irls_profile ridge_fit(const training_set *training, double penalty, uint32_t folds,
                       uint32_t left_out)
{
    selection used = {.count = 0};
    for (uint32_t i = 0; i < training->count; i++)
        if (training->items[i].group % folds != left_out)
            used.items[used.count++] = &training->items[i];
    irls_profile profile = profile_neutral();
    for (size_t feature = 0; feature < SLOPES; feature++)
        standardise(&used, feature, &profile.terms[feature]);
    equations sums = {{0}};
    for (uint32_t i = 0; i < used.count; i++)
        add_example(&profile, used.items[i], sums);
    for (int i = 0; i < UNKNOWNS; i++)
        sums[i][i] += penalty;
    double solution[UNKNOWNS];
    linear_solve(UNKNOWNS, (double *)sums, solution);
    for (int i = 0; i < SLOPES; i++)
        profile.terms[i].slope = solution[i];
    for (int i = 0; i < CURVES; i++)
        profile.terms[curved[i]].curve = CURVE_SCALE * solution[SLOPES + i];
    profile.trust += TRUST_SCALE * solution[TRUST];
    return profile;
}
