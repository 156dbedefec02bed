/* The currency of the weights, across all files and the graph that is updated. */
#ifndef IRLS_CURRENCY_H
#define IRLS_CURRENCY_H

#include "import/build/builder.h"

/* Notes a row's currency, by its code or sign, and warns once if it differs from another's. */
void currency_note(builder *build, const char *written);

/* A code, "mixed", or NULL if no row had one. */
const char *currency_of_graph(const builder *build);

#endif
