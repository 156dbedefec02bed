#include "import/build/field_writer.h"

#include <stdlib.h>

enum { BATCH = 4096 };

static uint32_t *new_numbers(size_t count)
{
    return calloc(count + 1, sizeof(uint32_t));
}

static uint32_t field_of(const field_writer *out, uint32_t value)
{
    return (uint32_t)interner_text(&out->fields->values, value)[0] - 1;
}

static uint32_t *codes_of(const field_writer *out, uint32_t combination)
{
    return out->codes + (size_t)combination * out->count;
}

/* `sorted` has the fields as they first appeared. `value_codes` gets each value's code. */
static void code_values(field_writer *out, const uint32_t *sorted, uint32_t *value_codes)
{
    const row_fields *fields = out->fields;
    uint32_t places[IRLS_MAX_FIELDS] = {0}, next[IRLS_MAX_FIELDS] = {0};
    for (uint32_t value = 0; value < fields->values.count; value++)
        next[field_of(out, value)]++;
    for (uint32_t place = 0; place < out->count; place++) {
        uint32_t field = out->name_order[place];
        places[field] = place;
        out->starts[place + 1] = out->starts[place] + next[field];
        next[field] = out->starts[place];
    }
    for (uint32_t i = 0; i < fields->values.count; i++) {
        uint32_t position = next[field_of(out, sorted[i])]++;
        out->value_order[position] = sorted[i];
        value_codes[sorted[i]] = position + 1;
    }
    for (uint32_t i = 0; i < fields->combinations.count; i++)
        for (const char *packed = interner_text(&fields->combinations, i); *packed;
             packed += PACKED_BYTES) {
            uint32_t value = combination_unpack(packed);
            codes_of(out, i)[places[field_of(out, value)]] = value_codes[value];
        }
}

static int compare_combinations(const void *left, const void *right, void *context)
{
    const field_writer *out = context;
    const uint32_t *a = codes_of(out, *(const uint32_t *)left),
                   *b = codes_of(out, *(const uint32_t *)right);
    for (uint32_t i = 0; i < out->count; i++)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

irls_status field_writer_open(field_writer *out, row_fields *fields, irls_error *error)
{
    out->fields = fields;
    out->count = fields->names.count;
    if (out->count == 0)
        return IRLS_OK;
    uint32_t values = fields->values.count, combinations = fields->combinations.count;
    uint32_t *sorted = interner_sort(&fields->values), *value_codes = new_numbers(values);
    out->name_order = interner_sort(&fields->names);
    out->value_order = new_numbers(values);
    out->codes = new_numbers((size_t)combinations * out->count);
    out->order = new_numbers(combinations);
    out->ranks = new_numbers(combinations);
    out->uses = calloc((size_t)combinations + 1, sizeof *out->uses);
    bool ok = sorted && value_codes && out->name_order && out->value_order && out->codes &&
              out->order && out->ranks && out->uses;
    if (ok)
        code_values(out, sorted, value_codes);
    free(sorted);
    free(value_codes);
    if (!ok)
        return FAIL_MEMORY(error);
    for (uint32_t i = 0; i < combinations; i++)
        out->order[i] = i;
    qsort_r(out->order, combinations, sizeof *out->order, compare_combinations, out);
    for (uint32_t rank = 0; rank < combinations; rank++)
        out->ranks[out->order[rank]] = rank;
    return IRLS_OK;
}

static const char *value_at(const void *context, uint64_t index)
{
    const field_writer *out = context;
    return interner_text(&out->fields->values, out->value_order[index]) + 1;
}

static void count_holders(const field_writer *out, uint32_t *by_code)
{
    for (uint32_t rank = 0; rank < out->fields->combinations.count; rank++)
        for (uint32_t field = 0; field < out->count; field++) {
            uint32_t *holders = &by_code[codes_of(out, out->order[rank])[field]];
            *holders = (uint32_t)MIN(*holders + out->uses[rank] / 2, UINT32_MAX);
        }
    by_code[0] = 0;
}

/* Each count of holders, once written, gives its place to the value's code in the file. */
static irls_status write_values(field_writer *out, graph_writer *writer, uint32_t *by_code)
{
    uint32_t starts[IRLS_MAX_FIELDS + 1] = {0}, held = 0;
    count_holders(out, by_code);
    for (uint32_t field = 0; field < out->count; field++) {
        for (uint32_t i = out->starts[field]; i < out->starts[field + 1]; i++)
            if (by_code[i + 1] > 0)
                out->value_order[held++] = out->value_order[i];
        starts[field + 1] = held;
    }
    TRY(writer_append_strings(writer, SECTION_FIELD_VALUES, held, value_at, out));
    TRY(writer_append(writer, SECTION_FIELD_INDEX, starts, (out->count + 1) * sizeof *starts));
    for (uint32_t i = 0, code = 0; i < out->fields->values.count; i++)
        if (by_code[i + 1] > 0) {
            TRY(writer_append(writer, SECTION_FIELD_INDEX, &by_code[i + 1], sizeof *by_code));
            by_code[i + 1] = ++code;
        }
    return IRLS_OK;
}

/* Leaves in `ranks` the number that the file gives to each rank. */
static irls_status write_combinations(field_writer *out, graph_writer *writer,
                                      const uint32_t *by_code)
{
    for (uint32_t rank = 0, written = 0; rank < out->fields->combinations.count; rank++) {
        if (out->uses[rank] == 0)
            continue;
        uint32_t *codes = codes_of(out, out->order[rank]);
        for (uint32_t field = 0; field < out->count; field++)
            codes[field] = by_code[codes[field]];
        TRY(writer_append(writer, SECTION_COMBINATIONS, codes, out->count * sizeof *codes));
        out->ranks[rank] = written++;
    }
    return IRLS_OK;
}

static irls_status write_records(field_writer *out, graph_writer *writer)
{
    uint32_t batch[BATCH];
    TRY(spool_flush(&out->of_records, writer));
    for (uint64_t done = 0; done < out->of_records.flushed; done += sizeof batch) {
        size_t bytes = MIN(out->of_records.flushed - done, sizeof batch);
        TRY(draft_read(&out->of_records.file, done, batch, bytes, writer->error));
        for (size_t i = 0; i < bytes / sizeof *batch; i++)
            batch[i] = out->ranks[batch[i]];
        TRY(writer_append(writer, SECTION_RECORD_FIELDS, batch, bytes));
    }
    return IRLS_OK;
}

irls_status field_writer_write(field_writer *out, graph_writer *writer)
{
    if (out->of_records.flushed + out->of_records.used == 0)
        return IRLS_OK;
    TRY(writer_append_strings(writer, SECTION_FIELD_NAMES, out->count, sorted_string_at,
                              &(sorted_strings){&out->fields->names, out->name_order}));
    uint32_t *by_code = new_numbers(out->fields->values.count);
    irls_status status = by_code ? write_values(out, writer, by_code) : FAIL_MEMORY(writer->error);
    if (status == IRLS_OK)
        status = write_combinations(out, writer, by_code);
    free(by_code);
    return status == IRLS_OK ? write_records(out, writer) : status;
}

void field_writer_close(field_writer *out)
{
    draft_close(&out->of_records.file);
    free(out->name_order);
    free(out->value_order);
    free(out->codes);
    free(out->order);
    free(out->ranks);
    free(out->uses);
}
