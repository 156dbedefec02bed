/* UCINET's Data Language: a header of keywords, then matrices or lists of ties. */
#ifndef IRLS_DL_H
#define IRLS_DL_H

#include "import/formats/readers.h"

#define DL_SEPARATORS " \t,"

typedef enum {
    DL_FULL_MATRIX,
    DL_UPPER_HALF,
    DL_LOWER_HALF,
    DL_EDGE_LIST,
    DL_NODE_LIST,
    DL_COUNTED_LIST /* nodelist1b: a line per row, which starts with its number of ties */
} dl_layout;

/* The rows or the columns. */
typedef struct {
    uint64_t count; /* 0 if the header does not say */
    interner labels;
    bool is_embedded;
    buffer nodes; /* uint32_t per row or column, once the builder has them */
} dl_side;

typedef struct {
    builder *build;
    text *reader;
    char *rest; /* of the current line; NULL after the last */
    dl_layout layout;
    int modes; /* 1 or 2; 0 while only the labels can tell */
    bool has_n, lacks_diagonal;
    uint64_t matrices;
    dl_side rows, columns;
    buffer ties; /* arcs from rows to columns, held until their labels are known */
    uint64_t missing;
} dl_file;

/* Cuts the next word, or text in quotes, off the current line. NULL when there is none. */
char *dl_word_in_line(dl_file *file, const char *separators);

/* The same from any later line too. NULL at the end of the file. */
irls_status dl_word(dl_file *file, const char *separators, char **word);

/* Finds or adds a label. */
irls_status dl_label(dl_file *file, dl_side *side, const char *label, uint32_t *index);

/* Reads up to and including "data:". */
irls_status dl_read_header(dl_file *file);

/* Holds a tie. `value` is as written, or NULL for 1. */
irls_status dl_tie(dl_file *file, uint32_t row, uint32_t column, const char *value);

/* Gives the builder the nodes, unless it has them, and the ties that are held. */
irls_status dl_hand_over(dl_file *file);

#endif
