#include "http/connections.h"

#include "base/clock.h"

#include <stdlib.h>

typedef struct client {
    TAILQ_ENTRY(client) link;
    int socket; /* libmicrohttpd closes it only after reporting the connection closed */
    bool awaited, dropped;
    double since_ms;
} client;

void connections_init(connection_list *list, uint32_t limit)
{
    *list = (connection_list){.lock = PTHREAD_MUTEX_INITIALIZER, .limit = limit};
    TAILQ_INIT(&list->longest_first);
}

int connection_socket(struct MHD_Connection *connection)
{
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
}

static void set_awaited(connection_list *list, client *peer, bool awaited)
{
    if (peer->awaited)
        TAILQ_REMOVE(&list->longest_first, peer, link);
    peer->awaited = awaited && !peer->dropped;
    peer->since_ms = clock_ms();
    if (peer->awaited)
        TAILQ_INSERT_TAIL(&list->longest_first, peer, link);
}

static void forget(connection_list *list, client *peer)
{
    list->open -= !peer->dropped;
    peer->dropped = true;
    set_awaited(list, peer, false);
}

static void drop(connection_list *list, client *peer)
{
    shutdown(peer->socket, SHUT_RDWR);
    forget(list, peer);
}

void connections_notify(void *context, struct MHD_Connection *connection, void **state,
                        enum MHD_ConnectionNotificationCode event)
{
    connection_list *list = context;
    bool started = event == MHD_CONNECTION_NOTIFY_STARTED;
    client *peer = started ? calloc(1, sizeof *peer) : *state;
    *state = started ? peer : NULL;
    if (!peer)
        return;
    pthread_mutex_lock(&list->lock);
    if (started) {
        peer->socket = connection_socket(connection);
        set_awaited(list, peer, true);
        if (++list->open > list->limit)
            drop(list, TAILQ_FIRST(&list->longest_first));
    } else {
        forget(list, peer);
        free(peer);
    }
    pthread_mutex_unlock(&list->lock);
}

void connections_turn(connection_list *list, struct MHD_Connection *connection, bool clients_turn)
{
    client *peer =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    if (!peer)
        return;
    pthread_mutex_lock(&list->lock);
    set_awaited(list, peer, clients_turn);
    pthread_mutex_unlock(&list->lock);
}

void connections_drop_slow(connection_list *list, double limit_ms)
{
    pthread_mutex_lock(&list->lock);
    for (client *peer;
         (peer = TAILQ_FIRST(&list->longest_first)) && clock_ms() - peer->since_ms > limit_ms;)
        drop(list, peer);
    pthread_mutex_unlock(&list->lock);
}

uint32_t connections_count(connection_list *list)
{
    pthread_mutex_lock(&list->lock);
    uint32_t open = list->open;
    pthread_mutex_unlock(&list->lock);
    return open;
}
