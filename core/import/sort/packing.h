/* Sorted arcs in few bytes. Each is a byte of two lengths, the step from the pair before, the bits
 * in which its weight differs from the one before, and then the rest of it as it is. */
#ifndef IRLS_PACKING_H
#define IRLS_PACKING_H

#include "import/sort/arc.h"

#include <endian.h>

/* Whole words are moved, so this many bytes must be there wherever an arc begins. */
enum { PACKED_ROOM = 1 + ARC_IN_FULL };

/* The arc before. Both are 0 at the start of a run. */
typedef struct {
    uint64_t key, weight_bits;
} packing;

/* Returns how many bytes count. */
static inline unsigned pack_word(char *to, uint64_t value)
{
    uint64_t word = htole64(value);
    memcpy(to, &word, sizeof word);
    return value ? 8 - (unsigned)__builtin_clzll(value) / 8 : 0;
}

static inline uint64_t unpack_word(const char *from, unsigned length)
{
    uint64_t word;
    memcpy(&word, from, sizeof word);
    return length ? le64toh(word) & UINT64_MAX >> (64 - 8 * length) : 0;
}

/* Both of these return where the next arc begins. */
static inline char *pack_arc(packing *before, char *to, const arc *item, arc_size size,
                             unsigned node_bits)
{
    packing now = {.key = arc_key(item, node_bits)};
    memcpy(&now.weight_bits, &item->weight, sizeof item->weight);
    unsigned step = pack_word(to + 1, now.key - before->key);
    /* Swapped, since round numbers differ only in their high bytes. */
    unsigned change =
        pack_word(to + 1 + step, __builtin_bswap64(now.weight_bits ^ before->weight_bits));
    *to = (char)(step | change << 4);
    *before = now;
    to += 1 + step + change;
    if (size > ARC_ALONE)
        memcpy(to, item + 1, size - ARC_ALONE);
    return to + (size - ARC_ALONE);
}

static inline char *unpack_arc(packing *before, char *from, stamped_arc *item, arc_size size,
                               unsigned node_bits)
{
    unsigned step = (unsigned char)*from & 15, change = (unsigned char)*from >> 4;
    before->key += unpack_word(from + 1, step);
    before->weight_bits ^= __builtin_bswap64(unpack_word(from + 1 + step, change));
    item->link.from = (irls_node)(before->key >> node_bits);
    item->link.to = (irls_node)(before->key & ((UINT64_C(1) << node_bits) - 1));
    memcpy(&item->link.weight, &before->weight_bits, sizeof item->link.weight);
    from += 1 + step + change;
    if (size > ARC_ALONE)
        memcpy((char *)item + ARC_ALONE, from, size - ARC_ALONE);
    return from + (size - ARC_ALONE);
}

#endif
