/* The graph file, as docs/graph-file.md specifies it. */
#ifndef IRLS_FORMAT_H
#define IRLS_FORMAT_H

#include <stdint.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the file is used in place");

#define FORMAT_MAGIC "\x89IRLG\r\n\x1a"
#define FORMAT_MAX_NODES (UINT32_MAX - 1)
#define FORMAT_LABEL "label"

enum {
    FORMAT_VERSION = 2, /* a file without parts is written as version 1 */
    FORMAT_ALIGNMENT = 8,
    FORMAT_SECTION_SLOTS = 16,
    FORMAT_MAX_PARTS = 64,
    FORMAT_PART_NAME_BYTES = 32
};

/* The first 16 have a slot in the header. The rest are parts: optional, and listed by name at the
 * file's end. A setting is a part that holds one short string. To add a part, give it a line here
 * and a name in format.c, write it like any section, and bind it in open.c. */
typedef enum {
    SECTION_NEIGHBOURS,      /* u32[2 edges] */
    SECTION_WEIGHTS,         /* f64[2 edges]; empty when all weigh the same */
    SECTION_OFFSETS,         /* u64[nodes + 1] into those two */
    SECTION_STRENGTHS,       /* f64[nodes]: weighted degrees; empty with the weights */
    SECTION_IDS,             /* string table, ascending */
    SECTION_ATTRIBUTE_NAMES, /* string table, ascending */
    SECTION_VALUES,          /* string table: each attribute's values in turn */
    SECTION_VALUE_HOLDERS,   /* u32[values] */
    SECTION_NODE_VALUES,     /* u32[attributes][nodes]: 1 + value, or 0 */
    SECTION_WORDS,           /* string table, ascending: the labels' words, folded */
    SECTION_WORD_OFFSETS,    /* u64[words + 1] into the next */
    SECTION_WORD_NODES,      /* u32[]: the nodes that have each word */
    SECTION_STAMPS,          /* 7 bytes for each record from each end; empty without records */
    SECTION_RECORD_WEIGHTS,  /* f64 likewise; empty when all weigh the same */
    SECTION_RECORD_INDEX,    /* a record_summary, u64[kinds] records, and the u64 arc of every 64th
                                stamp */
    SECTION_KINDS,           /* string table, ascending */
    SECTION_TIMEZONE,        /* setting */
    SECTION_DATE_ORDER,      /* setting: mdy or dmy */
    SECTION_TIME_UNIT,       /* setting: step */
    SECTION_CURRENCY,        /* setting */
    SECTION_ID_RULE,         /* setting: exact, or the calling code of national numbers */
    SECTION_SPELLINGS,       /* string table, ascending: ids that were merged into others */
    SECTION_SPELLING_NODES,  /* u32[spellings] */
    SECTION_FIELD_NAMES,     /* string table, ascending: the further columns of records */
    SECTION_FIELD_VALUES,    /* string table: each field's values in turn, ascending */
    SECTION_FIELD_INDEX,     /* u32[fields + 1] into those, then the u32 records of each value */
    SECTION_COMBINATIONS,    /* u32[combinations][fields], ascending: 1 + value, or 0 */
    SECTION_RECORD_FIELDS,   /* u32 for each stamp: its combination */
    SECTION_COUNT
} section_kind;

typedef struct {
    uint64_t offset, bytes, checksum;
} file_section;

typedef struct {
    char name[FORMAT_PART_NAME_BYTES]; /* padded with NUL */
    file_section section;
} file_part;

typedef struct {
    char magic[8];
    uint32_t version;
    uint32_t part_count;
    uint64_t file_bytes;
    uint64_t nodes, edges;
    double total_weight;
    double typical_weight; /* the weight of every edge, when none are stored */
    file_section sections[FORMAT_SECTION_SLOTS];
    uint8_t fingerprint[16]; /* of all the above and the list of parts: their checksum too */
} file_header;

_Static_assert(sizeof(file_header) == 456, "the header has no padding");
_Static_assert(sizeof(file_part) == 56, "nor has a part's entry");
_Static_assert(SECTION_COUNT <= FORMAT_SECTION_SLOTS + FORMAT_MAX_PARTS, "every part fits");

typedef struct {
    int64_t first_time, last_time;
    double uniform_weight; /* of every record, when none are stored */
    uint32_t duplicates;   /* the irls_duplicates that made an edge's weight of its records' */
    uint32_t reserved;
} record_summary;

enum { FORMAT_INDEX_STEP = 64 };

static inline uint64_t format_index_entries(uint64_t stamps)
{
    return (stamps + FORMAT_INDEX_STEP - 1) / FORMAT_INDEX_STEP;
}

void format_fingerprint(const file_header *header, const file_part *parts, uint8_t fingerprint[16]);
const char *format_section_name(section_kind kind);

/* SECTION_COUNT for a part of a later release. */
section_kind format_part_kind(const file_part *part);

static inline uint64_t format_list_bytes(const file_header *header)
{
    return header->part_count * (uint64_t)sizeof(file_part);
}

static inline uint64_t format_aligned(uint64_t bytes)
{
    return (bytes + FORMAT_ALIGNMENT - 1) / FORMAT_ALIGNMENT * FORMAT_ALIGNMENT;
}

#endif
