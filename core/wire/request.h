/* What was asked, whichever the operation. operations/field.h says how it is filled. */
#ifndef IRLS_WIRE_REQUEST_H
#define IRLS_WIRE_REQUEST_H

#include "wire/problem.h"

enum { FORMAT_JSON, FORMAT_CSV, FORMAT_GRAPHML, FORMAT_GEXF, FORMAT_HTML };
enum { INCLUDE_EDGES = 1, INCLUDE_ATTRIBUTES = 2, INCLUDE_SCALES = 4, INCLUDE_ACTIVITY = 8 };

/* As a request spells them, which is also the extension of their files. Ends with NULL. */
extern const char *const format_names[];

typedef struct {
    size_t count;
    irls_node nodes[IRLS_MAX_WATCHED];
} node_list;

typedef struct {
    bool given;
    int64_t time;
} optional_time;

typedef struct {
    bool given;
    double number;
} optional_number;

/* The conditions as they were given, each FIELD:VALUE. The filter has only their codes. */
typedef struct {
    size_t count;
    const char *texts[IRLS_MAX_CONDITIONS];
} condition_list;

/* `query` points into the request, which therefore must not be copied. Texts and `names` live as
 * long as the fields that were parsed. */
typedef struct {
    irls_query query; /* its filter, profile and should_stop serve every operation */
    node_list seeds, excluded;
    irls_node node, source, target; /* an optional one that was not given is IRLS_ANYONE */
    optional_time from, to, others_from, others_to, since;
    optional_number min_weight, max_weight;
    condition_list where;
    irls_zone *zone; /* of every time that is read or written; NULL for UTC, if none was named */
    uint32_t format, include, offset, limit, order;
    uint32_t timeout_ms; /* 0 when not given */
    bool directed;
    const char *text, *case_reference; /* or NULL */
    const json_t *names;
    /* As in irls_inquiry, with the query's context. */
    void (*spread)(void *context, irls_steps *steps, irls_workspace *workspace);
    void (*progress)(void *context, uint32_t done, uint32_t total);
} request;

static inline void request_free(request *asked)
{
    irls_zone_close(asked->zone);
}

static inline void filter_set_period(irls_filter *filter, optional_time from, optional_time to)
{
    filter->has_from = from.given;
    filter->from = from.time;
    filter->has_to = to.given;
    filter->to = to.time;
}

static inline const char *request_case(const request *asked)
{
    return asked->case_reference ? asked->case_reference : "";
}

#endif
