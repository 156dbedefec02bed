#include "graph/format.h"

#include <stddef.h>
#include <string.h>
#include <xxhash.h>

void format_fingerprint(const file_header *header, const file_part *parts, uint8_t fingerprint[16])
{
    uint64_t seed = header->part_count ? XXH3_64bits(parts, format_list_bytes(header)) : 0;
    XXH128_canonical_t digest;
    XXH128_canonicalFromHash(
        &digest, XXH3_128bits_withSeed(header, offsetof(file_header, fingerprint), seed));
    memcpy(fingerprint, digest.digest, sizeof digest.digest);
}

const char *format_section_name(section_kind kind)
{
    static const char *const names[SECTION_COUNT] = {
        [SECTION_NEIGHBOURS] = "neighbours",
        [SECTION_WEIGHTS] = "weights",
        [SECTION_OFFSETS] = "offsets",
        [SECTION_STRENGTHS] = "strengths",
        [SECTION_IDS] = "ids",
        [SECTION_ATTRIBUTE_NAMES] = "attribute names",
        [SECTION_VALUES] = "attribute values",
        [SECTION_VALUE_HOLDERS] = "value counts",
        [SECTION_NODE_VALUES] = "node attributes",
        [SECTION_WORDS] = "search words",
        [SECTION_WORD_OFFSETS] = "search offsets",
        [SECTION_WORD_NODES] = "search entries",
        [SECTION_STAMPS] = "records",
        [SECTION_RECORD_WEIGHTS] = "record weights",
        [SECTION_RECORD_INDEX] = "record positions",
        [SECTION_KINDS] = "kinds",
        /* The names of parts are in the file, and must never change. */
        [SECTION_TIMEZONE] = "timezone",
        [SECTION_DATE_ORDER] = "date order",
        [SECTION_TIME_UNIT] = "time unit",
        [SECTION_CURRENCY] = "currency",
        [SECTION_ID_RULE] = "id rule",
        [SECTION_SPELLINGS] = "spellings",
        [SECTION_SPELLING_NODES] = "spelling nodes",
        [SECTION_FIELD_NAMES] = "field names",
        [SECTION_FIELD_VALUES] = "field values",
        [SECTION_FIELD_INDEX] = "field index",
        [SECTION_COMBINATIONS] = "field combinations",
        [SECTION_RECORD_FIELDS] = "record fields",
    };
    return names[kind];
}

section_kind format_part_kind(const file_part *part)
{
    section_kind kind = (section_kind)FORMAT_SECTION_SLOTS;
    while (kind < SECTION_COUNT &&
           strncmp(part->name, format_section_name(kind), sizeof part->name) != 0)
        kind++;
    return kind;
}
