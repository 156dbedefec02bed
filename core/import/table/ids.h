/* What exports and spreadsheets do to ids. */
#ifndef IRLS_IDS_H
#define IRLS_IDS_H

#include <stdbool.h>
#include <stddef.h>

/* NULL, \N, Unknown and the like, in any case. */
bool id_is_placeholder(const char *id);

/* Whether the id is among those of a list that commas separate. An empty item stands for every
 * placeholder. */
bool id_is_listed(const char *id, const char *list);

bool id_has_odd_space(const char *id);

/* Takes off ="...", a whole number's ".0" and zero-width spaces, and makes no-break spaces plain.
 * Returns whether that changed the id; only then is `clean` written. */
bool id_clean(const char *id, char *clean, size_t capacity);

#endif
