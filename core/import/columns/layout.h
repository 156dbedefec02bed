/* What the columns of an edge list mean. */
#ifndef IRLS_LAYOUT_H
#define IRLS_LAYOUT_H

#include "import/build/builder.h"
#include "import/table/head.h"
#include "import/table/names.h"

typedef struct {
    const record *header; /* NULL if there is none */
    size_t titles;        /* rows above the header */
    size_t width;         /* no row may have more fields */
    size_t source, target, weight;
    bool weight_in_braces; /* networkx's {'weight': 2} */
    bool skips_timestamps;
    char decimal;
} layout;

/* Finds a header in the table's head, and skips the rows up to it. */
irls_status layout_find_header(builder *graph, table *rows, layout *columns);

/* Chooses the columns by the options, the header and the first rows, or says what to settle. */
irls_status layout_choose(builder *graph, const table *rows, layout *columns);

/* Steps of layout_choose. The first sets the column only if the flag was `given`. */
irls_status layout_find_given(builder *graph, const layout *columns, const char *flag,
                              const char *given, size_t *column);
irls_status layout_choose_ends(builder *graph, const table *rows, layout *columns);

/* The decimal mark of columns `first` to `last`, as far as the head shows it. */
irls_status layout_decimal_mark(builder *graph, const table *rows, size_t first, size_t last,
                                char *decimal);

#endif
