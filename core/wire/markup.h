/* Users' text inside XML and HTML: safe in an element, and in an attribute in double quotes. */
#ifndef IRLS_WIRE_MARKUP_H
#define IRLS_WIRE_MARKUP_H

#include <stdio.h>

void markup_text(FILE *out, const char *text);

/* At most so many characters, and an ellipsis if there were more. */
void markup_clipped(FILE *out, const char *text, size_t most);

#endif
