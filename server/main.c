#include "base/base.h"
#include "lifecycle.h"
#include "setup/log.h"
#include "setup/reload.h"

#include <grp.h>
#include <libgen.h>
#include <malloc.h>
#include <pwd.h>
#include <stdlib.h>
#include <unistd.h>

#define SERVICE_USER "irlsd"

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

/* Root can read anything, and so its check would show nothing. */
static bool become_service_user(const char *named, irls_error *error)
{
    const struct passwd *user =
        named || geteuid() == 0 ? getpwnam(named ? named : SERVICE_USER) : NULL;
    if (!user)
        return !named || FAIL(error, false, "there is no user %s", named);
    log_line("checking as the user %s", user->pw_name);
    return user->pw_uid == geteuid() ||
           (initgroups(user->pw_name, user->pw_gid) == 0 && setgid(user->pw_gid) == 0 &&
            setuid(user->pw_uid) == 0) ||
           FAIL(error, false, "cannot become %s: %s", user->pw_name, strerror(errno));
}

static bool check(server *daemon, irls_error *error)
{
    const config *settings = &daemon->settings;
    if (!become_service_user(settings->check_as, error))
        return false;
    if (settings->path && access(settings->path, R_OK) != 0)
        return FAIL(error, false, "cannot read %s: %s", settings->path, strerror(errno));
    if (!server_load(daemon, never_stop, error) ||
        (settings->audit_log[0] && !could_write(settings->audit_log, error)))
        return false;
    puts("irlsd: the settings and their files are sound");
    return true;
}

/* Or each query's matrices would be handed back to the kernel, and faulted in again by the next. */
static void keep_freed_memory(void)
{
    enum { KEPT_BYTES = 4 << 20 };
    mallopt(M_MMAP_THRESHOLD, KEPT_BYTES);
    mallopt(M_TRIM_THRESHOLD, KEPT_BYTES);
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
    if (wanted == COMMAND_RELOAD) {
        bool reloaded = reload_and_wait((pid_t)daemon.settings.reload_process, &error);
        log_line("%s", error.message);
        return reloaded ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    keep_freed_memory();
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
