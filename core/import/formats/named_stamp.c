#include "import/formats/named_stamp.h"

#include "base/base.h"
#include "base/calendar.h"
#include "import/build/stamps.h"
#include "import/bytes/text.h"
#include "import/table/ids.h"
#include "import/table/names.h"

#include <inttypes.h>

enum { REMEMBERED_NAMES = 256, NUMBER_RANK = 1 };

typedef struct {
    int time, kind;
} name_ranks;

static int rank_time(const irls_import_options *options, const char *name)
{
    if (options->time) /* which may name a date and a time of day, with a comma between */
        return name[0] && id_is_listed(name, options->time) ? NAMED_OUTRIGHT : 0;
    if (names_other_time(name) || (options->weight && !strcasecmp(name, options->weight)))
        return 0;
    return names_time(name) && names_event_time(name) && !names_clerical_time(name)
               ? NAMED_OUTRIGHT
               : names_time(name);
}

static irls_status recall_ranks(builder *build, named_stamp *found, const char *name,
                                name_ranks *ranks)
{
    uint32_t number;
    if (interner_find(&found->names, name, &number)) {
        *ranks = ((const name_ranks *)found->name_ranks.bytes)[number];
        return IRLS_OK;
    }
    const char *kind = build->options->kind;
    *ranks = (name_ranks){rank_time(build->options, name),
                          kind ? !strcasecmp(name, kind) : names_kind(name)};
    bool ok = found->names.count == REMEMBERED_NAMES || strlen(name) > MAX_ID_BYTES ||
              (interner_add(&found->names, name, &number) &&
               buffer_append(&found->name_ranks, ranks, sizeof *ranks));
    return ok ? IRLS_OK : FAIL_MEMORY(build->error);
}

static irls_status take(builder *build, stamp_part *part, int rank, const char *name,
                        const char *value)
{
    if (rank <= part->rank)
        return IRLS_OK;
    if (!part->name[0])
        snprintf(part->name, sizeof part->name, "%s", name);
    size_t length = strlen(value);
    while (strchr(" \t\r\n", value[length - 1]))
        length--;
    part->rank = rank;
    part->value.length = 0;
    return buffer_append_text(&part->value, value, length) ? IRLS_OK : FAIL_MEMORY(build->error);
}

/* What drawing programs call an edge's "type". */
static bool is_style(const char *value)
{
    return names_among("directed undirected mutual arrow line curve curved curvedarrow dashed "
                       "dotted tapered default straight smoothstep",
                       value);
}

irls_status named_stamp_offer(builder *build, named_stamp *found, const char *name,
                              const char *value)
{
    name_ranks ranks;
    TRY(recall_ranks(build, found, name, &ranks));
    value = skip_blanks(value);
    if (!value[0])
        return IRLS_OK;
    if (ranks.kind && (build->options->kind || !is_style(value)))
        return take(build, &found->kind, ranks.kind, name, value);
    if (!ranks.time)
        return IRLS_OK;
    if (calendar_time_of_day(&(const char *){value}, &(int64_t){0}))
        return take(build, &found->clock, ranks.time, name, value);
    if (time_looks_like_date(value) || time_looks_like_timestamp(value))
        return take(build, &found->time, NUMBER_RANK + ranks.time, name, value);
    /* A year or a step, which any date outranks. A fraction is more likely a length of time. */
    if (ranks.time == NAMED_OUTRIGHT && !found->has_no_steps && !value[strspn(value, "0123456789")])
        return take(build, &found->time, NUMBER_RANK, name, value);
    if (ranks.time == NAMED_OUTRIGHT && !id_is_placeholder(value)) {
        found->has_undated = true;
        if (found->undated == 0)
            snprintf(found->first_undated, sizeof found->first_undated, "\"%.60s\" of %.40s", name,
                     value);
    }
    return IRLS_OK;
}

irls_status named_stamp_set(builder *build, named_stamp *found)
{
    buffer *time = &found->time.value, *clock = &found->clock.value, *kind = &found->kind.value;
    size_t digits = strspn(buffer_text(time), "0123456789");
    if (clock->length && time->length && (digits < time->length || digits == 8) &&
        !strchr(time->bytes, ':') &&
        !(buffer_append_text(time, " ", 1) &&
          buffer_append_text(time, clock->bytes, clock->length)))
        return FAIL_MEMORY(build->error);
    TRY(stamps_set(build, buffer_text(time), NUMBERS_EPOCH, buffer_text(kind)));
    found->undated += found->has_undated && time->length == 0;
    found->has_undated = false;
    found->time.rank = found->clock.rank = found->kind.rank = 0;
    time->length = clock->length = kind->length = 0;
    return IRLS_OK;
}

void named_stamp_finish(builder *build, named_stamp *found)
{
    const char *time = found->time.name, *kind = found->kind.name;
    if (time[0] || kind[0])
        builder_note(build, "  records: time %s, kind %s", time[0] ? time : "none",
                     kind[0] ? kind : "none");
    if (found->undated)
        builder_warn(build, "%" PRIu64 " edges have no time, since theirs is no date, such as a %s",
                     found->undated, found->first_undated);
    else if (build->options->time && !time[0])
        builder_warn(build, "--time: no edge has a date in \"%s\"", build->options->time);
    if (build->options->kind && !kind[0])
        builder_warn(build, "--kind: no edge has an attribute \"%s\"", build->options->kind);
    buffer_free(&found->time.value);
    buffer_free(&found->clock.value);
    buffer_free(&found->kind.value);
    buffer_free(&found->name_ranks);
    interner_free(&found->names);
}
