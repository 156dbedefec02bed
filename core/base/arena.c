#include "base/arena.h"

#include "base/base.h"

#include <stdalign.h>
#include <stdlib.h>

#ifdef ARENA_EXACT
/* A block per request, so that sanitizers see overruns and tests can fail each request. */
enum { BLOCK_BYTES = 0, SPARE_LIMIT = 0 };
#else
enum { BLOCK_BYTES = 4 << 20, SPARE_LIMIT = 32 << 20 };
#endif

struct arena_block {
    arena_block *next;
    size_t capacity;
    alignas(max_align_t) char bytes[];
};

struct arena_cleanup {
    arena_cleanup *next;
    void *object;
    void (*destroy)(void *object);
};

static arena_block *obtain_block(arena *memory, size_t bytes)
{
    for (arena_block **link = &memory->spare; *link; link = &(*link)->next) {
        arena_block *block = *link;
        if (block->capacity >= bytes) {
            *link = block->next;
            memory->spare_bytes -= block->capacity;
            return block;
        }
    }
    size_t capacity = MAX(bytes, (size_t)BLOCK_BYTES);
    arena_block *block = malloc(sizeof *block + capacity);
    if (block)
        block->capacity = capacity;
    return block;
}

void *arena_take(arena *memory, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        return NULL;
    arena_mark *top = &memory->top;
    size_t start = (top->used + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (!top->block || start + bytes > top->block->capacity) {
        arena_block *block = obtain_block(memory, bytes);
        if (!block)
            return NULL;
        block->next = top->block;
        top->block = block;
        start = 0;
    }
    top->used = start + bytes;
    return top->block->bytes + start;
}

void *arena_take_zeroed(arena *memory, size_t count, size_t size)
{
    void *items = arena_take(memory, count, size);
    return items ? memset(items, 0, count * size) : NULL;
}

bool arena_adopt(arena *memory, void *object, void (*destroy)(void *object))
{
    arena_cleanup *cleanup = ARENA_NEW(memory, arena_cleanup, 1);
    if (!cleanup) {
        destroy(object);
        return false;
    }
    *cleanup = (arena_cleanup){memory->top.cleanups, object, destroy};
    memory->top.cleanups = cleanup;
    return true;
}

void arena_release(arena *memory, arena_mark mark)
{
    for (arena_cleanup *item = memory->top.cleanups; item != mark.cleanups; item = item->next)
        item->destroy(item->object);
    for (arena_block *block = memory->top.block, *next; block != mark.block; block = next) {
        next = block->next;
        if (SPARE_LIMIT == 0 || memory->spare_bytes + block->capacity > SPARE_LIMIT) {
            free(block);
            continue;
        }
        block->next = memory->spare;
        memory->spare = block;
        memory->spare_bytes += block->capacity;
    }
    memory->top = mark;
}

void arena_reset(arena *memory)
{
    arena_release(memory, (arena_mark){0});
}

void arena_free(arena *memory)
{
    arena_reset(memory);
    for (arena_block *block = memory->spare, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    *memory = (arena){0};
}
