/* Queries: names, defaults and limits. */
#ifndef IRLS_QUERY_H
#define IRLS_QUERY_H

enum { USUAL_LAYERS = 2 };

/* By irls_method. Ends with NULL. */
extern const char *const method_names[];

#endif
