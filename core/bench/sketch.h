/* What the shape of a cell draws on. A shape knows members only by their places in the cell. */
#ifndef IRLS_SKETCH_H
#define IRLS_SKETCH_H

#include "base/buffer.h"
#include "base/random.h"
#include "bench/tempo.h"

/* What a cell adds to a graph: a record from a to b, or with IRLS_NO_TIME a link. */
typedef struct {
    irls_node a, b;
    int64_t time;
    double weight; /* of a record */
} cell_row;

/* One cell, while its shape writes its rows. */
typedef struct {
    uint32_t size;
    irls_node members[IRLS_MAX_CELL_SIZE];
    uint32_t recruiter[IRLS_MAX_CELL_SIZE]; /* an earlier place, for every place but the first */
    const record_tempo *tempo;              /* NULL in a network without times */
    random_source *random;
    buffer *rows; /* of cell_row */
    bool out_of_memory;
} cell_sketch;

static inline void sketch_add(cell_sketch *cell, uint32_t from, uint32_t to, int64_t time,
                              double weight)
{
    cell_row row = {cell->members[from], cell->members[to], time, weight};
    if (!buffer_append(cell->rows, &row, sizeof row))
        cell->out_of_memory = true;
}

/* Whether places a < b are next to each other, on a cycle through all. */
static inline bool sketch_are_neighbours(const cell_sketch *cell, uint32_t a, uint32_t b)
{
    return b - a == 1 || b - a == cell->size - 1;
}

#endif
