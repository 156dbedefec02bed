/* Passes over many counts, four at a time. The lanes and the
 * order of their sums are fixed, so every processor gives the same result. */
#ifndef IRLS_SCAN_H
#define IRLS_SCAN_H

#include <stdint.h>

enum { SCAN_LANES = 4 };

typedef struct {
    double sum, squares;
} moments;

/* Of the values that are at most `bar`. */
moments scan_moments(const float *values, uint32_t count, float bar);

/* Lists the positions of the values above `bar`, and returns how many. Needs room for count + 1. */
uint32_t scan_above(const float *values, uint32_t count, float bar, uint32_t *positions);

/* The first position with the highest a * x + b * y + offset. `count` is a multiple of SCAN_LANES.
 */
uint32_t scan_highest(const float *x, float a, const float *y, float b, const float *offsets,
                      uint32_t count);

#endif
