/* An xlsx file's parts, unpacked to a scratch file, and the tables that its sheets refer to. */
#ifndef IRLS_WORKBOOK_H
#define IRLS_WORKBOOK_H

#include "import/formats/xml.h"

/* How a cell shows its number. */
typedef struct {
    bool is_date;
    uint8_t least_digits; /* the format 00000 keeps an id's leading zeros */
} cell_style;

typedef struct {
    builder *graph;
    const char *name;
    draft_file scratch;
    interner parts;
    buffer part_ends;     /* uint64_t per part: where it ends in the scratch file */
    buffer strings;       /* the shared strings, each ending in NUL */
    buffer string_starts; /* size_t per string */
    buffer styles;        /* of cell_style */
    xml_keys sheets;      /* by relationship id, with the sheet's name */
    xml_keys sheet_parts; /* by relationship id, with the part's path */
} workbook;

/* Call workbook_close afterwards, whatever this returns. */
irls_status workbook_open(workbook *book, builder *graph, input *source);

/* Does nothing if the workbook lacks the part. */
irls_status workbook_parse(workbook *book, const char *part, xml_handlers handlers);
void workbook_close(workbook *book);

#endif
