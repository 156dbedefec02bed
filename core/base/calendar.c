#include "base/calendar.h"

#include <ctype.h>

bool calendar_day(int year, int month, int day, int64_t *time)
{
    static const int days_before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    enum { DAYS_BEFORE_1970 = 719162 };
    bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if (year < 1 || month < 1 || month > 12 || day < 1 ||
        day > days_before[month] - days_before[month - 1] + (is_leap && month == 2))
        return false;
    int64_t past = year - 1, days = 365 * past + past / 4 - past / 100 + past / 400;
    *time = (days + days_before[month - 1] + (is_leap && month > 2) + day - 1 - DAYS_BEFORE_1970) *
            MS_PER_DAY;
    return true;
}

bool calendar_digits(const char **text, int least, int most, int *number)
{
    int count = 0, value = 0;
    for (; count < most && isdigit((unsigned char)(*text)[count]); count++)
        value = 10 * value + (*text)[count] - '0';
    if (count < least)
        return false;
    *text += count;
    *number = value;
    return true;
}

bool calendar_date(const char **text, const char *mark, int64_t *time)
{
    const char *next = *text;
    int year, month, day;
    if (!calendar_digits(&next, 4, 4, &year) || (*mark && !calendar_skip(&next, *mark)) ||
        !calendar_digits(&next, 2, 2, &month) || (*mark && !calendar_skip(&next, *mark)) ||
        !calendar_digits(&next, 2, 2, &day) || !calendar_day(year, month, day, time))
        return false;
    *text = next;
    return true;
}

bool calendar_time_of_day(const char **text, int64_t *since_midnight)
{
    const char *next = *text;
    int hour, minute, second = 0, thousandths = 0;
    if (!calendar_digits(&next, 1, 2, &hour) || !calendar_skip(&next, ':') ||
        !calendar_digits(&next, 2, 2, &minute) ||
        (calendar_skip(&next, ':') && !calendar_digits(&next, 2, 2, &second)))
        return false;
    if ((*next == '.' || *next == ',') && isdigit((unsigned char)next[1]))
        for (int place = 100; isdigit((unsigned char)*++next); place /= 10)
            thousandths += place * (*next - '0');
    *since_midnight = ((hour * 60 + minute) * 60 + second) * 1000LL + thousandths;
    if (minute > 59 || second > 60 || *since_midnight > MS_PER_DAY)
        return false;
    *text = next;
    return true;
}

bool calendar_offset(const char **text, int64_t *offset)
{
    const char *next = *text + 1;
    int hours = 0, minutes = 0;
    if (**text != 'Z' && **text != 'z') {
        if ((**text != '+' && **text != '-') || !calendar_digits(&next, 1, 2, &hours))
            return false;
        bool has_colon = calendar_skip(&next, ':');
        if ((!calendar_digits(&next, 2, 2, &minutes) && has_colon) || hours > 14 || minutes > 59)
            return false;
    }
    *offset = (**text == '-' ? -1 : 1) * (hours * 60 + minutes) * MS_PER_MINUTE;
    *text = next;
    return true;
}
