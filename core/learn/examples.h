/* Training examples: the candidates that known groups' members are offered, and their F1. */
#ifndef IRLS_EXAMPLES_H
#define IRLS_EXAMPLES_H

#include "base/arena.h"
#include "bench/truth.h"
#include "groups/pool.h"
#include "groups/profile.h"

enum { MOST_EXAMPLES = 240 };

/* One seed's candidates for its first layer. */
typedef struct {
    uint32_t group; /* numbered among those that are used */
    double weight;  /* a group's examples sum to 1 */
    uint32_t count;
    struct rated_candidate {
        group_features features;
        double quality, f1;
    } candidates[MAX_CANDIDATES];
} example;

typedef struct {
    example items[MOST_EXAMPLES];
    uint32_t count, groups;
} training_set;

/* Asks about members of the known groups, and of a bounded share of them if there are many. */
irls_status examples_gather(const irls_graph *graph, const truth *known,
                            const irls_progress *progress, arena *memory, training_set *training,
                            irls_error *error);

/* Ridge regression of what the model's rating misses, on the groups whose number does not leave
 * `left_out` when divided by `folds`. */
irls_profile ridge_fit(const training_set *training, double penalty, uint32_t folds,
                       uint32_t left_out);

#endif
