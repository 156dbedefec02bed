/* JSON with a list of nodes and a list of links: networkx, d3, Sigma, vis.js and Cytoscape. */
#include "base/base.h"
#include "import/formats/json/shapes.h"
#include "import/formats/named_stamp.h"
#include "import/formats/named_weight.h"

/* Where attributes are: among the item's own fields, or in an object under one of these keys. */
static const char *const nests[] = {NULL, "attributes", "properties", "metadata", "data"};

typedef struct {
    builder *build;
    const node_link_lists *lists;
    node_naming naming;
    const char *weight_key; /* or NULL */
    buffer nodes;           /* uint32_t per index */
    buffer value_text;
    weight_evidence evidence;
    named_stamp stamp;
} node_link;

static json_t *nest_of(json_t *item, size_t nest)
{
    json_t *fields = node_link_fields(item);
    return nests[nest] ? json_object_get(fields, nests[nest]) : fields;
}

static json_t *attribute_of(json_t *item, const char *key)
{
    json_t *found = NULL;
    for (size_t nest = 0; !found && nest < COUNT_OF(nests); nest++)
        found = json_object_get(nest_of(item, nest), key);
    return found;
}

static irls_status read_attributes(node_link *file, json_t *item, uint32_t node)
{
    const char *label =
        attribute_of(item, "label") || attribute_of(item, "Label") ? "label" : "name";
    for (size_t nest = 0; nest < COUNT_OF(nests); nest++) {
        json_t *fields = nest_of(item, nest), *value;
        const char *key;
        json_object_foreach (fields, key, value) {
            bool is_label = !strcasecmp(key, label);
            if (!is_label && nest == 0 && file->naming.key && !strcmp(key, file->naming.key))
                continue;
            TRY(json_as_text(file->build, value, &file->value_text));
            TRY(builder_attribute(file->build, node, is_label ? FORMAT_LABEL : key,
                                  buffer_text(&file->value_text)));
        }
    }
    return IRLS_OK;
}

static irls_status read_node(node_link *file, size_t index)
{
    builder *build = file->build;
    json_t *item = json_array_get(file->lists->nodes, index);
    char position[24];
    snprintf(position, sizeof position, "%zu", index);
    const char *key = file->naming.key;
    TRY(json_as_text(build, key ? node_link_id(item, key) : NULL, &file->value_text));
    uint32_t node;
    TRY(builder_node(build, key ? buffer_text(&file->value_text) : position, &node));
    TRY(builder_hold(build, &file->nodes, &node, sizeof node));
    return read_attributes(file, item, node);
}

/* One key for the whole file, so that weights and such as "value" are never mixed. */
static void choose_weight(node_link *file)
{
    const char *key;
    int best = 0;
    for (size_t i = 0; i < json_array_size(file->lists->links); i++)
        for (size_t nest = 0; nest < COUNT_OF(nests); nest++) {
            json_t *fields = nest_of(json_array_get(file->lists->links, i), nest), *value;
            json_object_foreach (fields, key, value) {
                int rank = named_weight_rank(file->build, key);
                if (rank > best && !json_is_null(value)) {
                    best = rank;
                    file->weight_key = key;
                }
            }
        }
}

static irls_status find_end(node_link *file, json_t *end, uint32_t *node)
{
    if (file->naming.by_index) {
        *node = ((const uint32_t *)file->nodes.bytes)[json_integer_value(end)];
        return IRLS_OK;
    }
    TRY(json_as_text(file->build, node_link_id(end, file->naming.key), &file->value_text));
    return builder_node(file->build, buffer_text(&file->value_text), node);
}

static irls_status read_stamp(node_link *file, json_t *link)
{
    for (size_t nest = 0; nest < COUNT_OF(nests); nest++) {
        json_t *fields = nest_of(link, nest), *value;
        const char *key;
        json_object_foreach (fields, key, value) {
            if (json_is_array(value))
                continue;
            TRY(json_as_text(file->build, value, &file->value_text));
            TRY(named_stamp_offer(file->build, &file->stamp, key, buffer_text(&file->value_text)));
        }
    }
    return named_stamp_set(file->build, &file->stamp);
}

static irls_status read_link(node_link *file, size_t index)
{
    builder *build = file->build;
    json_t *link = json_array_get(file->lists->links, index);
    json_t *source = node_link_end(build, link, 0), *target = node_link_end(build, link, 1);
    if (!source || !target || json_is_null(source) || json_is_null(target))
        return SKIP_OR_REJECT(build,
                              "link %zu lacks a source or a target (--source and --target name "
                              "other keys)",
                              index + 1);
    uint32_t a, b;
    TRY(find_end(file, source, &a));
    TRY(find_end(file, target, &b));
    TRY(read_stamp(file, link));
    const json_t *weight = json_is_array(link) ? json_array_get(link, 2)
                           : file->weight_key  ? attribute_of(link, file->weight_key)
                                               : NULL;
    if (!weight)
        return builder_edge(build, a, b, 1);
    TRY(json_as_text(build, weight, &file->value_text));
    const char *written = buffer_text(&file->value_text);
    named_weight_found(build, &file->evidence, file->weight_key ? file->weight_key : "3", written);
    return builder_edge_as_written(build, a, b, written, 0);
}

static irls_status read_lists(node_link *file, uint64_t tree_bytes)
{
    builder *build = file->build;
    build->line = 0;
    TRY(node_link_naming(build, file->lists, &file->naming));
    builder_note(build, "  format: node-link JSON, with %s as ends",
                 file->naming.by_index ? "indices" : "ids");
    builder_note(build, "  ids: the nodes' %s", file->naming.key ? file->naming.key : "indices");
    choose_weight(file);
    if (file->weight_key && !build->options->ignore_weights)
        builder_note(build, "  weight: \"%.60s\"", file->weight_key);
    for (size_t i = 0; i < json_array_size(file->lists->nodes); i++) {
        TRY(read_node(file, i));
        TRY(builder_check_memory(build, tree_bytes));
    }
    for (size_t i = 0; i < json_array_size(file->lists->links); i++)
        TRY(read_link(file, i));
    return IRLS_OK;
}

irls_status read_node_link(json_stream *stream, const node_link_lists *lists)
{
    node_link file = {.build = stream->build, .lists = lists};
    irls_status status = read_lists(&file, stream->tree_bytes);
    if (status == IRLS_OK)
        status = named_weight_check(file.build, &file.evidence);
    named_stamp_finish(file.build, &file.stamp);
    buffer_free(&file.nodes);
    buffer_free(&file.value_text);
    return status;
}
