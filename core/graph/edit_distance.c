#include "graph/edit_distance.h"

#include "base/base.h"

enum { ASCII = 128, USUAL = 1, LIKELY = 2, LONGEST_WORD = 32 };

#define EITHER(a, b, cost) [a][b] = (cost), [b][a] = (cost)

/* Letters that different languages write for one sound. */
static const uint8_t substitutions[ASCII][ASCII] = {
    EITHER('a', 'e', USUAL),  EITHER('e', 'i', USUAL),  EITHER('i', 'y', USUAL),
    EITHER('o', 'u', USUAL),  EITHER('c', 'k', USUAL),  EITHER('k', 'q', USUAL),
    EITHER('g', 'q', USUAL),  EITHER('g', 'j', USUAL),  EITHER('j', 'y', USUAL),
    EITHER('i', 'j', USUAL),  EITHER('v', 'w', USUAL),  EITHER('f', 'v', USUAL),
    EITHER('f', 'p', USUAL),  EITHER('s', 'z', USUAL),  EITHER('k', 'x', USUAL),
    EITHER('a', 'i', LIKELY), EITHER('a', 'o', LIKELY), EITHER('a', 'u', LIKELY),
    EITHER('e', 'o', LIKELY), EITHER('e', 'u', LIKELY), EITHER('e', 'y', LIKELY),
    EITHER('i', 'o', LIKELY), EITHER('i', 'u', LIKELY), EITHER('u', 'w', LIKELY),
    EITHER('o', 'w', LIKELY), EITHER('c', 'q', LIKELY), EITHER('c', 's', LIKELY),
    EITHER('g', 'k', LIKELY), EITHER('h', 'k', LIKELY), EITHER('d', 't', LIKELY),
    EITHER('d', 'z', LIKELY), EITHER('d', 'j', LIKELY), EITHER('j', 'z', LIKELY),
    EITHER('c', 'j', LIKELY), EITHER('b', 'p', LIKELY), EITHER('f', 'w', LIKELY),
};

/* Pairs that stand for one sound, besides those that end in h. */
static const bool digraphs[ASCII][ASCII] = {
    ['c']['k'] = true, ['c']['z'] = true, ['d']['j'] = true, ['d']['z'] = true, ['k']['s'] = true,
    ['s']['c'] = true, ['s']['z'] = true, ['t']['c'] = true, ['t']['s'] = true, ['t']['z'] = true,
};

static bool is_vowel(uint32_t letter)
{
    return letter == 'a' || letter == 'e' || letter == 'i' || letter == 'o' || letter == 'u' ||
           letter == 'y';
}

static unsigned substitution_cost(uint32_t a, uint32_t b)
{
    if (a == b)
        return 0;
    return (a | b) < ASCII && substitutions[a][b] ? substitutions[a][b] : EDIT_TYPO;
}

/* Of a letter that only one of the two words has. */
static unsigned indel_cost(uint32_t before, uint32_t letter)
{
    if (letter == before || ((before | letter) < ASCII && digraphs[before][letter]))
        return USUAL;
    if (is_vowel(letter))
        return is_vowel(before) ? USUAL : LIKELY;
    if (letter == 'h')
        return before && !is_vowel(before) ? USUAL : LIKELY;
    return EDIT_TYPO;
}

static size_t letter_bytes(char lead)
{
    uint8_t byte = (uint8_t)lead;
    return 1U + (byte >= 0xc0) + (byte >= 0xe0) + (byte >= 0xf0);
}

static uint32_t packed(const char *text, size_t bytes)
{
    uint32_t letter = 0;
    for (size_t i = 0; i < bytes; i++)
        letter = letter << 8 | (uint8_t)text[i];
    return letter;
}

bool edit_start(edit_matrix *word, const char *text, size_t bytes, unsigned most)
{
    static const uint8_t allowances[] = {0, 0, 1, 2, 3, 4, 4, 5, 5, 6};
    bool digits = false;
    uint32_t before = 0;
    word->length = 0;
    word->is_plain = false;
    word->rows[0] = (edit_row){0};
    for (size_t at = 0; at < bytes; at += letter_bytes(text[at])) {
        if (word->length == LONGEST_WORD)
            return false;
        unsigned i = word->length++;
        word->letters[i] = packed(text + at, MIN(letter_bytes(text[at]), bytes - at));
        word->indels[i] = indel_cost(before, word->letters[i]);
        word->rows[0].costs[i + 1] = word->rows[0].costs[i] + word->indels[i];
        before = word->letters[i];
        digits |= before >= '0' && before <= '9';
    }
    /* Another digit makes another number, not another spelling. */
    word->allowance =
        digits ? 0 : MIN(most, allowances[MIN(word->length, COUNT_OF(allowances) - 1)]);
    return word->length > 0;
}

/* Rows are kept by byte. Inside a letter of several bytes, a row says only where that began. */
bool edit_read(edit_matrix *word, const char *text, size_t length)
{
    if (length > EDIT_BYTES)
        return false;
    edit_row *row = &word->rows[length];
    size_t start = length == 1 || row[-1].letter ? length - 1 : row[-1].start;
    row->start = (uint8_t)start;
    row->letter = 0;
    bool is_plain = word->is_plain;
    if (!is_plain && length - start < letter_bytes(text[start]))
        return true;
    const edit_row *last = &word->rows[start], *earlier = &word->rows[last->start];
    uint32_t letter = packed(text + start, length - start);
    unsigned added = is_plain ? 1 : indel_cost(last->letter, letter);
    unsigned cost = MIN(last->costs[0] + added, EDIT_FAR), least = cost;
    row->letter = letter;
    row->costs[0] = (uint8_t)cost;
    for (unsigned i = 0; i < word->length; i++) {
        unsigned substituted =
            last->costs[i] +
            (is_plain ? word->letters[i] != letter : substitution_cost(word->letters[i], letter));
        cost = MIN(MIN(cost + word->indels[i], last->costs[i + 1] + added), substituted);
        if (!is_plain && i && letter == word->letters[i - 1] && last->letter == word->letters[i])
            cost = MIN(cost, earlier->costs[i - 1] + (unsigned)EDIT_TYPO);
        row->costs[i + 1] = (uint8_t)cost;
        least = MIN(least, cost);
    }
    return least <= word->allowance;
}

unsigned edit_cost(const edit_matrix *word, size_t length)
{
    const edit_row *row = &word->rows[length];
    return row->letter && row->costs[word->length] <= word->allowance ? row->costs[word->length]
                                                                      : EDIT_FAR;
}

unsigned edit_distance_plain(const char *a, const char *b)
{
    edit_matrix word = {.is_plain = true};
    for (; *a; a++) {
        word.letters[word.length] = (uint8_t)*a;
        word.indels[word.length++] = 1;
        word.rows[0].costs[word.length] = (uint8_t)word.length;
    }
    size_t length = 0;
    while (b[length])
        edit_read(&word, b, ++length);
    return word.rows[length].costs[word.length];
}
