#include "import/table/list.h"

#include <stddef.h>
#include <string.h>

#define WRAPPING " \t\r\n[]'\""
#define BLANKS " \t\r\n"
#define BREAKS BLANKS ",;|<>()[]{}\":"

/* No name or comment is longer, which bounds the search for the end of one that has none. */
enum { LONGEST_PART = 1000, MOST_NAME_COMMAS = 3 };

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

/* The end of the quoted string, comment, domain literal or angle address that opens here, or NULL.
 */
static const char *closing(const char *open)
{
    int close = *open == '(' ? ')' : *open == '[' ? ']' : *open == '<' ? '>' : '"', depth = 1;
    bool is_quoted = false;
    for (const char *at = open + 1; *at && at - open < LONGEST_PART; at++)
        if (*at == '\\' && at[1])
            at++;
        else if (*at == '"' && *open == '<')
            is_quoted = !is_quoted;
        else if (*at == close && !is_quoted && --depth == 0)
            return at;
        else
            depth += *at == '(' && *open == '(';
    return NULL;
}

/* Past blanks and comments. */
static const char *skip_gap(const char *at)
{
    for (const char *close;; at = close + 1) {
        at += strspn(at, BLANKS);
        close = *at == '(' ? closing(at) : NULL;
        if (!close)
            return at;
    }
}

/* Whether these quotes are a program's, around whole addresses, and not those of RFC 5322. */
static bool wraps_addresses(const char *open, const char *close)
{
    return memchr(open, '@', (size_t)(close - open)) && strchr(",;]}", *skip_gap(close + 1));
}

static bool has_capital(const char *start, const char *end)
{
    while (start < end && !(*start >= 'A' && *start <= 'Z') && !(*start & 0x80))
        start++;
    return start < end;
}

static bool is_scheme(const char *start)
{
    return !strncasecmp(start, "sip:", 4) || !strncasecmp(start, "sips:", 5) ||
           !strncasecmp(start, "tel:", 4);
}

/* A list's text up to the first @, <, comma or semicolon that is not quoted. */
typedef struct {
    const char *start, *stop;
    const char *word; /* where its last word starts */
    bool is_one;      /* nothing but blanks separates that word from those before */
} phrase;

static phrase read_phrase(const char *at)
{
    at = skip_gap(at + strspn(at, BLANKS "|[]{})"));
    phrase found = {.start = at, .word = at, .is_one = true};
    for (bool is_between = false; *at && !strchr("@,;", *at) && !(*at == '<' && closing(at));
         at++) {
        const char *close = *at == '"' || *at == '(' ? closing(at) : NULL;
        bool is_quoted = close && *at == '"' && !wraps_addresses(at, close);
        if (*at == ':' && !is_scheme(found.word) && (strpbrk(at, "@;") || !*skip_gap(at + 1))) {
            found.start = found.word = skip_gap(at + 1); /* past a group's name, or mailto: */
            found.is_one = true;
            at = found.start - 1;
            is_between = false;
        } else if (!is_quoted && *at != ':' && strchr(BREAKS, *at)) {
            found.is_one &= strchr(BLANKS, *at) && at[-1] != '"';
            is_between = true;
            at = close && *at == '(' ? close : at;
        } else {
            found.word = is_between ? at : found.word;
            is_between = false;
            at = is_quoted ? close : at;
        }
    }
    found.stop = at;
    return found;
}

/* Outlook leaves the comma of Doe, John unquoted. Such a name has capitals, and goes on to an
 * address in angle brackets or to no address at all. */
static phrase read_name(const char *at)
{
    phrase first = read_phrase(at), last = first;
    for (int i = 0; i < MOST_NAME_COMMAS && *last.stop == ',' && *last.start != '"' &&
                    has_capital(last.start, last.stop);
         i++) {
        last = read_phrase(last.stop + 1);
        if (*last.stop != ',' && *last.stop != '@' && !strchr("\"'", *last.start) &&
            last.start[-1] != ':' && has_capital(last.start, last.stop))
            return (phrase){.start = first.start, .stop = last.stop, .word = last.word};
    }
    return first;
}

