/* Several ids in one cell. */
#ifndef IRLS_LIST_H
#define IRLS_LIST_H

#include <stdbool.h>

typedef struct {
    char text[1026]; /* one more than an id may have, for the limit to catch */
} list_item;

/* Both take the next item off the cell, and return false after the last. Brackets and quotes, as
 * Python writes a list, are dropped. */
bool list_next(const char **cell, char mark, list_item *item);

/* For a mail header's addresses, as RFC 5322 has them, or separated by semicolons or blanks.
 * Display names, comments and the names of groups are dropped. A name without any address counts as
 * it stands. */
bool list_next_address(const char **cell, list_item *item);

#endif
