#include "work/metrics.h"

const double metric_bounds_ms[METRIC_BUCKETS] = {1,   2.5, 5,   10,   25,   50,
                                                 100, 250, 500, 1000, 5000, 30000};

void metrics_observe(metrics *counters, query_stage which, double milliseconds)
{
    int bucket = 0;
    while (bucket < METRIC_BUCKETS && milliseconds > metric_bounds_ms[bucket])
        bucket++;
    atomic_fetch_add(&counters->buckets[which][bucket], 1);
    atomic_fetch_add(&counters->microseconds[which], (unsigned long long)(milliseconds * 1e3));
}

void metrics_observe_answer(metrics *counters, const irls_answer *answer)
{
    metrics_observe(counters, STAGE_SAMPLE, answer->sample_ms);
    metrics_observe(counters, STAGE_DETECT, answer->detect_ms);
    metrics_observe(counters, STAGE_DESCRIBE, answer->describe_ms);
}
