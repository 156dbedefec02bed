/* The seeds' own links: what the layers have to explain. */
#ifndef IRLS_EGO_H
#define IRLS_EGO_H

#include "evidence/chance.h"
#include "sample/node_map.h"

typedef struct {
    node_map neighbours; /* of a hub, an even share of them */
    double *links;       /* by number in that map, summed over the seeds */
    double strength;     /* their sum */
} ego;

irls_status ego_of_seeds(search *job, const chance_model *chance, ego *links);

/* The links to nodes that are in none of the `explaining` sets. */
irls_status ego_unexplained(search *job, const ego *all, const node_set *explaining, uint32_t count,
                            ego *rest);

#endif
