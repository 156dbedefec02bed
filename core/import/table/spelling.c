#include "import/table/spelling.h"

#include "base/base.h"

#include <arpa/inet.h>
#include <stdio.h>

#define DIGITS "0123456789"
#define HEX DIGITS "abcdefABCDEF"
#define LOWER "abcdefghijklmnopqrstuvwxyz"
#define UPPER "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { FEWEST_DIGITS = 7, MOST_DIGITS = 19, FULL_NUMBER = 10, SHORTEST_HASH = 32 };

const char *spelling_trunk_prefix(unsigned country)
{
    /* These have none, and a 0 at the start of their numbers is dialled from abroad too. */
    static const unsigned without[] = {1,   30,  34,  39,  45,  47,  48,  52,  65,  225, 229,
                                       241, 242, 351, 352, 354, 356, 357, 371, 372, 378, 420};
    for (size_t i = 0; i < COUNT_OF(without); i++)
        if (without[i] == country)
            return "";
    return country == 7 ? "8" : country == 36 ? "06" : "0";
}

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static bool consists_of(const char *text, const char *bytes)
{
    return !text[strspn(text, bytes)];
}

static bool skip(char **text, const char *prefix)
{
    bool is_there = !strncasecmp(*text, prefix, strlen(prefix));
    *text += is_there ? strlen(prefix) : 0;
    return is_there;
}

/* Copies in lower case, without the bytes of `dropped`. */
static spelling_kind fold(const char *text, const char *dropped, char *key)
{
    for (; *text; text++)
        if (!*dropped || !strchr(dropped, *text))
            *key++ = (char)(*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text);
    *key = '\0';
    return SPELLING_ADDRESS;
}

/* Copies with plain spaces and dashes for Unicode's, and without its marks of direction. */
static void make_plain(const char *id, char *plain)
{
    for (const unsigned char *at = (const unsigned char *)id; *at; at++) {
        if (at[0] == 0xc2 && at[1] == 0xa0) {
            *plain++ = ' ';
            at++;
        } else if (at[0] == 0xe2 && at[1] == 0x80 && at[2] &&
                   (at[2] <= 0x95 || (at[2] >= 0xaa && at[2] <= 0xaf))) {
            at += 2;
            if (*at <= 0x8a || *at == 0xaf)
                *plain++ = ' ';
            else if (*at >= 0x90 && *at <= 0x95)
                *plain++ = '-';
        } else {
            *plain++ = (char)*at;
        }
    }
    *plain = '\0';
}

/* `groups` has a digit for the length of each run of digits: "334" for 202-555-0141. */
static spelling_kind kind_by_groups(const char *text, const char *digits, const char *groups)
{
    size_t count = strlen(digits), runs = strlen(groups);
    bool has_dots = strchr(text, '.'), has_only_spaces = consists_of(text, DIGITS " ");
    bool is_date = !has_only_spaces && (!strcmp(groups, "422") || !strcmp(groups, "224"));
    bool is_decimal_or_ip = has_dots && (runs < 3 || (runs == 4 && consists_of(groups, "123")));
    if (count == strlen(text))
        return SPELLING_DIGITS;
    if (is_date || is_decimal_or_ip || (!is_digit(text[0]) && text[0] != '('))
        return SPELLING_OTHER;
    bool is_phone = strchr(text, '(') || !strcmp(groups, "334") || !strcmp(groups, "1334") ||
                    (digits[0] == '0' && count >= FULL_NUMBER) ||
                    (has_only_spaces && count > FEWEST_DIGITS && !strchr(groups, '1'));
    return is_phone ? SPELLING_PHONE : SPELLING_GROUPED;
}

static spelling_kind number_key(const char *text, bool is_marked, char *key)
{
    char digits[MOST_DIGITS + 1], groups[MOST_DIGITS + 1] = "";
    const char *first = text + (text[0] == '(');
    bool has_plus = *first == '+';
    size_t count = 0, runs = 0;
    for (const char *at = first + has_plus; *at; at++) {
        if (count > 0 && !strncmp(at, "(0)", 3)) { /* +44 (0)20: dialled only at home */
            at += 2;
        } else if (is_digit(*at) && count < MOST_DIGITS) {
            if (count == 0 || !is_digit(at[-1]))
                groups[runs++] = '0';
            groups[runs - 1]++;
            digits[count++] = *at;
        } else if (!strchr(" -./()", *at)) {
            return SPELLING_OTHER;
        }
    }
    digits[count] = '\0';
    if (count < (is_marked ? 1 : FEWEST_DIGITS) ||
        (has_plus && runs == 2 && groups[0] > '3' && strchr(text, '.')))
        return SPELLING_OTHER;
    size_t exit_code = has_plus                                                 ? 0
                       : count >= FULL_NUMBER + 2 && !strncmp(digits, "00", 2)  ? 2
                       : count >= FULL_NUMBER + 4 && !strncmp(digits, "011", 3) ? 3
                                                                                : 0;
    bool is_abroad = has_plus || (exit_code && digits[exit_code] != '0') ||
                     (digits[0] == '1' && !strcmp(groups, "1334"));
    stpcpy(stpcpy(key, is_abroad ? "+" : ""), digits + (is_abroad ? exit_code : 0));
    return has_plus || is_marked ? SPELLING_PHONE : kind_by_groups(text, digits, groups);
}

