#include "import/table/ids.h"

#include "base/base.h"
#include "import/table/names.h"

static const struct {
    const char *bytes, *plain;
} odd_spaces[] = {{"\xc2\xa0", " "},    {"\xe2\x80\xaf", " "}, {"\xe2\x80\x87", " "},
                  {"\xe2\x80\x8b", ""}, {"\xe2\x80\x8e", ""},  {"\xe2\x80\x8f", ""},
                  {"\xef\xbb\xbf", ""}};

bool id_is_placeholder(const char *id)
{
    return (id[0] < '0' || id[0] > '9') &&
           names_among("null (null) \\N nan na n/a #n/a <na> none nil unknown undefined missing "
                       "anonymous withheld restricted private unavailable (blank) - -- ? .",
                       id);
}

bool id_is_listed(const char *id, const char *list)
{
    for (size_t size, length = strlen(id);; list += size + 1) {
        size = strcspn(list, ",");
        if (size ? size == length && !strncmp(list, id, size) : id_is_placeholder(id))
            return true;
        if (!list[size])
            return false;
    }
}

static size_t odd_space_at(const char *text)
{
    size_t i = *text & 0x80 ? 0 : COUNT_OF(odd_spaces);
    while (i < COUNT_OF(odd_spaces) &&
           strncmp(text, odd_spaces[i].bytes, strlen(odd_spaces[i].bytes)) != 0)
        i++;
    return i;
}

bool id_has_odd_space(const char *id)
{
    while (*id && odd_space_at(id) == COUNT_OF(odd_spaces))
        id++;
    return *id;
}

bool id_clean(const char *id, char *clean, size_t capacity)
{
    size_t length = strlen(id), digits = strspn(id, "0123456789"), used = 0;
    bool is_wrapped = length > 3 && id[0] == '=' && id[1] == '"' && id[length - 1] == '"';
    bool is_float = digits > 0 && !strcmp(id + digits, ".0");
    if (length >= capacity || (!is_wrapped && !is_float && !id_has_odd_space(id)))
        return false;
    const char *end = id + (is_float ? digits : length - is_wrapped);
    for (id += is_wrapped ? 2 : 0; id < end;) {
        size_t odd = odd_space_at(id);
        const char *plain = odd < COUNT_OF(odd_spaces) ? odd_spaces[odd].plain : id;
        if (*plain && (used > 0 || *plain != ' '))
            clean[used++] = *plain;
        id += odd < COUNT_OF(odd_spaces) ? strlen(odd_spaces[odd].bytes) : 1;
    }
    while (used > 0 && clean[used - 1] == ' ')
        used--;
    clean[used] = '\0';
    return true;
}
