/* What links look like by chance: each lands on a node in proportion to its degree. */
#ifndef IRLS_CHANCE_H
#define IRLS_CHANCE_H

/* An upper bound on ln P(X >= count) for X of `draws` draws that each hit with chance `share`.
 * The counts need not be whole. */
double log_binomial_tail(double count, double draws, double share);

/* The log likelihood ratio, against chance, of the edges inside, across and outside a set with
 * this volume and `inner` links inside. Both those and `arcs` count an edge twice. It is 0 for a
 * set that is no denser than chance. */
double group_log_ratio(double arcs, double volume, double inner);

/* What a search pays for its freedom: ln of the ways to choose `searched` nodes, times
 * searched (searched + 1) so that the bounds of all sizes sum to one. */
double log_search_cost(double nodes, double searched);

#endif
