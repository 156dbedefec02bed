/* When two texts are the same phone number, mail address or code, such as an IBAN. */
#ifndef IRLS_IDENTIFIER_H
#define IRLS_IDENTIFIER_H

#include <stdbool.h>
#include <stddef.h>

enum { IDENTIFIER_BYTES = 128 };

typedef struct {
    enum { IDENTIFIER_CODE, IDENTIFIER_NUMBER, IDENTIFIER_MAIL } kind;
    bool plus;
    size_t length;
    char plain[IDENTIFIER_BYTES + 1]; /* in lower case; only a mail address keeps punctuation */
} identifier;

/* False for text that identifies nothing: it is short, or has neither a digit nor an @. */
bool identifier_parse(const char *text, identifier *wanted);

/* Whether a text that starts with these bytes could be the same. */
bool identifier_may_start(const identifier *wanted, const char *text, size_t bytes);
bool identifier_is(const identifier *wanted, const char *text, size_t bytes);

/* The length of the calling code that starts an international number. */
size_t identifier_country_digits(const char *digits);

#endif
