#include "http/tls.h"

#include "base/base.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { LONGEST_CHAIN = 16 };

struct certificate {
    gnutls_pcert_st chain[LONGEST_CHAIN];
    unsigned length;
    gnutls_privkey_t key;
    certificate *replaced;
};

static _Atomic(certificate *) installed;

/* GnuTLS compares the key with the certificate when it is given both as credentials. */
static int check_pair(const gnutls_datum_t *chain, const gnutls_datum_t *key)
{
    gnutls_certificate_credentials_t credentials;
    int code = gnutls_certificate_allocate_credentials(&credentials);
    if (code < 0)
        return code;
    code = gnutls_certificate_set_x509_key_mem(credentials, chain, key, GNUTLS_X509_FMT_PEM);
    gnutls_certificate_free_credentials(credentials);
    return code;
}

static int import_pair(certificate *loaded, const gnutls_datum_t *chain, const gnutls_datum_t *key)
{
    unsigned length = LONGEST_CHAIN;
    int code = check_pair(chain, key);
    if (code >= 0)
        code = gnutls_pcert_list_import_x509_raw(loaded->chain, &length, chain, GNUTLS_X509_FMT_PEM,
                                                 0);
    if (code < 0)
        return code;
    loaded->length = length;
    code = gnutls_privkey_init(&loaded->key);
    return code < 0
               ? code
               : gnutls_privkey_import_x509_raw(loaded->key, key, GNUTLS_X509_FMT_PEM, NULL, 0);
}

certificate *tls_load(const char *chain_path, const char *key_path, irls_error *error)
{
    gnutls_datum_t chain = {0}, key = {0};
    certificate *loaded = calloc(1, sizeof *loaded);
    int code = loaded ? gnutls_load_file(chain_path, &chain) : GNUTLS_E_MEMORY_ERROR;
    if (code >= 0)
        code = gnutls_load_file(key_path, &key);
    if (code >= 0)
        code = import_pair(loaded, &chain, &key);
    if (key.data)
        gnutls_memset(key.data, 0, key.size);
    gnutls_free(key.data);
    gnutls_free(chain.data);
    if (code >= 0)
        return loaded;
    tls_discard(loaded);
    return FAIL(error, NULL, "cannot use the certificate %s with the key %s: %s", chain_path,
                key_path, gnutls_strerror(code));
}

void tls_discard(certificate *loaded)
{
    for (certificate *next; loaded; loaded = next) {
        next = loaded->replaced;
        for (unsigned i = 0; i < loaded->length; i++)
            gnutls_pcert_deinit(&loaded->chain[i]);
        gnutls_privkey_deinit(loaded->key);
        free(loaded);
    }
}

void tls_install(certificate *loaded)
{
    loaded->replaced = atomic_load(&installed);
    atomic_store(&installed, loaded);
}

void tls_discard_installed(void)
{
    tls_discard(atomic_exchange(&installed, NULL));
}

int tls_provide(gnutls_session_t session, const gnutls_datum_t *authorities, int authority_count,
                const gnutls_pk_algorithm_t *algorithms, int algorithm_count,
                gnutls_pcert_st **chain, unsigned *length, gnutls_privkey_t *key)
{
    (void)session, (void)authorities, (void)authority_count, (void)algorithms,
        (void)algorithm_count;
    certificate *current = atomic_load(&installed);
    *chain = current->chain;
    *length = current->length;
    *key = current->key;
    return 0;
}
