/* What an id's own text says of the phone, mailbox or account that it spells. */
#ifndef IRLS_SPELLING_H
#define IRLS_SPELLING_H

#include <stdbool.h>

enum { SPELLING_KEY_BYTES = 256 };

typedef enum {
    SPELLING_OTHER,   /* it has no key */
    SPELLING_ADDRESS, /* of mail, SIP, a wallet or a device, or an IBAN */
    SPELLING_DIGITS,  /* a long number, and nothing else */
    SPELLING_GROUPED, /* digits with punctuation, which may carry meaning */
    SPELLING_PHONE,   /* digits that are marked or grouped as a phone's are */
} spelling_kind;

/* Writes the key that such spellings share. That of a number is its digits, with a + for any
 * prefix that dials abroad. */
spelling_kind spelling_key(const char *id, char key[SPELLING_KEY_BYTES]);

/* What is dialled before a national number in the country that has this calling code. */
const char *spelling_trunk_prefix(unsigned country);

#endif
