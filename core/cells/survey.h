/* The people whom a search for cells has met, and how unlikely each link of some of them is. It
 * reads rows as the search needs them, so a cell need not lie in the query's sample. */
#ifndef IRLS_SURVEY_H
#define IRLS_SURVEY_H

#include "cells/link_model.h"

typedef struct {
    uint32_t end;  /* a person's number */
    float promise; /* its surprise, should some of the common contacts turn out to be in the cell */
    common_contacts common;
    double discount,
        odds; /* as last worked out: the allocation left out, and the odds against it */
} rated_link;

typedef struct {
    rated_link *links; /* to those who could be members; NULL until they are rated */
    uint32_t link_count, degree;
    float promise;  /* scratch, as is this: */
    uint32_t place; /* in a draft, or NODE_ABSENT */
} person;

typedef struct {
    search *job;
    overlap_counter counter;
    node_map met; /* the seeds first */
    person *people;
    uint64_t allowance; /* of counter.work */
} survey;

/* Meets the seeds. */
irls_status survey_open(search *job, survey *area);

/* Sets *is_rated unless the allowance, or the room for people, is used up. */
irls_status survey_rate(survey *area, uint32_t number, bool *is_rated);

/* The odds against a link, when `discount` of the common contacts does not count. */
double survey_odds(survey *area, double degrees, common_contacts common, common_contacts discount);

/* The promise of a link with these odds against it. */
float promise_of(double odds);

#endif
