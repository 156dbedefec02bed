/* Where an answer came from: all that it takes to ask again. The report, GraphML and GEXF state
 * the same facts. None is a clock time, so that equal questions give equal files. */
#ifndef IRLS_WIRE_PROVENANCE_H
#define IRLS_WIRE_PROVENANCE_H

#include "wire/findings.h"

typedef struct {
    const char *key, *title;
    void (*write)(FILE *out, const findings_view *view); /* escaped for XML and HTML */
    bool is_of_query;                                    /* only a query for communities has it */
} provenance_fact;

/* Ends with one whose key is NULL. */
extern const provenance_fact provenance_facts[];

/* "from A, before B", or "any time". */
void write_period_of(FILE *out, const irls_filter *filter);

/* Whole sentences, for a filter that has aliases. */
void write_assumption(FILE *out, const findings_view *view);

#endif
