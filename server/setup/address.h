/* Numeric socket addresses. Nothing here asks DNS. */
#ifndef IRLSD_ADDRESS_H
#define IRLSD_ADDRESS_H

#include <netinet/in.h>
#include <stdbool.h>

enum { ADDRESS_BYTES = INET6_ADDRSTRLEN + 8 };

/* HOST:PORT, where HOST is an IPv4 address, an IPv6 address in brackets, or localhost. */
bool address_parse(const char *text, struct sockaddr_storage *address);
void address_format(const struct sockaddr *address, char text[ADDRESS_BYTES]);

bool address_is_loopback(const struct sockaddr_storage *address);

/* A listening socket, or -1 with errno set. Writes the port back, which matters if it was 0. */
int address_listen(struct sockaddr_storage *address);

#endif
