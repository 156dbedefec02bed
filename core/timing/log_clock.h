/* Time as the records of the whole graph keep it, so that nights and holidays take no room. */
#ifndef IRLS_LOG_CLOCK_H
#define IRLS_LOG_CLOCK_H

#include "sample/search.h"

enum { CLOCK_TICKS = 8192, CLOCK_SLOTS = 4096, MOST_SCALES = 9 };

/* All zero is an empty one. It depends on the view alone, and so is kept from query to query. */
typedef struct log_clock {
    bool is_set;
    int64_t ticks[CLOCK_TICKS]; /* a sample of the records' times, ascending */
    uint32_t tick_count;
    uint16_t slots[CLOCK_SLOTS + 1]; /* the first tick in each 2^slot_shift ms from the first */
    unsigned slot_shift;
    int64_t resolution; /* every time is a multiple of this from the first */
    int64_t instant;    /* records sent this close together may be one message */
    bool is_coarse;     /* separate messages often have the same time, as with dates alone */
    int64_t scales[MOST_SCALES]; /* how near "together" may be, the finest first */
    uint32_t scale_count;        /* 0 if the times tell too little apart */
} log_clock;

/* Returns false when out of memory. */
bool log_clock_read(log_clock *clock, const irls_graph *graph, const irls_filter *filter,
                    arena *memory);

/* The same for a query, unless that is done. */
irls_status log_clock_set(log_clock *clock, search *job);

/* The share of all records that are earlier. */
double log_clock_position(const log_clock *clock, int64_t time);

/* The share of all records from one time to another, inclusive. It is never 0. */
double log_clock_share(const log_clock *clock, int64_t first, int64_t last);

/* The inverse of log_clock_position, to the nearest tick. */
int64_t log_clock_time(const log_clock *clock, double position);

#endif
