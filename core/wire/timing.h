/* When the members of an episode, a rhythm or a relay were in touch, and the part of each. */
#ifndef IRLS_WIRE_TIMING_H
#define IRLS_WIRE_TIMING_H

#include "base/order.h"
#include "irls.h"

#include <jansson.h>

static inline bool took_part(const irls_occasion *occasion, irls_node node)
{
    return order_contains(occasion->members.nodes, occasion->members.size, node);
}

uint32_t occasions_of(const irls_timing *timing, irls_node node);

typedef enum { RELAY_SENDS, RELAY_PASSES, RELAY_COLLECTS, RELAY_NO_PART } relay_part;

relay_part relay_first_part(const irls_timing *timing, irls_node node);

/* "sender", "passer", "collector", or two of them joined by "and". NULL for no part in a relay. */
const char *relay_role(const irls_timing *timing, irls_node node);

/* How a layer's times are put for people to read. */
typedef struct {
    const irls_zone *zone;
    bool in_days;      /* the records seem to have dates alone, which no zone changes */
    int64_t to_midday; /* from such a time to about the middle of its date in UTC */
    bool shows_seconds;
    int64_t unit_ms; /* of which the times are multiples: a day, a step or 1 */
} occasion_clock;

typedef struct {
    char date[24], hour[16]; /* the hour is empty for a date alone, or a step */
    char whole[56];          /* Sat 2024-03-02 21:05 -06:00 */
} clock_reading;

occasion_clock occasion_clock_of(const irls_graph *graph, const irls_zone *zone,
                                 const irls_timing *timing);
clock_reading occasion_clock_read(const occasion_clock *clock, int64_t time);

/* These take over an object, and add nothing for a layer without occasions. NULL when out of
 * memory. */
json_t *with_timing(json_t *object, const irls_graph *graph, const irls_zone *zone,
                    const irls_layer *layer);
json_t *with_part_of(json_t *object, const irls_graph *graph, const irls_zone *zone,
                     const irls_timing *timing, irls_node node);

#endif
