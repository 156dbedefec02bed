/* The shapes of planted cells. */
#ifndef IRLS_SHAPES_H
#define IRLS_SHAPES_H

#include "bench/sketch.h"

typedef struct {
    irls_cell_shape about;
    void (*write_rows)(cell_sketch *cell);
    bool among_contacts; /* each member is a contact of its recruiter, and not anyone at all */
    bool is_timed;
} cell_recipe;

/* Returns NULL past the last. */
const cell_recipe *cell_recipe_at(size_t index);

/* Checks the options, and gives the range of recipes that they ask for. `no_times` is NULL, or
 * says why there can be no timed shape. */
irls_status cell_recipes_asked(const irls_cell_options *options, const char *no_times,
                               size_t *first, size_t *count, irls_error *error);

#endif
