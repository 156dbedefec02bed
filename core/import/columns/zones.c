#include "import/columns/zones.h"

#include "base/base.h"
#include "base/calendar.h"
#include "base/zone.h"
#include "import/table/date_words.h"
#include "import/table/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_ZONES = 1000, MOST_HOURS = 14 };

static bool read_offset(const char *text, int64_t *offset)
{
    if (date_word_zone(text, offset))
        return true;
    bool is_bracketed = calendar_skip(&text, '('); /* (UTC+01:00) Amsterdam, Berlin */
    if (!strncasecmp(text, "UTC", 3) || !strncasecmp(text, "GMT", 3))
        text += 3 + (text[3] == ' ');
    double number;
    bool is_clock = strchr(text, ':') || (strlen(text) == 5 && strchr("01", text[1]));
    if (is_clock || !number_parse(text, 0, &number))
        return calendar_offset(&text, offset) && *text == (is_bracketed ? ')' : '\0');
    double size = fabs(number), minutes = size <= MOST_HOURS        ? number * 60
                                          : size <= MOST_HOURS * 60 ? number
                                                                    : number / 60;
    if (!(fabs(minutes) <= MOST_HOURS * 60) || fmod(minutes, 15) != 0)
        return false;
    *offset = (int64_t)minutes * MS_PER_MINUTE;
    return true;
}

static irls_zone *open_zone(const char *text)
{
    char fixed[ZONE_NAME_BYTES];
    int64_t offset;
    if (read_offset(text, &offset)) {
        int minutes = abs((int)(offset / MS_PER_MINUTE));
        snprintf(fixed, sizeof fixed, "%c%02d:%02d", offset < 0 ? '-' : '+', minutes / 60,
                 minutes % 60);
        text = fixed;
    }
    irls_zone *zone;
    return irls_zone_open(text, &zone, &(irls_error){0}) == IRLS_OK ? zone : NULL;
}

bool zones_find(zone_set *zones, const char *text, const irls_zone **zone)
{
    uint32_t number;
    *zone = NULL;
    if (!interner_find(&zones->names, text, &number)) {
        if (zones->names.count == MOST_ZONES || strlen(text) >= ZONE_NAME_BYTES)
            return true;
        irls_zone *opened = open_zone(text);
        if (!interner_add(&zones->names, text, &number) ||
            !buffer_append(&zones->opened, (const void *)&opened, sizeof(irls_zone *))) {
            irls_zone_close(opened);
            return false;
        }
    }
    *zone = ((irls_zone **)zones->opened.bytes)[number];
    return true;
}

void zones_close(zone_set *zones)
{
    for (size_t i = 0; i < zones->opened.length / sizeof(irls_zone *); i++)
        irls_zone_close(((irls_zone **)zones->opened.bytes)[i]);
    buffer_free(&zones->opened);
    interner_free(&zones->names);
}
