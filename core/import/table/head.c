#include "import/table/head.h"

#include "base/base.h"
#include "import/table/number.h"

size_t head_count_of(const table *rows, size_t first_row, size_t column, bool (*test)(const char *))
{
    size_t passing = 0;
    for (size_t i = first_row; i < rows->head_count; i++)
        passing += test(record_field(&rows->head[i], column));
    return passing;
}

bool head_all(const table *rows, size_t first_row, size_t column, bool (*test)(const char *))
{
    return first_row < rows->head_count &&
           head_count_of(rows, first_row, column, test) == rows->head_count - first_row;
}

static bool is_moment(const char *field)
{
    return number_is_date(field) || number_is_timestamp(field);
}

bool head_holds_moments(const table *rows, size_t column)
{
    return 2 * head_count_of(rows, rows->head_taken, column, is_moment) >
           rows->head_count - rows->head_taken;
}

static bool is_braced(const char *field)
{
    return field[0] == '{';
}

bool head_holds_braces(const table *rows, size_t column)
{
    return head_all(rows, rows->head_taken, column, is_braced);
}

uint64_t head_rises_to(const table *rows, size_t column, size_t times)
{
    uint64_t previous = 0, value = 0;
    size_t rises = 0;
    for (size_t i = rows->head_taken; i < rows->head_count; i++, previous = value) {
        if (!number_parse_count(record_field(&rows->head[i], column), &value) || value < previous)
            return 0;
        rises += value > previous;
    }
    return rises >= times ? value : 0;
}

double head_share_in(const table *rows, size_t column, size_t other)
{
    size_t found = 0;
    for (size_t i = rows->head_taken; i < rows->head_count; i++) {
        const char *field = record_field(&rows->head[i], column);
        size_t j = rows->head_taken;
        while (j < rows->head_count && strcmp(field, record_field(&rows->head[j], other)) != 0)
            j++;
        found += j < rows->head_count;
    }
    return (double)found / (double)MAX(rows->head_count - rows->head_taken, 1);
}
