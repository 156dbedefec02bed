/* The index of label words, and what it means to match a node's words exactly. */
#ifndef IRLS_WORDS_H
#define IRLS_WORDS_H

#include "base/fold.h"
#include "graph/graph.h"

bool text_begins(const char *text, const char *start);

/* The words that a node is found by. */
void node_words(const irls_graph *graph, irls_node node, folded *own);

/* The least of the words that start so, or NULL. */
const char *least_word(const folded *text, const char *start);

/* Whether there are wanted words, and each starts one of `own`. */
bool has_every_word(const folded *own, const folded *wanted);

/* Where a word's nodes start in the index. */
uint64_t first_posting(const irls_graph *graph, uint64_t word);

/* The range of the index's words that start so. */
void words_starting(const irls_graph *graph, const char *start, uint64_t *first, uint64_t *end);

#endif
