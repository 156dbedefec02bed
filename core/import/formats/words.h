/* Lines of words, for Matrix Market and Pajek. */
#ifndef IRLS_WORDS_H
#define IRLS_WORDS_H

#include "import/build/builder.h"
#include "import/bytes/text.h"

/* The next line that is neither blank nor a % comment, or NULL. Sets the builder's line. */
irls_status words_line(builder *build, text *reader, char **line);

/* Cuts the next word, or text in double quotes, off the line. NULL when there is none.
 * Such text may hold quotes too, in pairs or as \". */
char *words_next(char **line);

/* The next word as a number from `least` to `most`. */
irls_status words_count(builder *build, char **line, const char *what, uint64_t least,
                        uint64_t most, uint64_t *count);

#endif
