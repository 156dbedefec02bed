/* The seeds' own links: what the layers have to explain. */
#ifndef IRLS_EGO_H
#define IRLS_EGO_H

#include "sample/search.h"

typedef struct {
    node_map neighbours;     /* of a hub, an even share of them */
    double *links;           /* by number in that map: how many seeds it is linked to, */
    double *weights;         /* and their damped weight */
    double degree, strength; /* the sums of those */
} ego;

irls_status ego_of_seeds(search *job, ego *links);

/* The links to nodes that are in none of the `explaining` sets. */
irls_status ego_unexplained(search *job, const ego *all, const node_set *explaining, uint32_t count,
                            ego *rest);

#endif
