#include "wire/api_key.h"

#include <gnutls/gnutls.h>

#include <gnutls/crypto.h>
#include <stdio.h>
#include <string.h>

enum { DIGEST_BYTES = 32 };

static void write_hex(char *text, const char *prefix, const uint8_t bytes[DIGEST_BYTES])
{
    text = stpcpy(text, prefix);
    for (int i = 0; i < DIGEST_BYTES; i++)
        snprintf(text + 2 * i, 3, "%02x", bytes[i]);
}

bool api_key_name_is_valid(const char *name)
{
    size_t length =
        strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._@-");
    return length > 0 && length < KEY_NAME_BYTES && !name[length];
}

bool api_key_generate(char key[KEY_TEXT_BYTES])
{
    uint8_t secret[DIGEST_BYTES];
    if (gnutls_rnd(GNUTLS_RND_KEY, secret, sizeof secret) != 0)
        return false;
    write_hex(key, "irls_", secret);
    return true;
}

bool api_key_hash(const char *key, char hash[KEY_HASH_BYTES])
{
    uint8_t digest[DIGEST_BYTES];
    if (gnutls_hash_fast(GNUTLS_DIG_SHA256, key, strlen(key), digest) != 0)
        return false;
    write_hex(hash, "sha256:", digest);
    return true;
}
