/* The words that a date may have, in lower case and without accents. */
#ifndef IRLS_DATE_WORDS_H
#define IRLS_DATE_WORDS_H

#include <stdbool.h>
#include <stdint.h>

/* From 1, for a month's name or its start; 0 for any other word. */
int date_word_month(const char *word);

/* A weekday, or a word such as "at" or "de". */
bool date_word_is_filler(const char *word);

/* The offset from UTC of a zone's abbreviation. */
bool date_word_zone(const char *word, int64_t *offset);

#endif
