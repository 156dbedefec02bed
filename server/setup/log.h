#ifndef IRLSD_LOG_H
#define IRLSD_LOG_H

/* One line on standard error. Never pass it a key, a node id or other text from a request. */
void log_line(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
