#include "import/table/letters.h"

#include "base/base.h"

#include <utf8proc.h>

/* Moves past a character of two bytes, or else past one byte. */
static unsigned next_code(const char **text)
{
    const unsigned char *bytes = (const unsigned char *)*text;
    bool is_pair = (bytes[0] & 0xe0) == 0xc0 && (bytes[1] & 0xc0) == 0x80;
    *text += 1 + is_pair;
    return is_pair           ? (bytes[0] & 0x1fU) << 6 | (bytes[1] & 0x3fU)
           : bytes[0] & 0x80 ? 0x10000U + bytes[0]
                             : bytes[0];
}

static unsigned lower(unsigned code)
{
    bool is_capital = (code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde) ||
                      (code >= 0x410 && code <= 0x42f);
    return is_capital ? code + 0x20 : code;
}

char letters_next(const char **text)
{
    enum { FIRST_ACCENTED = 0xe0 };
    static const char bare[] = "aaaaaaaceeeeiiiidnooooo ouuuuyty"
                               "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkklllllll"
                               "lllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
    const char *next = *text;
    unsigned code = lower(next_code(&next));
    if (code >= FIRST_ACCENTED && code < FIRST_ACCENTED + sizeof bare - 1)
        code = (unsigned char)bare[code - FIRST_ACCENTED];
    if (code < 'a' || code > 'z')
        return 0;
    *text = next;
    return (char)code;
}

bool letters_same_but_case(const char *first, const char *second)
{
    while (*first && *second)
        if (lower(next_code(&first)) != lower(next_code(&second)))
            return false;
    return !*first && !*second;
}

static const char *normalise(const char *text, utf8proc_option_t form, normal_text *room)
{
    const char *rest = text;
    while (*rest && !(*rest & 0x80))
        rest++;
    if (!*rest)
        return text;
    form |= UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_ssize_t most = COUNT_OF(room->codes) - 1,
                     count = utf8proc_decompose((const utf8proc_uint8_t *)text, 0, room->codes,
                                                most, form);
    return count < 0 || count > most || utf8proc_reencode(room->codes, count, form) < 0
               ? text
               : (const char *)room->codes;
}

const char *letters_composed(const char *text, normal_text *room)
{
    return normalise(text, UTF8PROC_COMPOSE, room);
}

const char *letters_compatible(const char *text, normal_text *room)
{
    return normalise(text, UTF8PROC_COMPAT, room);
}

bool letters_skip_space(const char **text)
{
    const unsigned char *at = (const unsigned char *)*text;
    int length = at[0] == ' '                                                           ? 1
                 : at[0] == 0xc2 && at[1] == 0xa0                                       ? 2
                 : at[0] == 0xe2 && at[1] == 0x80 && (at[2] >> 4 == 8 || at[2] == 0xaf) ? 3
                                                                                        : 0;
    *text += length;
    return length > 0;
}
