/* A synthetic network while it is written. It is a stream: whether two members of a group are
 * linked is a hash of the pair, so an edge that two layers share comes once, and none is stored. */
#ifndef IRLS_GENERATOR_H
#define IRLS_GENERATOR_H

#include "bench/networks.h"
#include "bench/planting.h"

#include <stdio.h>

typedef struct {
    uint32_t *group; /* per node; a node in no group has a number of its own, from `groups` up */
    uint32_t *next;  /* the next higher member of the node's group */
    uint32_t groups;
} planted_layer;

typedef struct {
    const network_recipe *recipe;
    uint32_t nodes, layer_count;
    planted_layer layers[IRLS_MAX_LAYERS];
    double *activity; /* mean 1, and falling with the node's number */
    uint64_t salt, edges;
    random_source random;
    const irls_progress *progress;
    FILE *out;
    bool as_records; /* write each edge as several rows with a time and a kind */
    planting cells;
    random_source cell_random;       /* apart, so that cells change nothing else */
    record_tempo tempo;              /* of timed cells */
    bool **is_written;               /* per cell and row: the network has that edge anyway */
    struct contact_sample *contacts; /* per node, if some shape recruits */
} generator;

/* `layer` is the one that links the two, or layer_count for none. */
typedef void edge_visitor(generator *job, uint32_t a, uint32_t b, uint32_t layer);

/* layers.c. Returns false when out of memory. */
bool layers_plant(generator *job, arena *memory);
/* Visits every edge of the layers and the noise, until a write to `out` fails. */
void layers_visit_edges(generator *job, edge_visitor *visit);
/* The weight of the next edge, in a network that has count_weights. */
double layers_draw_weight(random_source *random);

/* generated_cells.c */
irls_status generated_cells_plant(generator *job, irls_cell_options asked, arena *memory,
                                  irls_error *error);
/* Notes an edge of the network, so that no cell repeats it. */
void generated_cells_note(generator *job, uint32_t a, uint32_t b);
/* Visits the cells' rows. A row is new unless its edge was noted since the last call, or is that of
 * an earlier row. */
void generated_cells_visit_rows(generator *job,
                                void (*visit)(generator *job, const cell_row *row, bool is_new));

#endif
