/* Lays the default method's estimates open, to fit them or to measure what a stage adds. */
#ifndef IRLS_STUDY_H
#define IRLS_STUDY_H

#include "groups/model.h"
#include "sample/search.h"

typedef enum {
    STAGE_NEIGHBOURS = 1,
    STAGE_SPECTRAL = 2,
    STAGE_CLUSTERS = 4,
    STAGE_RESOLUTIONS = 8,
    STAGE_PAGERANK = 16,
    STAGE_RESIDUAL = 32,
    STAGE_EXPANSIONS = 64,
    STAGE_WEAKENING = 128,
    STAGE_POLISH = 256,
    STAGE_VOTE = 512,
    STAGE_SPLIT = 1024
} method_stage;

/* The functions may be NULL. Sets leave the seeds out. */
typedef struct study {
    const fitted_numbers *model;
    unsigned skipped; /* stages */
    void (*see_candidate)(void *context, uint32_t layer, node_set members,
                          const group_features *features);
    void (*see_member)(void *context, uint32_t layer, irls_node node,
                       const member_features *features);
    void (*see_layer)(void *context, uint32_t layer, node_set members); /* with the seeds */
    void *context;
} study;

static inline bool runs_stage(const search *job, method_stage stage)
{
    return !job->study || !(job->study->skipped & stage);
}

static inline const fitted_numbers *model_of(const search *job)
{
    return job->study ? job->study->model : &fitted;
}

#endif
