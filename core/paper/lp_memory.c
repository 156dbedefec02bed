#include "paper/lp_memory.h"

#include "base/base.h"

#include <stdalign.h>

typedef struct {
    size_t length;
    alignas(max_align_t) char bytes[];
} sized_block;

static arena *source;
static jmp_buf *escape;

void lp_memory_use(arena *memory, jmp_buf *on_failure)
{
    source = memory;
    escape = on_failure;
}

void *lp_memory_malloc(size_t bytes)
{
    sized_block *block = bytes < SIZE_MAX / 2 ? arena_take(source, 1, sizeof *block + bytes) : NULL;
    if (!block)
        longjmp(*escape, 1);
    block->length = bytes;
    return block->bytes;
}

void *lp_memory_calloc(size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes))
        longjmp(*escape, 1);
    return memset(lp_memory_malloc(bytes), 0, bytes);
}

void *lp_memory_realloc(void *old, size_t bytes)
{
    if (!old)
        return lp_memory_malloc(bytes);
    size_t length = ((sized_block *)((char *)old - offsetof(sized_block, bytes)))->length;
    return bytes <= length ? old : memcpy(lp_memory_malloc(bytes), old, length);
}

void lp_memory_free(void *block)
{
    (void)block;
}

void *lp_memory_dlopen(const char *name, int flags)
{
    (void)name, (void)flags;
    return NULL;
}
