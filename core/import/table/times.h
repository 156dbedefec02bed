/* Times as people write them. */
#ifndef IRLS_TIMES_H
#define IRLS_TIMES_H

#include <stdbool.h>
#include <stdint.h>

/* What a column's plain numbers are. */
typedef enum {
    NUMBERS_EPOCH,      /* seconds since 1970, or by their size a finer unit */
    NUMBERS_COMPACT,    /* YYYYMMDD or YYYYMMDDhhmmss */
    NUMBERS_SPREADSHEET /* days since 30 December 1899 */
} time_numbers;

typedef enum {
    ORDER_IRRELEVANT,
    ORDER_SAME,        /* 3/3/2024 */
    ORDER_MONTH_FIRST, /* 3/25/2024 */
    ORDER_DAY_FIRST,   /* 25/3/2024 */
    ORDER_EITHER       /* 3/4/2024, which is then read with the month first */
} date_order;

typedef struct {
    int64_t local; /* on the clock, in milliseconds since 1970 */
    bool has_offset;
    int64_t offset; /* of that clock from UTC */
    date_order order;
} written_time;

bool time_read(const char *text, time_numbers numbers, written_time *time);

/* Whether it is laid out as a date or a time of day. Laxer than time_read on purpose: 31/02/2024
 * must not turn a column of times into one of ids. */
bool time_looks_like_date(const char *text);

/* A number that reads as seconds, or finer, since 1970, or as YYYYMMDD[hhmmss]. */
bool time_looks_like_timestamp(const char *text);

/* The other reading of a local time in ORDER_EITHER. */
int64_t time_swap_day_and_month(int64_t local);

#endif
