#include "base/clock.h"
#include "cli.h"

#include <unistd.h>

enum { BAR_WIDTH = 30, TERMINAL_PERIOD_MS = 100, LOG_PERIOD_MS = 5000 };

static struct {
    bool is_terminal, on_screen;
    double shown_ms;
} bar;

static void report(void *context, const char *stage, uint64_t done, uint64_t total)
{
    (void)context;
    double now = clock_ms();
    if (now - bar.shown_ms < (bar.is_terminal ? TERMINAL_PERIOD_MS : LOG_PERIOD_MS))
        return;
    bar.shown_ms = now;
    bar.on_screen = bar.is_terminal;
    const char *start = bar.is_terminal ? "\r\033[K" : "", *end = bar.is_terminal ? "" : "\n";
    if (total == 0) {
        fprintf(stderr, "%s%-11s %.0f MB%s", start, stage, (double)done / 1e6, end);
        return;
    }
    double share = done < total ? (double)done / (double)total : 1;
    fprintf(stderr, "%s%-11s [%-*.*s] %3.0f%%%s", start, stage, BAR_WIDTH, (int)(share * BAR_WIDTH),
            "##############################", 100 * share, end);
}

irls_progress progress_bar(void)
{
    bar.is_terminal = isatty(STDERR_FILENO);
    bar.shown_ms = clock_ms();
    return (irls_progress){.report = report};
}

void progress_end(void)
{
    if (bar.on_screen)
        fputs("\r\033[K", stderr);
    bar.on_screen = false;
}