static spelling_kind mail_key(const char *text, char *key)
{
    const char *at = strrchr(text, '@');
    bool is_mail = at > text && at[1] && !strpbrk(at, " /,;") && !strpbrk(text, "/<") &&
                   (text[0] == '"' || strchr(text, '@') == at);
    return is_mail ? fold(text, "\"\\", key) : SPELLING_OTHER;
}

/* A whole number is the same phone at any switch, but an extension belongs to its host. */
static spelling_kind sip_key(char *text, char *key)
{
    char *host = strchr(text, '@');
    if (!host)
        return number_key(text, true, key);
    host[strcspn(host, ";?")] = '\0';
    char *port = strrchr(host, ':');
    if (port && (!strcmp(port, ":5060") || !strcmp(port, ":5061")))
        *port = '\0';
    *host = '\0';
    if (number_key(text, false, key) && strlen(key) >= FULL_NUMBER)
        return SPELLING_PHONE;
    *host = '@';
    return mail_key(text, key);
}

/* Asterisk names an endpoint anew for each call: SIP/1001-0000002a. */
static spelling_kind channel_key(const char *text, char *key)
{
    const char *serial = strrchr(text, '-');
    if (!serial || strlen(serial + 1) != 8 || !consists_of(serial + 1, HEX))
        return SPELLING_OTHER;
    snprintf(key, SPELLING_KEY_BYTES, "%.*s", (int)(serial - text), text);
    return SPELLING_ADDRESS;
}

static bool iban_checks(const char *iban, size_t length)
{
    unsigned rest = 0;
    for (size_t i = 0; i < length; i++) {
        char byte = iban[(i + 4) % length];
        rest = (is_digit(byte) ? rest * 10 + (unsigned)(byte - '0')
                               : rest * 100 + (unsigned)(byte - 'a' + 10)) %
               97;
    }
    return rest == 1;
}

/* One whose check digits are wrong, as in masked data, must be in groups of four. */
static spelling_kind iban_key(const char *text, char *key)
{
    if (strspn(text, UPPER LOWER) != 2 || strspn(text + 2, DIGITS) < 2 ||
        !(consists_of(text, DIGITS UPPER " -") || consists_of(text, DIGITS LOWER " -")))
        return SPELLING_OTHER;
    fold(text, " -", key);
    size_t length = strlen(key);
    bool is_in_fours = true;
    for (size_t i = 0; text[i]; i++)
        is_in_fours &= (text[i] == ' ') == (i % 5 == 4);
    if (length < 15 || length > 34 || !(is_in_fours || iban_checks(key, length)))
        return SPELLING_OTHER;
    for (; *key; key++)
        *key = (char)(is_digit(*key) ? *key : *key - 'a' + 'A');
    return SPELLING_ADDRESS;
}

/* In the pattern, x is a hex digit and - is one of `marks`. */
static bool fits(const char *text, const char *pattern, const char *marks)
{
    for (; *text && *pattern; text++, pattern++)
        if (!strchr(*pattern == 'x' ? HEX : marks, *text))
            return false;
    return !*text && !*pattern;
}

/* Only alphabets in which case means nothing: not Base58 or Base64. */
static spelling_kind code_key(char *text, char *key)
{
    char *hex = text, *bech32 = text;
    struct in6_addr address;
    skip(&hex, "0x");
    if ((strlen(hex) >= SHORTEST_HASH && consists_of(hex, HEX)) ||
        fits(text, "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx", "-") ||
        (skip(&bech32, "bc1") && strlen(bech32) >= 39 && consists_of(text, DIGITS UPPER)))
        return fold(text, "", key);
    if (fits(text, "xx-xx-xx-xx-xx-xx", ":-")) {
        fold(text, "", key);
        for (size_t i = 2; i < strlen(key); i += 3)
            key[i] = ':';
        return SPELLING_ADDRESS;
    }
    if (strchr(text, ':') && inet_pton(AF_INET6, text, &address) == 1 &&
        inet_ntop(AF_INET6, &address, key, SPELLING_KEY_BYTES))
        return SPELLING_ADDRESS;
    return iban_key(text, key);
}

/* Of `Name <address>;tag=1`, the address. */
static char *unwrap(char *text)
{
    char *open = strrchr(text, '<'), *close = open ? strchr(open, '>') : NULL;
    if (!close || (close[1] && close[1] != ';') || open != strchr(text, '<') || strchr(close, '@'))
        return text;
    *close = '\0';
    return open + 1;
}

spelling_kind spelling_key(const char *id, char key[SPELLING_KEY_BYTES])
{
    size_t length = strlen(id);
    if (length >= SPELLING_KEY_BYTES || (length < FEWEST_DIGITS && !strchr(id, '@')))
        return SPELLING_OTHER;
    char plain[SPELLING_KEY_BYTES] = "";
    make_plain(id, plain);
    char *text = unwrap(plain);
    if (!is_digit(text[0])) {
        if (skip(&text, "tel:") || skip(&text, "sms:") || skip(&text, "whatsapp:"))
            return number_key(text, true, key);
        if (skip(&text, "sip:") || skip(&text, "sips:"))
            return sip_key(text, key);
        if (!strncmp(text, "SIP/", 4) || !strncmp(text, "PJSIP/", 6))
            return channel_key(text, key);
        if (!skip(&text, "mailto:"))
            skip(&text, "smtp:");
    }
    if (strchr(text, '@'))
        return text[0] == '+' ? sip_key(text, key) : mail_key(text, key);
    spelling_kind kind = code_key(text, key);
    return kind ? kind : number_key(text, false, key);
}
