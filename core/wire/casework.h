/* The questions of a case, from their fields to their answer as JSON. */
#ifndef IRLS_WIRE_CASEWORK_H
#define IRLS_WIRE_CASEWORK_H

#include "wire/request.h"

typedef struct {
    irls_workspace *workspace;
    const irls_graph *graph;
    irls_inquiry asked; /* the caller sets all but the filter */
    json_t *fields;
    problem *failure;
} case_request;

typedef struct {
    const char *fields; /* that it takes besides the filter's and `case`; blanks separate them */
    json_t *(*answer)(case_request *call); /* NULL on failure */
} case_question;

extern const case_question paths_question, similar_question, watchlist_question, overview_question;

/* Checks the fields and answers. Returns NULL on failure. */
json_t *case_answer(const case_question *question, case_request *call);

/* For the questions. */
bool case_number(const case_request *call, const char *name, uint32_t most, uint32_t *number);
bool case_node(const case_request *call, const char *name, irls_node *node);
json_t *found_group_json(const irls_graph *graph, const irls_found_group *group);
json_t *found_groups_json(const irls_graph *graph, irls_found_groups groups);

#endif
