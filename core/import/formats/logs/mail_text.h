/* The text of a header field such as Subject, as a mail program shows it. */
#ifndef IRLS_MAIL_TEXT_H
#define IRLS_MAIL_TEXT_H

#include "base/buffer.h"

/* Decodes RFC 2047's encoded words to UTF-8, and makes one space of each run of blanks. A word that
 * cannot be decoded stays as written. Returns false when out of memory. */
bool mail_text(const char *field, buffer *text);

#endif
