/* `irlsd --reload PID`: a SIGHUP whose sender hears the outcome. The signal carries a random
 * number, which names the sender's socket. So whoever may signal the daemon may ask, and nobody
 * else. */
#ifndef IRLSD_RELOAD_H
#define IRLSD_RELOAD_H

#include "irls.h"

#include <signal.h>

typedef enum { RELOAD_BEGUN = 'b', RELOAD_DONE = 'd', RELOAD_REFUSED = 'r' } reload_news;

/* Returns whether the reload took effect. Either way `outcome` has the words for it. */
bool reload_and_wait(pid_t daemon, irls_error *outcome);

/* The daemon's side. Does nothing for a plain signal. */
void reload_tell(const siginfo_t *request, reload_news news, const char *words);

#endif
