/* A look at the result, for signs that the input was misread. Each sign becomes a warning. */
#ifndef IRLS_REVIEW_H
#define IRLS_REVIEW_H

#include "import/build/builder.h"

/* While the builder's ids can still be looked up. */
void review_ids(builder *build);

/* `order` lists the nodes as the file numbers them, and `offsets` gives their degrees. */
void review_degrees(builder *build, const uint32_t *order, uint32_t nodes, const uint64_t *offsets);

#endif
