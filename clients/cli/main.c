#include "base/base.h"
#include "operation.h"
#include "wire/json_text.h"

#include <signal.h>

/* The tools, then the operations. Returns false past the last. */
static bool command_at(size_t index, command *found)
{
    static const command *const tools[] = {&import_command, &update_command,   &check_command,
                                           &export_command, &generate_command, &evaluate_command,
                                           &learn_command,  &keygen_command,   NULL};
    const command *const *tool = tools;
    for (; *tool && index > 0; tool++)
        index--;
    if (*tool)
        *found = **tool;
    else if (operations[index])
        *found = operation_command(operations[index]);
    else
        return false;
    return true;
}

void print_message(const char *text)
{
    char safe[4096];
    snprintf(safe, sizeof safe, "%s", text);
    for (char *next = safe; *next; next++)
        *next = (unsigned char)*next < ' ' && *next != '\n' ? '?' : *next;
    fputs(safe, stderr);
}

int failure(const char *message)
{
    progress_end();
    fputs("irls: ", stderr);
    print_message(message);
    fputc('\n', stderr);
    return EXIT_FAILURE;
}

int with_graph(const char *path, int (*use)(const irls_graph *graph, void *context), void *context)
{
    irls_graph *graph;
    irls_error error;
    if (irls_graph_open(path, &graph, &error) != IRLS_OK)
        return failure(error.message);
    int status = use(graph, context);
    if (status == EXIT_SUCCESS && irls_graph_is_damaged(graph))
        status = failure("the graph file is damaged");
    irls_graph_close(graph);
    return status;
}

int print_json(json_t *value)
{
    char *text = value_dump(value);
    json_decref(value);
    if (!text)
        return failure("out of memory");
    fputs(text, stdout);
    free(text);
    return EXIT_SUCCESS;
}

void print_text(const char *text)
{
    for (; *text; text++)
        putchar((unsigned char)*text < ' ' || *text == '\x7f' ? '?' : *text);
}

static void print_commands(FILE *out)
{
    fputs("Usage: irls COMMAND [ARGUMENT...]\n"
          "Finds the dominant and hidden communities around a node of a graph.\n\n",
          out);
    command each;
    for (size_t i = 0; command_at(i, &each); i++)
        fprintf(out, "  %-9s %s\n", each.name, each.summary);
    fputs("\nExample:\n"
          "  irls import calls.csv -o calls.irlg\n"
          "  irls query calls.irlg --seed 997 --layers 2\n\n"
          "`irls COMMAND --help` lists a command's options.\n",
          out);
}

static int dispatch(int argc, char **argv)
{
    const char *name = argc > 1 ? argv[1] : "";
    command each;
    for (size_t i = 0; command_at(i, &each); i++)
        if (!strcmp(name, each.name))
            return each.run(&each, argc - 1, argv + 1);
    if (!strcmp(name, "--version")) {
        puts("irls " IRLS_VERSION);
        return EXIT_SUCCESS;
    }
    if (!strcmp(name, "--help") || !strcmp(name, "-h") || !strcmp(name, "help")) {
        print_commands(stdout);
        return EXIT_SUCCESS;
    }
    if (name[0])
        fprintf(stderr, "irls: \"%s\" is not a command\n", name);
    print_commands(stderr);
    return EXIT_USAGE;
}

int main(int argc, char **argv)
{
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then an ordinary write error */
    int status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "irls: cannot write the output: %s\n", strerror(errno));
        return EXIT_FAILURE;
    }
    return status;
}
