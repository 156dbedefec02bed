/* A square matrix states each pair twice, which must not double the weights of a symmetric one. */
#ifndef IRLS_SYMMETRY_H
#define IRLS_SYMMETRY_H

#include "base/buffer.h"

/* If the arcs from the `first` on are the cells of a symmetric matrix, keeps one of each pair.
 * Returns the report's words for what it found. */
const char *fold_symmetric(buffer *arcs, size_t first);

#endif
