/* Whether a rhythm's records follow each other in direction and time. */
#ifndef IRLS_RELAY_H
#define IRLS_RELAY_H

#include "timing/rhythm.h"

typedef struct {
    bit_set senders, passers, collectors; /* places */
    uint32_t passes, passes_in_full;
    double evidence; /* of their order and amounts, as the logarithm of a likelihood ratio */
} relay;

/* The place of the member who sent a link's firing. */
static inline uint32_t sender_of(const rhythm *set, const moment *when, uint32_t link)
{
    return set->links[link].ends[!when->firings[link]->is_sent];
}

/* Returns false if the occasions show no relay. */
bool find_relay(const rhythm *set, moment *const *occasions, uint32_t count, relay *found);

#endif
