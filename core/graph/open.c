/* Mapping a graph file: everything that can be checked in constant time. */
#include "base/base.h"
#include "base/file.h"
#include "graph/graph.h"
#include "graph/stamp.h"

#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

enum { READ_AHEAD_LIMIT = 128 << 20 };

/* Reads the list of parts, which the fingerprint covers too. */
static bool fingerprint_holds(irls_graph *graph)
{
    const file_header *header = &graph->header;
    uint64_t bytes = format_list_bytes(header);
    if (bytes > 0 && (bytes > sizeof graph->parts || bytes > header->file_bytes ||
                      pread(graph->descriptor, graph->parts, bytes,
                            (off_t)(header->file_bytes - bytes)) != (ssize_t)bytes))
        return false;
    uint8_t fingerprint[sizeof header->fingerprint];
    format_fingerprint(header, graph->parts, fingerprint);
    return memcmp(fingerprint, header->fingerprint, sizeof fingerprint) == 0;
}

static irls_status read_header(irls_graph *graph, const char *path, irls_error *error)
{
    file_header *header = &graph->header;
    struct stat file;
    if (fstat(graph->descriptor, &file) != 0)
        return FAIL_ERRNO(error, "read", path);
    if (!S_ISREG(file.st_mode))
        return FAIL(error, IRLS_BAD_GRAPH, "%s is not a graph file: not a regular file", path);
    ssize_t got = pread(graph->descriptor, header, sizeof *header, 0);
    if (got < 0)
        return FAIL_ERRNO(error, "read", path);
    if (memcmp(header->magic, FORMAT_MAGIC, MIN((size_t)got, sizeof header->magic)) != 0)
        return FAIL(error, IRLS_BAD_GRAPH, "%s is not a graph file; make one with `irls import`",
                    path);
    if (header->version > FORMAT_VERSION)
        return FAIL(error, IRLS_BAD_GRAPH,
                    "%s is from a newer release: its format is version %u, and this reads up to %d",
                    path, header->version, FORMAT_VERSION);
    if ((size_t)got < sizeof *header)
        return FAIL(error, IRLS_BAD_GRAPH, "%s is truncated: %zd bytes, less than a header", path,
                    got);
    uint64_t bytes = (uint64_t)file.st_size;
    bool has_lost_list = header->part_count > 0 && bytes < header->file_bytes;
    if (!has_lost_list && !fingerprint_holds(graph))
        return FAIL(error, IRLS_BAD_GRAPH, "%s is damaged: the header fails its checksum", path);
    if (bytes != header->file_bytes)
        return FAIL(error, IRLS_BAD_GRAPH, "%s is %s: it has %" PRIu64 " bytes instead of %" PRIu64,
                    path, bytes < header->file_bytes ? "truncated" : "damaged", bytes,
                    header->file_bytes);
    return IRLS_OK;
}

/* Sections follow each other without gaps, so the checksums cover every byte. */
static bool sections_tile_file(const irls_graph *graph)
{
    const file_header *header = &graph->header;
    uint64_t end = sizeof *header;
    for (unsigned i = 0; i < graph_section_count(graph); i++) {
        const file_section *section = graph_section_at(graph, i);
        if (section->bytes == 0)
            continue;
        if (section->offset != end || end > header->file_bytes ||
            section->bytes > header->file_bytes - end)
            return false;
        end += format_aligned(section->bytes);
    }
    return end + format_list_bytes(header) == header->file_bytes;
}

static bool parts_have_names(const irls_graph *graph)
{
    const file_part *parts = graph->parts;
    for (uint32_t i = 0; i < graph->header.part_count; i++) {
        size_t length = strnlen(parts[i].name, sizeof parts[i].name);
        if (length == 0 || length == sizeof parts[i].name ||
            strspn(parts[i].name, "abcdefghijklmnopqrstuvwxyz0123456789 ") != length)
            return false;
        for (uint32_t j = 0; j < i; j++)
            if (!strcmp(parts[i].name, parts[j].name))
                return false;
    }
    return true;
}

