/* The contacts that one node has in common with others. */
#ifndef IRLS_OVERLAP_H
#define IRLS_OVERLAP_H

#include "sample/search.h"
#include "tuning.h"

typedef struct {
    double count;
    double allocation; /* the index of resource allocation: each counts one over its degree */
} common_contacts;

typedef struct {
    search *job;
    node_map contacts; /* the origin's, hubs aside */
    double *shares;    /* one over the degree of each */
    uint64_t work;     /* in edges read */
} overlap_counter;

irls_status overlap_init(search *job, overlap_counter *counter);

/* The origin has at most SEED_CONTACTS edges. */
irls_status overlap_start(overlap_counter *counter, irls_node origin);
common_contacts overlap_with(overlap_counter *counter, irls_node other);

#endif
