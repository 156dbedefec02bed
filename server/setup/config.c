#include "setup/config.h"

#include "base/base.h"
#include "base/task.h"
#include "setup/address.h"

#include <getopt.h>
#include <ini.h>
#include <stdlib.h>

typedef enum { KEY_TEXT, KEY_ADDRESS, KEY_NUMBER, KEY_SWITCH } key_type;

typedef struct {
    const char *name;
    size_t offset;
    const char *fallback, *help;
    key_type type;
    uint32_t least, most;
} config_key;

#define KEY(field, fallback, help, ...)                                                            \
    {                                                                                              \
#field, offsetof(config, field), fallback, help, __VA_ARGS__                               \
    }
#define TEXT(field, help) KEY(field, "", help, KEY_TEXT, 0, 0)
#define NUMBER(field, fallback, least, most, help)                                                 \
    KEY(field, fallback, help, KEY_NUMBER, least, most)

#define SWITCH(field, fallback, help) KEY(field, fallback, help, KEY_SWITCH, 0, 0)

static const config_key keys[] = {
    TEXT(graph, "the graph file to serve"),
    TEXT(profile, "what `irls learn` wrote: answers then follow it"),
    KEY(listen, "127.0.0.1:8737", "address and port; port 0 picks a free one", KEY_ADDRESS, 0, 0),
    TEXT(keys, "the file of API keys that `irls keygen` writes"),
    SWITCH(insecure_no_keys, "no", "listen beyond loopback although there are no keys"),
    TEXT(allowed_hosts, "without keys: names besides localhost that Host may give"),
    TEXT(cors_origins, "origins of web pages that may read answers"),
    TEXT(tls_cert, "a PEM certificate chain; turns HTTPS on"),
    TEXT(tls_key, "its PEM private key"),
    TEXT(audit_log, "the file that records who asked about whom"),
    SWITCH(audit_sync, "no", "wait for the disk after each audit line"),
    SWITCH(log_requests, "yes", "log each request's id, route, status and time"),
    SWITCH(verify_first, "no", "verify a large graph before serving it, not while"),
    NUMBER(workers, "0", 0, 1024, "queries that run at once; 0 is one per processor"),
    NUMBER(io_threads, "2", 1, 64, "threads that read requests and send answers"),
    NUMBER(queue, "64", 1, 100000, "requests that may wait for a worker"),
    NUMBER(cache_mb, "64", 0, 1048576, "memory for repeated answers; 0 turns the cache off"),
    NUMBER(timeout_ms, "30000", 1, 3600000, "the longest a query may wait and run"),
    NUMBER(max_body_kb, "256", 1, 65536, "the largest request body"),
    NUMBER(max_batch, "1000", 1, 100000, "queries in one batch"),
    NUMBER(max_batches, "4", 1, 1000, "batches that may run at once"),
    NUMBER(max_connections, "1000", 4, 1000000, "connections open at once"),
    NUMBER(idle_seconds, "15", 1, 3600, "how long a client may take to send a request"),
};

enum { KEY_COUNT = COUNT_OF(keys), OTHER_FLAGS = 6, NAME_BYTES = 32 };
enum {
    FLAG_FIRST_KEY = 256,
    FLAG_CONFIG = 'c',
    FLAG_CHECK = 't',
    FLAG_CHECK_AS = 'u',
    FLAG_RELOAD = 'r',
    FLAG_HELP = 'h',
    FLAG_VERSION = 'V'
};

static bool set_number(const config_key *key, const char *text, uint32_t *number, irls_error *error)
{
    char *end;
    unsigned long long value = strtoull(text, &end, 10);
    if (text[0] < '0' || text[0] > '9' || *end || value < key->least || value > key->most)
        return FAIL(error, false, "%s must be a whole number from %u to %u, not \"%s\"", key->name,
                    key->least, key->most, text);
    *number = (uint32_t)value;
    return true;
}

