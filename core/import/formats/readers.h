/* One reader per format. Each feeds the builder, and notes what it chose. */
#ifndef IRLS_READERS_H
#define IRLS_READERS_H

#include "import/build/builder.h"
#include "import/table/table.h"

enum { MAX_NESTING = 64 };

typedef irls_status text_reader(builder *build, text *reader);

text_reader read_matrix_market, read_pajek, read_gml, read_graphml, read_gexf;
text_reader read_json, read_dl, read_dot, read_sif, read_tgf;
text_reader read_mbox, read_zeek, read_zeek_json;

/* Whether the start of a text is in the format. Each lets pass an edge list whose first id merely
 * resembles its opening. */
bool is_json(const char *head);
bool is_dl(const char *head);
bool is_dot(const char *head);
bool is_tgf(const char *head);
bool is_zeek(const char *head);

/* A JSON array, or lines, of records about nodes. */
text_reader read_json_nodes;

/* What a delimited file holds. */
typedef enum { TABLE_DETECT, TABLE_EDGES, TABLE_MATRIX, TABLE_NODES } table_content;

/* `separator` is 0 unless the caller knows it. */
irls_status read_delimited(builder *build, text *reader, table_content content, char separator);

/* CSV that another reader has written, read under `options` in place of the builder's. */
irls_status read_converted(builder *build, input csv, const irls_import_options *options,
                           uint64_t first_line, table_content content);

irls_status read_edge_list(builder *build, table *rows, bool two_mode);
irls_status read_adjacency(builder *build, table *rows);
irls_status read_node_table(builder *build, table *rows);
bool is_adjacency(const table *rows);

/* The archive is at its first file, which is_workbook_part has recognised. */
irls_status read_xlsx(builder *build, input *source, table_content content);
bool is_workbook_part(const char *member);

#endif
