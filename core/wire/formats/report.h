/* An answer as one page to print and file, without scripts or outside resources. */
#ifndef IRLS_WIRE_REPORT_H
#define IRLS_WIRE_REPORT_H

#include "wire/findings.h"

/* Returns false when out of memory. */
bool write_report(FILE *out, const findings_view *view);

#endif
