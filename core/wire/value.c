#include "wire/value.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

json_t *value_with(json_t *object, const char *key, json_t *member)
{
    if (json_object_set_new(object, key, member) == 0)
        return object;
    json_decref(object);
    return NULL;
}

json_t *value_append(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}

json_t *value_text(const char *text)
{
    json_t *string = json_string(text);
    char *copy = string ? NULL : strdup(text);
    if (!copy)
        return string;
    for (char *next = copy; *next;) {
        utf8proc_int32_t character;
        utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)next,
                                                   (utf8proc_ssize_t)strnlen(next, 4), &character);
        if (length < 1)
            *next++ = '?';
        else
            next += length;
    }
    string = json_string(copy);
    free(copy);
    return string;
}

json_t *value_count(uint64_t count)
{
    return json_integer((json_int_t)count);
}

json_t *value_rounded(double number, int digits)
{
    char text[32];
    snprintf(text, sizeof text, "%.*g", digits, number);
    return isfinite(number) ? json_real(strtod(text, NULL)) : json_null();
}

json_t *value_time(const irls_zone *zone, int64_t time)
{
    return time == IRLS_NO_TIME ? json_null() : json_string(irls_time_format_in(zone, time).text);
}
