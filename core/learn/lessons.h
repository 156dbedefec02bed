/* What known groups teach: the candidates that their members are offered, and which were right. */
#ifndef IRLS_LESSONS_H
#define IRLS_LESSONS_H

#include "base/arena.h"
#include "bench/truth.h"
#include "groups/pool.h"
#include "groups/profile.h"

enum { MOST_LESSONS = 240 };

/* One seed's candidates for its first layer. */
typedef struct {
    uint32_t group; /* numbered among those that teach */
    double weight;  /* a group's lessons sum to 1 */
    uint32_t count;
    struct rated_candidate {
        group_features features;
        double quality, f1;
    } candidates[MAX_CANDIDATES];
} lesson;

typedef struct {
    lesson items[MOST_LESSONS];
    uint32_t count, groups;
} lessons;

/* Asks about members of the known groups, and of a bounded share of them if there are many. */
irls_status lessons_gather(const irls_graph *graph, const truth *known,
                           const irls_progress *progress, arena *memory, lessons *taught,
                           irls_error *error);

/* Ridge regression of what the model's rating misses, on the groups whose number does not leave
 * `left_out` when divided by `folds`. */
irls_profile lessons_fit(const lessons *taught, double penalty, uint32_t folds, uint32_t left_out);

#endif
