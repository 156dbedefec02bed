/* What the columns of an edge list mean. */
#ifndef IRLS_LAYOUT_H
#define IRLS_LAYOUT_H

#include "import/columns/facts.h"
#include "import/table/amount.h"
#include "import/table/head.h"

enum { MOST_COPIES = 2 };

/* How the column of direction shows that a row goes from its target to its source. */
typedef enum {
    BY_WORDS,
    BY_LETTERS, /* or words */
    BY_INWARD_FLAG,
    BY_OUTWARD_FLAG,
    BY_SIGN,  /* a positive amount enters the account */
    BY_MINUS, /* a negative amount goes back to the sender */
    BY_CREDIT /* it is filled, and the column of debits is not */
} way_shown;

/* A part that no column plays is NO_COLUMN. */
typedef struct {
    const record *header; /* NULL if there is none */
    size_t titles;        /* rows above the header */
    size_t width;         /* no row may have more fields */
    size_t source, target, weight;
    size_t copies[MOST_COPIES]; /* Cc and Bcc */
    size_t time, time_of_day, half_of_day, zone, kind;
    time_numbers time_numbers;
    bool has_seen_times;      /* in the head */
    bool clock_lacks_seconds; /* 0905 is hhmm */
    char titled_zone[16], titled_currency[CURRENCY_BYTES];
    size_t direction, debit, currency;
    way_shown way_shown;
    size_t node_id;        /* of the rows without ends, in a table that lists nodes too */
    bool holds_mail;       /* cells of the ends are mail addresses, or lists of them */
    char list_mark;        /* what else separates several targets in a cell, or 0 */
    bool ends_are_numbers; /* in every row of the head but perhaps one */
    plain_name types[2];   /* of source and target, if they are two kinds of node */
    bool weight_in_braces; /* networkx's {'weight': 2} */
    bool skips_timestamps;
    char decimal;
} layout;

/* Finds a header in the table's head, and skips the rows up to it. */
irls_status layout_find_header(builder *build, table *rows, layout *columns);

/* Chooses the columns by the options, the header and the first rows, or says what to settle. */
irls_status layout_choose(builder *build, const table *rows, layout *columns);

/* Whether a table with this header, which also has an id and a name, lists edges. */
irls_status layout_has_ends(builder *build, table *rows, const record *header, bool *has_ends);

/* The decimal mark of columns `first` to `last`, as far as the head shows it. */
irls_status layout_decimal_mark(builder *build, const table *rows, size_t first, size_t last,
                                char *decimal);

/* A column as messages name it. */
typedef struct {
    char text[64];
} column_name;

static inline column_name layout_name(const layout *columns, size_t column)
{
    column_name name = {"none"};
    if (column != NO_COLUMN && columns->header && record_field(columns->header, column)[0])
        snprintf(name.text, sizeof name.text, "\"%.60s\"", columns->header->fields[column]);
    else if (column != NO_COLUMN)
        snprintf(name.text, sizeof name.text, "column %zu", column + 1);
    return name;
}

/* Whether a row weighs its debit or its credit, whichever it has. */
static inline bool layout_weighs_both_sides(const layout *columns)
{
    return columns->direction != NO_COLUMN && columns->way_shown == BY_CREDIT &&
           (columns->weight == columns->debit || columns->weight == columns->direction);
}

static inline bool layout_uses(const layout *columns, size_t column)
{
    const size_t used[] = {columns->source,      columns->target,    columns->weight,
                           columns->copies[0],   columns->copies[1], columns->time,
                           columns->time_of_day, columns->kind,      columns->node_id,
                           columns->half_of_day, columns->zone,      columns->direction,
                           columns->debit,       columns->currency};
    for (size_t i = 0; i < sizeof used / sizeof *used; i++)
        if (used[i] == column)
            return true;
    return false;
}

#endif
