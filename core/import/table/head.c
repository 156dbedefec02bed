#include "import/table/head.h"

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
