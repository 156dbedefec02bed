/* A change in someone's records, in words. */
#ifndef IRLS_WIRE_CHANGES_H
#define IRLS_WIRE_CHANGES_H

#include "irls.h"

typedef struct {
    char text[1024];
} change_words;

/* Whole sentences: what changed and when, the counts, and any successor or predecessor. They hold
 * users' text. */
change_words change_sentence(const irls_graph *graph, const irls_zone *zone,
                             const irls_change *change);

#endif
