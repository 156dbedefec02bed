/* The cells of a worksheet, written out as CSV with a line per row. */
#ifndef IRLS_WORKSHEET_H
#define IRLS_WORKSHEET_H

#include "import/formats/xlsx/formatter.h"

irls_status worksheet_has_values(workbook *book, uint32_t number, bool *has_values);

/* Opens `csv` as a scratch file. Call draft_close afterwards, whatever this returns. */
irls_status worksheet_write(workbook *book, uint32_t number, cell_formatter *cells, draft_file *csv,
                            uint64_t *bytes);

#endif