/* An absent one has no bytes. */
static file_section section_of(const irls_graph *graph, section_kind kind)
{
    if (kind < (section_kind)FORMAT_SECTION_SLOTS)
        return graph->header.sections[kind];
    for (uint32_t i = 0; i < graph->header.part_count; i++)
        if (format_part_kind(&graph->parts[i]) == kind)
            return graph->parts[i].section;
    return (file_section){0};
}

static const void *section_start(const irls_graph *graph, section_kind kind)
{
    file_section section = section_of(graph, kind);
    return graph->map + (section.bytes ? section.offset : 0);
}

static bool section_holds(const irls_graph *graph, section_kind kind, uint64_t count, size_t size)
{
    uint64_t bytes = section_of(graph, kind).bytes;
    return bytes % size == 0 && bytes / size == count;
}

static bool bind_strings(const irls_graph *graph, section_kind kind, string_table *table)
{
    uint64_t bytes = section_of(graph, kind).bytes;
    if (bytes == 0)
        return true;
    const uint64_t *words = section_start(graph, kind);
    if (bytes < 2 * sizeof *words)
        return false;
    table->count = words[0];
    if (table->count > bytes / sizeof *words - 2 || table->count > FORMAT_MAX_NODES)
        return false;
    table->starts = words + 1;
    table->text = (const char *)(table->starts + table->count + 1);
    table->text_bytes = bytes - (table->count + 2) * sizeof *words;
    return true;
}

/* Copies it, or leaves `text` as it is if there is none. One wrong byte would change every answer,
 * and it is short, so its checksum is compared at once. */
static bool bind_setting(const irls_graph *graph, section_kind kind, char *text, size_t capacity)
{
    file_section section = section_of(graph, kind);
    if (section.bytes == 0)
        return true;
    const void *start = section_start(graph, kind);
    if (section.bytes > capacity ||
        XXH3_64bits(start, format_aligned(section.bytes)) != section.checksum)
        return false;
    memcpy(text, start, section.bytes);
    return strnlen(text, section.bytes) == section.bytes - 1;
}

static bool bind_edges(irls_graph *graph)
{
    const file_header *header = &graph->header;
    bool weighted = header->sections[SECTION_WEIGHTS].bytes > 0;
    graph->neighbours = section_start(graph, SECTION_NEIGHBOURS);
    graph->offsets = section_start(graph, SECTION_OFFSETS);
    graph->weights = weighted ? section_start(graph, SECTION_WEIGHTS) : NULL;
    graph->strengths = weighted ? section_start(graph, SECTION_STRENGTHS) : NULL;
    return header->nodes <= FORMAT_MAX_NODES && isfinite(header->total_weight) &&
           isfinite(header->typical_weight) && header->typical_weight > 0 &&
           section_holds(graph, SECTION_NEIGHBOURS, header->edges, 2 * sizeof(irls_node)) &&
           section_holds(graph, SECTION_OFFSETS, header->nodes + 1, sizeof(uint64_t)) &&
           section_holds(graph, SECTION_WEIGHTS, weighted * header->edges, 2 * sizeof(double)) &&
           section_holds(graph, SECTION_STRENGTHS, weighted * header->nodes, sizeof(double));
}

static bool bind_nodes(irls_graph *graph)
{
    graph->value_holders = section_start(graph, SECTION_VALUE_HOLDERS);
    graph->node_values = section_start(graph, SECTION_NODE_VALUES);
    graph->spelling_nodes = section_start(graph, SECTION_SPELLING_NODES);
    return bind_strings(graph, SECTION_IDS, &graph->ids) &&
           bind_strings(graph, SECTION_SPELLINGS, &graph->spellings) &&
           section_holds(graph, SECTION_SPELLING_NODES, graph->spellings.count,
                         sizeof(irls_node)) &&
           bind_strings(graph, SECTION_ATTRIBUTE_NAMES, &graph->attribute_names) &&
           bind_strings(graph, SECTION_VALUES, &graph->values) &&
           graph->ids.count == graph->header.nodes &&
           section_holds(graph, SECTION_VALUE_HOLDERS, graph->values.count, sizeof(uint32_t)) &&
           section_holds(graph, SECTION_NODE_VALUES,
                         graph->attribute_names.count * graph->header.nodes, sizeof(uint32_t));
}

