/* Formats that are not read, but are refused by name and with a way to convert them. */
#ifndef IRLS_FOREIGN_H
#define IRLS_FOREIGN_H

#include "import/build/builder.h"
#include "import/bytes/text.h"

#define CHAT_REMEDY "write a table with the sender, the recipient and the time of each message"

/* Whether the current file's name ends in one of the words, or did before it was compressed. */
bool has_ending(const input *source, const char *endings);

/* These return IRLS_OK if they know nothing against the file. The first is for a reader that
 * text_open has just opened, or has found to be no text; the second is for a text's start; the
 * third is for a zip archive that is really a document. */
irls_status refuse_foreign_file(builder *build, const text *reader, bool is_text);
irls_status refuse_foreign_text(builder *build, const char *head);
irls_status refuse_foreign_archive(builder *build, const input *source);

/* The same for a text that has no mark at its start, by the shape of its first lines. */
irls_status refuse_free_text(builder *build, const char *head);

/* Fails, for a text that might be an edge list after all. */
irls_status refuse_lookalike(builder *build, const char *name, const char *remedy);

#endif
