/* One layer of the report: its verdict, what its members share, and each member's evidence. */
#ifndef IRLS_WIRE_REPORT_LAYER_H
#define IRLS_WIRE_REPORT_LAYER_H

#include "wire/findings.h"

/* "Layer 2 (hidden): 14 members, significant" */
void write_layer_title(FILE *out, const findings_view *view, uint32_t index);
void write_layer_section(FILE *out, const findings_view *view, uint32_t index);

#endif
