/* What every method works on, and what it hands back. */
#ifndef IRLS_FINDINGS_H
#define IRLS_FINDINGS_H

#include "sample/partition.h"
#include "sample/sample.h"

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

/* What a method found, on the graph's numbering. Each set ascends and holds the seeds. */
typedef struct {
    node_set communities[IRLS_MAX_LAYERS];
    uint32_t count;
} findings;

/* Translates the layers' communities, leaving out repeats and single nodes. */
irls_status findings_from_layers(search *job, const layering *layers, findings *found);

/* Adds the seeds and those of `members` that are connected to them, unless that is a repeat. */
irls_status findings_add_connected(search *job, node_set members, findings *found);

typedef irls_status method_function(search *job, layering *layers, findings *found);

#endif
