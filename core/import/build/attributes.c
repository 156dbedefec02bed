#include "import/build/attributes.h"

#include "base/base.h"

#include <stdlib.h>

static uint32_t code_of(const attribute_column *column, uint32_t node)
{
    const uint32_t *codes = (const uint32_t *)column->codes.bytes;
    return node < column->codes.length / sizeof *codes ? codes[node] : 0;
}

static uint64_t column_bytes(const attribute_column *column)
{
    return interner_bytes(&column->values) + column->codes.length;
}

irls_status attributes_set(attribute_set *set, uint32_t node, const char *name, const char *value)
{
    uint32_t number;
    if (set->names.count == MAX_ATTRIBUTES && !interner_find(&set->names, name, &number))
        return IRLS_BAD_INPUT;
    if (!interner_add(&set->names, name, &number))
        return IRLS_NO_MEMORY;
    attribute_column *column = &set->columns[number];
    uint64_t before = column_bytes(column);
    if (!interner_add(&column->values, value, &number) ||
        !buffer_pad(&column->codes, ((size_t)node + 1) * sizeof number))
        return IRLS_NO_MEMORY;
    set->replaced += code_of(column, node) && code_of(column, node) != number + 1;
    ((uint32_t *)column->codes.bytes)[node] = number + 1;
    set->bytes += column_bytes(column) - before;
    return IRLS_OK;
}

const char *attributes_get(const attribute_set *set, uint32_t node, const char *name)
{
    uint32_t number;
    if (!interner_find(&set->names, name, &number))
        return NULL;
    uint32_t code = code_of(&set->columns[number], node);
    return code ? interner_text(&set->columns[number].values, code - 1) : NULL;
}

bool attributes_any_but(const attribute_set *set, uint32_t node, const char *name)
{
    for (uint32_t i = 0; i < set->names.count; i++)
        if (code_of(&set->columns[i], node) && strcmp(interner_text(&set->names, i), name) != 0)
            return true;
    return false;
}

bool attributes_move(attribute_set *set, uint32_t from, uint32_t to)
{
    for (attribute_column *column = set->columns; column < set->columns + set->names.count;
         column++) {
        uint32_t code = code_of(column, from);
        if (!code)
            continue;
        if (!buffer_pad(&column->codes, ((size_t)to + 1) * sizeof code))
            return false;
        set->replaced += code_of(column, to) && code_of(column, to) != code;
        ((uint32_t *)column->codes.bytes)[to] = code;
    }
    attributes_clear(set, from);
    return true;
}

void attributes_clear(attribute_set *set, uint32_t node)
{
    for (uint32_t i = 0; i < set->names.count; i++)
        if (code_of(&set->columns[i], node))
            ((uint32_t *)set->columns[i].codes.bytes)[node] = 0;
}

/* The values of all attributes, as the file lists them. */
typedef struct {
    buffer texts;   /* const char * */
    buffer holders; /* uint32_t */
} value_list;

static const char *value_at(const void *list, uint64_t index)
{
    return ((const char **)((const value_list *)list)->texts.bytes)[index];
}

/* Appends the column's values in byte order, and rewrites its codes to point into the list. */
static bool list_values(attribute_column *column, value_list *list)
{
    uint32_t *codes = (uint32_t *)column->codes.bytes;
    size_t nodes = column->codes.length / sizeof *codes;
    uint32_t *order = interner_sort(&column->values);
    uint32_t *by_code = calloc((size_t)column->values.count + 1, sizeof *by_code);
    bool ok = order && by_code;
    for (size_t node = 0; ok && node < nodes; node++)
        by_code[codes[node]]++;
    /* Each count of holders, once listed, gives its place to the value's new code. */
    for (uint32_t i = 0; ok && i < column->values.count; i++) {
        const char *text = interner_text(&column->values, order[i]);
        uint32_t *holders = &by_code[order[i] + 1];
        if (*holders == 0)
            continue;
        ok = buffer_append(&list->texts, &text, sizeof text) &&
             buffer_append(&list->holders, holders, sizeof *holders);
        *holders = (uint32_t)(list->holders.length / sizeof *holders);
    }
    for (size_t node = 0; ok && node < nodes; node++)
        codes[node] = codes[node] ? by_code[codes[node]] : 0;
    free(order);
    free(by_code);
    return ok;
}

static irls_status write_sections(attribute_set *set, const sorted_strings *names, uint32_t count,
                                  value_list *list, const uint32_t *order, uint32_t nodes,
                                  graph_writer *writer)
{
    for (uint32_t i = 0; i < count; i++)
        if (!list_values(&set->columns[names->order[i]], list))
            return FAIL_MEMORY(writer->error);
    TRY(writer_append_strings(writer, SECTION_ATTRIBUTE_NAMES, count, sorted_string_at, names));
    TRY(writer_append_strings(writer, SECTION_VALUES, list->holders.length / sizeof(uint32_t),
                              value_at, list));
    TRY(writer_append(writer, SECTION_VALUE_HOLDERS, list->holders.bytes, list->holders.length));
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t node = 0; node < nodes; node++) {
            uint32_t code = code_of(&set->columns[names->order[i]], order[node]);
            TRY(writer_append(writer, SECTION_NODE_VALUES, &code, sizeof code));
        }
    return IRLS_OK;
}

static bool is_held(const attribute_column *column, const uint32_t *order, uint32_t nodes)
{
    for (uint32_t node = 0; node < nodes; node++)
        if (code_of(column, order[node]))
            return true;
    return false;
}

irls_status attributes_write(attribute_set *set, const uint32_t *order, uint32_t nodes,
                             graph_writer *writer)
{
    if (set->names.count == 0)
        return IRLS_OK;
    uint32_t *name_order = interner_sort(&set->names);
    if (!name_order)
        return FAIL_MEMORY(writer->error);
    uint32_t count = 0;
    for (uint32_t i = 0; i < set->names.count; i++)
        if (is_held(&set->columns[name_order[i]], order, nodes))
            name_order[count++] = name_order[i];
    value_list list = {0};
    irls_status status = write_sections(set, &(sorted_strings){&set->names, name_order}, count,
                                        &list, order, nodes, writer);
    buffer_free(&list.texts);
    buffer_free(&list.holders);
    free(name_order);
    return status;
}

void attributes_free(attribute_set *set)
{
    for (uint32_t i = 0; i < set->names.count; i++) {
        interner_free(&set->columns[i].values);
        buffer_free(&set->columns[i].codes);
    }
    interner_free(&set->names);
}
