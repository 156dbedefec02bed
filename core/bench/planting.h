/* Cells that share no member, drawn among the nodes of a network. */
#ifndef IRLS_PLANTING_H
#define IRLS_PLANTING_H

#include "base/arena.h"
#include "bench/shapes.h"

#define NO_NODE UINT32_MAX

/* With fewer, the cells would be the network and no longer hidden in it. */
enum { LEAST_NODES_PER_MEMBER = 5 };

typedef struct {
    uint32_t nodes;
    const void *context;
    bool (*may_join)(const void *context, irls_node node);
    /* A random one, or NO_NODE. Called only for shapes that are `among_contacts`. */
    irls_node (*contact)(const void *context, irls_node node, random_source *random);
    const record_tempo *tempo; /* NULL without times */
} cell_host;

typedef struct {
    const cell_recipe *recipe;
    const irls_node *members;
    const cell_row *rows;
    uint32_t size, row_count;
} planted_cell;

typedef struct {
    cell_host host;
    arena *memory; /* holds all of it */
    random_source *random;
    uint32_t *cell_of; /* per node: its cell, from 1, or 0 */
    irls_node *pool;   /* those that may join, and have not been drawn from here */
    uint32_t pool_size;
    planted_cell *cells;
    uint32_t count, members;
} planting;

/* Both return false when out of memory. The caller sees to it that the pool is large enough. */
bool planting_open(planting *plan, const cell_host *host, uint32_t most_cells,
                   random_source *random, arena *memory);
bool planting_add(planting *plan, const cell_recipe *recipe, uint32_t size);

#endif
