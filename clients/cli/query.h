#ifndef IRLS_CLI_QUERY_H
#define IRLS_CLI_QUERY_H

#include "cli.h"
#include "wire/request.h"

/* clang-format off */
#define FILTER_FLAGS(into) \
    {"from", "TIME", "only records from this ISO 8601 date or time on", .list = (into)}, \
    {"to", "TIME", "only records before this one", .list = (into)}, \
    {"kinds", "KIND,KIND", "only records of these kinds", .list = (into)}
/* clang-format on */

/* Adds flags to a request's fields: --NAME VALUE as NAME=VALUE, and --param NAME=VALUE. */
bool fields_from_flags(json_t *fields, const irls_graph *graph, const flag_list *flags,
                       problem *refusal);

/* with_graph, while *profile is the one at `profile_path`, or NULL if that is. */
int with_profile(const char *profile_path, const irls_profile **profile, const char *graph_path,
                 int (*use)(const irls_graph *graph, void *context), void *context);

/* Prints the problem, and returns the exit status that goes with it. */
int report_problem(const command *self, const problem *refusal);

#endif
