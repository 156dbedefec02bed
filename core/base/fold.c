#include "base/fold.h"

#include "irls.h"

#include "base/base.h"

#include <utf8proc.h>

enum { LONGEST_DECOMPOSITION = 18, SPARE_BYTES = 8 };

/* Letters that Unicode does not decompose, but that people type without their mark. */
static const char *plain_spelling(utf8proc_int32_t letter)
{
    static const struct {
        utf8proc_int32_t letter;
        const char *spelling;
    } letters[] = {{0xe6, "ae"}, {0xf0, "d"},  {0xf8, "o"},  {0xfe, "th"}, {0x111, "d"},
                   {0x127, "h"}, {0x131, "i"}, {0x142, "l"}, {0x153, "oe"}};
    for (size_t i = 0; i < COUNT_OF(letters); i++)
        if (letters[i].letter == letter)
            return letters[i].spelling;
    return NULL;
}

static char *append(const folded *result, char *end, utf8proc_int32_t character)
{
    utf8proc_category_t category = utf8proc_category(character);
    if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_NO) {
        if (end > result->words && end[-1])
            *end++ = '\0';
        return end;
    }
    const char *spelling = plain_spelling(character);
    return spelling ? stpcpy(end, spelling)
                    : end + utf8proc_encode_char(character, (utf8proc_uint8_t *)end);
}

void fold_text(const char *text, folded *result)
{
    char *end = result->words, *limit = end + FOLDED_BYTES - SPARE_BYTES;
    while (*text && end < limit) {
        utf8proc_int32_t character, parts[LONGEST_DECOMPOSITION];
        utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)text,
                                                   (utf8proc_ssize_t)strnlen(text, 4), &character);
        text += MAX(length, 1);
        utf8proc_ssize_t count = utf8proc_decompose_char(
            length > 0 ? character : ' ', parts, LONGEST_DECOMPOSITION,
            UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK, NULL);
        for (utf8proc_ssize_t i = 0; i < count && count <= LONGEST_DECOMPOSITION && end < limit;
             i++)
            end = append(result, end, parts[i]);
    }
    end[0] = end[1] = '\0';
}

const char *fold_source(const char *id, const char *label)
{
    return label ? label : strpbrk(id, "0123456789") ? NULL : id;
}

bool irls_text_matches(const char *a, const char *b)
{
    folded first, second;
    fold_text(a, &first);
    fold_text(b, &second);
    const char *other = second.words;
    FOR_EACH_WORD (word, &first) {
        if (strcmp(word, other) != 0)
            return false;
        other += strlen(other) + 1;
    }
    return !*other && first.words[0];
}
