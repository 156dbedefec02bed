/* Links that may fire together, and how well common occasions would explain their firings.
 *
 * Any firing may be part of an occasion, and those near each other make one moment. On an occasion
 * each link fires with chance q. So a link that would have fired anyway with chance P makes a
 * moment 1 + q (1 - P) / P times as likely to be one, and a silent link 1 - q times. The first link
 * of a moment only says when it is. */
#ifndef IRLS_RHYTHM_H
#define IRLS_RHYTHM_H

#include "base/bit_set.h"
#include "timing/firing.h"
#include "tuning.h"

enum { MOST_LINKS = BIT_SET_SIZE, MOST_MOMENTS = IRLS_MAX_OCCASIONS };

typedef struct {
    irls_node node;
    history *records; /* NULL for a hub */
    double cost;      /* of having chosen this one among the contacts of a member */
    bit_set links;
} participant;

typedef struct {
    uint32_t ends[2]; /* members' places; the tie is the first's */
    tie *records;
    uint32_t firings;
} rhythm_link;

typedef struct {
    int64_t time;  /* the mean of its firings */
    double belief; /* the chance that it is an occasion, as last weighed */
    bit_set fired;
    event *firings[MOST_LINKS];
    float odds[MOST_LINKS]; /* against each, by chance */
} moment;

typedef struct {
    archive *files;
    firing_rule rule;
    participant members[LARGEST_CELL]; /* a seed first */
    rhythm_link links[MOST_LINKS];
    moment *moments; /* room for MOST_MOMENTS */
    uint32_t member_count, link_count, moment_count;
    bit_set kept;     /* the links that pruning has left */
    double occasions; /* how many to expect, as last weighed, */
    double turnout;   /* and q */
} rhythm;

/* A link that could be added: a tie of the member in this place. */
typedef struct {
    uint32_t place;
    tie *records;
    double gain; /* less its cost */
} prospect;

static inline int64_t rhythm_pause(const rhythm *set)
{
    return set->files->clock->scales[set->rule.scale];
}

/* Empties the set, but for a seed. */
void rhythm_start(rhythm *set, history *seed, firing_rule rule);

/* There must be room for the link and its far end. */
irls_status rhythm_add(rhythm *set, uint32_t place, tie *records);

/* The best `wanted` links to add, best first. Returns how many promise anything. */
uint32_t rhythm_prospects(rhythm *set, prospect *best, uint32_t wanted);

/* The logarithm of the likelihood ratio of some of the links. */
double rhythm_evidence(const rhythm *set, bit_set links);

/* The same, less the cost of having searched for them. */
double rhythm_score(const rhythm *set, bit_set links);

/* The places of the links' ends. */
bit_set rhythm_ends(const rhythm *set, bit_set links);

/* Adds to a moment a record of each silent link, if one is near a firing at either end. They are no
 * evidence, but belong in its account. */
void rhythm_complete(rhythm *set, moment *when);

/* Drops links for as long as that pays, and with them whatever they joined to the seed. */
void rhythm_prune(rhythm *set);

#endif
