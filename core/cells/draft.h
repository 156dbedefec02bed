/* A set that may be a cell, and how well that would explain its links.
 *
 * Without a cell, a pair is linked with the link model's chance P. A cell of density q links each
 * pair once more with chance q. So a link makes the cell 1 + q (1 - P) / P times as likely, and an
 * unlinked pair 1 - q times. In a cell of two sides, only the pairs across count. */
#ifndef IRLS_DRAFT_H
#define IRLS_DRAFT_H

#include "base/bit_set.h"
#include "cells/survey.h"

enum { DRAFT_ROOM = LARGEST_CELL + CELL_CANDIDATES };

/* Places count from the seeds, through the other members, to the candidates. */
typedef struct {
    survey *area;
    uint32_t size, count;        /* the members, all rated; and with the candidates */
    uint32_t people[DRAFT_ROOM]; /* their numbers in the survey */
    bit_set contacts[DRAFT_ROOM];
    rated_link *links[DRAFT_ROOM][DRAFT_ROOM];

    /* Set by draft_weigh, as logarithms of likelihood ratios. */
    double evidence;             /* for the cell, before the search is paid for */
    double margins[DRAFT_ROOM];  /* for each one's being in it */
    double rarities[DRAFT_ROOM]; /* by survey_rarity, and no logarithms; 0 for a candidate */
} draft;

/* Finds the links among the members, and the most promising outsiders. */
void draft_link(draft *set);

/* `vouching` is what a common contact counts for if it is a member. */
void draft_weigh(draft *set, double vouching);

/* The members that two places have in common as contacts, each counting `share`. */
common_contacts draft_mates(const draft *set, uint32_t a, uint32_t b, double share);

static inline double draft_degree(const draft *set, uint32_t place)
{
    return set->area->people[set->people[place]].degree;
}

/* How many times as rare a link is for being of the survey's kind. `b` is a member. Two who both
 * have many such links are the likelier to have one with each other. */
static inline double draft_rarity(const draft *set, uint32_t a, uint32_t b)
{
    if (a >= set->size || !set->area->narrowed)
        return set->rarities[b];
    double both = set->rarities[a] * set->rarities[b];
    return MAX(both * MIN(2 / (set->rarities[a] + set->rarities[b]), set->area->narrowed->share),
               1);
}

static inline uint32_t draft_links_of(const draft *set, uint32_t place)
{
    return bits_count(set->contacts[place] & bits_below(set->size));
}

#endif
