/* Numbers distinct strings in order of first appearance. All zero is an empty one. */
#ifndef IRLS_INTERNER_H
#define IRLS_INTERNER_H

#include "base/buffer.h"

#include <stdint.h>

typedef struct {
    buffer text;
    buffer starts; /* uint64_t per string */
    struct interner_slot *slots;
    uint64_t slot_count;
    uint32_t count;
} interner;

/* Returns false when out of memory or of numbers. */
bool interner_add(interner *strings, const char *text, uint32_t *number);
bool interner_find(const interner *strings, const char *text, uint32_t *number);

enum { PREFETCHED_STRINGS = 64 };

/* Brings into the cache what finding up to that many strings will read, so the waits overlap. */
void interner_prefetch(const interner *strings, const char *const *texts, size_t count);
uint64_t interner_bytes(const interner *strings);

/* The numbers in byte order of their strings, for the caller to free; NULL when out of memory.
 * Gives up the hash table to make room: nothing can be added or found afterwards. */
uint32_t *interner_sort(interner *strings);
void interner_free(interner *strings);

static inline const char *interner_text(const interner *strings, uint32_t number)
{
    return strings->text.bytes + ((const uint64_t *)strings->starts.bytes)[number];
}

/* A view of the strings in sorted order, with a string_getter for the graph writer. */
typedef struct {
    const interner *strings;
    const uint32_t *order;
} sorted_strings;

const char *sorted_string_at(const void *view, uint64_t position);

#endif
