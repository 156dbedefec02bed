/* The server's certificate, replaceable while it runs. GnuTLS's callback takes no context, so the
 * current one is a global. A handshake may still use a replaced one, which is kept until the end.
 */
#ifndef IRLSD_TLS_H
#define IRLSD_TLS_H

#include "irls.h"

#include <gnutls/abstract.h>

typedef struct certificate certificate;

/* Reads a PEM chain and its key, and checks that they belong together. NULL on failure. */
certificate *tls_load(const char *chain_path, const char *key_path, irls_error *error);
void tls_discard(certificate *loaded);
void tls_install(certificate *loaded);
void tls_discard_installed(void);

gnutls_certificate_retrieve_function2 tls_provide;

#endif
