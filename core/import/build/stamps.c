#include "import/build/stamps.h"

#include "base/base.h"
#include "base/zone.h"
#include "graph/graph.h"
#include "import/build/currency.h"
#include "import/table/ids.h"
#include "import/table/letters.h"

#include <inttypes.h>

static const char *earlier_zone(const builder *build)
{
    return build->earlier ? build->earlier->info.timezone : NULL;
}

static const char *zone_to_keep(const builder *build)
{
    if (earlier_zone(build))
        return earlier_zone(build);
    return build->stamps.zone ? irls_zone_name(build->stamps.zone) : NULL;
}

static irls_date_order earlier_order(const builder *build)
{
    return build->earlier ? build->earlier->info.date_order : IRLS_DATES_DETECT;
}

static const char *order_name(irls_date_order order)
{
    return order == IRLS_DATES_MDY ? "mdy" : order == IRLS_DATES_DMY ? "dmy" : NULL;
}

irls_status stamps_write_settings(const builder *build, graph_writer *writer, bool has_times)
{
    irls_date_order order = earlier_order(build)         ? earlier_order(build)
                            : build->options->date_order ? build->options->date_order
                                                         : build->stamps.shown_order;
    if (has_times && build->stamps.has_steps) {
        TRY(writer_append_setting(writer, SECTION_TIME_UNIT, "step"));
    } else if (has_times) {
        TRY(writer_append_setting(writer, SECTION_TIMEZONE, zone_to_keep(build)));
        TRY(writer_append_setting(writer, SECTION_DATE_ORDER, order_name(order)));
    }
    return writer_append_setting(writer, SECTION_CURRENCY, currency_of_graph(build));
}

static void recall_times(builder *build)
{
    const irls_graph_info *info = &build->earlier->info;
    build->stamps.has_steps = info->has_steps;
    /* Graphs from before there were steps hold them as times soon after 1970. */
    build->stamps.has_dates =
        !info->has_steps && info->first_time != IRLS_NO_TIME &&
        (info->first_time < 0 || info->last_time >= 1000 * (int64_t)LEAST_EPOCH);
    if (!build->stamps.has_dates || build->options->path_count == 0)
        return;
    if (!build->options->timezone)
        builder_note(build, "the graph's zone (see --timezone): %s",
                     info->timezone ? info->timezone : "UTC");
    if (!build->options->date_order && info->date_order)
        builder_note(build, "the graph's order of dates (see --date-order): %s, the %s first",
                     order_name(info->date_order),
                     info->date_order == IRLS_DATES_DMY ? "day" : "month");
}

irls_status stamps_open(builder *build)
{
    build->stamps.current = (pending_stamp){.bits = stamp_of(IRLS_NO_TIME, 0)};
    if (build->earlier)
        recall_times(build);
    const char *given = build->options->timezone, *kept = earlier_zone(build);
    if (!given && (!kept || build->options->path_count == 0))
        return IRLS_OK;
    irls_error cause;
    irls_status status = irls_zone_open(given ? given : kept, &build->stamps.zone, &cause);
    if (status != IRLS_OK)
        return FAIL(build->error, status, "%s: %s", given ? "--timezone" : "the graph's --timezone",
                    cause.message);
    const char *name = irls_zone_name(build->stamps.zone);
    if (kept && strcmp(kept, name) != 0)
        builder_note(build, "the graph keeps its zone, %s; --timezone is for the new files alone",
                     kept);
    if (!kept && build->earlier && build->earlier->info.first_time != IRLS_NO_TIME)
        builder_note(build, "the graph had no zone, and now has %s", name);
    return IRLS_OK;
}

irls_status stamps_add_kind(builder *build, const char *name, uint32_t *kind)
{
    row_stamps *stamps = &build->stamps;
    if (!stamps->too_many_kinds && !interner_add(&stamps->kinds, name, kind))
        return FAIL_MEMORY(build->error);
    if (!stamps->too_many_kinds && (*kind >= IRLS_MAX_KINDS || strlen(name) > MAX_ID_BYTES)) {
        if (build->options->kind || build->options->kind_name_count || build->earlier)
            return REJECT(build, "the limit is %d kinds, of %d bytes each", IRLS_MAX_KINDS,
                          MAX_ID_BYTES);
        builder_warn(build,
                     "kinds were left out: there are over %d, or one is too long; choose another "
                     "column with --kind",
                     IRLS_MAX_KINDS);
        stamps->too_many_kinds = true;
    }
    *kind = stamps->too_many_kinds ? 0 : *kind + 1;
    return IRLS_OK;
}

