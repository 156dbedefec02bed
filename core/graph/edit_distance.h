/* How far one folded word is from another: an edit distance in which the ways that
 * transliterations of one name differ cost less than a slip of the finger. */
#ifndef IRLS_EDIT_DISTANCE_H
#define IRLS_EDIT_DISTANCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { EDIT_LETTERS = 63, EDIT_BYTES = 128, EDIT_TYPO = 3, EDIT_FAR = 100 };

typedef struct {
    uint32_t letter; /* the last that was read, as its UTF-8 bytes */
    uint8_t start;   /* where `letter` begins */
    uint8_t costs[EDIT_LETTERS + 1];
} edit_row;

/* A word, and how it compares with each start of another that is read byte by byte. */
typedef struct {
    uint32_t letters[EDIT_LETTERS];
    uint8_t indels[EDIT_LETTERS];
    unsigned length, allowance;
    bool is_plain;
    edit_row rows[EDIT_BYTES + 1];
} edit_matrix;

/* Longer words are allowed more, up to `most`. False if the word is empty or too long. */
bool edit_start(edit_matrix *word, const char *text, size_t bytes, unsigned most);

/* Reads text[length - 1], after the bytes before it. False once nothing can be near. */
bool edit_read(edit_matrix *word, const char *text, size_t length);

/* The distance to the first `length` bytes read, or EDIT_FAR beyond the allowance. */
unsigned edit_cost(const edit_matrix *word, size_t length);

/* Levenshtein's: by byte, and each edit costs 1. Neither text may exceed EDIT_LETTERS bytes. */
unsigned edit_distance_plain(const char *a, const char *b);

#endif
