/* What every report has: one <main> under one style, the case, any assumption, and its facts. */
#ifndef IRLS_WIRE_PAGE_H
#define IRLS_WIRE_PAGE_H

#include "wire/findings.h"

/* Writes text without elements. */
typedef void page_title(FILE *out, const findings_view *view);

/* Besides the first. A seed that was given twice, or under two ids, counts once. */
size_t further_seeds(const irls_query *query);

/* For titles. The second is "Ada and 2 more". */
void page_name(FILE *out, const irls_graph *graph, irls_node node);
void page_name_seeds(FILE *out, const findings_view *view);

void page_open(FILE *out, const findings_view *view, page_title *write_title);
void page_close(FILE *out);

/* The table of the question and the data. A report's own rows go between the two. */
void page_open_facts(FILE *out);
void page_close_facts(FILE *out, const findings_view *view);
void page_open_fact(FILE *out, const char *title);
void page_close_fact(FILE *out);

/* A smaller chance would need an exponent, and tell a reader no more. */
#define LEAST_SHOWN_CHANCE 1e-4

#endif
