#include "import/table/list.h"

#include <string.h>

#define WRAPPING " \t\r\n[]'\""

static bool take(const char *start, const char *end, list_item *item)
{
    while (start < end && strchr(WRAPPING, *start))
        start++;
    while (end > start && strchr(WRAPPING, end[-1]))
        end--;
    size_t length =
        (size_t)(end - start) < sizeof item->text ? (size_t)(end - start) : sizeof item->text - 1;
    memcpy(item->text, start, length);
    item->text[length] = '\0';
    return length > 0;
}

bool list_next(const char **cell, char mark, list_item *item)
{
    while (**cell) {
        const char *start = *cell, *end = strchrnul(start, mark);
        *cell = end + (*end != '\0');
        if (take(start, end, item))
            return true;
    }
    return false;
}

/* Past a quoted name or a comment, whose commas and @ mean nothing. */
static const char *skip_aside(const char *next)
{
    const char *close = *next == '"'   ? strchr(next + 1, '"')
                        : *next == '(' ? strchr(next, ')')
                                       : NULL;
    bool is_name = close && (*next == '(' || close[1 + strspn(close + 1, " ")] == '<');
    return is_name ? close : next;
}

/* The address in angle brackets that the text at `next` leads up to, if any. */
static const char *bracket_after(const char *next)
{
    next += strspn(next, " \t'\"");
    return *next == '<' && strchr(next, '>') ? next : NULL;
}

bool list_next_address(const char **cell, list_item *item)
{
    static const char breaks[] = " \t\r\n,;|<>()[]{}\":";
    const char *start = *cell, *next = start;
    for (; *next; next++) {
        next = skip_aside(next);
        const char *word_end = *next == '@' ? next + strcspn(next, breaks) : next;
        const char *bracket = *next == '<' || *next == '@' ? bracket_after(word_end) : NULL;
        if (bracket) {
            *cell = strchr(bracket, '>') + 1;
            if (take(bracket + 1, *cell - 1, item))
                return true;
            start = *cell;
            next = start - 1;
        } else if (*next == '@') {
            while (next > start && !strchr(breaks, next[-1]))
                next--;
            *cell = word_end;
            return take(next, word_end, item);
        } else if (*next == ';') {
            /* "undisclosed-recipients:;" is a group of nobody. */
            *cell = next + 1;
            if (next > start && next[-1] != ':' && take(start + strspn(start, " ,"), next, item) &&
                item->text[0] != '(')
                return true;
            start = *cell;
        }
    }
    *cell = next;
    return take(start + strspn(start, " ,|})"), next, item) && item->text[0] != '(' &&
           item->text[0] != '}';
}