static const char *domain_end(const char *at)
{
    const char *domain = skip_gap(at + 1), *close = *domain == '[' ? closing(domain) : NULL;
    const char *end = close ? close + 1 : domain + strcspn(domain, BREAKS);
    while (end > domain && end[-1] == '\'')
        end--;
    size_t port = *end == ':' ? strspn(end + 1, "0123456789") : 0;
    return port ? end + 1 + port : end;
}

/* Without its comments, and without the blanks that RFC 5322 allows around its @. */
static bool take_address(const char *start, const char *end, list_item *item)
{
    size_t length = 0;
    bool is_quoted = false;
    start = skip_gap(start);
    for (const char *at = start + (*start == '\''); at < end && length + 1 < sizeof item->text;) {
        const char *after = is_quoted ? at : skip_gap(at);
        if (after > at) {
            if (after < end && *after != '@' && length > 0 && item->text[length - 1] != '@')
                item->text[length++] = ' ';
            at = after;
        } else {
            is_quoted ^= *at == '"' && (at == start || at[-1] != '\\');
            item->text[length++] = *at++;
        }
    }
    length -= *start == '\'' && length > 0 && item->text[length - 1] == '\'';
    item->text[length] = '\0';
    return length > 0 && item->text[length - 1] != ';';
}

/* Past a program's closing quote, and SIP's ;tag=1. */
static const char *skip_trailer(const char *at)
{
    while (*at == ';' && at[1 + strcspn(at + 1, BREAKS "=@")] == '=' &&
           at[1 + strcspn(at + 1, BREAKS "@")] != '@')
        at += 1 + strcspn(at + 1, BREAKS);
    return at + strspn(at, "'\">");
}

static bool take_bracketed(const char *open, const char **cell, list_item *item)
{
    const char *start = open + 1, *close = closing(open);
    const char *colon = memchr(start, ':', (size_t)(close - start));
    if (colon && (*start == '@' || !strncasecmp(start, "mailto:", 7)))
        start = colon + 1; /* past an obsolete route */
    *cell = skip_trailer(close + 1);
    return take_address(start, close, item);
}

/* Blanks inside a local part are kept, or two people would share its last word. But words with
 * capitals before an address that has none are its owner's name. */
static bool take_bare(const phrase *local, const char **cell, list_item *item)
{
    const char *end = domain_end(local->stop), *after = skip_gap(end + strspn(end, "'\""));
    if (*after == '<' && closing(after))
        return take_bracketed(after, cell, item);
    bool follows_name =
        !local->is_one || (has_capital(local->start, local->word) &&
                           !has_capital(local->word, local->stop) && local->stop[-1] != '.');
    *cell = skip_trailer(end);
    return take_address(follows_name ? local->word : local->start, end, item);
}

static const char *skip_atoms(const char *at)
{
    while (((*at | ' ') >= 'a' && (*at | ' ') <= 'z') || (*at >= '-' && *at <= '9') || *at == '_')
        at++;
    return at;
}

/* Nearly all addresses are just local@domain, and need none of the above. */
static bool take_plain(const char **cell, list_item *item)
{
    const char *start = *cell;
    while (*start == ',' || *start == ' ')
        start++;
    const char *at = skip_atoms(start), *end = *at == '@' ? skip_atoms(at + 1) : at;
    size_t length = (size_t)(end - start);
    if (end == at || (*end && *end != ',') || length >= sizeof item->text)
        return false;
    memcpy(item->text, start, length);
    item->text[length] = '\0';
    *cell = end;
    return true;
}

bool list_next_address(const char **cell, list_item *item)
{
    if (take_plain(cell, item))
        return true;
    while (**cell) {
        phrase next = read_name(*cell);
        *cell = next.stop + (*next.stop != '\0');
        if (*next.stop == '<'   ? take_bracketed(next.stop, cell, item)
            : *next.stop == '@' ? take_bare(&next, cell, item)
                                : take(next.start, next.stop, item) &&
                                      strncasecmp(item->text, "undisclosed", 11) != 0)
            return true;
    }
    return false;
}