static bool set_key(config *settings, const config_key *key, const char *text, irls_error *error)
{
    void *field = (char *)settings + key->offset;
    switch (key->type) {
    case KEY_TEXT:
        return snprintf(field, PATH_MAX, "%s", text) < PATH_MAX ||
               FAIL(error, false, "%s is too long", key->name);
    case KEY_ADDRESS:
        return address_parse(text, field) ||
               FAIL(error, false, "%s must be like 127.0.0.1:8737 or [::1]:8737, not \"%s\"",
                    key->name, text);
    case KEY_SWITCH:
        *(bool *)field = !strcmp(text, "yes") || !strcmp(text, "true");
        return *(bool *)field || !strcmp(text, "no") || !strcmp(text, "false") ||
               FAIL(error, false, "%s must be yes or no, not \"%s\"", key->name, text);
    default:
        return set_number(key, text, field, error);
    }
}

typedef struct {
    config *settings;
    bool seen[KEY_COUNT];
    int failed_line, line;
    FILE *stream;
    irls_error complaint;
} file_reader;

static char *read_line(char *line, int size, void *context)
{
    file_reader *reader = context;
    reader->line++;
    return fgets(line, size, reader->stream);
}

static int read_pair(void *context, const char *section, const char *name, const char *value)
{
    (void)section;
    file_reader *reader = context;
    if (reader->failed_line)
        return 0;
    size_t i = 0;
    while (i < KEY_COUNT && strcmp(keys[i].name, name) != 0)
        i++;
    if (i == KEY_COUNT)
        error_format(&reader->complaint, "unknown key \"%s\"", name);
    else if (reader->seen[i])
        error_format(&reader->complaint, "%s is set twice", name);
    else if (set_key(reader->settings, &keys[i], value, &reader->complaint))
        return reader->seen[i] = true;
    reader->failed_line = reader->line;
    return 0;
}

static bool read_file(config *settings, const char *path, irls_error *error)
{
    /* Debian's inih takes its options at run time. */
    ini_allow_multiline = false;
    ini_max_line = PATH_MAX + NAME_BYTES;
    file_reader reader = {.settings = settings, .stream = fopen(path, "re")};
    int line = reader.stream ? ini_parse_stream(read_line, &reader, read_pair, &reader) : -1;
    if (line < 0 || ferror(reader.stream)) {
        error_format(error, "cannot read %s: %s", path, strerror(errno));
        line = -1;
    } else if (line > 0) {
        error_format(error, "%s:%d: %s", path, line,
                     line == reader.failed_line ? reader.complaint.message
                                                : "expected `key = value`");
    }
    if (reader.stream)
        fclose(reader.stream);
    return line == 0;
}

static void flag_name(const config_key *key, char name[NAME_BYTES])
{
    snprintf(name, NAME_BYTES, "%s", key->name);
    for (char *underscore; (underscore = strchr(name, '_'));)
        *underscore = '-';
}

/* getopt takes an optional value only after an equals sign. */
static const char *switch_value(int argc, char **argv)
{
    return optind < argc && argv[optind][0] != '-' ? argv[optind++] : "yes";
}

static command read_process(config *settings, const char *text, irls_error *error)
{
    static const config_key key = {.name = "--reload's process id", .least = 1, .most = INT_MAX};
    return set_number(&key, text, &settings->reload_process, error) ? COMMAND_RELOAD
                                                                    : COMMAND_BAD_USAGE;
}

