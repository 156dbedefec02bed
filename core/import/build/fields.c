#include "import/build/fields.h"

#include "base/base.h"
#include "graph/graph.h"
#include "import/table/names.h"

#define EVERY_COLUMN "all"

/* Returns the count of fields if there is none. */
static uint32_t find_field(const row_fields *fields, const char *name)
{
    uint32_t field = 0;
    while (field < fields->names.count &&
           strcasecmp(interner_text(&fields->names, field), name) != 0)
        field++;
    return field;
}

static irls_status add_field(builder *build, const char *name)
{
    row_fields *fields = &build->fields;
    if (fields->names.count == IRLS_MAX_FIELDS || strlen(name) > MAX_ID_BYTES)
        return REJECT(build, "--keep: the limit is %d fields, with names of %d bytes each",
                      IRLS_MAX_FIELDS, MAX_ID_BYTES);
    return interner_add(&fields->names, name, &(uint32_t){0}) &&
                   interner_add(&fields->combinations, "", &(uint32_t){0})
               ? IRLS_OK
               : FAIL_MEMORY(build->error);
}

static irls_status add_value(builder *build, uint32_t field, const char *text, uint32_t *value)
{
    size_t length = strlen(text);
    if (length > MAX_VALUE_BYTES)
        return REJECT(build, "--keep: a value of \"%.60s\" is longer than the limit of %d bytes",
                      interner_text(&build->fields.names, field), MAX_VALUE_BYTES);
    char key[MAX_VALUE_BYTES + 2];
    key[0] = (char)(field + 1);
    memcpy(key + 1, text, length + 1);
    return interner_add(&build->fields.values, key, value) ? IRLS_OK : FAIL_MEMORY(build->error);
}

/* `texts` has one for each field, which may be empty. */
static irls_status add_combination(builder *build, const char *const *texts, uint32_t count,
                                   uint32_t *combination)
{
    row_fields *fields = &build->fields;
    char packed[IRLS_MAX_FIELDS * PACKED_BYTES + 1], *end = packed;
    for (uint32_t field = 0, value; field < count; field++)
        if (texts[field][0]) {
            TRY(add_value(build, field, texts[field], &value));
            end = combination_pack(end, value);
        }
    *end = '\0';
    uint32_t known = fields->combinations.count;
    if (!interner_add(&fields->combinations, packed, combination))
        return FAIL_MEMORY(build->error);
    return *combination < known ? IRLS_OK : builder_check_memory(build, 0);
}

static irls_status load_earlier(builder *build)
{
    const irls_graph *old = build->earlier;
    uint32_t count = old->info.fields;
    for (uint32_t field = 0; field < count; field++)
        TRY(add_field(build, irls_graph_field(old, field)));
    for (uint64_t i = 0; i < old->fields.combination_count; i++) {
        const char *texts[IRLS_MAX_FIELDS];
        for (uint32_t field = 0; field < count; field++) {
            uint32_t code = old->fields.combinations[i * count + field];
            texts[field] = code ? graph_string(old, &old->fields.values, code - 1) : "";
        }
        uint32_t combination;
        TRY(add_combination(build, texts, count, &combination));
        if (!buffer_append(&build->fields.of_earlier, &combination, sizeof combination))
            return FAIL_MEMORY(build->error);
    }
    return IRLS_OK;
}

irls_status fields_open(builder *build)
{
    const irls_import_options *options = build->options;
    if (options->no_records && options->keep_count)
        return FAIL(build->error, IRLS_BAD_INPUT, "--no-records contradicts --keep");
    if (!buffer_pad(&build->fields.found, options->keep_count))
        return FAIL_MEMORY(build->error);
    return build->earlier && !options->no_records ? load_earlier(build) : IRLS_OK;
}

