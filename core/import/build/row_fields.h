/* What a builder knows of its rows' further columns. See fields.h. */
#ifndef IRLS_ROW_FIELDS_H
#define IRLS_ROW_FIELDS_H

#include "import/build/interner.h"
#include "irls.h"

/* In the text of a combination, a value's number takes this many bytes of 7 bits, none of them
 * NUL. */
enum { PACKED_BYTES = 5, PACKED_BITS = 7, PACKED_MARK = 1 << PACKED_BITS };

typedef struct {
    interner names;
    interner values;       /* a byte for the field, from 1, then the text */
    interner combinations; /* each lists its values' numbers, packed. The first is empty */
    buffer of_earlier;     /* uint32_t: the number of each combination of the earlier graph */
    buffer found;          /* bool for each name of --keep */
    size_t columns[IRLS_MAX_FIELDS]; /* of each field in the current table, from 1; or 0 */
    uint64_t in_file;                /* a bit for each field that the current file has */
} row_fields;

static inline char *combination_pack(char *end, uint32_t value)
{
    for (int i = 0; i < PACKED_BYTES; i++, value >>= PACKED_BITS)
        *end++ = (char)(PACKED_MARK | value % PACKED_MARK);
    return end;
}

static inline uint32_t combination_unpack(const char *packed)
{
    uint32_t value = 0;
    for (int i = PACKED_BYTES; i-- > 0;)
        value = value << PACKED_BITS | (unsigned char)packed[i] % PACKED_MARK;
    return value;
}

/* With what the field_writer will need. */
static inline uint64_t row_fields_bytes(const row_fields *fields)
{
    enum { PER_VALUE = 16, PER_COMBINATION = 24 };
    return interner_bytes(&fields->values) + interner_bytes(&fields->combinations) +
           (uint64_t)fields->values.count * PER_VALUE +
           fields->combinations.count * (PER_COMBINATION + fields->names.count * sizeof(uint32_t));
}

#endif
