/* An operation, declared once: its fields, what runs it, and where it is found. The daemon turns a
 * URL or a body into its request, and the command line turns flags into it. */
#ifndef IRLS_OPERATIONS_OPERATION_H
#define IRLS_OPERATIONS_OPERATION_H

#include "operations/field.h"

/* One run of an operation. */
typedef struct {
    const irls_graph *graph;
    irls_workspace *workspace;
    const request *asked;
    problem *failure;
    irls_error error;   /* for RUN_OK */
    irls_answer answer; /* these three are set by a run that detects communities */
    bool has_answer;
    double encode_ms;
    bool has_more; /* set by a run that reads a page of records */
} operation_run;

/* Whether a call of the library, given &run->error, succeeded. If not, the run has its problem. */
#define RUN_OK(run, status) problem_check((run)->failure, status, &(run)->error)

enum {
    BY_GET = 1,
    BY_POST = 2,
    TAKES_QUERY = 4,   /* the fields of a query for communities */
    USES_PROFILE = 8,  /* and names it */
    IS_CACHED = 16,    /* and states elapsed_ms in JSON */
    IS_IMMEDIATE = 32, /* takes constant time and no filter; the route ignores all fields */
};

typedef struct {
    const char *name, *summary;
    const char *path; /* of its route; one that ends in {NAME} takes that field from the path */
    const char *command, *usage, *examples;
    unsigned flags;
    const field *fields; /* its own, ending with an empty one; may be NULL */

    /* Rules that span fields, before any is read; may be NULL. */
    bool (*check)(const json_t *fields, problem *failure);
    /* How many requests it counts as against a key's rate; NULL for one. */
    size_t (*cost)(const request *asked);

    /* One or both of these, which give NULL on failure: JSON, and text in any format that `answer`
     * does not serve. */
    json_t *(*answer)(operation_run *run);
    char *(*write)(operation_run *run);
} operation;

extern const operation communities_operation, explain_operation, search_operation, node_operation,
    links_operation, activity_operation, paths_operation, similar_operation, watchlist_operation,
    changes_operation, records_operation, overview_operation, graph_operation;

enum { MAX_OPERATIONS = 16 };

/* Ends with NULL. */
extern const operation *const operations[MAX_OPERATIONS + 1];

/* Its own fields, then those that it shares with others. Returns NULL past the last. */
const field *operation_field(const operation *which, size_t index);
const field *operation_field_named(const operation *which, const char *name);

/* Checks every field, and looks the ids up. `profile` may be NULL. Call request_free afterwards,
 * whatever this returns. */
bool operation_parse(const operation *which, json_t *fields, const irls_graph *graph,
                     const irls_profile *profile, request *asked, problem *failure);

/* Appends all that the answer depends on. Returns false when out of memory. */
bool operation_key(const operation *which, const irls_graph *graph, const request *asked,
                   buffer *key);

/* The reply, for the caller to free; NULL once the run has its problem. */
char *operation_reply(const operation *which, operation_run *run);

/* As its `format` may be: such as "json, csv or html". */
const char *operation_formats(const operation *which);

bool request_is_json(const request *asked, problem *failure);

#endif
