/* An answer as SVG, for the report, whose style sheet colours it. */
#ifndef IRLS_WIRE_DRAWING_H
#define IRLS_WIRE_DRAWING_H

#include "wire/findings.h"

/* A <figure> with its caption, of an answer that has layers. Returns false when out of memory. */
bool write_drawing(FILE *out, const findings_view *view);

#endif
