/* The shapes of planted cells. A shape knows members only by their places in the cell. */
#ifndef IRLS_SHAPES_H
#define IRLS_SHAPES_H

#include "base/buffer.h"
#include "base/random.h"
#include "irls.h"

/* What a cell adds to a graph. */
typedef struct {
    irls_node a, b;
} cell_row;

/* One cell, while its shape writes its rows. */
typedef struct {
    uint32_t size;
    irls_node members[IRLS_MAX_CELL_SIZE];
    uint32_t recruiter[IRLS_MAX_CELL_SIZE]; /* an earlier place, for every place but the first */
    random_source *random;
    buffer *rows; /* of cell_row */
    bool out_of_memory;
} cell_sketch;

typedef struct {
    irls_cell_shape about;
    void (*write_rows)(cell_sketch *cell);
    bool among_contacts; /* each member is a contact of its recruiter, and not anyone at all */
} cell_recipe;

/* Returns NULL past the last. */
const cell_recipe *cell_recipe_at(size_t index);

/* Checks the options, and gives the range of recipes that they ask for. */
irls_status cell_recipes_asked(const irls_cell_options *options, size_t *first, size_t *count,
                               irls_error *error);

#endif
