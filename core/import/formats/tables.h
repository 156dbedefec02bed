/* The readers of what a delimited file may hold. */
#ifndef IRLS_TABLES_H
#define IRLS_TABLES_H

#include "import/formats/readers.h"
#include "import/table/names.h"

/* The first row of a matrix, below any titles. */
const record *matrix_header(const table *rows);

bool is_incidence(const table *rows, bool has_types);
irls_status read_incidence(builder *build, table *rows);

/* The header of a table that has ids and names of nodes, or NULL. */
const record *node_table_header(const table *rows);

typedef struct {
    builder *build;
    const record *header;
    size_t id, label;
    size_t given_name, family_name; /* joined, these are the label if there is no other */
    char prefix[64];
} node_reader;

/* For the rows of nodes in a table that lists edges too. */
node_reader node_reader_for(builder *build, const record *header, size_t id);
irls_status read_node_row(const node_reader *reader, const record *row);

#endif