/* The first spelling of a kind stands for those that differ from it in case, outer spaces, Unicode
 * normal form or width. */
static irls_status find_kind(builder *build, const char *name, uint32_t *kind)
{
    const row_stamps *stamps = &build->stamps;
    if (stamps->too_many_kinds || interner_find(&stamps->kinds, name, kind)) {
        *kind = stamps->too_many_kinds ? 0 : *kind + 1;
        return IRLS_OK;
    }
    char trimmed[MAX_ID_BYTES + 2]; /* one more than fits, for the limit to catch */
    name += strspn(name, " ");
    size_t length = strlen(name);
    while (length > 0 && name[length - 1] == ' ')
        length--;
    snprintf(trimmed, sizeof trimmed, "%.*s", (int)length, name);
    normal_text own, other;
    const char *plain = letters_compatible(trimmed, &own);
    for (*kind = 1; *kind <= stamps->kinds.count; ++*kind)
        if (letters_same_but_case(
                letters_compatible(interner_text(&stamps->kinds, *kind - 1), &other), plain))
            return IRLS_OK;
    *kind = 0;
    return length > 0 ? stamps_add_kind(build, trimmed, kind) : IRLS_OK;
}

irls_status stamps_begin_file(builder *build, const char *kind_name)
{
    row_stamps *stamps = &build->stamps;
    stamps->file = (file_times){0};
    if (kind_name && kind_name[0])
        TRY(find_kind(build, kind_name, &stamps->file.kind));
    stamps->current = (pending_stamp){.bits = stamp_of(IRLS_NO_TIME, stamps->file.kind),
                                      .input = (uint32_t)stamps->file_orders.length};
    return IRLS_OK;
}

static int64_t in_utc(const builder *build, const written_time *time, int64_t local)
{
    const irls_zone *own = build->stamps.file.row_zone;
    return time->has_offset ? local - time->offset
                            : zone_to_utc(own ? own : build->stamps.zone, local);
}

void stamps_expect_numbers(builder *build, time_numbers numbers)
{
    build->stamps.file.numbers = numbers;
    build->stamps.file.knows_numbers = true;
}

/* Returns IRLS_NO_TIME if the text is none. */
static int64_t read_time(builder *build, const char *text, time_numbers numbers, pending_stamp *row)
{
    file_times *file = &build->stamps.file;
    irls_date_order given = build->options->date_order;
    written_time time;
    if (!file->knows_numbers)
        file->numbers = time_numbers_of(text);
    if (!time_read(text, numbers == NUMBERS_EPOCH ? file->numbers : numbers, &time) ||
        (time.is_step ? file->has_dates : file->has_steps) ||
        (given == IRLS_DATES_MDY && time.order == ORDER_DAY_FIRST) ||
        (given == IRLS_DATES_DMY && time.order == ORDER_MONTH_FIRST))
        return IRLS_NO_TIME;
    file->orders[time.order]++;
    file->knows_numbers = true;
    file->has_steps = time.is_step;
    file->has_dates = !time.is_step;
    file->without_zone += !time.has_offset && !file->row_zone;
    int64_t utc = in_utc(build, &time, time.local);
    /* Keeping only the dates that are plain would leave a misleading few. */
    if (time.order != ORDER_IRRELEVANT && !given)
        row->file = (uint32_t)build->stamps.file_orders.length + 1;
    if (time.order != ORDER_EITHER || given == IRLS_DATES_MDY)
        return utc;
    int64_t day_first = in_utc(build, &time, time_swap_day_and_month(time.local));
    if (given == IRLS_DATES_DMY)
        return day_first;
    row->day_first_seconds = (int32_t)((day_first - utc) / 1000);
    return utc;
}

irls_status stamps_set(builder *build, const char *time, time_numbers numbers, const char *kind)
{
    row_stamps *stamps = &build->stamps;
    file_times *file = &stamps->file;
    uint32_t number = file->kind;
    if (!number && kind[0])
        TRY(find_kind(build, kind, &number));
    pending_stamp row = {0};
    int64_t utc = time[0] ? read_time(build, time, numbers, &row) : IRLS_NO_TIME;
    if (time[0] && !stamp_can_hold(utc)) {
        row = (pending_stamp){0};
        if (!id_is_placeholder(time) && strcmp(time, "NaT") != 0 && file->unreadable++ == 0)
            snprintf(file->first_unreadable, sizeof file->first_unreadable,
                     "\"%.40s\" in line %" PRIu64, time, build->line);
    }
    row.bits = stamp_of(utc, number);
    row.input = stamps->current.input;
    row.combination = stamps->current.combination;
    stamps->current = row;
    return IRLS_OK;
}

