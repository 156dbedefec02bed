#include "import/columns/facts.h"

#include "base/base.h"
#include "import/table/amount.h"
#include "import/table/number.h"
#include "import/table/times.h"

#include <math.h>
#include <stdlib.h>
#include <xxhash.h>

static int compare_hashes(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static void count_cells(const table_facts *facts, size_t index, column_facts *column)
{
    for (size_t row = 0; row < facts->row_count; row++) {
        const char *cell = facts_cell(facts, row, index);
        if (!cell[0])
            continue;
        column->hashes[row] = XXH3_64bits(cell, strlen(cell)) | 1;
        column->filled++;
        column->runs += row == 0 || column->hashes[row] != column->hashes[row - 1];
        column->mean_length +=
            ((double)strlen(cell) - column->mean_length) / (double)column->filled;
        cell_shape shape = shape_of(cell);
        if (++column->shapes[shape] > column->shapes[column->shape])
            column->shape = shape;
    }
    memcpy(column->sorted, column->hashes, sizeof column->sorted);
    qsort(column->sorted, facts->row_count, sizeof *column->sorted, compare_hashes);
    for (size_t row = 0; row < facts->row_count; row++)
        column->distinct += column->sorted[row] != (row ? column->sorted[row - 1] : 0);
}

static void follow_numbers(const table_facts *facts, size_t index, column_facts *column)
{
    size_t falls = 0, steps = 0, epochs = 0, years = 0, round = 0, flags = 0;
    double least = INFINITY, most = 0;
    for (size_t row = 0; row < facts->row_count; row++) {
        const char *cell = facts_cell(facts, row, index);
        double value;
        if (!number_parse(cell, '.', &value) && !number_parse(cell, ',', &value))
            continue;
        if (column->numbers++ > 0) {
            column->rises += value > column->last;
            falls += value < column->last;
            steps += value == column->last + 1;
        }
        column->last = value;
        flags += value == 0 || value == 1;
        years += strlen(cell) == 4 && value >= 1900 && value <= 2100;
        if (time_looks_like_timestamp(cell)) {
            epochs++;
            round += fmod(value, 1e6) == 0;
            least = MIN(least, value);
            most = MAX(most, value);
        }
    }
    column->rises = falls || column->numbers < column->filled ? 0 : column->rises;
    column->counts_up = steps > 0 && steps + 1 == facts->row_count;
    column->holds_flags = flags >= 3 && flags == column->filled && column->distinct == 2;
    column->holds_years = years > 0 && years == column->filled;
    /* Large amounts are often round, and spread far wider than the times of one file. */
    bool like_amounts =
        (column->distinct > 1 && round == epochs) ||
        (most > 2 * least && falls > 0 && (!column->title[0] || names_amount(column->title)));
    column->holds_epochs = epochs > 0 && 10 * epochs >= 9 * column->filled && !like_amounts;
}

irls_status facts_gather(builder *build, const table *rows, const record *header, size_t width,
                         table_facts *facts)
{
    *facts = (table_facts){rows, MIN(rows->head_count - rows->head_taken, HEAD_ROWS),
                           MIN(width, MOST_JUDGED), NULL};
    facts->columns = calloc(facts->count, sizeof *facts->columns);
    if (!facts->columns)
        return FAIL_MEMORY(build->error);
    for (size_t i = 0; i < facts->count; i++) {
        column_facts *column = &facts->columns[i];
        column->title = header ? record_field(header, i) : "";
        column->name = end_name_of(column->title);
        count_cells(facts, i, column);
        follow_numbers(facts, i, column);
    }
    return IRLS_OK;
}

void facts_free(table_facts *facts)
{
    free(facts->columns);
}

double facts_share_in(const table_facts *facts, size_t column, size_t other)
{
    const column_facts *own = &facts->columns[column];
    const uint64_t *theirs = facts->columns[other].sorted;
    size_t found = 0;
    for (size_t i = 0, j = 0; i < facts->row_count; i++) {
        while (j + 1 < facts->row_count && theirs[j] < own->sorted[i])
            j++;
        found += own->sorted[i] && theirs[j] == own->sorted[i];
    }
    return (double)found / (double)MAX(own->filled, 1);
}

bool facts_are_debit_and_credit(const table_facts *facts, size_t debit, size_t credit)
{
    if (debit == credit || !names_debit(facts->columns[debit].title) ||
        !names_credit(facts->columns[credit].title))
        return false;
    size_t amounts = 0;
    for (size_t row = 0; row < facts->row_count; row++) {
        bool has_debit = amount_sign(facts_cell(facts, row, debit)),
             has_credit = amount_sign(facts_cell(facts, row, credit));
        /* But for a row of totals at the end. */
        if (has_debit && has_credit && (row == 0 || row + 1 < facts->row_count))
            return false;
        amounts += has_debit != has_credit;
    }
    return amounts > 0;
}
