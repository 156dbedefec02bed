/* Recent answers, within a budget of bytes; the least recently used go first. One mutex guards it,
 * and callers only ever hold copies. A NULL cache holds nothing. */
#ifndef IRLSD_CACHE_H
#define IRLSD_CACHE_H

#include "base/buffer.h"

#include <stdint.h>

typedef struct cache cache;

typedef struct {
    uint64_t hits, misses, entries, bytes;
} cache_counts;

/* Returns NULL when out of memory. */
cache *cache_new(size_t budget_bytes);
void cache_free(cache *answers);

/* A copy of the text for the caller to free, or NULL. */
char *cache_get(cache *answers, const buffer *key);

/* Keeps a copy if there is memory for it. */
void cache_put(cache *answers, const buffer *key, const char *text);
cache_counts cache_measure(cache *answers);

#endif
