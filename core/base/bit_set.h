/* Sets of up to 64 small numbers. */
#ifndef IRLS_BIT_SET_H
#define IRLS_BIT_SET_H

#include <stdbool.h>
#include <stdint.h>

typedef uint64_t bit_set;

enum { BIT_SET_SIZE = 64 };

static inline bit_set bit_of(uint32_t item)
{
    return UINT64_C(1) << item;
}

static inline bit_set bits_below(uint32_t end)
{
    return end < BIT_SET_SIZE ? bit_of(end) - 1 : UINT64_MAX;
}

static inline bool bits_have(bit_set set, uint32_t item)
{
    return set >> item & 1;
}

/* Without a library call, which the builtin is on processors that may lack the instruction. */
static inline uint32_t bits_count(bit_set set)
{
    set -= set >> 1 & 0x5555555555555555U;
    set = (set & 0x3333333333333333U) + (set >> 2 & 0x3333333333333333U);
    return (uint32_t)(((set + (set >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U >> 56);
}

static inline bool bits_take(bit_set *rest, bit_set *lowest)
{
    if (!*rest)
        return false;
    *lowest = (bit_set)__builtin_ctzll(*rest);
    *rest &= *rest - 1;
    return true;
}

#define FOR_EACH_BIT(item, set)                                                                    \
    for (bit_set rest_##item = (set), item; bits_take(&rest_##item, &(item));)

#endif
