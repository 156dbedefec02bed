/* Which of a builder's ids spell the same phone, mailbox or account. The ids as a whole decide,
 * and their order does not. */
#ifndef IRLS_IDENTITY_H
#define IRLS_IDENTITY_H

#include "import/build/builder.h"

/* Disjoint sets. Their members are the ids, and after those the keys that no id equals. */
typedef struct {
    builder *build;
    interner keys;
    buffer parents;   /* uint32_t per member */
    buffer doubtful;  /* uint32_t: members that might be one with others, given a country */
    bool are_phones;  /* the numbers among the ids */
    unsigned country; /* of national numbers, given or evident; 0 if unknown */
} identities;

/* `country` is a calling code, or 0. Call identities_free afterwards, whatever this returns. */
irls_status identities_find(identities *sets, builder *build, unsigned country);
void identities_free(identities *sets);

void identities_join(identities *sets, uint32_t a, uint32_t b);

/* The least member of its set, which for an id is an id. */
uint32_t identities_set_of(identities *sets, uint32_t member);
const char *identities_text(const identities *sets, uint32_t member);

/* For reports made before all ids are known: how many of `others` are, or seem to spell, one of
 * the first `known` ids. */
irls_status identities_count_known(builder *build, uint32_t known, string_getter *other,
                                   const void *others, uint32_t other_count, uint32_t *count);

#endif
