/* What columns are usually called. Case, spaces, punctuation and Neo4j's ":type" do not matter. */
#ifndef IRLS_NAMES_H
#define IRLS_NAMES_H

#include "import/table/record.h"

#define NO_COLUMN SIZE_MAX

typedef struct {
    size_t source, target;
    bool ambiguous; /* other columns would fit as well */
} end_columns;

/* Whether the row names both ends of an edge. */
bool names_edge_ends(const record *row, end_columns *columns);

/* Whether it is a pair like node1, node2 or user_a, user_b: a header, or perhaps two ids. */
bool names_numbered_pair(const char *first, const char *second);
bool names_any_end(const char *name);

/* These rank a name: the higher the surer, and 0 for no match. */
int names_weight(const char *name);
int names_node_id(const char *name);
int names_total(const char *name);
int names_given_name(const char *name);
int names_family_name(const char *name);
int names_own_label(const char *name);
int names_label(const char *name); /* also "title", and such as "company_name" */

/* The column that ranks highest, or NO_COLUMN. */
size_t names_best(const record *row, int (*rank)(const char *name));

/* A column by its name, or by its number from 1; NO_COLUMN if there is none. `header` may be NULL.
 */
size_t names_find(const record *header, size_t width, const char *wanted);

/* Neo4j's id space in ":START_ID(Person)", as the prefix "Person:"; empty if there is none. */
void names_id_space(const char *name, char *prefix, size_t capacity);

#endif
