/* How far one folded word is from another: an edit distance in which the ways that
 * transliterations of one name differ cost less than a slip of the finger. */
#ifndef IRLS_SPELLING_H
#define IRLS_SPELLING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SPELLING_LETTERS = 32, SPELLING_BYTES = 128, SPELLING_SLIP = 3, SPELLING_FAR = 100 };

typedef struct {
    uint32_t letter; /* the last that was read, as its UTF-8 bytes */
    uint8_t start;   /* where `letter` begins */
    uint8_t costs[SPELLING_LETTERS + 1];
} spelling_row;

/* A word, and how it compares with each start of another that is read byte by byte. */
typedef struct {
    uint32_t letters[SPELLING_LETTERS];
    uint8_t drops[SPELLING_LETTERS];
    unsigned length, allowance;
    spelling_row rows[SPELLING_BYTES + 1];
} speller;

/* Longer words are allowed more, up to `most`. False if the word is empty or too long. */
bool speller_start(speller *word, const char *text, size_t bytes, unsigned most);

/* Reads text[length - 1], after the bytes before it. False once nothing can be near. */
bool speller_read(speller *word, const char *text, size_t length);

/* The distance to the first `length` bytes read, or SPELLING_FAR beyond the allowance. */
unsigned speller_cost(const speller *word, size_t length);

#endif
