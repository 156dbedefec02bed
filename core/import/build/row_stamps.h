/* What a builder knows of its rows' times and kinds. See stamps.h. */
#ifndef IRLS_ROW_STAMPS_H
#define IRLS_ROW_STAMPS_H

#include "graph/stamp.h"
#include "import/build/attributes.h"
#include "import/table/amount.h"
#include "import/table/times.h"

/* A date such as 3/4/2024 is known only once its whole file has been read. */
typedef struct {
    stamp bits;                /* with the month first */
    int32_t day_first_seconds; /* how much later it is with the day first */
    uint32_t file;             /* from 1, if that file's order has to decide */
    uint32_t input;            /* the file that it is from, counted from 0 */
    uint32_t combination;      /* of its fields' values */
} pending_stamp;

typedef struct {
    uint32_t kind; /* of all its rows, or 0 */
    uint64_t orders[ORDER_EITHER + 1], without_zone, unreadable;
    char first_unreadable[80];
    bool knows_numbers; /* or else its first time decides what they are */
    time_numbers numbers;
    bool has_steps, has_dates;
    const irls_zone *row_zone; /* that the current row names, or NULL */
} file_times;

typedef struct {
    pending_stamp current; /* of the edges now being added */
    draft_file rows; /* one for each of the builder's; opened at the first that says anything */
    interner kinds;
    uint64_t kind_rows[IRLS_MAX_KINDS + 1];
    bool has_times, too_many_kinds;
    bool has_steps, has_dates;
    irls_date_order shown_order; /* by the first file that showed one */
    char currency[CURRENCY_BYTES];
    irls_zone *zone;
    file_times file;
    buffer file_orders; /* a date_order in a byte, per file read */
} row_stamps;

#endif
