/* Carries out a naming on what the builder holds. */
#ifndef IRLS_RENAMING_H
#define IRLS_RENAMING_H

#include "import/build/naming.h"

/* Moves rows and attributes to their nodes, and erases the suppressed along with whoever was only
 * their contact. `order` lists all ids, ascending. */
irls_status renaming_apply(builder *build, const naming *names, const uint32_t *order);

#endif
