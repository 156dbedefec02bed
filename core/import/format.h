/* From one input to its reader. */
#ifndef IRLS_IMPORT_FORMAT_H
#define IRLS_IMPORT_FORMAT_H

#include "import/formats/readers.h"

typedef struct {
    const char *name;
    text_reader *read; /* NULL for delimited text */
    table_content content;
} format;

irls_status format_named(builder *build, const char *name, const format **found);

/* In both, `kind` is NULL if the content has to tell. The first reads the input's current file;
 * the second finds the file to read, which may be in an archive. */
irls_status read_file(builder *build, input *source, const format *kind);
irls_status read_members(builder *build, input *source, const format *kind);

#endif
