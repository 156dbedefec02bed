/* NIST's Matrix Market exchange format. Ids are the indices, from 1. */
#include "base/base.h"
#include "import/formats/named_weight.h"
#include "import/formats/readers.h"
#include "import/formats/words.h"

#include <inttypes.h>

typedef struct {
    builder *graph;
    bool is_dense, is_pattern, is_symmetric;
    uint64_t rows, columns, entries;
} market;

static irls_status node_at(const market *matrix, const char *side, uint64_t index, uint32_t *node)
{
    char id[24];
    snprintf(id, sizeof id, "%" PRIu64, index);
    return builder_prefixed_node(matrix->graph, matrix->rows == matrix->columns ? "" : side, id,
                                 node);
}

static irls_status read_preamble(market *matrix, text *reader)
{
    builder *graph = matrix->graph;
    char *line;
    graph->line = 1;
    TRY(text_line(reader, &line));
    if (!line || !strcasestr(line, "matrixmarket"))
        return REJECT(graph, "a Matrix Market file starts with %%%%MatrixMarket");
    if (strcasestr(line, "complex") || strcasestr(line, "skew") || strcasestr(line, "hermitian"))
        return REJECT(graph, "a complex or skew-symmetric matrix is not a graph");
    matrix->is_dense = strcasestr(line, "array");
    matrix->is_pattern = strcasestr(line, "pattern");
    matrix->is_symmetric = strcasestr(line, "symmetric");
    TRY(words_line(graph, reader, &line));
    if (!line)
        return REJECT(graph, "the line with the matrix's size is missing");
    TRY(words_count(graph, &line, "the number of rows", 0, FORMAT_MAX_NODES, &matrix->rows));
    TRY(words_count(graph, &line, "the number of columns", 0, FORMAT_MAX_NODES, &matrix->columns));
    if (matrix->is_symmetric && matrix->rows != matrix->columns)
        return REJECT(graph, "a symmetric matrix must be square");
    matrix->entries = matrix->is_symmetric ? matrix->rows * (matrix->rows + 1) / 2
                                           : matrix->rows * matrix->columns;
    if (!matrix->is_dense)
        TRY(words_count(graph, &line, "the number of entries", 0, INT64_MAX, &matrix->entries));

    TRY(builder_expect_nodes(graph, matrix->rows +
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
    builder *graph = matrix->graph;
    if (!matrix->is_dense) {
        TRY(words_count(graph, &line, "a row", 1, matrix->rows, &row));
        TRY(words_count(graph, &line, "a column", 1, matrix->columns, &column));
    }
    const char *value = matrix->is_pattern ? NULL : words_next(&line);
    if (words_next(&line))
        return REJECT(graph, "an entry has more values than the first line declares");
    if (matrix->is_dense && value && !value[strspn(value, "0.eE+-")])
        return IRLS_OK;
    uint32_t a, b;
    TRY(node_at(matrix, LEFT_PREFIX, row, &a));
    TRY(node_at(matrix, RIGHT_PREFIX, column, &b));
    return builder_edge_as_written(graph, a, b, value || matrix->is_pattern ? value : "",
                                   graph_format_decimal(graph, value));
}

irls_status read_matrix_market(builder *graph, text *reader)
{
    market matrix = {.graph = graph};
    TRY(read_preamble(&matrix, reader));
    builder_note(graph, "  format: Matrix Market%s",
                 matrix.rows == matrix.columns ? ""
                                               : ", not square: ids start with \"" LEFT_PREFIX
                                                 "\" and \"" RIGHT_PREFIX "\"");
    uint64_t seen = 0, row = 1, column = 1;
    for (char *line;; seen++) {
        TRY(words_line(graph, reader, &line));
        if (!line)
            break;
        if (seen == matrix.entries)
            return REJECT(graph, "more entries than the %" PRIu64 " declared", matrix.entries);
        TRY(read_entry(&matrix, line, row, column));
        /* A dense matrix is listed column by column; a symmetric one from the diagonal down. */
        if (row++ == matrix.rows) {
            column++;
            row = matrix.is_symmetric ? column : 1;
        }
    }
    if (seen < matrix.entries)
        return REJECT(graph, "the file is truncated: %" PRIu64 " of %" PRIu64 " entries", seen,
                      matrix.entries);
    return IRLS_OK;
}
