#include "setup/reload.h"

#include "base/base.h"

#include <stdio.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 2, MOST_SIGNALS = 60 };

/* In the abstract namespace, so that no file is needed. */
static struct sockaddr_un address_of(int token)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path + 1, sizeof address.sun_path - 1, "irlsd-reload-%x", (unsigned)token);
    return address;
}

void reload_tell(const siginfo_t *request, reload_news news, const char *words)
{
    int sender = request->si_code == SI_QUEUE ? socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0) : -1;
    if (sender < 0)
        return;
    struct sockaddr_un address = address_of(request->si_value.sival_int);
    irls_error message;
    error_format(&message, "%c%s", news, words);
    sendto(sender, message.message, strlen(message.message), MSG_DONTWAIT,
           (struct sockaddr *)&address, sizeof address);
    close(sender);
}

/* Returns 0 if nothing came in time from that process. */
static int hear(int listener, pid_t daemon, irls_error *words)
{
    char text[sizeof words->message] = "";
    union {
        struct cmsghdr header;
        char bytes[CMSG_SPACE(sizeof(struct ucred))];
    } control;
    struct msghdr message = {.msg_iov = &(struct iovec){text, sizeof text - 1},
                             .msg_iovlen = 1,
                             .msg_control = &control,
                             .msg_controllen = sizeof control};
    struct ucred sender;
    if (recvmsg(listener, &message, 0) <= 0 || !CMSG_FIRSTHDR(&message))
        return 0;
    memcpy(&sender, CMSG_DATA(&control.header), sizeof sender);
    error_format(words, "%s", text + 1);
    return sender.pid == daemon ? text[0] : 0;
}

/* A SIGHUP is lost if another is pending, so it is repeated until the daemon has begun. */
static bool await_outcome(int listener, int token, pid_t daemon, irls_error *outcome)
{
    bool begun = false;
    for (int signals = 0; begun || signals++ < MOST_SIGNALS;) {
        if (sigqueue(daemon, begun ? 0 : SIGHUP, (union sigval){.sival_int = token}) != 0)
            return FAIL(outcome, false, "cannot reach process %d: %s", daemon, strerror(errno));
        int news = hear(listener, daemon, outcome);
        if (news == RELOAD_DONE || news == RELOAD_REFUSED)
            return news == RELOAD_DONE;
        begun |= news == RELOAD_BEGUN;
    }
    return FAIL(outcome, false, "process %d does not answer: see its log", daemon);
}

bool reload_and_wait(pid_t daemon, irls_error *outcome)
{
    int token, listener = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    if (listener < 0 || getrandom(&token, sizeof token, 0) < 0)
        return FAIL(outcome, false, "cannot listen for the outcome: %s", strerror(errno));
    struct sockaddr_un address = address_of(token);
    struct timeval patience = {.tv_sec = PATIENCE_SECONDS};
    bool listens = setsockopt(listener, SOL_SOCKET, SO_PASSCRED, &(int){1}, sizeof(int)) == 0 &&
                   setsockopt(listener, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience) == 0 &&
                   bind(listener, (struct sockaddr *)&address, sizeof address) == 0;
    bool reloaded =
        listens ? await_outcome(listener, token, daemon, outcome)
                : FAIL(outcome, false, "cannot listen for the outcome: %s", strerror(errno));
    close(listener);
    return reloaded;
}
