/* The zones that a column names, each opened once. All zero is an empty set. */
#ifndef IRLS_ZONES_H
#define IRLS_ZONES_H

#include "import/build/interner.h"
#include "irls.h"

typedef struct {
    interner names;
    buffer opened; /* an irls_zone pointer per name; NULL if it is no zone */
} zone_set;

/* Reads Europe/Berlin, CET, UTC+1, -05:00, or a number of hours, minutes or seconds. *zone is NULL
 * for anything else. Returns false when out of memory. */
bool zones_find(zone_set *zones, const char *text, const irls_zone **zone);
void zones_close(zone_set *zones);

#endif
