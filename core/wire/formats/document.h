/* A reply that is written as a stream. */
#ifndef IRLS_WIRE_DOCUMENT_H
#define IRLS_WIRE_DOCUMENT_H

#include "wire/formats/spreadsheet.h"
#include "wire/request.h"

#include <stdlib.h>

/* The stream points into it, so it must not be copied. */
typedef struct {
    FILE *out;
    char *text;
    size_t length;
    bool failed;
} document;

static inline bool document_open(document *file)
{
    *file = (document){0};
    file->out = open_memstream(&file->text, &file->length);
    return file->out != NULL;
}

/* The text, for the caller to free; NULL when out of memory. */
static inline char *document_close(document *file, uint32_t format)
{
    bool failed = file->failed || ferror(file->out);
    if (fclose(file->out) == 0 && !failed && file->text)
        return format == FORMAT_CSV ? spreadsheet_marked(file->text) : file->text;
    free(file->text);
    return NULL;
}

#endif
