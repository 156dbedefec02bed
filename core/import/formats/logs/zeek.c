/* Zeek's logs. Lines that start with # say how those below are laid out, so logs may be joined. */
#include "import/formats/logs/zeek.h"

#include "base/base.h"
#include "import/build/fields.h"
#include "import/build/stamps.h"
#include "import/table/ids.h"
#include "import/table/names.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

enum { WORD_BYTES = 64 };

typedef struct {
    zeek_log log;
    char separator[WORD_BYTES], unset[WORD_BYTES], empty[WORD_BYTES], path[WORD_BYTES];
    size_t columns[ZEEK_PARTS], width;
} zeek_table;

zeek_log zeek_begin(builder *build)
{
    const irls_import_options *options = build->options;
    zeek_log log = {.build = build,
                    .names = {options->source ? options->source : "id.orig_h",
                              options->target ? options->target : "id.resp_h",
                              options->time ? options->time : "ts",
                              options->kind ? options->kind : "proto", options->weight}};
    builder_note(build, "  format: Zeek log");
    builder_note(build, "  fields: source %s, target %s, time %s, kind %s, weight %s",
                 log.names[ZEEK_SOURCE], log.names[ZEEK_TARGET], log.names[ZEEK_TIME],
                 log.names[ZEEK_KIND], options->weight ? options->weight : "none");
    if (!options->keep_count && !options->no_records && !build->fields.names.count)
        builder_note(
            build,
            "  --keep FIELD, such as id.resp_p, or --keep all, would keep more of each entry");
    return log;
}

typedef struct {
    const zeek_log *log;
    record header;
} titled_log;

static bool is_spare(const void *context, size_t column)
{
    const titled_log *file = context;
    for (size_t part = 0; part < ZEEK_PARTS; part++)
        if (file->log->names[part] &&
            names_find(&file->header, file->header.count, file->log->names[part]) == column)
            return false;
    return true;
}

irls_status zeek_choose_fields(const zeek_log *log, const char **titles, size_t count)
{
    titled_log file = {log, {.fields = titles, .count = count}};
    return fields_choose(log->build, &file.header, count, is_spare, &file);
}

irls_status zeek_add(zeek_log *log, const char *const values[ZEEK_PARTS], const char *path)
{
    builder *build = log->build;
    const char *missing = build->options->missing, *weight = values[ZEEK_WEIGHT];
    log->entries++;
    if (!values[ZEEK_SOURCE][0] || !values[ZEEK_TARGET][0]) {
        log->without_ends++;
        return IRLS_OK;
    }
    uint32_t ends[2];
    bool is_whole = true;
    for (zeek_part end = ZEEK_SOURCE; end <= ZEEK_TARGET; end++)
        if (missing && id_is_listed(values[end], missing)) {
            build->report->missing_ends++;
            is_whole = false;
        } else {
            TRY(builder_node(build, values[end], &ends[end]));
        }
    if (!is_whole)
        return IRLS_OK;
    TRY(stamps_set(build, values[ZEEK_TIME], NUMBERS_EPOCH,
                   values[ZEEK_KIND][0] || build->options->kind ? values[ZEEK_KIND] : path));
    build->weights_found |= weight[0] != '\0';
    /* Zeek leaves the bytes and the duration unset where there were none. */
    return builder_edge_as_written(build, ends[ZEEK_SOURCE], ends[ZEEK_TARGET],
                                   !log->names[ZEEK_WEIGHT] ? NULL
                                   : weight[0]              ? weight
                                                            : "0",
                                   '.');
}

irls_status zeek_end(const zeek_log *log)
{
    builder *build = log->build;
    build->line = 0;
    if (log->entries > 0 && log->without_ends == log->entries)
        return REJECT(build,
                      "no entry of this Zeek log has both %s and %s; name the fields of the ends "
                      "with --source and --target",
                      log->names[ZEEK_SOURCE], log->names[ZEEK_TARGET]);
    if (log->without_ends)
        builder_warn(build, "entries that lack %s or %s, and give no edge: %" PRIu64,
                     log->names[ZEEK_SOURCE], log->names[ZEEK_TARGET], log->without_ends);
    return IRLS_OK;
}

bool is_zeek(const char *head)
{
    return begins(head, "#separator ") ||
           (begins(head, "#fields") && memmem(head, strcspn(head, "\r\n"), "id.orig_h", 9));
}

