/* lp_solve does not survive a failed allocation. The Makefile therefore renames its calls of the
 * allocator to these, which take from the query's arena and jump out of the solver on failure.
 * Only the thread that holds the solver's lock may use them. */
#ifndef IRLS_LP_MEMORY_H
#define IRLS_LP_MEMORY_H

#include "base/arena.h"

#include <setjmp.h>

void lp_memory_use(arena *memory, jmp_buf *on_failure);

void *lp_memory_malloc(size_t bytes);
void *lp_memory_calloc(size_t count, size_t size);
void *lp_memory_realloc(void *old, size_t bytes);
void lp_memory_free(void *block);

/* Stands in for dlopen, and finds nothing: lp_solve would look for a BLAS on every solve. */
void *lp_memory_dlopen(const char *name, int flags);

#endif
