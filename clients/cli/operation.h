/* The command of every operation. */
#ifndef IRLS_CLI_OPERATION_H
#define IRLS_CLI_OPERATION_H

#include "cli.h"

command operation_command(const operation *which);

/* Adds flags to a query's fields: --NAME VALUE as NAME=VALUE, and --param NAME=VALUE. */
bool fields_from_flags(json_t *fields, const operation *which, const irls_graph *graph,
                       const flag_list *flags, problem *refusal);

/* with_graph, while *profile is the one at `profile_path`, or NULL if that is. */
int with_profile(const char *profile_path, const irls_profile **profile, const char *graph_path,
                 int (*use)(const irls_graph *graph, void *context), void *context);

/* Prints the problem, and returns the exit status that goes with it. */
int report_problem(const command *self, const problem *refusal);

#endif
