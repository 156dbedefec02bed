/* Full verification: the checksums, then what the format promises about the content. */
#include "base/base.h"
#include "graph/records.h"

#include <math.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xxhash.h>

enum { HASH_STEP_BYTES = 128 << 10 };

static irls_status damaged(const irls_graph *graph, const char *what, irls_error *error)
{
    graph_mark_damaged(graph);
    return FAIL(error, IRLS_BAD_GRAPH, "the graph file is damaged: %s", what);
}

/* The map may be advised as random, which is right for queries and wrong here. */
static void read_ahead(const irls_graph *graph, uint64_t offset)
{
    uint64_t start = offset / HASH_STEP_BYTES * HASH_STEP_BYTES;
    uint64_t end = MIN(start + 3 * HASH_STEP_BYTES, graph->header.file_bytes);
    for (; start < end; start += HASH_STEP_BYTES)
        madvise((void *)(graph->map + start), MIN(end - start, HASH_STEP_BYTES), MADV_WILLNEED);
}

static irls_status verify_section(const irls_graph *graph, unsigned index, XXH3_state_t *hash,
                                  bool (*should_stop)(void *), void *context, irls_error *error)
{
    const file_section *section = graph_section_at(graph, index);
    uint64_t bytes = format_aligned(section->bytes);
    XXH3_64bits_reset(hash);
    for (uint64_t done = 0; done < bytes; done += HASH_STEP_BYTES) {
        if (should_stop && should_stop(context))
            return FAIL(error, IRLS_STOPPED, "verification was stopped");
        read_ahead(graph, section->offset + done);
        XXH3_64bits_update(hash, graph->map + section->offset + done,
                           MIN(bytes - done, HASH_STEP_BYTES));
    }
    if (bytes == 0 || XXH3_64bits_digest(hash) == section->checksum)
        return IRLS_OK;
    graph_mark_damaged(graph);
    if (index >= FORMAT_SECTION_SLOTS)
        return FAIL(error, IRLS_BAD_GRAPH,
                    "the graph file is damaged: its part \"%s\" fails its checksum",
                    graph->parts[index - FORMAT_SECTION_SLOTS].name);
    return FAIL(error, IRLS_BAD_GRAPH, "the graph file is damaged: its %s fail their checksum",
                format_section_name((section_kind)index));
}

irls_status irls_graph_verify_checksums(const irls_graph *graph, bool (*should_stop)(void *context),
                                        void *context, irls_error *error)
{
    file_header now;
    if (pread(graph->descriptor, &now, sizeof now, 0) != sizeof now ||
        memcmp(now.fingerprint, graph->header.fingerprint, sizeof now.fingerprint) != 0)
        return damaged(graph, "it was overwritten while open", error);
    XXH3_state_t *hash = XXH3_createState();
    irls_status status = hash ? IRLS_OK : FAIL_MEMORY(error);
    for (unsigned i = 0; i < graph_section_count(graph) && status == IRLS_OK; i++)
        status = verify_section(graph, i, hash, should_stop, context, error);
    XXH3_freeState(hash);
    return status;
}

static irls_status verify_edges(const irls_graph *graph, irls_error *error)
{
    const file_header *header = &graph->header;
    if (graph->offsets[0] != 0 || graph->offsets[header->nodes] != 2 * header->edges)
        return damaged(graph, "the offsets do not span the edges", error);
    uint64_t asymmetry = 0;
    double total = 0;
    for (irls_node node = 0; node < header->nodes; node++) {
        irls_edges edges = graph_edges(graph, node);
        double strength = 0;
        for (uint32_t i = 0; i < edges.degree; i++) {
            irls_node other = edges.neighbours[i];
            double weight = irls_edge_weight(&edges, i);
            if (other >= header->nodes || other == node || (i && other <= edges.neighbours[i - 1]))
                return damaged(graph, "a node's neighbours are not distinct and ascending", error);
            if (!(weight > 0) || !isfinite(weight))
                return damaged(graph, "a weight is not a positive number", error);
            asymmetry += arc_asymmetry(node, other, weight);
            strength += weight;
        }
        if (graph->strengths && strength != graph->strengths[node])
            return damaged(graph, "a node's strength is not the sum of its weights", error);
        total += strength / 2;
    }
    if (asymmetry != 0)
        return damaged(graph, "an edge is listed from one end only", error);
    if (fabs(total - header->total_weight) > 1e-6 * total)
        return damaged(graph, "the total weight is not the sum of the weights", error);
    return IRLS_OK;
}

