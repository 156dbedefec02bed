/* A time zone, from the system's database. libc's can only be chosen for the whole process. */
#ifndef IRLS_ZONE_H
#define IRLS_ZONE_H

#include "base/buffer.h"
#include "irls.h"

/* All zero is UTC. */
typedef struct {
    int64_t first_offset;
    buffer changes;
} time_zone;

/* `name` is such as Europe/Berlin, UTC or +05:30. Call zone_free afterwards, whatever this returns.
 */
irls_status zone_open(time_zone *zone, const char *name, irls_error *error);

/* An hour that the clocks repeat is taken the first time. */
int64_t zone_to_utc(const time_zone *zone, int64_t local);
void zone_free(time_zone *zone);

#endif