static bool bind_words(irls_graph *graph)
{
    graph->word_offsets = section_start(graph, SECTION_WORD_OFFSETS);
    graph->word_nodes = section_start(graph, SECTION_WORD_NODES);
    graph->word_node_count = graph->header.sections[SECTION_WORD_NODES].bytes / sizeof(irls_node);
    return bind_strings(graph, SECTION_WORDS, &graph->words) &&
           section_holds(graph, SECTION_WORD_OFFSETS,
                         graph->words.count ? graph->words.count + 1 : 0, sizeof(uint64_t));
}

static bool bind_records(irls_graph *graph)
{
    const file_section *sections = graph->header.sections;
    uint64_t count = graph->record_count = sections[SECTION_STAMPS].bytes / STAMP_BYTES;
    graph->summary.first_time = graph->summary.last_time = IRLS_NO_TIME;
    if (sections[SECTION_STAMPS].bytes == 0)
        return true;
    bool weighted = sections[SECTION_RECORD_WEIGHTS].bytes > 0;
    if (!bind_strings(graph, SECTION_KINDS, &graph->kinds) || graph->kinds.count > IRLS_MAX_KINDS ||
        graph->header.edges == 0 || count < 2 * graph->header.edges ||
        !section_holds(graph, SECTION_STAMPS, count, STAMP_BYTES) ||
        !section_holds(graph, SECTION_RECORD_WEIGHTS, weighted * count, sizeof(double)) ||
        !section_holds(graph, SECTION_RECORD_INDEX,
                       sizeof(record_summary) / sizeof(uint64_t) + graph->kinds.count +
                           format_index_entries(count),
                       sizeof(uint64_t)))
        return false;
    const record_summary *summary = section_start(graph, SECTION_RECORD_INDEX);
    graph->summary = *summary;
    graph->stamps = section_start(graph, SECTION_STAMPS);
    graph->record_weights = weighted ? section_start(graph, SECTION_RECORD_WEIGHTS) : NULL;
    graph->kind_records = (const uint64_t *)(summary + 1);
    graph->record_arcs = graph->kind_records + graph->kinds.count;
    return graph->summary.first_time == IRLS_NO_TIME ||
           (stamp_can_hold(graph->summary.first_time) && stamp_can_hold(graph->summary.last_time));
}

static bool bind_fields(irls_graph *graph)
{
    record_fields *fields = &graph->fields;
    if (!bind_strings(graph, SECTION_FIELD_NAMES, &fields->names))
        return false;
    uint64_t count = fields->names.count;
    if (count == 0)
        return true;
    fields->combination_count =
        section_of(graph, SECTION_COMBINATIONS).bytes / sizeof(uint32_t) / count;
    if (count > IRLS_MAX_FIELDS || graph->record_count == 0 ||
        !bind_strings(graph, SECTION_FIELD_VALUES, &fields->values) ||
        !section_holds(graph, SECTION_FIELD_INDEX, count + 1 + fields->values.count,
                       sizeof(uint32_t)) ||
        !section_holds(graph, SECTION_COMBINATIONS, fields->combination_count * count,
                       sizeof(uint32_t)) ||
        !section_holds(graph, SECTION_RECORD_FIELDS, graph->record_count, sizeof(uint32_t)))
        return false;
    fields->starts = section_start(graph, SECTION_FIELD_INDEX);
    fields->holders = fields->starts + count + 1;
    fields->combinations = section_start(graph, SECTION_COMBINATIONS);
    fields->of_records = section_start(graph, SECTION_RECORD_FIELDS);
    return true;
}

