/* The name under which a browser saves an answer. */
#ifndef IRLS_WIRE_DOWNLOAD_H
#define IRLS_WIRE_DOWNLOAD_H

#include "wire/request.h"

enum { DISPOSITION_BYTES = 1088 };

/* A value for Content-Disposition, in printable ASCII whatever the subject, the seed and the case
 * hold. Empty for JSON. */
void download_disposition(const irls_graph *graph, const request *asked, const char *subject,
                          char header[DISPOSITION_BYTES]);

#endif
