/* The POSIX TZ string that ends a zone's file, such as CET-1CEST,M3.5.0,M10.5.0/3. It gives the
 * offsets after the last listed transition (RFC 8536, section 3.3). Times are in milliseconds. */
#ifndef IRLS_ZONE_RULE_H
#define IRLS_ZONE_RULE_H

#include <stdbool.h>
#include <stdint.h>

#define ASCII_LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

typedef struct {
    enum { DAY_FROM_ZERO, DAY_WITHOUT_LEAP, DAY_OF_WEEK } form; /* n, Jn or Mm.w.d */
    int month, week, day;
    int64_t time; /* from that day's midnight, on the clocks before the change */
} yearly_change;

typedef struct {
    int64_t standard, daylight; /* offsets east of UTC; equal if the clocks never change */
    yearly_change start, end;   /* of daylight saving time */
} zone_rule;

bool zone_rule_parse(const char *text, zone_rule *rule);
int64_t zone_rule_offset(const zone_rule *rule, int64_t time);

#endif
