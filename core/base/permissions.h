/* Who may use a file: its owner, group, mode and access control list. */
#ifndef IRLS_PERMISSIONS_H
#define IRLS_PERMISSIONS_H

#include <stdbool.h>

/* Gives an open, private file those of `model`, if that exists. Returns false if some could not be
 * given; the file is then open to fewer people, and never to more. */
bool permissions_copy(const char *model, int descriptor);

#endif
