/* What the start of a mailbox, or of one message, looks like. */
#ifndef IRLS_MAIL_HEAD_H
#define IRLS_MAIL_HEAD_H

#include <stdbool.h>
#include <stddef.h>

bool is_mail(const char *head);

/* The length of the name, if the line starts a header field; or else 0. *value follows the colon.
 */
size_t mail_field_name(const char *line, const char **value);

#endif
