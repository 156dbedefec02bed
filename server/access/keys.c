#include "access/keys.h"

#include "base/base.h"
#include "base/clock.h"

#include <gnutls/gnutls.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define MINUTE_MS 60000.0

typedef struct {
    char name[KEY_NAME_BYTES], hash[KEY_HASH_BYTES];
    double per_minute, tokens, filled_ms;
} key_entry;

static size_t count_of(const buffer *table)
{
    return table->length / sizeof(key_entry);
}

static key_entry *named(const buffer *table, const char *name)
{
    key_entry *keys = (key_entry *)table->bytes;
    for (size_t i = 0; i < count_of(table); i++)
        if (!strcmp(keys[i].name, name))
            return &keys[i];
    return NULL;
}

/* Returns what is wrong with the line, or NULL. It may hold a key pasted by mistake: never echo it.
 */
static const char *add_line(buffer *table, char *line)
{
    char *rest, *end;
    const char *name = strtok_r(line, " \t\r\n", &rest);
    if (!name || name[0] == '#')
        return NULL;
    const char *rate = strtok_r(NULL, " \t\r\n", &rest), *hash = strtok_r(NULL, " \t\r\n", &rest);
    if (!hash || strtok_r(NULL, " \t\r\n", &rest) || !api_key_name_is_valid(name) ||
        strlen(hash) != KEY_HASH_BYTES - 1 || strncmp(hash, "sha256:", 7) != 0 ||
        hash[7 + strspn(hash + 7, "0123456789abcdef")])
        return "expected NAME RATE sha256:HASH, as `irls keygen` writes it";
    key_entry key = {.per_minute = (double)strtol(rate, &end, 10), .filled_ms = clock_ms()};
    if (*end || key.per_minute < 1 || key.per_minute > KEY_MOST_RATE)
        return "the rate must be a whole number of requests per minute, 1 or more";
    if (named(table, name))
        return "this name is already taken";
    key.tokens = key.per_minute;
    snprintf(key.name, sizeof key.name, "%s", name);
    snprintf(key.hash, sizeof key.hash, "%s", hash);
    return buffer_append(table, &key, sizeof key) ? NULL : "out of memory";
}

bool keys_load(const char *path, buffer *table, irls_error *error)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return FAIL(error, false, "cannot read %s: %s", path, strerror(errno));
    char line[512];
    const char *fault = NULL;
    unsigned number = 0;
    while (!fault && fgets(line, sizeof line, file)) {
        number++;
        fault = add_line(table, line);
    }
    if (!fault && ferror(file))
        fault = "the file cannot be read";
    fclose(file);
    return !fault || FAIL(error, false, "%s:%u: %s", path, number, fault);
}

void keys_replace(key_ring *ring, buffer *table)
{
    key_entry *keys = (key_entry *)table->bytes;
    pthread_mutex_lock(&ring->lock);
    for (size_t i = 0; i < count_of(table); i++) {
        const key_entry *old = named(&ring->table, keys[i].name);
        if (old && old->per_minute == keys[i].per_minute && !strcmp(old->hash, keys[i].hash))
            keys[i] = *old;
    }
    buffer_free(&ring->table);
    ring->table = *table;
    pthread_mutex_unlock(&ring->lock);
    *table = (buffer){0};
}

bool keys_identify(key_ring *ring, const char *key, char name[KEY_NAME_BYTES])
{
    char hash[KEY_HASH_BYTES];
    if (!api_key_hash(key, hash))
        return false;
    const key_entry *found = NULL;
    pthread_mutex_lock(&ring->lock);
    const key_entry *keys = (const key_entry *)ring->table.bytes;
    for (size_t i = 0; i < count_of(&ring->table); i++)
        found = gnutls_memcmp(keys[i].hash, hash, sizeof hash) == 0 ? &keys[i] : found;
    if (found)
        memcpy(name, found->name, KEY_NAME_BYTES);
    pthread_mutex_unlock(&ring->lock);
    return found != NULL;
}

void keys_hash_of(key_ring *ring, const char *name, char hash[KEY_HASH_BYTES])
{
    pthread_mutex_lock(&ring->lock);
    const key_entry *key = named(&ring->table, name);
    memcpy(hash, key ? key->hash : (char[KEY_HASH_BYTES]){0}, KEY_HASH_BYTES);
    pthread_mutex_unlock(&ring->lock);
}

unsigned keys_charge(key_ring *ring, const char *name, double cost, double paid)
{
    unsigned wait = 0;
    pthread_mutex_lock(&ring->lock);
    key_entry *key = named(&ring->table, name);
    if (key) {
        double now = clock_ms();
        key->tokens = MIN(key->tokens + (now - key->filled_ms) * key->per_minute / MINUTE_MS,
                          key->per_minute);
        key->filled_ms = now;
        if (key->tokens < cost - paid)
            wait = (unsigned)MIN(ceil((cost - key->tokens) * 60 / key->per_minute), 60);
        else
            key->tokens -= cost - paid;
    }
    pthread_mutex_unlock(&ring->lock);
    return wait;
}
