#include "groups/model.h"

#include "evidence/fit.h"

/* Levels off, so that a graph unlike any that was fitted gets no wild estimate. */
static float squashed(float sum)
{
    return sum / sqrtf(1 + sum * sum);
}

#define LOG_ODDS(model, name, inputs)                                                              \
    log_odds((const float *)(model)->name##_units, (model)->name, COUNT_OF((model)->name) - 1,     \
             inputs, COUNT_OF((model)->name##_units) - 1)

static inline double log_odds(const float *hidden, const float *output, int unit_count,
                              const float *inputs, int input_count)
{
    float sums[MAX(GROUP_UNITS, MEMBER_UNITS)], total = output[unit_count];
    /* Input by input, so that no sum waits for the one before. */
    for (int unit = 0; unit < unit_count; unit++)
        sums[unit] = hidden[input_count * unit_count + unit];
    for (int input = 0; input < input_count; input++)
        for (int unit = 0; unit < unit_count; unit++)
            sums[unit] += hidden[input * unit_count + unit] * inputs[input];
    for (int unit = 0; unit < unit_count; unit++)
        total += output[unit] * squashed(sums[unit]);
    return total;
}

double model_quality(const fitted_numbers *model, const group_features *features)
{
    return LOG_ODDS(model, quality, features->values);
}

membership model_membership(const fitted_numbers *model, const member_features *features)
{
    return (membership){logistic(LOG_ODDS(model, belongs, features->values)),
                        logistic(LOG_ODDS(model, score, features->values))};
}