static void describe(irls_graph *graph, const char *path)
{
    path_stem(path, graph->name, sizeof graph->name);
    const file_header *header = &graph->header;
    graph->info =
        (irls_graph_info){.nodes = header->nodes,
                          .edges = header->edges,
                          .total_weight = header->total_weight,
                          .weighted = graph->weights != NULL,
                          .attributes = (uint32_t)graph->attribute_names.count,
                          .format_version = header->version,
                          .file_bytes = header->file_bytes,
                          .name = graph->name,
                          .records = graph->record_count / 2,
                          .kinds = (uint32_t)graph->kinds.count,
                          .first_time = graph->summary.first_time,
                          .last_time = graph->summary.last_time,
                          .timezone = graph->timezone[0] ? graph->timezone : NULL,
                          .date_order = !strcmp(graph->date_order, "mdy")   ? IRLS_DATES_MDY
                                        : !strcmp(graph->date_order, "dmy") ? IRLS_DATES_DMY
                                                                            : IRLS_DATES_DETECT,
                          .has_steps = !strcmp(graph->time_unit, "step"),
                          .currency = graph->currency[0] ? graph->currency : NULL,
                          .fields = (uint32_t)graph->fields.names.count};
    for (size_t i = 0; i < sizeof header->fingerprint; i++)
        snprintf(graph->info.fingerprint + 2 * i, 3, "%02x", header->fingerprint[i]);

    uint32_t label = (uint32_t)graph_string_position(graph, &graph->attribute_names, FORMAT_LABEL);
    const char *name = irls_graph_attribute_name(graph, label);
    graph->label_attribute = name && !strcmp(name, FORMAT_LABEL) ? label : graph->info.attributes;
}

static irls_status map_file(irls_graph *graph, const char *path, irls_error *error)
{
    TRY(read_header(graph, path, error));
    void *map = mmap(NULL, graph->header.file_bytes, PROT_READ, MAP_SHARED, graph->descriptor, 0);
    if (map == MAP_FAILED)
        return FAIL_ERRNO(error, "map", path);
    graph->map = map;
    /* A query reads a few thousand scattered rows. In a file too large for read-ahead to load
     * soon, reading around each of them only multiplies the wait. */
    graph->is_read_at_random = graph->header.file_bytes > READ_AHEAD_LIMIT;
    if (graph->is_read_at_random)
        madvise(map, graph->header.file_bytes, MADV_RANDOM);
    if (!sections_tile_file(graph) || !parts_have_names(graph) || !bind_edges(graph) ||
        !bind_nodes(graph) || !bind_words(graph) || !bind_records(graph) || !bind_fields(graph))
        return FAIL(error, IRLS_BAD_GRAPH, "%s is damaged: its sections do not fit its header",
                    path);
    if (!bind_setting(graph, SECTION_TIMEZONE, graph->timezone, sizeof graph->timezone) ||
        !bind_setting(graph, SECTION_DATE_ORDER, graph->date_order, sizeof graph->date_order) ||
        !bind_setting(graph, SECTION_TIME_UNIT, graph->time_unit, sizeof graph->time_unit) ||
        !bind_setting(graph, SECTION_ID_RULE, graph->id_rule, sizeof graph->id_rule) ||
        !bind_setting(graph, SECTION_CURRENCY, graph->currency, sizeof graph->currency))
        return FAIL(error, IRLS_BAD_GRAPH, "%s is damaged: its settings cannot be read", path);
    describe(graph, path);
    return IRLS_OK;
}

irls_status irls_graph_open(const char *path, irls_graph **graph, irls_error *error)
{
    *graph = NULL;
    /* Without O_NONBLOCK, opening a named pipe would wait for a writer. */
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return FAIL_ERRNO(error, "open", path);
    irls_graph *opened = calloc(1, sizeof *opened);
    if (!opened) {
        close(descriptor);
        return FAIL_MEMORY(error);
    }
    opened->descriptor = descriptor;
    irls_status status = map_file(opened, path, error);
    if (status == IRLS_OK)
        *graph = opened;
    else
        irls_graph_close(opened);
    return status;
}

void irls_graph_close(irls_graph *graph)
{
    if (!graph)
        return;
    if (graph->map)
        munmap((void *)graph->map, graph->header.file_bytes);
    close(graph->descriptor);
    free(graph);
}

int irls_graph_descriptor(const irls_graph *graph)
{
    return graph->descriptor;
}

bool irls_graph_survive_fault(const irls_graph *graph, const void *address)
{
    if ((uintptr_t)address - (uintptr_t)graph->map >= graph->header.file_bytes)
        return false;
    graph_mark_damaged(graph);
    return mmap((void *)graph->map, graph->header.file_bytes, PROT_READ,
                MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0) != MAP_FAILED;
}
