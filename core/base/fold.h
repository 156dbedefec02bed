/* Text as search compares it. Graph files hold its results, so a change here is a change of format.
 */
#ifndef IRLS_FOLD_H
#define IRLS_FOLD_H

#include <stddef.h>

enum { FOLDED_BYTES = 1024 };

/* The words of some text, without case or accents. Each ends in NUL, and an empty one ends all. */
typedef struct {
    char words[FOLDED_BYTES];
} folded;

void fold_text(const char *text, folded *result);

/* What a node is found by: its label, or else its id if that reads as a name. May be NULL. */
const char *fold_source(const char *id, const char *label);

#define FOR_EACH_WORD(word, text)                                                                  \
    for (const char *(word) = (text)->words; *(word); (word) += strlen(word) + 1)

#endif
