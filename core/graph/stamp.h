/* All of a record but its ends and its weight, in 56 bits. Stamps sort by time, then kind. */
#ifndef IRLS_STAMP_H
#define IRLS_STAMP_H

#include "irls.h"

typedef uint64_t stamp;

enum {
    STAMP_BYTES = 7,
    STAMP_OPENS_ARC = 1, /* it is the first record of its arc */
    STAMP_DOWNWARD = 2,  /* from the node with the higher number to the one with the lower */
    STAMP_KIND_SHIFT = 2,
    STAMP_TIME_SHIFT = 12,
    STAMP_TIME_BITS = 44
};

/* Milliseconds from 1800 reach into 2357. A record without a time has the last. */
#define STAMP_EPOCH INT64_C(-5364662400000)
#define STAMP_TIMELESS ((INT64_C(1) << STAMP_TIME_BITS) - 1)

static inline bool stamp_can_hold(int64_t time)
{
    return time >= STAMP_EPOCH && time < STAMP_EPOCH + STAMP_TIMELESS;
}

/* `kind` counts from 1, and is 0 for none. */
static inline stamp stamp_of(int64_t time, uint32_t kind)
{
    int64_t ticks = stamp_can_hold(time) ? time - STAMP_EPOCH : STAMP_TIMELESS;
    return (stamp)ticks << STAMP_TIME_SHIFT | kind << STAMP_KIND_SHIFT;
}

static inline int64_t stamp_time(stamp bits)
{
    int64_t ticks = (int64_t)(bits >> STAMP_TIME_SHIFT) & STAMP_TIMELESS;
    return ticks == STAMP_TIMELESS ? IRLS_NO_TIME : ticks + STAMP_EPOCH;
}

static inline uint32_t stamp_kind(stamp bits)
{
    return bits >> STAMP_KIND_SHIFT & IRLS_MAX_KINDS;
}

static inline stamp stamp_with_kind(stamp bits, uint32_t kind)
{
    return (bits & ~((stamp)IRLS_MAX_KINDS << STAMP_KIND_SHIFT)) | kind << STAMP_KIND_SHIFT;
}

/* Folds the weight of a pair's `count`-th record, from 1, into that of those before. */
static inline double merge_weight(irls_duplicates rule, double so_far, double weight,
                                  uint64_t count)
{
    if (count == 1)
        return weight;
    if (rule == IRLS_DUPLICATES_MEAN)
        return so_far + (weight - so_far) / (double)count;
    if (rule == IRLS_DUPLICATES_MAX || rule == IRLS_DUPLICATES_MIN)
        return (weight > so_far) == (rule == IRLS_DUPLICATES_MAX) ? weight : so_far;
    return so_far + weight;
}

#endif