static irls_status keep_one_unit(builder *build)
{
    row_stamps *stamps = &build->stamps;
    bool had_steps = stamps->has_steps;
    stamps->has_steps |= stamps->file.has_steps;
    stamps->has_dates |= stamps->file.has_dates;
    if (stamps->has_steps && stamps->has_dates) {
        build->line = 0;
        return REJECT(build,
                      "its times are %s, but those before it are %s; one graph cannot "
                      "hold both",
                      stamps->file.has_steps ? "step numbers" : "dates",
                      stamps->file.has_steps ? "dates" : "step numbers");
    }
    if (stamps->file.has_steps && !had_steps)
        builder_warn(build, "the times are too small to be dates, and are kept in order as steps");
    return IRLS_OK;
}

irls_status stamps_end_file(builder *build)
{
    TRY(keep_one_unit(build));
    row_stamps *stamps = &build->stamps;
    const file_times *file = &stamps->file;
    bool month_first = file->orders[ORDER_MONTH_FIRST] > 0,
         day_first = file->orders[ORDER_DAY_FIRST] > 0;
    irls_date_order kept = build->options->date_order ? IRLS_DATES_DETECT : earlier_order(build),
                    shown = month_first == day_first ? IRLS_DATES_DETECT
                            : day_first              ? IRLS_DATES_DMY
                                                     : IRLS_DATES_MDY;
    bool is_open = !shown && (day_first || (file->orders[ORDER_EITHER] > 0 && !kept)) &&
                   !build->options->date_order;
    char order = (char)(is_open                                    ? ORDER_EITHER
                        : (shown ? shown : kept) == IRLS_DATES_DMY ? ORDER_DAY_FIRST
                                                                   : ORDER_MONTH_FIRST);
    stamps->shown_order = stamps->shown_order ? stamps->shown_order : shown;
    if (shown && kept && shown != kept)
        builder_warn(build,
                     "the graph's order of dates is %s, but this file's can only be %s, and were "
                     "read so; confirm it with --date-order",
                     order_name(kept), order_name(shown));
    if (file->without_zone && !is_open)
        builder_note(build, "  times without a zone are in %s%s", irls_zone_name(stamps->zone),
                     stamps->zone ? "" : " (see --timezone)");
    if (is_open)
        builder_warn(build,
                     "the times were left out: the dates %s which of day and month comes first; "
                     "say --date-order mdy or dmy",
                     day_first ? "disagree on" : "do not show");
    else if (month_first || day_first)
        builder_note(build, "  dates have the %s first", day_first ? "day" : "month");
    if (file->unreadable)
        builder_warn(build,
                     "%" PRIu64
                     " rows have no time, since theirs cannot be read%s, such as %s; see --time",
                     file->unreadable, build->options->date_order ? " in that --date-order" : "",
                     file->first_unreadable);
    stamps->has_times |= !is_open && (month_first || day_first || file->orders[ORDER_SAME] > 0 ||
                                      file->orders[ORDER_EITHER] > 0);
    return buffer_append(&stamps->file_orders, &order, 1) ? IRLS_OK : FAIL_MEMORY(build->error);
}

bool stamps_are_worth_keeping(const builder *build)
{
    const row_stamps *stamps = &build->stamps;
    for (uint32_t kind = 1; kind <= IRLS_MAX_KINDS && !stamps->too_many_kinds; kind++)
        if (stamps->kind_rows[kind] > 0)
            return true;
    return stamps->has_times || build->fields.names.count > 0;
}

stamp stamps_settle(const builder *build, pending_stamp row)
{
    date_order order =
        row.file ? (date_order)build->stamps.file_orders.bytes[row.file - 1] : ORDER_MONTH_FIRST;
    if (order == ORDER_MONTH_FIRST)
        return row.bits;
    return stamp_of(order == ORDER_DAY_FIRST ? stamp_time(row.bits) + 1000LL * row.day_first_seconds
                                             : IRLS_NO_TIME,
                    stamp_kind(row.bits));
}
