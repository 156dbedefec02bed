/* Numbers as people write them. */
#ifndef IRLS_NUMBER_H
#define IRLS_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

#define DIGITS "0123456789"

/* Reads a decimal number, NaN or infinity. `decimal` is '.' or ',' when the file's mark is known,
 * and the other one may then group thousands; with 0, either is a decimal mark, unless a comma
 * could as well be grouping. */
bool number_parse(const char *text, char decimal, double *number);

/* Whether it is a number under some convention. */
bool number_is_any(const char *text);

/* The decimal mark that the text proves, or 0. */
char number_decimal_mark(const char *text);

/* While a file's mark is unknown, the first number that has one settles it. Returns *decimal. */
char number_settle_mark(const char *text, char *decimal);

/* Digits only. */
bool number_parse_count(const char *text, uint64_t *count);

#endif
