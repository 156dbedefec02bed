/* The tokens of Graphviz's DOT. */
#ifndef IRLS_DOT_TOKENS_H
#define IRLS_DOT_TOKENS_H

#include "import/formats/readers.h"

/* Punctuation is its own character. */
enum {
    DOT_END,
    DOT_ID = 256,
    DOT_LINE,  /* -- */
    DOT_ARROW, /* -> */
    DOT_STRICT,
    DOT_GRAPH,
    DOT_DIGRAPH,
    DOT_SUBGRAPH,
    DOT_NODE,
    DOT_EDGE
};

typedef struct {
    builder *build;
    text *reader;
    int kind;
    buffer content; /* without quotes and their escapes */
    bool is_html;
} dot_token;

/* Moves to the next token, and sets the builder's line. */
irls_status dot_next(dot_token *token);

/* Turns the token's content into the plain text that a label shows. "\N" stays. */
void dot_plain_label(dot_token *token);

#endif
