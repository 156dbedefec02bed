#include "cli.h"
#include "wire/api_key.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

/* Returns what went wrong, or NULL. */
static const char *append_key(FILE *file, const char *name, const char *entry)
{
    char line[512] = "\n";
    size_t length = strlen(name);
    flock(fileno(file), LOCK_EX);
    while (fgets(line, sizeof line, file))
        if (!strncmp(line, name, length) && (line[length] == ' ' || line[length] == '\t'))
            return "the file already has a key of this name; delete its line to replace it";
    fprintf(file, "%s%s\n", strchr(line, '\n') ? "" : "\n", entry);
    return fflush(file) == 0 && fsync(fileno(file)) == 0 ? NULL : strerror(errno);
}

static const char *store(const char *path, const char *name, const char *entry)
{
    int descriptor = open(path, O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC, 0640);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "a+");
    if (!file)
        return strerror(errno);
    rewind(file);
    const char *fault = append_key(file, name, entry);
    fclose(file);
    return fault;
}

static int run(const command *self, int argc, char **argv)
{
    uint32_t rate = 600;
    const char *path = NULL;
    const flag flags[] = {
        {"keys", "FILE", "add the key's hash to this file, which irlsd reads", .text = &path},
        {"rate", "N", "requests per minute (600)", .number = &rate},
        {0},
    };
    parse_flags(self, flags, argc, argv);
    const char *name = argv[optind];
    if (!api_key_name_is_valid(name))
        return usage_error(self, "a name has up to 64 letters, digits and . _ @ -");
    if (rate < 1 || rate > KEY_MOST_RATE)
        return usage_error(self, "--rate must be from 1 to %d", KEY_MOST_RATE);
    char key[KEY_TEXT_BYTES], hash[KEY_HASH_BYTES], entry[256];
    if (!api_key_generate(key) || !api_key_hash(key, hash))
        return failure("the system gave no random numbers");
    snprintf(entry, sizeof entry, "%s %u %s", name, rate, hash);
    const char *fault = path ? store(path, name, entry) : NULL;
    if (fault) {
        fprintf(stderr, "irls: %s: %s\n", path, fault);
        return EXIT_FAILURE;
    }
    if (path)
        fprintf(stderr, "Added to %s; reload irlsd to use it. The key is shown only this once.\n",
                path);
    else
        fprintf(stderr,
                "Add this line to irlsd's keys file. The key is shown only this once.\n%s\n",
                entry);
    puts(key);
    return EXIT_SUCCESS;
}

const command keygen_command = {"keygen",
                                "NAME [--keys FILE]",
                                "Make an API key and print it",
                                "  irls keygen fraud-desk --rate 120 --keys /etc/irlsd/keys\n",
                                1,
                                1,
                                .run = run};
