/* irls: the commands, and what they share. */
#ifndef IRLS_CLI_H
#define IRLS_CLI_H

#include "operations/operation.h"

#include <getopt.h>
#include <stdlib.h>

enum { EXIT_USAGE = 2 };

/* One flag of a command. Exactly one of the last four fields says where its value goes. */
typedef struct {
    const char *name;
    const char *value; /* what the help calls its value, in [] if optional; NULL for a switch */
    const char *help;
    char letter;
    bool *on;
    const char **text;
    uint32_t *number;
    struct flag_list *list; /* collects name and value, and may be shared by several flags */
} flag;

enum { MAX_LISTED = 2048, MAX_FLAGS = 48 };

typedef struct flag_list {
    const char *names[MAX_LISTED], *values[MAX_LISTED];
    size_t count;
} flag_list;

typedef struct command command;

/* Written out for each tool, and derived for each operation. */
struct command {
    const char *name, *arguments, *summary, *examples;
    int least_operands, most_operands;
    int (*run)(const command *self, int argc, char **argv);
    const operation *asks; /* or NULL */
};

extern const command import_command, update_command, check_command, export_command,
    generate_command, evaluate_command, learn_command, keygen_command;

/* Reads the flags, which end at an empty one, and leaves the operands from argv[optind] on.
 * Exits after --help, and on wrong usage. */
void parse_flags(const command *self, const flag *flags, int argc, char **argv);

/* These print to standard error and return the exit status. */
int usage_error(const command *self, const char *format, ...) __attribute__((format(printf, 2, 3)));
int failure(const char *message);

/* Opens the graph, runs `use` on it and closes it. */
int with_graph(const char *path, int (*use)(const irls_graph *graph, void *context), void *context);

/* Takes over `value`, and returns the exit status. */
int print_json(json_t *value);

/* Text from a graph, with control characters made harmless for a terminal. */
void print_text(const char *text);
/* The same on standard error, line breaks kept. */
void print_message(const char *text);

/* A bar on standard error if that is a terminal; otherwise a line every few seconds. */
irls_progress progress_bar(void);
void progress_end(void);

#endif
