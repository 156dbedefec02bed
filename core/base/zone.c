/* Reads TZif files of versions 1 to 4 (RFC 8536). */
#include "base/zone.h"

#include "base/base.h"
#include "base/calendar.h"
#include "base/zone_rule.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MOST_BYTES = 1 << 15 };
enum { VERSION_AT = 4, COUNTS_AT = 20, HEADER_BYTES = 44, TYPE_BYTES = 6 };
enum { UT_FLAGS, STANDARD_FLAGS, LEAP_SECONDS, TRANSITIONS, TYPES, LETTERS, COUNTS };

#define MOST_OFFSET (26 * MS_PER_HOUR)

typedef struct {
    int64_t time, offset;
} transition;

struct irls_zone {
    char name[ZONE_NAME_BYTES];
    int64_t first_offset; /* before the first transition */
    zone_rule rule;       /* from the last one on */
    bool has_steps;
    size_t count;
    transition transitions[];
};

/* A header and its data. From version 2, one with times of 8 bytes follows one with times of 4. */
typedef struct {
    size_t counts[COUNTS], time_bytes;
    const uint8_t *times, *type_indices, *types, *leap_seconds, *end;
} data_block;

static int64_t big_endian(const uint8_t *bytes, size_t count)
{
    uint64_t value = bytes[0] & 0x80 ? UINT64_MAX : 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return (int64_t)value;
}

static bool find_block(const uint8_t *start, const uint8_t *end, size_t time_bytes,
                       data_block *block)
{
    if (end - start < HEADER_BYTES || memcmp(start, "TZif", 4) != 0)
        return false;
    size_t *counts = block->counts;
    for (size_t i = 0; i < COUNTS; i++)
        counts[i] = MIN((uint32_t)big_endian(start + COUNTS_AT + 4 * i, 4), MOST_BYTES);
    size_t indices = HEADER_BYTES + counts[TRANSITIONS] * time_bytes,
           types = indices + counts[TRANSITIONS],
           leaps = types + counts[TYPES] * TYPE_BYTES + counts[LETTERS],
           size = leaps + counts[LEAP_SECONDS] * (time_bytes + 4) + counts[STANDARD_FLAGS] +
                  counts[UT_FLAGS];
    if (size > (size_t)(end - start) || counts[TYPES] == 0)
        return false;
    block->time_bytes = time_bytes;
    block->times = start + HEADER_BYTES;
    block->type_indices = start + indices;
    block->types = start + types;
    block->leap_seconds = start + leaps;
    block->end = start + size;
    return true;
}

static bool read_offset(const data_block *block, size_t type, int64_t *offset)
{
    if (type >= block->counts[TYPES])
        return false;
    *offset = 1000 * big_endian(block->types + TYPE_BYTES * type, 4);
    return llabs(*offset) < MOST_OFFSET;
}

/* Some files count leap seconds, which our times do not. */
static int64_t read_time(const data_block *block, size_t index)
{
    size_t width = block->time_bytes;
    int64_t seconds = big_endian(block->times + width * index, width), correction = 0;
    for (size_t i = 0; i < block->counts[LEAP_SECONDS]; i++) {
        const uint8_t *leap = block->leap_seconds + (width + 4) * i;
        if (big_endian(leap, width) <= seconds)
            correction = big_endian(leap + width, 4);
    }
    return 1000 * (MAX(MIN(seconds, INT64_MAX / 2000), INT64_MIN / 2000) - correction);
}

static bool read_transitions(const data_block *block, irls_zone *zone)
{
    if (!read_offset(block, 0, &zone->first_offset))
        return false;
    int64_t offset = zone->first_offset;
    for (size_t i = 0; i < zone->count; i++) {
        int64_t time = read_time(block, i);
        if (!read_offset(block, block->type_indices[i], &offset) ||
            (i > 0 && time < zone->transitions[i - 1].time))
            return false;
        zone->transitions[i] = (transition){time, offset};
    }
    zone->rule = (zone_rule){.standard = offset, .daylight = offset};
    return true;
}

/* A rule between two newlines. Without one, the last offset stays. */
static bool read_footer(const uint8_t *start, const uint8_t *end, zone_rule *rule)
{
    char text[256];
    const uint8_t *close =
        start < end && *start == '\n' ? memchr(start + 1, '\n', (size_t)(end - start - 1)) : NULL;
    if (!close)
        return false;
    snprintf(text, sizeof text, "%.*s", (int)(close - start - 1), (const char *)start + 1);
    return !text[0] || zone_rule_parse(text, rule);
}

static irls_zone *new_zone(const char *name, size_t count)
{
    irls_zone *zone = calloc(1, sizeof *zone + count * sizeof(transition));
    if (zone) {
        snprintf(zone->name, sizeof zone->name, "%s", name);
        zone->count = count;
    }
    return zone;
}

/* No dot and no leading slash, so it cannot leave the database's folder. */
static bool is_zone_name(const char *name)
{
    size_t length = strspn(name, ASCII_LETTERS "0123456789/_+-");
    return !name[length] && length < ZONE_NAME_BYTES && name[0] != '/' && !strstr(name, "//");
}

static size_t read_file(const char *name, uint8_t bytes[MOST_BYTES])
{
    char path[PATH_MAX];
    const char *folder = getenv("TZDIR");
    snprintf(path, sizeof path, "%s/%s", folder && *folder ? folder : "/usr/share/zoneinfo", name);
    FILE *file = fopen(path, "rbe");
    if (!file)
        return 0;
    size_t length = fread(bytes, 1, MOST_BYTES, file);
    fclose(file);
    return length;
}

