/* SplitMix64: repeatable on every platform, which rand() is not. */
#ifndef IRLS_RANDOM_H
#define IRLS_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} random_source;

static inline uint64_t random_mix(uint64_t bits)
{
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return bits ^ bits >> 31;
}

static inline uint64_t random_bits(random_source *source)
{
    source->state += 0x9e3779b97f4a7c15U;
    return random_mix(source->state);
}

/* Uniform on [0, 1). */
static inline double random_unit(random_source *source)
{
    return (double)(random_bits(source) >> 11) * 0x1p-53;
}

static inline uint32_t random_below(random_source *source, uint32_t bound)
{
    return (uint32_t)((random_bits(source) >> 32) * bound >> 32);
}

static inline void random_shuffle(random_source *source, uint32_t *items, uint32_t count)
{
    for (uint32_t left = count; left > 1; left--) {
        uint32_t pick = random_below(source, left);
        uint32_t item = items[pick];
        items[pick] = items[left - 1];
        items[left - 1] = item;
    }
}

#endif
