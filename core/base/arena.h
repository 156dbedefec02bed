/* Stack-like memory for one query. Nothing is freed singly, so error paths simply return. */
#ifndef IRLS_ARENA_H
#define IRLS_ARENA_H

#include <stdbool.h>
#include <stddef.h>

typedef struct arena_block arena_block;
typedef struct arena_cleanup arena_cleanup;

typedef struct {
    arena_block *block;
    size_t used;
    arena_cleanup *cleanups;
} arena_mark;

/* All zero is an empty arena. */
typedef struct {
    arena_mark top;
    arena_block *spare; /* released blocks, kept for the next query */
    size_t spare_bytes;
} arena;

/* Both return NULL when out of memory, and never for a count of 0. */
void *arena_take(arena *memory, size_t count, size_t size);
void *arena_take_zeroed(arena *memory, size_t count, size_t size);

#define ARENA_NEW(memory, type, count) ((type *)arena_take(memory, count, sizeof(type)))
#define ARENA_ZEROED(memory, type, count) ((type *)arena_take_zeroed(memory, count, sizeof(type)))

/* Takes over an object from another allocator. On failure destroys it at once. */
bool arena_adopt(arena *memory, void *object, void (*destroy)(void *object));

/* Releases all that was taken since `mark` was copied from memory->top. */
void arena_release(arena *memory, arena_mark mark);
void arena_reset(arena *memory);
void arena_free(arena *memory);

#endif
