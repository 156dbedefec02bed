/* What a cell looks like, apart from what it says. */
#ifndef IRLS_SHAPE_H
#define IRLS_SHAPE_H

typedef enum {
    SHAPE_EMPTY,
    SHAPE_WHOLE,    /* 42, or 42.0 */
    SHAPE_LONG,     /* seven digits or more, as in a phone or account number, however punctuated */
    SHAPE_FRACTION, /* any other number */
    SHAPE_DATE,     /* perhaps with a time of day */
    SHAPE_TIME_OF_DAY,
    SHAPE_MAIL,
    SHAPE_CODE, /* letters and digits */
    SHAPE_WORD,
    SHAPE_WORDS,
    SHAPE_BRACES, /* networkx's {'weight': 2} */
    SHAPE_COUNT
} cell_shape;

cell_shape shape_of(const char *cell);

#endif
