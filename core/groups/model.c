#include "groups/model.h"

#include "evidence/fit.h"

static float weighted_sum(const float *weights, const float *inputs, int count)
{
    float sum = weights[count];
    for (int i = 0; i < count; i++)
        sum += weights[i] * inputs[i];
    return sum;
}

/* Levels off, so that a graph unlike any that was fitted gets no wild estimate. */
static float squashed(float sum)
{
    return sum / sqrtf(1 + sum * sum);
}

#define LOG_ODDS(model, name, inputs)                                                              \
    log_odds((const float *)(model)->name##_units, (model)->name, COUNT_OF((model)->name##_units), \
             inputs, COUNT_OF((model)->name##_units[0]) - 1)

static double log_odds(const float *hidden, const float *output, int unit_count,
                       const float *inputs, int input_count)
{
    float units[MAX(GROUP_UNITS, MEMBER_UNITS)];
    for (int i = 0; i < unit_count; i++)
        units[i] = squashed(weighted_sum(hidden + i * (input_count + 1), inputs, input_count));
    return weighted_sum(output, units, unit_count);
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
