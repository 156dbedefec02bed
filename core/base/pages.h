/* Advice to the kernel on how memory will be used. */
#ifndef IRLS_PAGES_H
#define IRLS_PAGES_H

#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

/* For an array that is all used, in no order: large pages spare it most misses of the TLB. */
static inline void pages_prefer_large(void *array, size_t bytes)
{
    const size_t page = 2 << 20, skipped = -(uintptr_t)array % page;
    if (bytes >= skipped + page)
        madvise((char *)array + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
}

#endif
