#include "import/table.h"

#include "base/base.h"

#include <zlib.h>

static void split(char *line, table_row *row)
{
    const char *separator = strchr(line, '\t') ? "\t" : strchr(line, ',') ? "," : " ";
    line[strcspn(line, "\r\n")] = '\0';
    for (row->count = 0; line && row->count < MAX_FIELDS;)
        row->fields[row->count++] = strsep(&line, separator);
}

irls_status table_read_path(const char *path, row_handler *handle, void *context, irls_error *error)
{
    gzFile file = gzopen(path, "r");
    if (!file)
        return FAIL_ERRNO(error, "open", path);
    char line[65536];
    table_row row = {0};
    irls_status status = IRLS_OK;
    while (status == IRLS_OK && gzgets(file, line, sizeof line)) {
        row.line++;
        if (strchr("#%\r\n", line[0]))
            continue;
        split(line, &row);
        status = handle(context, &row);
    }
    if (gzclose(file) != Z_OK && status == IRLS_OK)
        return FAIL(error, IRLS_BAD_INPUT, "%s is truncated or damaged", path);
    return status;
}
