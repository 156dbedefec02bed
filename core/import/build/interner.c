#include "import/build/interner.h"

#include "base/base.h"
#include "base/pages.h"
#include "base/random.h"
#include "graph/format.h"

#include <stdlib.h>
#include <xxhash.h>

#define HASHED (UINT64_C(1) << 63)

/* A string of up to 7 bytes is its own key, so finding it reads nothing but the slot. */
typedef struct interner_slot {
    uint64_t key;    /* or else a hash, marked HASHED */
    uint32_t number; /* plus 1; 0 when the slot is free */
} interner_slot;

static uint64_t key_of(const char *text, size_t length)
{
    uint64_t key = 0;
    if (length >= sizeof key)
        return XXH3_64bits(text, length) | HASHED;
    for (size_t i = 0; i < length; i++)
        key = key << 8 | (unsigned char)text[i];
    return key;
}

static bool grow(interner *strings)
{
    uint64_t count = MAX(2 * strings->slot_count, 16);
    interner_slot *slots = calloc(count, sizeof *slots);
    if (!slots)
        return false;
    pages_prefer_large(slots, count * sizeof *slots);
    for (uint64_t i = 0; i < strings->slot_count; i++) {
        if (!strings->slots[i].number)
            continue;
        uint64_t place = random_mix(strings->slots[i].key);
        while (slots[place & (count - 1)].number)
            place++;
        slots[place & (count - 1)] = strings->slots[i];
    }
    free(strings->slots);
    strings->slots = slots;
    strings->slot_count = count;
    return true;
}

/* The slot that holds `text`, or the free one where it belongs. */
static interner_slot *locate(const interner *strings, const char *text, uint64_t key)
{
    for (uint64_t place = random_mix(key);; place++) {
        interner_slot *slot = &strings->slots[place & (strings->slot_count - 1)];
        if (!slot->number ||
            (slot->key == key &&
             (!(key & HASHED) || !strcmp(interner_text(strings, slot->number - 1), text))))
            return slot;
    }
}

bool interner_add(interner *strings, const char *text, uint32_t *number)
{
    if (strings->count >= strings->slot_count / 4 * 3 && !grow(strings))
        return false;
    size_t length = strlen(text);
    uint64_t key = key_of(text, length);
    interner_slot *slot = locate(strings, text, key);
    if (!slot->number) {
        uint64_t start = strings->text.length;
        if (strings->count == FORMAT_MAX_NODES ||
            !buffer_append(&strings->text, text, length + 1) ||
            !buffer_append(&strings->starts, &start, sizeof start))
            return false;
        *slot = (interner_slot){key, ++strings->count};
    }
    *number = slot->number - 1;
    return true;
}

bool interner_find(const interner *strings, const char *text, uint32_t *number)
{
    *number =
        strings->slots ? locate(strings, text, key_of(text, strlen(text)))->number - 1 : UINT32_MAX;
    return *number != UINT32_MAX;
}

void interner_prefetch(const interner *strings, const char *const *texts, size_t count)
{
    if (!strings->slots)
        return;
    const uint64_t mask = strings->slot_count - 1;
    uint64_t hashes[PREFETCHED_STRINGS];
    uint32_t numbers[PREFETCHED_STRINGS];
    size_t hashed = 0, found = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t key = key_of(texts[i], strlen(texts[i]));
        __builtin_prefetch(&strings->slots[random_mix(key) & mask]);
        if (key & HASHED)
            hashes[hashed++] = key;
    }
    for (size_t i = 0; i < hashed; i++) {
        uint64_t place = random_mix(hashes[i]) & mask;
        while (strings->slots[place].number && strings->slots[place].key != hashes[i])
            place = (place + 1) & mask;
        if (strings->slots[place].number) {
            numbers[found] = strings->slots[place].number - 1;
            __builtin_prefetch((const uint64_t *)strings->starts.bytes + numbers[found++]);
        }
    }
    for (size_t i = 0; i < found; i++)
        __builtin_prefetch(interner_text(strings, numbers[i]));
}

uint64_t interner_bytes(const interner *strings)
{
    return strings->text.length + strings->starts.length +
           strings->slot_count * sizeof *strings->slots;
}

/* The first bytes travel with the number, so most comparisons touch no string. */
typedef struct {
    char head[8];
    uint32_t number;
} sort_key;

static int compare_keys(const void *left, const void *right, void *strings)
{
    const sort_key *a = left, *b = right;
    int order = memcmp(a->head, b->head, sizeof a->head);
    return order ? order
                 : strcmp(interner_text(strings, a->number), interner_text(strings, b->number));
}

uint32_t *interner_sort(interner *strings)
{
    free(strings->slots);
    strings->slots = NULL;
    strings->slot_count = 0;
    sort_key *keys = calloc((size_t)strings->count + 1, sizeof *keys);
    if (!keys)
        return NULL;
    for (uint32_t i = 0; i < strings->count; i++) {
        const char *text = interner_text(strings, i);
        memcpy(keys[i].head, text, strnlen(text, sizeof keys[i].head));
        keys[i].number = i;
    }
    qsort_r(keys, strings->count, sizeof *keys, compare_keys, strings);
    uint32_t *order = calloc((size_t)strings->count + 1, sizeof *order);
    for (uint32_t i = 0; order && i < strings->count; i++)
        order[i] = keys[i].number;
    free(keys);
    return order;
}

void interner_free(interner *strings)
{
    buffer_free(&strings->text);
    buffer_free(&strings->starts);
    free(strings->slots);
    *strings = (interner){0};
}

const char *sorted_string_at(const void *view, uint64_t position)
{
    const sorted_strings *sorted = view;
    return interner_text(sorted->strings, sorted->order[position]);
}
