/* Zeek's logs as JSON lines. */
#include "base/base.h"
#include "import/build/fields.h"
#include "import/formats/json/shapes.h"
#include "import/formats/logs/zeek.h"

/* Zeek writes "id.orig_h". Log shippers nest that, or put an underscore for the dot. */
static const json_t *field_of(const json_t *entry, const char *name)
{
    const json_t *value = name ? json_object_get(entry, name) : NULL;
    char key[64];
    if (value || !name || snprintf(key, sizeof key, "%s", name) < 0 || !strchr(key, '.'))
        return value;
    char *dot = strchr(key, '.');
    *dot = '_';
    value = json_object_get(entry, key);
    *dot = '\0';
    return value ? value : json_object_get(json_object_get(entry, key), dot + 1);
}

bool is_zeek_entry(const json_t *value)
{
    return field_of(value, "ts") && (field_of(value, "id.orig_h") || field_of(value, "_path"));
}

/* An entry leaves out what is unset, so the columns are the keys that have been seen so far. */
typedef struct {
    interner keys;
    buffer cells[ZEEK_MOST_COLUMNS];
} entry_columns;

static irls_status keep_fields(const zeek_log *log, entry_columns *columns, json_t *entry)
{
    builder *build = log->build;
    const char *texts[ZEEK_MOST_COLUMNS], *key;
    uint32_t known = columns->keys.count;
    json_t *value;
    json_object_foreach (entry, key, value)
        if (columns->keys.count < ZEEK_MOST_COLUMNS && json_is_flat(value) &&
            !interner_add(&columns->keys, key, &(uint32_t){0}))
            return FAIL_MEMORY(build->error);
    uint32_t count = columns->keys.count;
    for (uint32_t i = 0; i < count; i++)
        texts[i] = interner_text(&columns->keys, i);
    if (count > known)
        TRY(zeek_choose_fields(log, texts, count));
    for (uint32_t i = 0; i < count; i++) {
        if (fields_use(build, i))
            TRY(json_as_text(build, json_object_get(entry, texts[i]), &columns->cells[i]));
        texts[i] = buffer_text(&columns->cells[i]);
    }
    return fields_set(build, &(record){.fields = texts, .count = count});
}

static irls_status read_entries(json_stream *stream, buffer texts[ZEEK_PARTS],
                                entry_columns *columns)
{
    zeek_log log = zeek_begin(stream->build);
    while (stream->value) {
        const char *values[ZEEK_PARTS], *path = json_string_value(field_of(stream->value, "_path"));
        for (size_t part = 0; part < ZEEK_PARTS; part++) {
            TRY(json_as_text(stream->build, field_of(stream->value, log.names[part]),
                             &texts[part]));
            values[part] = buffer_text(&texts[part]);
        }
        if (log.build->options->keep_count || log.build->fields.names.count)
            TRY(keep_fields(&log, columns, stream->value));
        TRY(zeek_add(&log, values, path ? path : ""));
        TRY(json_stream_next(stream));
    }
    return zeek_end(&log);
}

irls_status read_zeek_entries(json_stream *stream)
{
    buffer texts[ZEEK_PARTS] = {0};
    entry_columns columns = {0};
    irls_status status = read_entries(stream, texts, &columns);
    interner_free(&columns.keys);
    for (size_t i = 0; i < ZEEK_MOST_COLUMNS; i++)
        buffer_free(&columns.cells[i]);
    for (size_t part = 0; part < ZEEK_PARTS; part++)
        buffer_free(&texts[part]);
    return status;
}

irls_status read_zeek_json(builder *build, text *reader)
{
    json_stream stream = {.build = build, .reader = reader};
    irls_status status = json_stream_next(&stream);
    if (status == IRLS_OK)
        status = read_zeek_entries(&stream);
    json_stream_close(&stream);
    return status;
}
