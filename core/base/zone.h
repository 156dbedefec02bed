/* Time zones, from the system's database. libc's can only be chosen for the whole process.
 * A local time is what the zone's clocks show, counted as if they were in UTC. */
#ifndef IRLS_ZONE_H
#define IRLS_ZONE_H

#include "irls.h"

enum { ZONE_NAME_BYTES = 80 }; /* with the NUL */

enum { MS_PER_STEP = 1000 };

/* The stand-in for a zone in a graph whose times are steps. It writes a time as "step 3", and reads
 * that or "3". NULL when out of memory. */
irls_zone *zone_of_steps(void);
bool zone_has_steps(const irls_zone *zone);

static inline int64_t zone_to_local(const irls_zone *zone, int64_t time)
{
    return time + irls_zone_offset(zone, time);
}

/* An hour that the clocks repeat is taken the first time, and one that they skip as if they had not
 * yet been put forward. */
int64_t zone_to_utc(const irls_zone *zone, int64_t local);

#endif
