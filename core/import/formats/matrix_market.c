/* NIST's Matrix Market exchange format. Ids are the indices, from 1. */
#include "base/base.h"
#include "import/formats/named_weight.h"
#include "import/formats/readers.h"
#include "import/formats/words.h"

#include <inttypes.h>

typedef struct {
    builder *build;
    bool is_dense, is_pattern, is_symmetric;
    uint64_t rows, columns, entries;
} market;

static irls_status node_at(const market *matrix, const char *side, uint64_t index, uint32_t *node)
{
    char id[24];
    snprintf(id, sizeof id, "%" PRIu64, index);
    return builder_prefixed_node(matrix->build, matrix->rows == matrix->columns ? "" : side, id,
                                 node);
}

static irls_status read_preamble(market *matrix, text *reader)
{
    builder *build = matrix->build;
    char *line;
    build->line = 1;
    TRY(text_line(reader, &line));
    if (!line || !strcasestr(line, "matrixmarket"))
        return REJECT(build, "a Matrix Market file starts with %%%%MatrixMarket");
    if (strcasestr(line, "complex") || strcasestr(line, "skew") || strcasestr(line, "hermitian"))
        return REJECT(build, "a complex or skew-symmetric matrix is not a graph");
    matrix->is_dense = strcasestr(line, "array");
    matrix->is_pattern = strcasestr(line, "pattern");
    matrix->is_symmetric = strcasestr(line, "symmetric");
    TRY(words_line(build, reader, &line));
    if (!line)
        return REJECT(build, "the line with the matrix's size is missing");
    TRY(words_count(build, &line, "the number of rows", 0, FORMAT_MAX_NODES, &matrix->rows));
    TRY(words_count(build, &line, "the number of columns", 0, FORMAT_MAX_NODES, &matrix->columns));
    if (matrix->is_symmetric && matrix->rows != matrix->columns)
        return REJECT(build, "a symmetric matrix must be square");
    matrix->entries = matrix->is_symmetric ? matrix->rows * (matrix->rows + 1) / 2
                                           : matrix->rows * matrix->columns;
    if (!matrix->is_dense)
        TRY(words_count(build, &line, "the number of entries", 0, INT64_MAX, &matrix->entries));

    TRY(builder_expect_nodes(build, matrix->rows +
                                        (matrix->rows == matrix->columns ? 0 : matrix->columns)));
    uint32_t node;
    for (uint64_t index = 1; index <= matrix->rows; index++)
        TRY(node_at(matrix, LEFT_PREFIX, index, &node));
    for (uint64_t index = 1; matrix->rows != matrix->columns && index <= matrix->columns; index++)
        TRY(node_at(matrix, RIGHT_PREFIX, index, &node));
    return IRLS_OK;
}

static irls_status read_entry(const market *matrix, char *line, uint64_t row, uint64_t column)
{
    builder *build = matrix->build;
    if (!matrix->is_dense) {
        TRY(words_count(build, &line, "a row", 1, matrix->rows, &row));
        TRY(words_count(build, &line, "a column", 1, matrix->columns, &column));
    }
    const char *value = matrix->is_pattern ? NULL : words_next(&line);
    if (words_next(&line))
        return REJECT(build, "an entry has more values than the first line declares");
    if (matrix->is_dense && value && !value[strspn(value, "0.eE+-")])
        return IRLS_OK;
    uint32_t a, b;
    TRY(node_at(matrix, LEFT_PREFIX, row, &a));
    TRY(node_at(matrix, RIGHT_PREFIX, column, &b));
    return builder_edge_as_written(build, a, b, value || matrix->is_pattern ? value : "",
                                   graph_format_decimal(build, value));
}

irls_status read_matrix_market(builder *build, text *reader)
{
    market matrix = {.build = build};
    TRY(read_preamble(&matrix, reader));
    builder_note(build, "  format: Matrix Market%s",
                 matrix.rows == matrix.columns ? ""
                                               : ", not square: ids start with \"" LEFT_PREFIX
                                                 "\" and \"" RIGHT_PREFIX "\"");
    uint64_t seen = 0, row = 1, column = 1;
    for (char *line;; seen++) {
        TRY(words_line(build, reader, &line));
        if (!line)
            break;
        if (seen == matrix.entries)
            return REJECT(build, "more entries than the %" PRIu64 " declared", matrix.entries);
        TRY(read_entry(&matrix, line, row, column));
        /* A dense matrix is listed column by column; a symmetric one from the diagonal down. */
        if (row++ == matrix.rows) {
            column++;
            row = matrix.is_symmetric ? column : 1;
        }
    }
    if (seen < matrix.entries)
        return REJECT(build, "the file is truncated: %" PRIu64 " of %" PRIu64 " entries", seen,
                      matrix.entries);
    return IRLS_OK;
}
