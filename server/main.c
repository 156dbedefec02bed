#include "base/base.h"
#include "lifecycle.h"
#include "setup/log.h"

#include <libgen.h>
#include <stdlib.h>
#include <unistd.h>

enum { EXIT_USAGE = 2 };

/* Without creating it: a check run as root must not leave a file that the daemon cannot write. */
static bool could_write(const char *path, irls_error *error)
{
    char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", path);
    return access(path, W_OK) == 0 || (errno == ENOENT && access(dirname(copy), W_OK) == 0) ||
           FAIL(error, false, "cannot write the audit log %s: %s", path, strerror(errno));
}

static bool never_stop(void *daemon)
{
    (void)daemon;
    return false;
}

static bool check(server *daemon, irls_error *error)
{
    const char *audit_path = daemon->settings.audit_log;
    if (!server_load(daemon, never_stop, error) ||
        (audit_path[0] && !could_write(audit_path, error)))
        return false;
    puts("irlsd: the settings and their files are sound");
    return true;
}

int main(int argc, char **argv)
{
    static server daemon = {.data.lock = PTHREAD_MUTEX_INITIALIZER,
                            .keys.lock = PTHREAD_MUTEX_INITIALIZER,
                            .audit = {.lock = PTHREAD_MUTEX_INITIALIZER, .descriptor = -1}};
    irls_error error;
    command wanted = config_load(&daemon.settings, argc, argv, &error);
    if (wanted == COMMAND_HELP || wanted == COMMAND_VERSION) {
        if (wanted == COMMAND_HELP)
            config_print_help(stdout);
        else
            puts("irlsd " IRLS_VERSION);
        return EXIT_SUCCESS;
    }
    if (wanted == COMMAND_BAD_USAGE) {
        log_line("%s; see irlsd --help", error.message);
        return EXIT_USAGE;
    }
    dataset_install_guard();
    bool ok = wanted != COMMAND_BAD_FILE &&
              (wanted == COMMAND_CHECK ? check : server_run)(&daemon, &error);
    if (!ok)
        log_line("%s", error.message);
    pool_stop(daemon.workers);
    cache_free(daemon.answers);
    audit_close(&daemon.audit);
    server_unload(&daemon);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
