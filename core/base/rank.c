/* Ranking by value: a radix selection, then a quicksort. Neither branches on a comparison of
 * values, which would be guessed wrong half of the time. */
#include "base/order.h"

#include "base/base.h"
#include "base/random.h"

#include <math.h>

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, SHORT_RUN = 8 };

/* Orders as the value does. */
static uint64_t key_of(double value)
{
    uint64_t bits;
    value += 0.0; /* -0 becomes 0 */
    memcpy(&bits, &value, sizeof bits);
    return bits ^ (-(bits >> 63) | UINT64_C(1) << 63);
}

/* All keys above `high` are wanted, and the first `wanted` of those from `low` to `high`. */
typedef struct {
    uint64_t low, high;
    uint32_t wanted;
} key_range;

/* Shrinks the range to the keys that are in it. */
static void tighten(const double *values, uint32_t count, key_range *range)
{
    uint64_t above_low = UINT64_MAX, below_high = UINT64_MAX;
    /* A key outside the range wraps around, or is further off than any inside. */
    for (uint32_t i = 0; i < count; i++) {
        uint64_t key = key_of(values[i]);
        above_low = MIN(above_low, key - range->low);
        below_high = MIN(below_high, range->high - key);
    }
    range->low += above_low;
    range->high -= below_high;
}

/* Keeps the slice of the range in which the last wanted key lies, and returns how many it has. */
static uint32_t narrow(const double *values, uint32_t count, key_range *range)
{
    uint64_t low = range->low, span = range->high - low;
    int shift = MAX(64 - __builtin_clzll(span | 1) - DIGIT_BITS, 0);
    uint32_t tally[DIGITS] = {0};
    for (uint32_t i = 0; i < count; i++) {
        uint64_t offset = key_of(values[i]) - low;
        tally[offset >> shift & (DIGITS - 1)] += offset <= span;
    }
    uint64_t digit = span >> shift;
    for (; tally[digit] < range->wanted; digit--)
        range->wanted -= tally[digit];
    range->low = low + (digit << shift);
    range->high = low + MIN(span, digit << shift | ((UINT64_C(1) << shift) - 1));
    return tally[digit];
}

static void select_largest(const double *values, uint32_t count, uint32_t wanted, uint32_t *top)
{
    key_range range = {0, UINT64_MAX, wanted};
    for (uint32_t in_range = count; in_range > range.wanted;) {
        tighten(values, count, &range);
        if (range.low == range.high)
            break;
        in_range = narrow(values, count, &range);
    }
    for (uint32_t i = 0, found = 0; i < count && found < wanted; i++) {
        uint64_t key = key_of(values[i]);
        bool is_within = (key - range.low <= range.high - range.low) & (range.wanted > 0);
        range.wanted -= is_within;
        top[found] = i;
        found += is_within | (key > range.high);
    }
}

static bool ranks_above(const double *values, uint32_t a, uint32_t b)
{
    return (values[a] > values[b]) | ((values[a] == values[b]) & (a < b));
}

static void sort_by_insertion(const double *values, uint32_t *indices, uint32_t count)
{
    for (uint32_t i = 1; i < count; i++) {
        uint32_t index = indices[i], place = i;
        for (; place > 0 && ranks_above(values, index, indices[place - 1]); place--)
            indices[place] = indices[place - 1];
        indices[place] = index;
    }
}

/* Lomuto's partition. Returns where the pivot ends up. */
static uint32_t split_at_pivot(const double *values, uint32_t *indices, uint32_t count,
                               uint32_t pick)
{
    uint32_t pivot = indices[pick], above = 0;
    indices[pick] = indices[count - 1];
    for (uint32_t i = 0; i + 1 < count; i++) {
        uint32_t index = indices[i];
        indices[i] = indices[above];
        indices[above] = index;
        above += ranks_above(values, index, pivot);
    }
    indices[count - 1] = indices[above];
    indices[above] = pivot;
    return above;
}

/* NOLINTNEXTLINE(misc-no-recursion): only into the shorter side, so at most 32 deep */
static void sort_by_rank(const double *values, uint32_t *indices, uint32_t count,
                         random_source *pivots)
{
    while (count > SHORT_RUN) {
        uint32_t above = split_at_pivot(values, indices, count, random_below(pivots, count));
        uint32_t below = count - above - 1;
        if (above < below) {
            sort_by_rank(values, indices, above, pivots);
            indices += above + 1;
        } else {
            sort_by_rank(values, indices + above + 1, below, pivots);
        }
        count = MAX(above, below);
    }
    sort_by_insertion(values, indices, count);
}

uint32_t order_top(const double *values, uint32_t count, uint32_t wanted, uint32_t *top)
{
    wanted = MIN(count, wanted);
    if (wanted > 0)
        select_largest(values, count, wanted, top);
    sort_by_rank(values, top, wanted, &(random_source){0});
    return wanted;
}

double order_typical(const double *values, uint64_t count)
{
    enum { PROBES = 1023 };
    double probes[PROBES], median = INFINITY;
    uint32_t upper_half[PROBES / 2 + 1] = {0};
    uint32_t taken = (uint32_t)MIN(count, PROBES);
    if (taken == 0)
        return 1;
    for (uint32_t i = 0; i < taken; i++)
        probes[i] = values[i * count / taken];
    select_largest(probes, taken, taken / 2 + 1, upper_half);
    for (uint32_t i = 0; i <= taken / 2; i++)
        median = MIN(median, probes[upper_half[i]]);
    return median;
}
