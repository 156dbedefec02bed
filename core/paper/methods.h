/* The methods, and the loop that three of them share. */
#ifndef IRLS_METHODS_H
#define IRLS_METHODS_H

#include "detect/partition.h"
#include "detect/spectral.h"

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

/* Updates one layer's community and partition, given the sample with the others weakened. */
typedef irls_status layer_detector(search *job, const network *reduced, layering *layers,
                                   uint32_t layer);

/* Algorithm 2's loop. */
irls_status refine_layers(search *job, layering *layers, layer_detector *detect);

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

method_function method_irls, method_paper, method_hicode, method_mlosp, method_losp;

/* Measures the communities and writes them into the answer. */
irls_status describe_findings(search *job, const layering *layers, const findings *found);

/* Steps of that: shared attributes; significance and scores; and, once the layers are in order,
 * hiddenness. */
irls_status find_traits(search *job, irls_layer *layer);
irls_status assess_findings(search *job, const findings *found, irls_layer *layers);
irls_status measure_hiddenness(search *job, const layering *layers);

irls_status explain_layer(search *job, const irls_layer *layer, irls_node node,
                          irls_evidence *evidence);

#endif