/* Turns each \xHH of an ASCII character into that, in place. Other bytes may be no UTF-8. */
static char *unescape(char *value)
{
    char *to = strchr(value, '\\');
    for (const char *from = to; from && *from; to++) {
        bool is_escape = from[0] == '\\' && from[1] == 'x' && isxdigit((unsigned char)from[2]) &&
                         isxdigit((unsigned char)from[3]);
        long byte = is_escape ? strtol((char[]){from[2], from[3], 0}, NULL, 16) : 0;
        is_escape = byte > 0 && byte < 0x80;
        *to = (char)(is_escape ? byte : *from);
        from += is_escape ? 4 : 1;
    }
    if (to)
        *to = '\0';
    return value;
}

/* Like strsep, for a separator of any length. */
static char *take_field(const zeek_table *file, char **rest)
{
    char *field = *rest, *end = field ? strstr(field, file->separator) : NULL;
    *rest = end ? end + strlen(file->separator) : NULL;
    if (end)
        *end = '\0';
    return field;
}

static irls_status find_columns(zeek_table *file, char *names)
{
    const char *titles[ZEEK_MOST_COLUMNS];
    for (size_t part = 0; part < ZEEK_PARTS; part++)
        file->columns[part] = NO_COLUMN;
    file->width = 0;
    for (const char *name; (name = take_field(file, &names)); file->width++) {
        if (file->width < ZEEK_MOST_COLUMNS)
            titles[file->width] = name;
        for (size_t part = 0; part < ZEEK_PARTS; part++) {
            const char *wanted = file->log.names[part];
            char number[24];
            snprintf(number, sizeof number, "%zu", file->width + 1);
            if (wanted && (!strcasecmp(name, wanted) || !strcmp(number, wanted)))
                file->columns[part] = file->width;
        }
    }
    return zeek_choose_fields(&file->log, titles, MIN(file->width, ZEEK_MOST_COLUMNS));
}

static irls_status read_directive(zeek_table *file, char *line)
{
    if (begins(line, "#separator ")) {
        snprintf(file->separator, WORD_BYTES, "%s", unescape(line + strlen("#separator ")));
        return file->separator[0] ? IRLS_OK : REJECT(file->log.build, "#separator names none");
    }
    const char *name = take_field(file, &line);
    char *setting = !strcmp(name, "#unset_field")   ? file->unset
                    : !strcmp(name, "#empty_field") ? file->empty
                    : !strcmp(name, "#path")        ? file->path
                                                    : NULL;
    if (setting)
        snprintf(setting, WORD_BYTES, "%s", line ? line : "");
    return strcmp(name, "#fields") ? IRLS_OK : find_columns(file, line);
}

static irls_status read_entry(zeek_table *file, char *line)
{
    builder *build = file->log.build;
    if (file->width == 0)
        return REJECT(build, "no #fields line names this Zeek log's columns");
    const char *values[ZEEK_PARTS] = {"", "", "", "", ""};
    const char *cells[ZEEK_MOST_COLUMNS];
    size_t count = 0;
    for (char *field; (field = take_field(file, &line)); count++) {
        bool is_wanted = build->fields.names.count > 0;
        for (size_t part = 0; part < ZEEK_PARTS; part++)
            is_wanted |= file->columns[part] == count;
        const char *cell =
            is_wanted && strcmp(field, file->unset) != 0 && strcmp(field, file->empty) != 0
                ? unescape(field)
                : "";
        for (size_t part = 0; part < ZEEK_PARTS; part++)
            if (file->columns[part] == count)
                values[part] = cell;
        if (count < ZEEK_MOST_COLUMNS)
            cells[count] = cell;
    }
    if (count != file->width)
        return SKIP_OR_REJECT(build, "%zu fields where #fields names %zu", count, file->width);
    TRY(fields_set(build, &(record){.fields = cells, .count = MIN(count, ZEEK_MOST_COLUMNS)}));
    return zeek_add(&file->log, values, file->path);
}

irls_status read_zeek(builder *build, text *reader)
{
    zeek_table file = {zeek_begin(build), .separator = "\t", .unset = "-", .empty = "(empty)"};
    for (;;) {
        char *line;
        build->line = reader->line;
        TRY(text_line(reader, &line));
        if (!line)
            return zeek_end(&file.log);
        if (line[0])
            TRY(line[0] == '#' ? read_directive(&file, line) : read_entry(&file, line));
    }
}
