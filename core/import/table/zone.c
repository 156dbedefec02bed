/* Reads the 64-bit block of a TZif file (RFC 8536). */
#include "import/table/zone.h"

#include "base/base.h"
#include "base/calendar.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

enum { HEADER_BYTES = 44, TYPE_BYTES = 6, MOST_BYTES = 1 << 15 };
enum { UT_FLAGS, STANDARD_FLAGS, LEAP_SECONDS, TRANSITIONS, TYPES, LETTERS, COUNTS };

#define YEAR_2036 INT64_C(2082758400)

typedef struct {
    int64_t local; /* from when on the clocks, */
    int64_t offset;
} zone_change;

static int64_t big_endian(const uint8_t *bytes, int count)
{
    uint64_t value = bytes[0] & 0x80 ? UINT64_MAX : 0;
    for (int i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return (int64_t)value;
}

/* The size of the block at `bytes`, or 0 if there is none within `length`. */
static size_t measure_block(const uint8_t *bytes, size_t length, size_t time_bytes,
                            size_t counts[COUNTS])
{
    if (length < HEADER_BYTES || memcmp(bytes, "TZif", 4) != 0)
        return 0;
    for (int i = 0; i < COUNTS; i++)
        counts[i] = (uint32_t)big_endian(bytes + 20 + 4 * i, 4);
    size_t size = HEADER_BYTES + counts[TRANSITIONS] * (time_bytes + 1) +
                  counts[TYPES] * TYPE_BYTES + counts[LETTERS] +
                  counts[LEAP_SECONDS] * (time_bytes + 4) + counts[STANDARD_FLAGS] +
                  counts[UT_FLAGS];
    return size <= length && counts[TYPES] > 0 ? size : 0;
}

static irls_status parse(const uint8_t *bytes, size_t length, const char *name, time_zone *zone,
                         irls_error *error)
{
    size_t counts[COUNTS], skipped = measure_block(bytes, length, 4, counts);
    size_t size = skipped ? measure_block(bytes + skipped, length - skipped, 8, counts) : 0;
    if (size == 0)
        return FAIL(
            error, IRLS_BAD_INPUT,
            "--timezone: there is no zone \"%s\"; give one such as Europe/Berlin, UTC or +05:30",
            name);
    const uint8_t *times = bytes + skipped + HEADER_BYTES,
                  *indices = times + 8 * counts[TRANSITIONS];
    const uint8_t *types = indices + counts[TRANSITIONS];
    int64_t offset = zone->first_offset = 1000 * big_endian(types, 4), last = 0;
    for (size_t i = 0; i < counts[TRANSITIONS] && indices[i] < counts[TYPES]; i++) {
        int64_t next = 1000 * big_endian(types + TYPE_BYTES * indices[i], 4);
        last = MAX(MIN(big_endian(times + 8 * i, 8), INT64_MAX / 2000), INT64_MIN / 2000);
        if (!buffer_append(&zone->changes, &(zone_change){1000 * last + MAX(offset, next), next},
                           sizeof(zone_change)))
            return FAIL_MEMORY(error);
        offset = next;
    }
    /* A "slim" file leaves recent summers to a rule in its last line. */
    if (last < YEAR_2036 && memchr(bytes + skipped + size, ',', length - skipped - size))
        return FAIL(error, IRLS_BAD_INPUT,
                    "--timezone: this system does not list the changes of \"%s\"; give an offset "
                    "such as +01:00",
                    name);
    return IRLS_OK;
}

irls_status zone_open(time_zone *zone, const char *name, irls_error *error)
{
    *zone = (time_zone){0};
    const char *rest = name + (strncasecmp(name, "UTC", 3) ? 0 : 3), *folder = getenv("TZDIR");
    if (name[0] && (!*rest || (calendar_offset(&rest, &zone->first_offset) && !*rest)))
        return IRLS_OK;
    char path[PATH_MAX];
    uint8_t bytes[MOST_BYTES];
    snprintf(path, sizeof path, "%s/%s", folder ? folder : "/usr/share/zoneinfo", name);
    FILE *file = strstr(name, "..") ? NULL : fopen(path, "rbe");
    size_t length = file ? fread(bytes, 1, sizeof bytes, file) : 0;
    if (file)
        fclose(file);
    return parse(bytes, length, name, zone, error);
}

int64_t zone_to_utc(const time_zone *zone, int64_t local)
{
    const zone_change *changes = (const zone_change *)zone->changes.bytes;
    size_t low = 0, high = zone->changes.length / sizeof *changes;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (changes[middle].local <= local)
            low = middle + 1;
        else
            high = middle;
    }
    return local - (low ? changes[low - 1].offset : zone->first_offset);
}

void zone_free(time_zone *zone)
{
    buffer_free(&zone->changes);
}
