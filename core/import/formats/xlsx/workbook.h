/* The tables that the sheets of an xlsx file refer to. */
#ifndef IRLS_WORKBOOK_H
#define IRLS_WORKBOOK_H

#include "import/formats/xlsx/cell_format.h"
#include "import/formats/xlsx/package.h"

typedef struct {
    builder *build;
    package files;
    buffer strings;       /* the shared strings, each ending in NUL */
    buffer string_starts; /* size_t per string */
    interner codes;       /* of formats */
    buffer styles;        /* per style of cell, its format */
    bool from_1904;       /* dates count from that year, not from 1900 */
    bool has_id_formats;
    xml_keys sheets;      /* by relationship id, with the sheet's name */
    xml_keys sheet_parts; /* by relationship id, with the part's path */
} workbook;

/* Call workbook_close afterwards, whatever this returns. */
irls_status workbook_open(workbook *book, builder *build, input *source);

/* How a cell of this style shows this number. */
void workbook_format(const workbook *book, uint64_t style, double number, cell_format *format);
irls_status workbook_parse_sheet(workbook *book, uint32_t sheet, xml_handlers handlers);
void workbook_close(workbook *book);

#endif
