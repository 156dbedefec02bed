/* Words of the European languages, apart from their case and accents. */
#ifndef IRLS_LETTERS_H
#define IRLS_LETTERS_H

#include <stdbool.h>
#include <stdint.h>

/* Moves past the Latin letter at *text, and returns it in lower case without its accent. Returns 0,
 * and stays, if there is none. */
char letters_next(const char **text);

/* Whether two texts differ at most in the case of their Latin or Cyrillic letters. */
bool letters_same_but_case(const char *first, const char *second);

/* Room for a text of up to 1,024 characters while it is normalised. */
typedef struct {
    int32_t codes[1025];
} normal_text;

/* The text in Unicode's NFC, or in NFKC, which also evens out widths. They return `text` itself if
 * it is ASCII or does not fit. */
const char *letters_composed(const char *text, normal_text *room);
const char *letters_compatible(const char *text, normal_text *room);

/* Moves past one space of any width, or a mark of writing direction. */
bool letters_skip_space(const char **text);

#endif
