/* The kind, days, hours and period in which a layer's records lie far above the graph's rate. */
#include "base/calendar.h"
#include "evidence/activity.h"
#include "evidence/chance.h"

#define LEAST_SHARE 0.25
#define LEAST_ODDS_RATIO 3
#define CHANCE 0.01 /* of stating any pattern, were the records drawn at random */

enum { LEAST_PROBES = 30, LONGEST_DAYS = 2, LONGEST_HOURS = 8, LONGEST_PERIOD = 12 };

typedef struct {
    irls_pattern_type type;
    const double *own, *overall;
    uint32_t first, count;
    uint32_t longest; /* run of neighbouring counts to try */
    bool wraps;
} axis;

static double sum_run(const axis *counts, const double *values, uint32_t start, uint32_t length)
{
    double sum = 0;
    for (uint32_t i = 0; i < length; i++)
        sum += values[(start + i) % counts->count];
    return sum;
}

static void try_axis(irls_activity *own, const axis *counts, double pairs, double probes)
{
    double total = sum_run(counts, counts->own, 0, counts->count),
           all = sum_run(counts, counts->overall, 0, counts->count);
    uint32_t used = 0;
    for (uint32_t i = 0; i < counts->count; i++)
        used += counts->own[i] > 0 || counts->overall[i] > 0;
    if (!(total > 0 && all > 0))
        return;
    double least = log(CHANCE / IRLS_MAX_PATTERNS / used / counts->longest),
           draws = pairs * total / own->records;
    irls_pattern best = {.length = 0};
    for (uint32_t start = counts->first; start < counts->count; start++)
        for (uint32_t length = 1;
             length <= counts->longest && (counts->wraps || start + length <= counts->count);
             length++) {
            double share = MIN(sum_run(counts, counts->own, start, length) / total, 1);
            double base = sum_run(counts, counts->overall, start, length) / all;
            double upper_bound = MIN(base + (1 + sqrt(base * probes)) / probes, 1);
            double log_p = log_binomial_tail(share * draws, draws, upper_bound);
            if (share >= LEAST_SHARE &&
                share * (1 - base) >= LEAST_ODDS_RATIO * base * (1 - share) && log_p < least) {
                least = log_p;
                best = (irls_pattern){counts->type, start, length, share, base};
            }
        }
    if (best.length)
        own->patterns[own->pattern_count++] = best;
}

void find_patterns(irls_activity *own, double pairs, const irls_activity *overall, double probes)
{
    const axis axes[IRLS_MAX_PATTERNS] = {
        {IRLS_PATTERN_KIND, own->by_kind, overall->by_kind, 1, IRLS_MAX_KINDS + 1, 1, false},
        {IRLS_PATTERN_WEEKDAYS, own->by_weekday, overall->by_weekday, 0, 7, LONGEST_DAYS, true},
        {IRLS_PATTERN_HOURS, own->by_hour, overall->by_hour, 0, 24, LONGEST_HOURS, true},
        {IRLS_PATTERN_PERIOD, own->by_bin, overall->by_bin, 0, own->bin_count, LONGEST_PERIOD,
         false}};
    /* One Saturday is no habit. */
    bool spans_a_week =
        own->first_time != IRLS_NO_TIME && own->last_time - own->first_time > 6 * MS_PER_DAY;
    for (size_t i = 0; i < COUNT_OF(axes) && probes >= LEAST_PROBES; i++)
        if (axes[i].count > 0 && (axes[i].type != IRLS_PATTERN_WEEKDAYS || spans_a_week))
            try_axis(own, &axes[i], pairs, probes);
}