static command read_flags(int argc, char **argv, config *settings, const char *given[KEY_COUNT],
                          irls_error *error)
{
    char names[KEY_COUNT][NAME_BYTES];
    struct option flags[OTHER_FLAGS + KEY_COUNT + 1] = {
        {"config", required_argument, NULL, FLAG_CONFIG},
        {"check", no_argument, NULL, FLAG_CHECK},
        {"check-as", required_argument, NULL, FLAG_CHECK_AS},
        {"reload", required_argument, NULL, FLAG_RELOAD},
        {"help", no_argument, NULL, FLAG_HELP},
        {"version", no_argument, NULL, FLAG_VERSION}};
    for (int i = 0; i < KEY_COUNT; i++) {
        flag_name(&keys[i], names[i]);
        int argument = keys[i].type == KEY_SWITCH ? optional_argument : required_argument;
        flags[OTHER_FLAGS + i] = (struct option){names[i], argument, NULL, FLAG_FIRST_KEY + i};
    }
    command wanted = COMMAND_SERVE;
    for (int flag; (flag = getopt_long(argc, argv, ":h", flags, NULL)) != -1;) {
        if (flag >= FLAG_FIRST_KEY)
            given[flag - FLAG_FIRST_KEY] = optarg ? optarg : switch_value(argc, argv);
        else if (flag == FLAG_CONFIG)
            settings->path = optarg;
        else if (flag == FLAG_CHECK_AS)
            settings->check_as = optarg;
        else if (flag == FLAG_RELOAD)
            return read_process(settings, optarg, error);
        else if (flag == FLAG_CHECK)
            wanted = COMMAND_CHECK;
        else if (flag == FLAG_HELP || flag == FLAG_VERSION)
            return flag == FLAG_HELP ? COMMAND_HELP : COMMAND_VERSION;
        else
            return FAIL(error, COMMAND_BAD_USAGE, "%s %s", argv[optind - 1],
                        flag == ':' ? "needs a value" : "is not an option");
    }
    if (optind < argc)
        return FAIL(error, COMMAND_BAD_USAGE, "unexpected argument \"%s\"", argv[optind]);
    return settings->check_as ? COMMAND_CHECK : wanted;
}

/* Returns what contradicts what, or NULL. */
static const char *contradiction(const config *settings)
{
    if (!address_is_loopback(&settings->listen) && !settings->keys[0] &&
        !settings->insecure_no_keys)
        return "refusing to listen beyond loopback without API keys: set keys, or insecure_no_keys "
               "to let anyone in";
    if (!settings->tls_cert[0] != !settings->tls_key[0])
        return "tls_cert and tls_key go together";
    if (strchr(settings->cors_origins, '*'))
        return "cors_origins lists origins, such as https://desk.example, and takes no *";
    return NULL;
}

command config_load(config *settings, int argc, char **argv, irls_error *error)
{
    const char *given[KEY_COUNT] = {0};
    command wanted = read_flags(argc, argv, settings, given, error);
    if (wanted != COMMAND_SERVE && wanted != COMMAND_CHECK)
        return wanted;
    for (size_t i = 0; i < KEY_COUNT; i++)
        set_key(settings, &keys[i], keys[i].fallback, error);
    if (settings->path && !read_file(settings, settings->path, error))
        return COMMAND_BAD_FILE;
    for (size_t i = 0; i < KEY_COUNT; i++)
        if (given[i] && !set_key(settings, &keys[i], given[i], error))
            return COMMAND_BAD_USAGE;
    if (!settings->graph[0])
        return FAIL(error, COMMAND_BAD_USAGE,
                    "no graph: give --graph FILE, or set graph in --config");
    if (contradiction(settings))
        return FAIL(error, COMMAND_BAD_FILE, "%s", contradiction(settings));
    if (settings->workers == 0)
        settings->workers = processor_count();
    return wanted;
}

void config_print_help(FILE *out)
{
    fputs(
        "Usage: irlsd [--config FILE] [OPTION...]\n"
        "Answers HTTP queries for the dominant and hidden communities around a node.\n\n"
        "  --config FILE       read settings from FILE; flags override it\n"
        "  --check             test the settings and the files they name, then exit\n"
        "  --check-as USER     the same with that user's rights; root checks as irlsd by default\n"
        "  --reload PID        reload that daemon, wait, and fail with the reason if it fails\n",
        out);
    for (size_t i = 0; i < KEY_COUNT; i++) {
        char name[NAME_BYTES];
        flag_name(&keys[i], name);
        fprintf(out, "  --%-17s %s", name, keys[i].help);
        fprintf(out, keys[i].fallback[0] ? " (%s)\n" : "%s\n", keys[i].fallback);
    }
    fputs("\nExample:\n"
          "  irlsd --graph town.irlg &\n"
          "  curl 'localhost:8737/v1/communities?seed=ada.quillby&layers=2'\n",
          out);
}
