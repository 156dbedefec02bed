/* When and how a layer's members deal with each other, against the graph as a whole. */
#ifndef IRLS_ACTIVITY_H
#define IRLS_ACTIVITY_H

#include "sample/search.h"

/* The activity of a whole view, kept from query to query since it may read millions of records. */
typedef struct activity_memo {
    bool is_set;
    char zone[ZONE_NAME_BYTES];
    irls_activity activity;
    double probes;
} activity_memo;

/* Sets the activity of each layer of the answer. */
irls_status describe_activity(search *job);

/* The patterns of `own`, whose records amount to so many independent pairs. */
void find_patterns(irls_activity *own, double pairs, const irls_activity *overall, double probes);

#endif
