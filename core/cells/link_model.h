/* How likely two nodes are to be linked, given their degrees and their common contacts: a logistic
 * regression, fitted to a sample of the graph at hand. It learns how far friends of friends link
 * there, which in a random graph is not at all. */
#ifndef IRLS_LINK_MODEL_H
#define IRLS_LINK_MODEL_H

#include "cells/overlap.h"

enum { LINK_INPUTS = 4 };

/* All zero is an empty one. It depends on the view alone, and so is kept from query to query. */
typedef struct link_model {
    bool is_fitted;
    double arcs, most_odds;
    double weights[LINK_INPUTS];
} link_model;

/* Fits the model, unless that is done. */
irls_status link_model_fit(link_model *model, overlap_counter *counter);

/* The odds against a link between nodes whose degrees have this product. */
double odds_against_link(const link_model *model, double degrees, common_contacts common);

#endif
