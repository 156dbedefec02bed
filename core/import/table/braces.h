/* networkx writes an edge's attributes as a Python dictionary. */
#ifndef IRLS_BRACES_H
#define IRLS_BRACES_H

#include <stddef.h>

/* The value of 'weight' in a Python dictionary, or "1". Only keys at the top level count. */
const char *weight_in_braces(const char *field, char *value, size_t capacity);

#endif
