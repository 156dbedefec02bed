/* An ascending string table walked as a trie, so that a search reads only the starts that fit. */
#ifndef IRLS_TRIE_H
#define IRLS_TRIE_H

#include "graph/graph.h"

enum { TRIE_DEPTH = 128 };

typedef struct {
    const irls_graph *graph;
    const string_table *table;
    uint64_t first, end;
    /* Whether to go below the first `length` bytes of `text`. All shorter starts have passed. */
    bool (*enter)(void *context, const char *text, size_t length);
    /* A string of which every start has passed. */
    void (*reach)(void *context, const char *text, size_t length, uint64_t index);
    void *context;
} trie_walk;

/* Takes one from *steps for each branch, and stops when none is left. */
void trie_run(const trie_walk *walk, uint64_t *steps);

#endif
