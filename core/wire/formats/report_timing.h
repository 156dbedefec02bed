/* The parts of the report that only an episode, a rhythm or a relay has. */
#ifndef IRLS_WIRE_REPORT_TIMING_H
#define IRLS_WIRE_REPORT_TIMING_H

#include "wire/findings.h"

/* The members against time. */
void write_timeline(FILE *out, const findings_view *view, uint32_t index);
void write_occasions(FILE *out, const findings_view *view, const irls_layer *layer);

#endif
