/* Dates of the Gregorian calendar. A time is milliseconds since 1970 in UTC. */
#ifndef IRLS_CALENDAR_H
#define IRLS_CALENDAR_H

#include <stdbool.h>
#include <stdint.h>

#define MS_PER_HOUR INT64_C(3600000)
#define MS_PER_DAY (24 * MS_PER_HOUR)

/* The start of a day, if there is such a day. */
bool calendar_day(int year, int month, int day, int64_t *time);

/* These move the text past what they read, and leave it if they fail. */
bool calendar_digits(const char **text, int least, int most, int *number);
/* YYYY, MM and DD with `mark` between them */
bool calendar_date(const char **text, const char *mark, int64_t *time);
/* H:MM, H:MM:SS or H:MM:SS.fff */
bool calendar_time_of_day(const char **text, int64_t *since_midnight);
/* Z, +HH, +HHMM or +HH:MM */
bool calendar_offset(const char **text, int64_t *offset);

static inline int64_t floor_divide(int64_t number, int64_t by)
{
    return number / by - (number % by < 0);
}

#endif
