/* The paper's method and its baselines, and Algorithm 2's loop, which the default method runs too.
 */
#ifndef IRLS_METHODS_H
#define IRLS_METHODS_H

#include "paper/spectral.h"
#include "sample/findings.h"

/* ReduceWeight, Eq. 2 to 4, in place: brings each part's density down to the background's. */
irls_status weaken(search *job, cs *matrix, const partition *parts);

/* Updates one layer's community and partition, given the sample with the others weakened. */
typedef irls_status layer_detector(search *job, const network *reduced, layering *layers,
                                   uint32_t layer);

/* Algorithm 2's loop. */
irls_status refine_layers(search *job, layering *layers, layer_detector *detect);

method_function method_paper, method_hicode, method_mlosp, method_losp;

#endif
