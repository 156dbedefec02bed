/* Counters for Prometheus. All are atomic, and none carries text from a request. */
#ifndef IRLSD_METRICS_H
#define IRLSD_METRICS_H

#include "wire/problem.h"

#include <stdatomic.h>

typedef enum {
    STAGE_QUEUE,
    STAGE_SAMPLE,
    STAGE_DETECT,
    STAGE_DESCRIBE,
    STAGE_ENCODE,
    STAGE_TOTAL,
    STAGE_COUNT
} query_stage;

enum { METRIC_BUCKETS = 12, MAX_ROUTES = 24 };

typedef struct {
    atomic_ullong requests[MAX_ROUTES + 1][PROBLEM_COUNT]; /* the last row is for unknown routes */
    atomic_ullong buckets[STAGE_COUNT][METRIC_BUCKETS + 1], microseconds[STAGE_COUNT];
    atomic_ullong reloads, failed_reloads;
} metrics;

extern const double metric_bounds_ms[METRIC_BUCKETS];

void metrics_observe(metrics *counters, query_stage which, double milliseconds);
void metrics_observe_answer(metrics *counters, const irls_answer *answer);

#endif
