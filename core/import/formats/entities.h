/* Characters written as &#233; or &eacute;, in formats that borrow them from HTML. */
#ifndef IRLS_ENTITIES_H
#define IRLS_ENTITIES_H

#include <stddef.h>

typedef enum { ENTITIES_NUMBERED, ENTITIES_ALL } entity_set;

/* Decodes in place, and returns the new length. What is no entity stays as it is written. */
size_t entities_decode(char *string, entity_set known);

#endif
