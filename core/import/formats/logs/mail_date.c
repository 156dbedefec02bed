#include "import/formats/logs/mail_date.h"

#include "base/base.h"
#include "base/calendar.h"
#include "base/zone_rule.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* The two layouts have the same words in another order, and mailers mix them. */
typedef struct {
    int day, month, year;
    bool has_clock, has_offset;
    int64_t clock, offset;
} date_words;

static bool read_zone_name(const char *word, date_words *date)
{
    /* The last row is not in the RFC, but is common and has one meaning. */
    static const struct {
        const char *name;
        int hours;
    } zones[] = {{"UT", 0},   {"UTC", 0},  {"GMT", 0},  {"EST", -5}, {"EDT", -4}, {"CST", -6},
                 {"CDT", -5}, {"MST", -7}, {"MDT", -6}, {"PST", -8}, {"PDT", -7}, {"CET", 1},
                 {"CEST", 2}, {"MET", 1},  {"MEST", 2}, {"EET", 2},  {"EEST", 3}, {"JST", 9}};
    for (size_t i = 0; i < COUNT_OF(zones); i++)
        if (!strcasecmp(word, zones[i].name)) {
            date->offset = zones[i].hours * MS_PER_HOUR;
            return true;
        }
    /* Military letters were defined with the wrong sign, so the RFC takes them for UTC. */
    return !word[1];
}

static bool read_word(const char *word, date_words *date)
{
    static const char *const months[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                         "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    for (size_t i = 0; i < COUNT_OF(months); i++)
        if (!strncasecmp(word, months[i], 3)) {
            date->month = (int)i + 1;
            return true;
        }
    if (!date->has_clock || date->has_offset) /* the weekday, or a name for the offset */
        return true;
    if (!strcasecmp(word, "AM") || !strcasecmp(word, "PM")) {
        date->clock = date->clock % (12 * MS_PER_HOUR) + (toupper(*word) == 'P') * 12 * MS_PER_HOUR;
        return true;
    }
    return date->has_offset = read_zone_name(word, date);
}

static bool read_number(const char **text, date_words *date)
{
    const char *start = *text;
    if (!date->has_clock && calendar_time_of_day(text, &date->clock))
        return date->has_clock = true;
    if (!date->day)
        return calendar_digits(text, 1, 2, &date->day);
    if (date->year || !calendar_digits(text, 2, 4, &date->year))
        return false;
    if (*text - start < 4)
        date->year += date->year < 50 ? 2000 : 1900;
    return true;
}

static bool read_words(const char *text, date_words *date)
{
    for (int comments = 0; *text;) {
        size_t letters = strspn(text, ASCII_LETTERS);
        if (comments > 0 || *text == '(') {
            comments += (*text == '(') - (*text == ')');
            text++;
        } else if (letters) {
            char word[8];
            snprintf(word, sizeof word, "%.*s", (int)MIN(letters, sizeof word - 1), text);
            text += letters;
            if (!read_word(word, date))
                return false;
        } else if (isdigit((unsigned char)*text)) {
            if (!read_number(&text, date))
                return false;
        } else if (date->has_clock && calendar_offset(&text, &date->offset)) {
            date->has_offset = true;
        } else {
            text++;
        }
    }
    return date->has_clock && date->year;
}

static irls_time_text iso_text(const char *text, bool is_utc)
{
    date_words date = {0};
    int64_t midnight;
    if (!read_words(text, &date) || !calendar_day(date.year, date.month, date.day, &midnight))
        return (irls_time_text){""};
    irls_time_text iso = irls_time_format(midnight + date.clock - date.offset);
    if (!date.has_offset && !is_utc) /* so that --timezone applies */
        iso.text[strcspn(iso.text, "Z")] = '\0';
    return iso;
}

irls_time_text mail_date(const char *field)
{
    return iso_text(field, false);
}

irls_time_text mail_delivery_date(const char *line)
{
    const char *sender = line + strlen("From ");
    return iso_text(sender + strcspn(sender, " "), true);
}
