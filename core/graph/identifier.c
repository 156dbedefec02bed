#include "graph/identifier.h"

#include "base/base.h"

/* Without a + or 00, a number must be long before its start is taken for a country code. */
enum { SHORTEST_IDENTIFIER = 4, SHORTEST_NATIONAL = 6, SHORTEST_UNMARKED = 8 };

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

/* The bytes of a no-break space, or of one of Unicode's spaces, dashes and direction marks, which
 * come along when a number is pasted. The text may end inside it. */
static size_t wide_punctuation(const char *text, size_t bytes)
{
    if (!strncmp(text, "\xc2\xa0", MIN(bytes, 2)))
        return 2;
    return strncmp(text, "\xe2\x80", MIN(bytes, 2)) ? 0 : 3;
}

static void strip(const char *text, size_t bytes, bool mail, identifier *result)
{
    result->length = 0;
    result->plus = false;
    for (size_t at = 0; at < bytes && result->length < IDENTIFIER_BYTES;) {
        size_t skipped = text[at] & 0x80 ? wide_punctuation(text + at, bytes - at) : 0;
        char byte = (char)(text[at] >= 'A' && text[at] <= 'Z' ? text[at] - 'A' + 'a' : text[at]);
        result->plus |= byte == '+' && !result->length;
        if (!skipped && (is_digit(byte) || (byte >= 'a' && byte <= 'z') || byte & 0x80 ||
                         (mail && !strchr(" \t<>", byte))))
            result->plain[result->length++] = byte;
        at += MAX(skipped, 1);
    }
    result->plain[result->length] = '\0';
}

static bool all_digits(const identifier *text)
{
    return strspn(text->plain, "0123456789") == text->length;
}

bool identifier_parse(const char *text, identifier *wanted)
{
    bool mail = strchr(text, '@');
    strip(text, strlen(text), mail, wanted);
    wanted->kind = mail                 ? IDENTIFIER_MAIL
                   : all_digits(wanted) ? IDENTIFIER_NUMBER
                                        : IDENTIFIER_CODE;
    return wanted->length >= SHORTEST_IDENTIFIER && wanted->length < IDENTIFIER_BYTES &&
           (mail || strpbrk(wanted->plain, "0123456789"));
}

/* No country code starts another, so two digits tell its length. */
size_t identifier_country_digits(const char *digits)
{
    static const char *const second_of_two[10] = {
        "", "", "07", "0123469", "013456789", "12345678", "0123456", "", "1246", "0123458"};
    if (!digits[0] || !digits[1] || digits[0] == '1' || digits[0] == '7')
        return digits[0] != '\0';
    return !digits[2] || strchr(second_of_two[digits[0] - '0'], digits[1]) ? 2 : 3;
}

typedef struct {
    const char *country, *national;
    size_t country_length; /* 0 if it has none */
    bool guessed;
} phone;

/* Bare digits may or may not begin with a country code, so they have two readings. */
static size_t read_phone(const identifier *number, phone readings[2])
{
    size_t count = 0, zeros = strspn(number->plain, "0");
    const char *digits = number->plain + zeros;
    bool abroad = number->plus || zeros >= 2;
    if (!abroad)
        readings[count++] = (phone){digits, digits, 0, false};
    if (abroad || !zeros) {
        size_t length = identifier_country_digits(digits);
        const char *rest = digits + length;
        readings[count++] = (phone){digits, rest + strspn(rest, "0"), length, !abroad};
    }
    return count;
}

static bool same_phone(const phone *a, const phone *b)
{
    if (a->country_length && b->country_length &&
        strncmp(a->country, b->country, a->country_length) != 0)
        return false;
    return !strcmp(a->national, b->national) &&
           strlen(a->national) >=
               (a->guessed || b->guessed ? SHORTEST_UNMARKED : SHORTEST_NATIONAL);
}

static bool phone_may_start(const phone *whole, const phone *start)
{
    return !strncmp(whole->national, start->national, strlen(start->national));
}

static bool any_reading(const identifier *wanted, const identifier *other,
                        bool (*fits)(const phone *, const phone *))
{
    if (wanted->kind != IDENTIFIER_NUMBER || !all_digits(other))
        return false;
    phone ours[2], theirs[2];
    size_t our_count = read_phone(wanted, ours), their_count = read_phone(other, theirs);
    for (size_t i = 0; i < our_count; i++)
        for (size_t j = 0; j < their_count; j++)
            if (fits(&ours[i], &theirs[j]))
                return true;
    return false;
}

bool identifier_may_start(const identifier *wanted, const char *text, size_t bytes)
{
    identifier other;
    strip(text, bytes, wanted->kind == IDENTIFIER_MAIL, &other);
    return !strncmp(wanted->plain, other.plain, other.length) ||
           any_reading(wanted, &other, phone_may_start);
}

bool identifier_is(const identifier *wanted, const char *text, size_t bytes)
{
    identifier other;
    strip(text, bytes, wanted->kind == IDENTIFIER_MAIL, &other);
    return !strcmp(wanted->plain, other.plain) || any_reading(wanted, &other, same_phone);
}
