/* How close each node of the sample is to the seeds. */
#ifndef IRLS_CLOSENESS_H
#define IRLS_CLOSENESS_H

#include "evidence/ego.h"
#include "sample/sample.h"

/* By number in the sample. */
typedef struct {
    const sample *taken;
    double *strengths;  /* damped, on the whole graph */
    double *pagerank;   /* personalised; it sums to 1 over the nodes that are no seeds */
    double *similarity; /* the cosine between its links and the seeds', each linked to itself */
} closeness;

irls_status closeness_measure(search *job, const sample *taken, closeness *near);

#endif
