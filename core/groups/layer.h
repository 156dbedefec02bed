/* Settling one layer, from the pool as it stands. */
#ifndef IRLS_LAYER_H
#define IRLS_LAYER_H

#include "groups/pool.h"

/* Adds a layer to `found`, unless no candidate can be one. Once a layer has failed its tests, no
 * later one is significant. */
irls_status layer_settle(candidate_pool *pool, findings *found);

/* Sets the layer's `tighter` and `wider`. */
irls_status layer_find_scales(candidate_pool *pool, finding *layer);

/* Grows or trims the layers to the query's `sizes`, and puts them in that order. */
irls_status layers_fit_sizes(candidate_pool *pool, findings *found);

#endif
