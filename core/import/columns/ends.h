/* Which two columns of an edge list are the ends. A wrong guess links the wrong people, so every
 * pair is scored on its values, its names and its place, and a close second stops the import. */
#ifndef IRLS_ENDS_H
#define IRLS_ENDS_H

#include "import/columns/facts.h"

enum {
    ENDS_BEYOND_DOUBT = 7
}; /* a score that makes edges of a table that looks like one of nodes */

typedef struct {
    size_t source, target;
    double score;
    double of_names; /* the part of it that the names give */
} reading;

/* What the flags have settled; NO_COLUMN where they have not. */
typedef struct {
    size_t source, target, weight;
    bool ignores_weights;
    size_t time, kind;
} settled_columns;

static inline bool is_settled_otherwise(const settled_columns *given, size_t column)
{
    return column == given->weight || column == given->time || column == given->kind;
}

typedef enum { ENDS_CLEAR, ENDS_CLOSE, ENDS_IMPLAUSIBLE } ends_verdict;

/* The two best readings. One that does not exist has NO_COLUMN for its source. */
ends_verdict ends_rank(const table_facts *facts, const settled_columns *given, reading best[2]);

/* Whether the column is a clock that comes before the ends, as in "time i j". */
bool ends_follow_clock(const table_facts *facts, size_t column);

#endif
