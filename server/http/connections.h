/* Keeps slow clients from holding the server. libmicrohttpd's timeout restarts with every byte, so
 * a client could trickle for ever; here it has a fixed time for a whole request or a whole answer,
 * and when connections run out, the one that has kept the server waiting longest makes way.
 * One mutex guards the list. */
#ifndef IRLSD_CONNECTIONS_H
#define IRLSD_CONNECTIONS_H

#include <microhttpd.h>
#include <pthread.h>
#include <stdbool.h>
#include <sys/queue.h>

typedef struct {
    pthread_mutex_t lock;
    TAILQ_HEAD(, client) longest_first; /* the clients that the server is waiting for */
    uint32_t open, limit;
} connection_list;

void connections_init(connection_list *list, uint32_t limit);

/* For MHD_OPTION_NOTIFY_CONNECTION. */
void connections_notify(void *list, struct MHD_Connection *connection, void **state,
                        enum MHD_ConnectionNotificationCode event);

/* Says whose turn it is; the client's starts its clock anew. */
void connections_turn(connection_list *list, struct MHD_Connection *connection, bool clients_turn);
void connections_drop_slow(connection_list *list, double limit_ms);
uint32_t connections_count(connection_list *list);

int connection_socket(struct MHD_Connection *connection);

#endif
