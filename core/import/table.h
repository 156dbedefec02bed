/* Rows of a delimited text file, plain or gzipped. */
#ifndef IRLS_TABLE_H
#define IRLS_TABLE_H

#include "irls.h"

enum { MAX_FIELDS = 16 };

typedef struct {
    char *fields[MAX_FIELDS];
    size_t count;
    uint64_t line;
} table_row;

typedef irls_status row_handler(void *context, const table_row *row);

irls_status table_read_path(const char *path, row_handler *handle, void *context,
                            irls_error *error);

#endif
