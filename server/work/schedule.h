/* Whose turn it is. Time is shared evenly among keys. Within a key, a task that has used little
 * goes before one that has used much, and equals go in order of arrival. The pool's lock guards
 * all of this. */
#ifndef IRLSD_SCHEDULE_H
#define IRLSD_SCHEDULE_H

#include "wire/api_key.h"

#include <stdint.h>

/* Each class holds four times the use of the one before, so a task waits behind another for at most
 * a few times its own cost. */
typedef unsigned cost_class;
enum { COST_LOW, COST_MIDDLE };

typedef struct {
    char key[KEY_NAME_BYTES];
    uint32_t tasks;
    double used_ms;
    double owed_ms; /* to its oldest tasks, for being overtaken */
} share;

/* A task's claim to a worker. */
typedef struct {
    share *account;
    uint64_t arrival;
    double used_ms;
    cost_class cost; /* may start above COST_LOW; rises with use */
} claim;

enum { MAX_SHARES = 64 }; /* further keys that are busy at once have one share between them */

typedef struct {
    share shares[MAX_SHARES];
    double floor_ms; /* the use of the busy key that has had least; never falls */
    uint64_t arrivals;
} schedule;

void schedule_enter(schedule *turns, claim *entry, const char *key);
void schedule_leave(claim *entry);

/* `overtook`: an earlier task of the same key was waiting meanwhile. */
void schedule_charge(schedule *turns, claim *entry, double spent_ms, bool overtook);
bool schedule_precedes(const claim *a, const claim *b);

#endif
