/* Sums of money and durations, as people write them. */
#ifndef IRLS_AMOUNT_H
#define IRLS_AMOUNT_H

enum { CURRENCY_BYTES = 16 };

typedef struct {
    char number[64];
    char currency[CURRENCY_BYTES]; /* its code, or empty */
} amount;

/* The number in "$1,200.50", "(1 300,25 EUR)" or "75.00 DR", or the seconds in "00:03:12" or
 * "3m 12s", for number_parse. It lies in `found`, or is `text` if there is nothing to take off. */
const char *amount_number(const char *text, amount *found);

/* The code of a currency's sign, or else the text. */
const char *amount_currency(const char *text);

/* -1, 0 or 1; and 0 for what is no amount. */
int amount_sign(const char *text);

#endif
