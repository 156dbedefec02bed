/* An answer as text, in the format that was asked for. */
#ifndef IRLS_WIRE_RENDER_H
#define IRLS_WIRE_RENDER_H

#include "wire/findings.h"

/* For the caller to free; NULL on failure. JSON comes without elapsed_ms, so that it can be cached.
 */
char *render_answer(const irls_graph *graph, const request *asked, const irls_answer *answer,
                    problem *failure);

/* Takes over rendered text, and returns it with elapsed_ms if it is JSON. NULL when out of memory.
 */
char *render_elapsed(const request *asked, char *text, double elapsed_ms);
const char *render_content_type(uint32_t format);

char *answer_as_json(const findings_view *view);
void write_csv(FILE *out, const findings_view *view);
void write_graphml(FILE *out, const findings_view *view);
void write_gexf(FILE *out, const findings_view *view);

#endif
