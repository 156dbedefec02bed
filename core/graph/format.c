#include "graph/format.h"

#include <stddef.h>
#include <string.h>
#include <xxhash.h>

void format_fingerprint(const file_header *header, uint8_t fingerprint[16])
{
    XXH128_canonical_t digest;
    XXH128_canonicalFromHash(&digest, XXH3_128bits(header, offsetof(file_header, fingerprint)));
    memcpy(fingerprint, digest.digest, sizeof digest.digest);
}

const char *format_section_name(unsigned kind)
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
    };
    return kind < SECTION_COUNT ? names[kind] : "extension";
}
