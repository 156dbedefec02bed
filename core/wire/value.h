/* Building JSON so that a failed allocation anywhere makes the whole value NULL. */
#ifndef IRLS_WIRE_VALUE_H
#define IRLS_WIRE_VALUE_H

#include "irls.h"

#include <jansson.h>

/* Both take over their arguments, either of which may be NULL. */
json_t *value_with(json_t *object, const char *key, json_t *member);
json_t *value_append(json_t *array, json_t *item);

/* A string, with '?' for each byte that is not UTF-8. */
json_t *value_text(const char *text);
json_t *value_count(uint64_t count);
/* ISO 8601 with the zone's offset, or null for IRLS_NO_TIME. */
json_t *value_time(const irls_zone *zone, int64_t time);
/* A number rounded to so many significant digits. */
json_t *value_rounded(double number, int digits);

#endif
