/* Times as people write them. */
#ifndef IRLS_TIMES_H
#define IRLS_TIMES_H

#include <stdbool.h>
#include <stdint.h>

#define LEAST_EPOCH 1e8 /* seconds, in 1973; smaller numbers are steps */

/* What a column's plain numbers are. */
typedef enum {
    NUMBERS_EPOCH,         /* seconds since 1970, or by their size a finer unit or Windows's */
    NUMBERS_COMPACT,       /* YYYYMMDD, perhaps with hhmm or hhmmss */
    NUMBERS_SHORT_COMPACT, /* the same with YY */
    NUMBERS_SPREADSHEET,   /* days since 30 December 1899 */
    NUMBERS_YEARS,
    NUMBERS_STEPS /* that have only an order; each is held as a second */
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
    bool is_step;
} written_time;

/* What a number most likely is, when there is no column to judge it by. */
time_numbers time_numbers_of(const char *text);

bool time_read(const char *text, time_numbers numbers, written_time *time);

/* Whether it is laid out as a date or a time of day. Laxer than time_read on purpose: 31/02/2024
 * must not turn a column of times into one of ids. */
bool time_looks_like_date(const char *text);

/* A number that reads as a recent time in NUMBERS_EPOCH, or as YYYYMMDD[hhmmss]. */
bool time_looks_like_timestamp(const char *text);

/* The other reading of a local time in ORDER_EITHER. */
int64_t time_swap_day_and_month(int64_t local);

#endif