/* Each arc has its records, in order, and they make its weight. */
static bool records_are_sound(const irls_graph *graph)
{
    uint64_t record = 0, arcs = graph->record_count ? 2 * graph->header.edges : 0;
    for (uint64_t arc = 0; arc < arcs; arc++) {
        double weight = 0;
        stamp previous = 0;
        for (uint64_t count = 1; record < graph->record_count; count++, record++) {
            stamp bits = record_stamp(graph, record);
            if ((bits & STAMP_OPENS_ARC) != (count == 1))
                break;
            if ((bits | STAMP_OPENS_ARC) < previous || stamp_kind(bits) > graph->kinds.count ||
                !(record_weight(graph, record) > 0) ||
                (record % FORMAT_INDEX_STEP == 0 &&
                 graph->record_arcs[record / FORMAT_INDEX_STEP] != arc))
                return false;
            previous = bits;
            weight = merge_weight(graph->summary.duplicates, weight, record_weight(graph, record),
                                  count);
        }
        if (weight != (graph->weights ? graph->weights[arc] : graph->header.typical_weight))
            return false;
    }
    return record == graph->record_count;
}

static bool strings_ascend(const irls_graph *graph, const string_table *table)
{
    const char *previous = "";
    for (uint64_t i = 0; i < table->count; i++) {
        const char *text = graph_string(graph, table, i);
        if (strcmp(previous, text) >= 0)
            return false;
        previous = text;
    }
    return true;
}

/* Each leads to a node, and is not itself the id of one. */
static bool spellings_are_sound(const irls_graph *graph)
{
    for (uint64_t i = 0; i < graph->spellings.count; i++) {
        const char *spelling = graph_string(graph, &graph->spellings, i);
        irls_node node;
        if (!irls_graph_find(graph, spelling, &node) ||
            !strcmp(irls_graph_id(graph, node), spelling))
            return false;
    }
    return true;
}

/* Each field has its own stretch of the values, in order, and its codes lie in that. */
static bool fields_are_sound(const irls_graph *graph)
{
    const record_fields *fields = &graph->fields;
    uint32_t count = graph->info.fields;
    if (count == 0)
        return true;
    if (fields->starts[0] != 0 || fields->starts[count] != fields->values.count)
        return false;
    for (uint32_t field = 0; field < count; field++) {
        uint32_t first = fields->starts[field], end = fields->starts[field + 1];
        if (first > end || end > fields->values.count)
            return false;
        if (first == end)
            continue;
        string_table own = field_values(fields, first, end);
        if (!strings_ascend(graph, &own))
            return false;
        for (uint64_t i = 0; i < fields->combination_count; i++) {
            uint32_t code = fields->combinations[i * count + field];
            if (code != 0 && (code <= first || code > end))
                return false;
        }
    }
    for (uint64_t record = 0; record < graph->record_count; record++)
        if (fields->of_records[record] >= fields->combination_count)
            return false;
    return true;
}

static bool index_is_sound(const irls_graph *graph)
{
    for (uint64_t word = 0; word < graph->words.count; word++)
        if (graph->word_offsets[word] >= graph->word_offsets[word + 1] ||
            graph->word_offsets[word + 1] > graph->word_node_count)
            return false;
    for (uint64_t i = 0; i < graph->word_node_count; i++)
        if (graph->word_nodes[i] >= graph->header.nodes)
            return false;
    return true;
}

irls_status irls_graph_verify(const irls_graph *graph, irls_error *error)
{
    TRY(irls_graph_verify_checksums(graph, NULL, NULL, error));
    TRY(verify_edges(graph, error));
    if (!strings_ascend(graph, &graph->ids) || !strings_ascend(graph, &graph->attribute_names))
        return damaged(graph, "its ids or attribute names are out of order", error);
    if (!strings_ascend(graph, &graph->spellings) || !spellings_are_sound(graph))
        return damaged(graph, "its spellings of ids are out of order or out of range", error);
    if (!strings_ascend(graph, &graph->words) || !index_is_sound(graph))
        return damaged(graph, "its search index is out of order or out of range", error);
    if (!strings_ascend(graph, &graph->kinds) || !records_are_sound(graph))
        return damaged(graph, "its records are out of order, or do not add up to its edges", error);
    if (!strings_ascend(graph, &graph->fields.names) || !fields_are_sound(graph))
        return damaged(graph, "its records' fields are out of order or out of range", error);
    /* The accessors flag whatever points outside its section. */
    for (uint32_t attribute = 0; attribute < graph->info.attributes; attribute++)
        for (irls_node node = 0; node < graph->header.nodes; node++)
            irls_graph_attribute(graph, node, attribute);
    if (irls_graph_is_damaged(graph))
        return damaged(graph, "an offset points outside its section", error);
    return IRLS_OK;
}