static irls_status open_named(const char *name, irls_zone **zone, irls_error *error)
{
    uint8_t bytes[MOST_BYTES];
    size_t length = is_zone_name(name) ? read_file(name, bytes) : 0;
    if (length <= VERSION_AT || memcmp(bytes, "TZif", 4) != 0)
        return FAIL(error, IRLS_BAD_INPUT,
                    "there is no zone \"%.*s\"; give one such as Europe/Berlin, UTC or +05:30",
                    ZONE_NAME_BYTES, name);
    const uint8_t *end = bytes + length;
    bool is_version_1 = bytes[VERSION_AT] == 0;
    data_block block;
    if (find_block(bytes, end, 4, &block) &&
        (is_version_1 || find_block(block.end, end, 8, &block))) {
        *zone = new_zone(name, block.counts[TRANSITIONS]);
        if (!*zone)
            return FAIL_MEMORY(error);
        if (read_transitions(&block, *zone) &&
            (is_version_1 || read_footer(block.end, end, &(*zone)->rule)))
            return IRLS_OK;
        free(*zone);
        *zone = NULL;
    }
    return FAIL(error, IRLS_BAD_INPUT, "this system's file for the zone \"%s\" is damaged", name);
}

/* +05:30, or `zero`. */
static irls_time_text offset_text(int64_t offset, const char *zero)
{
    irls_time_text result;
    int minutes = (int)(llabs(offset) / MS_PER_MINUTE);
    if (minutes == 0)
        snprintf(result.text, sizeof result.text, "%s", zero);
    else
        snprintf(result.text, sizeof result.text, "%c%02d:%02d", offset < 0 ? '-' : '+',
                 minutes / 60, minutes % 60);
    return result;
}

irls_status irls_zone_open(const char *name, irls_zone **zone, irls_error *error)
{
    *zone = NULL;
    int64_t offset = 0;
    const char *rest = name + (strncasecmp(name, "UTC", 3) ? 0 : 3);
    if (!name[0] || (*rest && (!calendar_offset(&rest, &offset) || *rest)))
        return open_named(name, zone, error);
    *zone = new_zone(offset_text(offset, "UTC").text, 0);
    if (!*zone)
        return FAIL_MEMORY(error);
    (*zone)->rule = (zone_rule){.standard = offset, .daylight = offset};
    return IRLS_OK;
}

irls_zone *zone_of_steps(void)
{
    irls_zone *zone = new_zone("steps", 0);
    if (zone)
        zone->has_steps = true;
    return zone;
}

bool zone_has_steps(const irls_zone *zone)
{
    return zone && zone->has_steps;
}

void irls_zone_close(irls_zone *zone)
{
    free(zone);
}

const char *irls_zone_name(const irls_zone *zone)
{
    return zone ? zone->name : "UTC";
}

int64_t irls_zone_offset(const irls_zone *zone, int64_t time)
{
    if (!zone)
        return 0;
    size_t low = 0, high = zone->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (zone->transitions[middle].time <= time)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == zone->count)
        return zone_rule_offset(&zone->rule, time);
    return low ? zone->transitions[low - 1].offset : zone->first_offset;
}

int64_t zone_to_utc(const irls_zone *zone, int64_t local)
{
    int64_t before = irls_zone_offset(zone, local - MOST_OFFSET),
            after = irls_zone_offset(zone, local - before);
    bool has_changed = after != before && irls_zone_offset(zone, local - after) == after;
    return local - (has_changed ? after : before);
}

static bool parse_step(const char *text, int64_t *time)
{
    char *end;
    text += strncmp(text, "step ", 5) ? 0 : 5;
    int64_t step = strtoll(text, &end, 10);
    return end > text && !*end && !__builtin_mul_overflow(step, MS_PER_STEP, time);
}

bool irls_time_parse_in(const irls_zone *zone, const char *text, int64_t *time)
{
    if (zone_has_steps(zone))
        return parse_step(text, time);
    int64_t local, since_midnight = 0, offset = 0;
    bool has_offset = false;
    if (!calendar_date(&text, "-", &local))
        return false;
    if (calendar_skip(&text, 'T') || calendar_skip(&text, ' ')) {
        if (!calendar_time_of_day(&text, &since_midnight))
            return false;
        has_offset = calendar_offset(&text, &offset);
    }
    local += since_midnight;
    *time = has_offset ? local - offset : zone_to_utc(zone, local);
    return !*text;
}

bool irls_time_parse(const char *text, int64_t *time)
{
    return irls_time_parse_in(NULL, text, time);
}

irls_time_text irls_time_format_in(const irls_zone *zone, int64_t time)
{
    /* Offsets of the 19th century have seconds, which ISO 8601 cannot write. */
    int64_t offset = irls_zone_offset(zone, time) / MS_PER_MINUTE * MS_PER_MINUTE;
    irls_time_text result = {""};
    if (zone_has_steps(zone)) {
        snprintf(result.text, sizeof result.text, "step %" PRId64, floor_divide(time, MS_PER_STEP));
        return result;
    }
    time_t seconds = floor_divide(time, 1000) + offset / 1000;
    struct tm local;
    size_t room = sizeof result.text,
           length = gmtime_r(&seconds, &local) ? strftime(result.text, room, "%FT%T", &local) : 0;
    int thousandths = (int)(time % 1000 + 1000) % 1000;
    if (thousandths)
        length += (size_t)snprintf(result.text + length, room - length, ".%03d", thousandths);
    snprintf(result.text + length, room - length, "%.6s", offset_text(offset, "Z").text);
    return result;
}

irls_time_text irls_time_format(int64_t time)
{
    return irls_time_format_in(NULL, time);
}
