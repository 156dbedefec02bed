/* Partitions of a sample: finding them, and weighing their parts. */
#ifndef IRLS_PARTITION_H
#define IRLS_PARTITION_H

#include "sample/matrix.h"
#include "sample/search.h"

typedef struct {
    uint32_t *labels; /* per node, below `count` */
    uint32_t count;   /* 0 until the partition has been found */
} partition;

typedef irls_status partitioner(search *job, const cs *matrix, double resolution, partition *parts);

/* The Louvain method, and its first level alone. */
partitioner louvain, louvain_first_level;

/* The levels after the first, starting from `parts`. *coarse is NULL, or the matrix aggregated by
 * those parts as the call before left it. */
irls_status louvain_merge(search *job, const cs *matrix, const cs **coarse, double resolution,
                          partition *parts);

/* Louvain's last level with no part of more than `largest` nodes, or else its first, which
 * takes no short cuts: that is slower, and better where communities are weak. */
irls_status louvain_up_to(search *job, const cs *matrix, double resolution, uint32_t largest,
                          partition *parts);

/* Lines 15 to 17 of Algorithm 2: `community` as part 0, and a partition of the graph without it. */
irls_status partition_around(search *job, const cs *matrix, node_set community, partitioner *divide,
                             double resolution, partition *parts);

typedef struct {
    uint32_t size;
    double inner_weight; /* w_Cin */
    double volume;       /* w_C: the sum of weighted degrees */
} part_weights;

/* Eq. 6, weighted local modularity. `volume` is w_C, the sum of weighted degrees. */
static inline double local_modularity(double inner_weight, double volume, uint32_t size,
                                      double total_weight)
{
    double share = volume / (2 * total_weight);
    return (inner_weight / total_weight - share * share) / size;
}

/* Returns NULL when out of memory. */
part_weights *partition_weigh(arena *memory, const cs *matrix, const partition *parts);

#endif
