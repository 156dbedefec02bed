/* Groups of two sides that link across and not within, as organisers and their mules do. */
#ifndef IRLS_SIDES_H
#define IRLS_SIDES_H

#include "base/bit_set.h"
#include "sample/search.h"

/* Splits the first `size` nodes so that most links cross, and sides each further one up to `count`
 * against its contacts among those. Returns the share of their links that lie within a side. */
double split_in_two(const bit_set *contacts, uint32_t size, uint32_t count, bit_set *side);

/* Sets the layer's `sides` if it has two. */
irls_status find_sides(search *job, irls_layer *layer);

#endif
