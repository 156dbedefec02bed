/* What the first rows of a table show about each column. */
#ifndef IRLS_FACTS_H
#define IRLS_FACTS_H

#include "import/build/builder.h"
#include "import/table/end_names.h"
#include "import/table/shape.h"
#include "import/table/table.h"

enum { MOST_JUDGED = 96 }; /* columns; later ones are used only if a flag names them */

typedef struct {
    const char *title; /* "" without a header */
    end_name name;
    uint64_t hashes[HEAD_ROWS]; /* of each row's cell; 0 if it is empty */
    uint64_t sorted[HEAD_ROWS]; /* the same, ascending */
    size_t filled, distinct;
    size_t runs;    /* of equal cells */
    size_t numbers; /* cells that are a number of any kind */
    size_t shapes[SHAPE_COUNT];
    cell_shape shape; /* the commonest */
    double mean_length;
    size_t rises;      /* of a column of numbers that never falls */
    double last;       /* its last number */
    bool counts_up;    /* by one in each row */
    bool holds_epochs; /* seconds or finer since 1970, or YYYYMMDD */
    bool holds_years;
    bool holds_flags; /* both 0 and 1, and nothing else */
} column_facts;

typedef struct {
    const table *rows;
    size_t row_count, count;
    column_facts *columns;
} table_facts;

/* Of the head's rows that are not yet taken. `header` may be NULL. Call facts_free afterwards,
 * whatever this returns. */
irls_status facts_gather(builder *build, const table *rows, const record *header, size_t width,
                         table_facts *facts);
void facts_free(table_facts *facts);

/* The share of the filled cells of `column` that also occur in `other`. */
double facts_share_in(const table_facts *facts, size_t column, size_t other);

/* Whether they are so named, and hold amounts, but never both in one row. */
bool facts_are_debit_and_credit(const table_facts *facts, size_t debit, size_t credit);

static inline const char *facts_cell(const table_facts *facts, size_t row, size_t column)
{
    return record_field(&facts->rows->head[facts->rows->head_taken + row], column);
}

static inline bool holds_dates(const column_facts *column)
{
    return column->shape == SHAPE_DATE || column->shape == SHAPE_TIME_OF_DAY;
}

static inline bool holds_text(const column_facts *column)
{
    return column->shape == SHAPE_WORD || column->shape == SHAPE_WORDS ||
           column->shape == SHAPE_CODE;
}

/* So few values, so often repeated, that they are kinds of something. */
static inline bool holds_few(const column_facts *column)
{
    return column->filled >= 2 && column->distinct <= 16 &&
           column->distinct * column->distinct <= column->filled + 1;
}

#endif
