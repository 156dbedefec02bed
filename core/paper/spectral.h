/* The local spectral method (sections 3.2 and 4.3 of the paper), on a sample's numbering. */
#ifndef IRLS_SPECTRAL_H
#define IRLS_SPECTRAL_H

#include "sample/partition.h"
#include "sample/sample.h"

enum { MAX_DIMENSION = 8 };

/* The sample with its current, perhaps weakened, weights. */
typedef struct {
    const cs *matrix;
    const double *strengths;
    double total_weight; /* w_G */
    double loop_weight;
    uint32_t seed_count;
} network;

irls_status network_view(search *job, const sample *taken, const cs *matrix, network *view);

/* V: `dimension` vectors of `nodes` entries, one after the other. */
typedef struct {
    double *entries;
    uint32_t nodes, dimension;
} subspace;

/* One step of the light lazy walk: next = (A + I)(D + I)^-1 mass. */
void walk_step(const network *graph, const double *mass, double *next);

/* The walk's distributions from `seed_set` after walk_steps, walk_steps + 1, ... steps. */
irls_status walk_subspace(search *job, const network *graph, node_set seed_set, subspace *basis);

/* Eq. 1: the y of least sum in the subspace with y >= 0, and y >= 1/|S| on the seed set. */
irls_status lp_sparsest(search *job, const subspace *basis, node_set seed_set, double *y,
                        bool *solved);

/* The same over every row, with none left out as unable to bind. The reference for tests. */
irls_status lp_sparsest_all_rows(search *job, const subspace *basis, node_set seed_set, double *y,
                                 bool *solved);

/* The walk, then the LP. */
irls_status spectral_indicator(search *job, const network *graph, node_set seed_set, double *y,
                               bool *solved);

typedef enum { BOUNDARY_MODULARITY, BOUNDARY_CONDUCTANCE } boundary_rule;

/* Cuts the ranking by y: at `known_size` if that is not 0, or else by the rule. The result holds
 * the query's seeds; `community` needs room for every node. */
irls_status sweep_community(search *job, const network *graph, const double *y, boundary_rule rule,
                            uint32_t known_size, node_set *community);

/* Replaces the seed set by the longest prefix of the ranking that passes the beta or gamma test,
 * unless that is no larger. The set needs room for max_seed_set + seed_count nodes. */
irls_status seed_set_grow(search *job, const network *graph, const double *y, node_set *seed_set,
                          bool *grown);

/* Revocation: whether one seed's y is twice another's, a sign of a stranger in the set. */
bool seed_set_is_mixed(const double *y, node_set seed_set);

/* Algorithm 1, the modified local spectral method. `community` needs room for every node. */
irls_status local_community(search *job, const network *graph, uint32_t known_size,
                            node_set *community);

/* LOSP: one LP from a fixed seed set, cut by conductance. */
irls_status losp_community(search *job, const network *graph, node_set seed_set,
                           uint32_t known_size, node_set *community);

/* Writes nodes 0 to seed_count - 1. */
void set_to_seeds(const network *graph, node_set *set);

#endif
