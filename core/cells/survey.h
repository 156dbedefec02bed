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

/* Leaves a survey only the links of some rare kind. */
typedef struct narrowing {
    /* Lists such contacts, ascending. There is room for all the node's edges. */
    irls_status (*list)(struct narrowing *self, irls_node node, node_set *contacts);
    double share; /* of most people's links that are of the kind */
    double cost;  /* of having chosen the kind */
} narrowing;

typedef struct {
    search *job;
    overlap_counter counter;
    node_map met; /* the seeds first */
    person *people;
    uint64_t allowance;  /* of counter.work */
    narrowing *narrowed; /* or NULL */
} survey;

/* Meets the seeds. */
irls_status survey_open(search *job, survey *area);

/* Forgets all ratings, and makes the next ones of such links alone. */
void survey_narrow(survey *area, narrowing *kind);

/* How many times as rare a link of a rated person is for being of the kind, judged by their own
 * links, but for `left_out` of them. */
double survey_rarity(const survey *area, uint32_t number, uint32_t left_out);

/* Sets *is_rated unless the allowance, or the room for people, is used up. */
irls_status survey_rate(survey *area, uint32_t number, bool *is_rated);

/* The odds against a link, when `discount` of the common contacts does not count. */
double survey_odds(survey *area, double degrees, common_contacts common, common_contacts discount);

/* The promise of a link with these odds against it. */
float promise_of(double odds);

#endif
