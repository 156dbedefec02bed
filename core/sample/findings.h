/* What every method works on, and what it hands back. */
#ifndef IRLS_FINDINGS_H
#define IRLS_FINDINGS_H

#include "sample/partition.h"
#include "sample/sample.h"
#include "tuning.h"

/* Each layer's local community and partition, on the sample's numbering. */
typedef struct {
    const sample *taken;
    uint32_t count;
    node_set communities[IRLS_MAX_LAYERS];
    partition partitions[IRLS_MAX_LAYERS];
    void *context; /* the detector's own */
} layering;

/* Makes room for `count` layers, none of them found yet. */
irls_status layering_init(search *job, const sample *taken, uint32_t count, layering *layers);

/* How a community did in the tests against chance. */
typedef struct {
    bool significant;
    double group_p, seed_p;
    unsigned level; /* of weight, at which it passed; otherwise 0 */
} verdict;

/* On the graph's numbering. Each set that is not empty ascends and holds the seeds. */
typedef struct {
    node_set members, tighter, wider;
    double *scores; /* by position in `members` */
    verdict tests;
    bool is_split; /* the seeds are not all connected within it */
    irls_basis basis;
    irls_pairs pairs;
    irls_timing timing;
} finding;

typedef struct {
    finding items[IRLS_MAX_LAYERS];
    uint32_t count;
    bool assessed; /* the method has tested, scored and ordered them itself */
} findings;

/* Whether two sets that hold the seeds are too alike for both to be layers. */
static inline bool is_much_the_same(const search *job, node_set a, node_set b)
{
    return set_overlap(a, b) - job->seeds.size >
           MOST_OVERLAP * (MAX(a.size, b.size) - job->seeds.size);
}

/* Translates the layers' communities, leaving out repeats and single nodes. */
irls_status findings_from_layers(search *job, const layering *layers, findings *found);

/* The seeds and those of `members` that are connected to them, ascending, in lasting memory.
 * `split`, unless it is NULL, says whether the seeds are in several pieces. */
irls_status connect_to_seeds(search *job, node_set members, node_set *connected, bool *split);

typedef irls_status method_function(search *job, layering *layers, findings *found);

#endif
