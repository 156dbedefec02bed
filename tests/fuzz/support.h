#ifndef IRLS_FUZZ_SUPPORT_H
#define IRLS_FUZZ_SUPPORT_H

#include "irls.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool condition)
{
    if (!condition)
        abort();
}

/* Puts the bytes in a file in memory, and returns a descriptor to close. */
static inline int memory_file(const void *data, size_t size, char path[64])
{
    int descriptor = memfd_create("input", 0);
    require(descriptor >= 0 && write(descriptor, data, size) == (ssize_t)size);
    snprintf(path, 64, "/proc/self/fd/%d", descriptor);
    return descriptor;
}

#endif
