/* The keys in force, each with a token bucket that holds a minute's requests. One mutex guards the
 * table and the buckets. */
#ifndef IRLSD_KEYS_H
#define IRLSD_KEYS_H

#include "base/buffer.h"
#include "irls.h"
#include "wire/api_key.h"

#include <pthread.h>

typedef struct {
    pthread_mutex_t lock;
    buffer table;
} key_ring;

bool keys_load(const char *path, buffer *table, irls_error *error);

/* Takes over a loaded table. A key that stays keeps its bucket. */
void keys_replace(key_ring *ring, buffer *table);

/* Compares with every key, in constant time each. */
bool keys_identify(key_ring *ring, const char *key, char name[KEY_NAME_BYTES]);

/* Empty if no key in force has that name. */
void keys_hash_of(key_ring *ring, const char *name, char hash[KEY_HASH_BYTES]);

/* Takes the `cost` of a request from the key's bucket, less what is `paid` already, and returns 0;
 * or takes nothing, and returns the seconds until the bucket could hold the whole cost. */
unsigned keys_charge(key_ring *ring, const char *name, double cost, double paid);

#endif
