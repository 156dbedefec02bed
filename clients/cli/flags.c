/* Flags and help, both from one table per command. */
#include "cli.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_CODE = 256 };

int usage_error(const command *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "irls %s: ", self->name);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\nUsage: irls %s %s\nSee `irls %s --help`.\n", self->name, self->arguments,
            self->name);
    return EXIT_USAGE;
}

static void print_help(const command *self, const flag *flags)
{
    printf("Usage: irls %s %s\n%s.\n%s", self->name, self->arguments, self->summary,
           flags->name ? "\n" : "");
    for (; flags->name; flags++) {
        int width = flags->letter ? printf("  -%c, ", flags->letter) : printf("  ");
        width += printf("--%s %s", flags->name, flags->value ? flags->value : "");
        printf("%*s %s\n", width < 24 ? 24 - width : 0, "", flags->help);
    }
    printf("\nExamples:\n%s", self->examples);
}

static void store(const command *self, const flag *option, const char *value)
{
    if (option->on) {
        *option->on = true;
    } else if (option->text) {
        if (*option->text)
            exit(usage_error(self, "--%s is given twice", option->name));
        *option->text = value;
    } else if (option->list) {
        if (option->list->count == MAX_LISTED)
            exit(usage_error(self, "too many flags"));
        option->list->names[option->list->count] = option->name;
        option->list->values[option->list->count++] = value;
    } else {
        char *end;
        unsigned long long number = strtoull(value, &end, 10);
        if (value[0] < '0' || value[0] > '9' || *end || number > UINT32_MAX)
            exit(usage_error(self, "--%s needs a whole number, not \"%s\"", option->name, value));
        *option->number = (uint32_t)number;
    }
}

/* The next argument is a flag's value unless it is another flag or a file. */
static const char *take_optional(int argc, char **argv)
{
    const char *next = optind < argc ? argv[optind] : "--flag";
    bool is_flag = next[0] == '-' && isalpha((unsigned char)next[strspn(next, "-")]);
    return is_flag || access(next, F_OK) == 0 ? "" : argv[optind++];
}

void parse_flags(const command *self, const flag *flags, int argc, char **argv)
{
    struct option options[MAX_FLAGS + 2] = {{"help", no_argument, NULL, 'h'}};
    char letters[2 * MAX_FLAGS + 3] = ":h";
    int count = 0;
    for (; flags[count].name; count++) {
        const flag *option = &flags[count];
        options[count + 1] =
            (struct option){option->name,
                            !option->value            ? no_argument
                            : option->value[0] == '[' ? optional_argument
                                                      : required_argument,
                            NULL, option->letter ? option->letter : FIRST_CODE + count};
        if (option->letter)
            snprintf(strchr(letters, '\0'), 3, "%c%s", option->letter, option->value ? ":" : "");
    }
    for (int code; (code = getopt_long(argc, argv, letters, options, NULL)) != -1;) {
        if (code == 'h') {
            print_help(self, flags);
            exit(EXIT_SUCCESS);
        }
        int found = 0;
        while (found < count && options[found + 1].val != code)
            found++;
        if (found == count)
            exit(usage_error(self, "%s %s", argv[optind - 1],
                             code == ':' ? "needs a value" : "is not an option"));
        store(self, &flags[found],
              options[found + 1].has_arg == optional_argument && !optarg ? take_optional(argc, argv)
                                                                         : optarg);
    }
    if (argc - optind < self->least_operands)
        exit(usage_error(self, "an argument is missing"));
    if (argc - optind > self->most_operands)
        exit(usage_error(self, "unexpected argument \"%s\"", argv[optind + self->most_operands]));
}
