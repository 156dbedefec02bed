#include "evidence/scan.h"

#include <math.h>
#include <string.h>

enum { LANES = SCAN_LANES, HALF_WORD = 32 };

/* Portable lanes: building for AVX2 gains nothing, so there is no choice at run time. */
typedef float floats __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t masks __attribute__((vector_size(LANES * sizeof(float))));
typedef uint32_t bit_lanes __attribute__((vector_size(LANES * sizeof(float))));

static inline floats load(const float *values)
{
    floats lanes;
    memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

moments scan_moments(const float *values, uint32_t count, float bar)
{
    floats sums = {0}, squares = {0};
    uint32_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        floats lanes = load(values + i);
        lanes = (floats)((masks)lanes & (lanes <= bar));
        sums += lanes;
        squares += lanes * lanes;
    }
    moments total = {0};
    for (int lane = 0; lane < LANES; lane++) {
        float last = i + lane < count && values[i + lane] <= bar ? values[i + lane] : 0;
        total.sum += (double)sums[lane] + last;
        total.squares += (double)squares[lane] + last * last;
    }
    return total;
}

/* A bit for each of HALF_WORD values. */
static uint32_t bits_above(const float *values, float bar)
{
    bit_lanes bits = {0}, lane_bits = {1, 2, 4, 8};
    for (int i = 0; i < HALF_WORD; i += LANES, lane_bits <<= LANES)
        bits |= (bit_lanes)(load(values + i) > bar) & lane_bits;
    return bits[0] | bits[1] | bits[2] | bits[3];
}

uint32_t scan_above(const float *values, uint32_t count, float bar, uint32_t *positions)
{
    uint32_t found = 0, i = 0;
    for (; i + 2 * HALF_WORD <= count; i += 2 * HALF_WORD) {
        uint64_t bits = bits_above(values + i, bar) |
                        (uint64_t)bits_above(values + i + HALF_WORD, bar) << HALF_WORD;
        for (; bits; bits &= bits - 1)
            positions[found++] = i + (uint32_t)__builtin_ctzll(bits);
    }
    for (; i < count; i++) {
        positions[found] = i;
        found += values[i] > bar;
    }
    return found;
}

uint32_t scan_highest(const float *x, float a, const float *y, float b, const float *offsets,
                      uint32_t count)
{
    floats highest = {-INFINITY, -INFINITY, -INFINITY, -INFINITY};
    masks where = {0};
    for (uint32_t i = 0; i < count; i += LANES) {
        floats lanes = a * load(x + i) + b * load(y + i) + load(offsets + i);
        masks higher = lanes > highest;
        highest = (floats)(((masks)lanes & higher) | ((masks)highest & ~higher));
        where = (higher & (int32_t)i) | (where & ~higher);
    }
    int best = 0;
    for (int lane = 1; lane < LANES; lane++)
        if (highest[lane] > highest[best] ||
            (highest[lane] == highest[best] && where[lane] < where[best]))
            best = lane;
    return (uint32_t)(where[best] + best);
}
