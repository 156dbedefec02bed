/* What a layer rests on, and how it did in its tests, in words. */
#ifndef IRLS_WIRE_REASON_H
#define IRLS_WIRE_REASON_H

#include "irls.h"

typedef struct {
    char text[3072];
} layer_reason;

/* Whole sentences. They may hold users' text. */
layer_reason reason_of(const irls_graph *graph, const irls_zone *zone, const irls_layer *layer);

/* A test of significance, and what its outcome means. */
typedef struct {
    const char *name, *meaning;
    double p;
    bool passed;
} test_outcome;

test_outcome group_test(const irls_layer *layer);
test_outcome seed_test(const irls_layer *layer);

#endif