/* A column without a title, or with that of another, is named by its number. */
static irls_status take_column(builder *build, const char *title, size_t column, bool is_asked)
{
    row_fields *fields = &build->fields;
    char numbered[32];
    uint32_t field = find_field(fields, title);
    if (!title[0] || (field < fields->names.count && fields->columns[field])) {
        snprintf(numbered, sizeof numbered, "column %zu", column + 1);
        title = numbered;
        field = find_field(fields, title);
    }
    if (field == fields->names.count) {
        if (!is_asked)
            return IRLS_OK;
        TRY(add_field(build, title));
    }
    fields->columns[field] = column + 1;
    fields->in_file |= UINT64_C(1) << field;
    return IRLS_OK;
}

irls_status fields_choose(builder *build, const record *header, size_t width, column_test *is_spare,
                          const void *context)
{
    const irls_import_options *options = build->options;
    row_fields *fields = &build->fields;
    bool keeps_all = false;
    memset(fields->columns, 0, sizeof fields->columns);
    for (size_t i = 0; i < options->keep_count; i++) {
        bool is_all = !strcmp(options->keep[i], EVERY_COLUMN);
        size_t column = is_all ? NO_COLUMN : names_find(header, width, options->keep[i]);
        keeps_all |= is_all;
        if (is_all || column != NO_COLUMN)
            fields->found.bytes[i] = true;
        if (column != NO_COLUMN && !fields_use(build, column))
            TRY(take_column(build, header ? record_field(header, column) : "", column, true));
    }
    for (size_t column = 0; column < width && (keeps_all || fields->names.count); column++)
        if (!fields_use(build, column))
            TRY(take_column(build, header ? record_field(header, column) : "", column,
                            keeps_all && is_spare(context, column)));
    return IRLS_OK;
}

bool fields_use(const builder *build, size_t column)
{
    for (uint32_t field = 0; field < build->fields.names.count; field++)
        if (build->fields.columns[field] == column + 1)
            return true;
    return false;
}

irls_status fields_set(builder *build, const record *row)
{
    const row_fields *fields = &build->fields;
    uint32_t count = fields->names.count;
    if (count == 0)
        return IRLS_OK;
    const char *texts[IRLS_MAX_FIELDS];
    for (uint32_t field = 0; field < count; field++)
        texts[field] = fields->columns[field] ? record_field(row, fields->columns[field] - 1) : "";
    return add_combination(build, texts, count, &build->stamps.current.combination);
}

static void note_fields(builder *build, const char *what, uint64_t which)
{
    const interner *names = &build->fields.names;
    char list[400] = "";
    size_t used = 0;
    for (uint32_t field = 0; field < names->count; field++) {
        if (!(which >> field & 1) || used + 80 > sizeof list)
            continue;
        used += (size_t)snprintf(list + used, sizeof list - used, "%s\"%.60s\"", used ? ", " : "",
                                 interner_text(names, field));
        which &= ~(UINT64_C(1) << field);
    }
    if (used > 0)
        builder_note(build, "  %s: %s%s", what, list, which ? " and more" : "");
}

void fields_end_file(builder *build)
{
    row_fields *fields = &build->fields;
    uint64_t all = fields->names.count ? UINT64_MAX >> (IRLS_MAX_FIELDS - fields->names.count) : 0;
    note_fields(build, "fields kept", fields->in_file);
    note_fields(build, "fields that this file lacks", all & ~fields->in_file);
    fields->in_file = 0;
}

irls_status fields_check_found(builder *build)
{
    const row_fields *fields = &build->fields;
    for (size_t i = 0; i < build->options->keep_count; i++) {
        const char *name = build->options->keep[i];
        if (fields->found.bytes[i] || find_field(fields, name) < fields->names.count)
            continue;
        if (!strcmp(name, EVERY_COLUMN))
            return FAIL(build->error, IRLS_BAD_INPUT,
                        "--keep: only tables of edges, mail and Zeek logs have columns to keep");
        return FAIL(build->error, IRLS_BAD_INPUT,
                    "--keep: there is no column \"%.200s\"; --dry-run without --keep lists those "
                    "that can be kept",
                    name);
    }
    return IRLS_OK;
}
