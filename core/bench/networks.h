/* Recipes of synthetic networks: layers of random groups over random noise. */
#ifndef IRLS_NETWORKS_H
#define IRLS_NETWORKS_H

#include "irls.h"

typedef struct {
    uint32_t mean_size;     /* each node picks one of nodes / mean_size groups; or if that is 0, */
    uint32_t least, most;   /* sizes are drawn from this range by a power law with exponent 1 */
    double density;         /* the chance of an edge inside a group */
    double ungrouped_share; /* of nodes that belong to no group of this layer */
} layer_recipe;

typedef struct {
    irls_network about;
    double noise_degree;
    layer_recipe layers[IRLS_MAX_LAYERS]; /* strongest first; ends at a density of 0 */
    uint32_t nodes;
    bool uneven_degrees; /* each node's edges are scaled by a Pareto-distributed activity */
    bool count_weights;  /* weights are Pareto-distributed whole numbers */
    bool is_town;        /* nodes are people with names */
} network_recipe;

const network_recipe *network_recipe_named(const char *name);

typedef struct {
    char id[64];
    char label[64];
} townsperson;

/* A made-up name, different for every node. */
townsperson town_person(uint32_t node);

#endif
