/* The dates of mail. */
#ifndef IRLS_MAIL_DATE_H
#define IRLS_MAIL_DATE_H

#include "irls.h"

/* Both give ISO 8601, or an empty text. The first reads a Date field by RFC 5322, with its obsolete
 * forms. The second reads the time of delivery in the line that starts a message of a mailbox. */
irls_time_text mail_date(const char *field);
irls_time_text mail_delivery_date(const char *line);

#endif
