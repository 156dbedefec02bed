#include "work/cache.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>
#include <xxhash.h>

enum { BYTES_PER_BUCKET = 4096 }; /* about one answer */

typedef struct entry {
    LIST_ENTRY(entry) in_bucket;
    TAILQ_ENTRY(entry) by_use;
    size_t key_length, bytes;
    char key_then_text[];
} entry;

LIST_HEAD(bucket, entry);

struct cache {
    pthread_mutex_t lock;
    TAILQ_HEAD(, entry) oldest_first;
    cache_counts counts;
    size_t budget, bucket_count;
    struct bucket buckets[];
};

cache *cache_new(size_t budget_bytes)
{
    size_t buckets = budget_bytes / BYTES_PER_BUCKET + 1;
    cache *answers = calloc(1, sizeof *answers + buckets * sizeof(struct bucket));
    if (!answers)
        return NULL;
    pthread_mutex_init(&answers->lock, NULL);
    TAILQ_INIT(&answers->oldest_first);
    answers->budget = budget_bytes;
    answers->bucket_count = buckets;
    return answers;
}

static void shrink_to(cache *answers, size_t bytes)
{
    for (entry *item = TAILQ_FIRST(&answers->oldest_first), *next;
         item && answers->counts.bytes > bytes; item = next) {
        next = TAILQ_NEXT(item, by_use);
        TAILQ_REMOVE(&answers->oldest_first, item, by_use);
        LIST_REMOVE(item, in_bucket);
        answers->counts.entries--;
        answers->counts.bytes -= item->bytes;
        free(item);
    }
}

void cache_free(cache *answers)
{
    if (!answers)
        return;
    shrink_to(answers, 0);
    pthread_mutex_destroy(&answers->lock);
    free(answers);
}

static struct bucket *bucket_of(cache *answers, const buffer *key)
{
    return &answers->buckets[XXH3_64bits(key->bytes, key->length) % answers->bucket_count];
}

static entry *find(cache *answers, const buffer *key)
{
    entry *item = LIST_FIRST(bucket_of(answers, key));
    while (item && (item->key_length != key->length ||
                    memcmp(item->key_then_text, key->bytes, key->length) != 0))
        item = LIST_NEXT(item, in_bucket);
    return item;
}

char *cache_get(cache *answers, const buffer *key)
{
    if (!answers)
        return NULL;
    pthread_mutex_lock(&answers->lock);
    entry *item = find(answers, key);
    char *text = item ? strdup(item->key_then_text + item->key_length) : NULL;
    if (text) {
        TAILQ_REMOVE(&answers->oldest_first, item, by_use);
        TAILQ_INSERT_TAIL(&answers->oldest_first, item, by_use);
    }
    answers->counts.hits += text != NULL;
    answers->counts.misses += text == NULL;
    pthread_mutex_unlock(&answers->lock);
    return text;
}

void cache_put(cache *answers, const buffer *key, const char *text)
{
    size_t length = strlen(text) + 1, bytes = sizeof(entry) + key->length + length;
    entry *item = answers && bytes <= answers->budget ? malloc(bytes) : NULL;
    if (!item)
        return;
    *item = (entry){.key_length = key->length, .bytes = bytes};
    memcpy(mempcpy(item->key_then_text, key->bytes, key->length), text, length);
    pthread_mutex_lock(&answers->lock);
    if (find(answers, key)) {
        free(item);
    } else {
        shrink_to(answers, answers->budget - bytes);
        LIST_INSERT_HEAD(bucket_of(answers, key), item, in_bucket);
        TAILQ_INSERT_TAIL(&answers->oldest_first, item, by_use);
        answers->counts.entries++;
        answers->counts.bytes += bytes;
    }
    pthread_mutex_unlock(&answers->lock);
}

cache_counts cache_measure(cache *answers)
{
    if (!answers)
        return (cache_counts){0};
    pthread_mutex_lock(&answers->lock);
    cache_counts counts = answers->counts;
    pthread_mutex_unlock(&answers->lock);
    return counts;
}
