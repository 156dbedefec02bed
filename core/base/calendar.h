/* Dates of the Gregorian calendar. A time is milliseconds since 1970 in UTC. */
#ifndef IRLS_CALENDAR_H
#define IRLS_CALENDAR_H

#include <stdbool.h>
#include <stdint.h>

#define MS_PER_MINUTE INT64_C(60000)
#define MS_PER_HOUR (60 * MS_PER_MINUTE)
#define MS_PER_DAY (24 * MS_PER_HOUR)

/* The start of a day, if there is such a day. */
bool calendar_day(int year, int month, int day, int64_t *time);

/* These move the text past what they read, and leave it if they fail. */
static inline bool calendar_skip(const char **text, char mark)
{
    return **text == mark && ++*text;
}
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

/* 0 for Monday. */
static inline int calendar_weekday(int64_t time)
{
    enum { THURSDAY = 3 }; /* 1 January 1970 */
    return (int)((floor_divide(time, MS_PER_DAY) + THURSDAY) % 7 + 7) % 7;
}

#endif
