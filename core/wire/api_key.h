/* API keys, as both irls and irlsd know them. A keys file has a line per key:
 * its name, its requests per minute, and "sha256:" with its hash in hex. */
#ifndef IRLS_WIRE_API_KEY_H
#define IRLS_WIRE_API_KEY_H

#include <stdbool.h>
#include <stdint.h>

enum { KEY_NAME_BYTES = 65, KEY_HASH_BYTES = 72, KEY_TEXT_BYTES = 70, KEY_MOST_RATE = 100000000 };

/* Letters, digits and . _ @ -, at most 64. */
bool api_key_name_is_valid(const char *name);

/* 256 random bits: too many to guess, so a fast hash protects them. */
bool api_key_generate(char key[KEY_TEXT_BYTES]);
bool api_key_hash(const char *key, char hash[KEY_HASH_BYTES]);

#endif
