#include "import/formats/xml/xml_graph.h"

#include "base/base.h"
#include "import/table/names.h"

size_t xml_trim(const char **value)
{
    *value = skip_blanks(*value);
    size_t length = strlen(*value);
    while (length > 0 && strchr(" \t\r\n", (*value)[length - 1]))
        length--;
    return length;
}

irls_status xml_graph_declare(xml_graph *file, int domains, const char *id, const char *name)
{
    uint32_t key;
    file->node_default = file->edge_default = NULL;
    if (domains & FOR_NODES) {
        TRY(xml_keys_declare(file->build, &file->node_keys, id,
                             strcasecmp(name, FORMAT_LABEL) ? name : FORMAT_LABEL, &key));
        file->node_default = &file->node_keys.defaults[key];
    }
    if (!(domains & FOR_EDGES))
        return IRLS_OK;
    TRY(xml_keys_declare(file->build, &file->edge_keys, id, name, &key));
    file->edge_default = &file->edge_keys.defaults[key];
    if (named_weight_rank(file->build, name) > file->weight_rank) {
        file->weight_rank = named_weight_rank(file->build, name);
        file->weight_key = key;
    }
    return IRLS_OK;
}

static irls_status set_weight(xml_graph *file, const char *name, const char *value,
                              bool is_for_period)
{
    size_t length = xml_trim(&value);
    bool is_same_key = !strcmp(name, buffer_text(&file->weight_name));
    if (!is_same_key && !buffer_set_text(&file->weight_name, name))
        return FAIL_MEMORY(file->build->error);
    if (!is_for_period || !file->has_periods || !is_same_key)
        file->weights.length = 0;
    file->has_periods = is_for_period;
    if (is_for_period)
        TRY(builder_check_memory(file->build, file->weights.length + length));
    if (!buffer_append_text(&file->weights, value, length))
        return FAIL_MEMORY(file->build->error);
    file->weights.length++;
    return IRLS_OK;
}

irls_status xml_graph_value(xml_graph *file, const char *key, const char *value, bool is_for_period)
{
    if (file->in_edge) {
        const char *name = xml_keys_name(&file->edge_keys, key);
        TRY(named_stamp_offer(file->build, &file->stamp, name, value));
        int rank = named_weight_rank(file->build, name);
        return rank && rank >= file->weight_rank ? set_weight(file, name, value, is_for_period)
                                                 : IRLS_OK;
    }
    if (file->open_nodes == 0 || !*skip_blanks(value))
        return IRLS_OK;
    return builder_attribute(file->build, file->nodes[file->open_nodes - 1],
                             xml_keys_name(&file->node_keys, key), value);
}

static irls_status offer_attributes(xml_graph *file, const char **attributes)
{
    for (; *attributes; attributes += 2)
        TRY(named_stamp_offer(file->build, &file->stamp, attributes[0], attributes[1]));
    return IRLS_OK;
}

irls_status xml_graph_open(xml_graph *file, const char *element, const char **attributes)
{
    builder *build = file->build;
    if (!strcmp(element, "node")) {
        uint32_t *node = &file->nodes[file->open_nodes++];
        TRY(builder_node(build, xml_attribute(attributes, "id", ""), node));
        return builder_attribute(build, *node, FORMAT_LABEL,
                                 xml_attribute(attributes, "label", ""));
    }
    if (file->in_edge && !strcmp(element, "spell"))
        return offer_attributes(file, attributes);
    if (strcmp(element, "edge") != 0)
        return IRLS_OK;
    if (file->in_edge)
        return REJECT(build, "an edge inside an edge is not supported");
    file->in_edge = true;
    file->weights.length = 0;
    file->has_periods = false;
    TRY(builder_node(build, xml_attribute(attributes, "source", ""), &file->source));
    TRY(builder_node(build, xml_attribute(attributes, "target", ""), &file->target));
    TRY(offer_attributes(file, attributes));
    const char *weight =
        xml_attribute(attributes, build->options->weight ? build->options->weight : "weight", NULL);
    if (weight && !build->options->weight)
        file->weight_rank =
            names_weight("weight"); /* a lesser key such as "count" must not replace it */
    return weight ? set_weight(file, "weight", weight, false) : IRLS_OK;
}

static irls_status use_default_weight(xml_graph *file)
{
    const buffer *value = &file->edge_keys.defaults[file->weight_key];
    const char *name = buffer_text(&file->edge_keys.names[file->weight_key]);
    return file->weight_rank && value->length &&
                   named_weight_rank(file->build, name) == file->weight_rank
               ? set_weight(file, name, buffer_text(value), false)
               : IRLS_OK;
}

static irls_status close_edge(xml_graph *file)
{
    builder *build = file->build;
    file->in_edge = false;
    TRY(named_stamp_set(build, &file->stamp));
    if (file->weights.length == 0)
        TRY(use_default_weight(file));
    if (file->weights.length == 0)
        return builder_edge(build, file->source, file->target, 1);
    const char *weight = file->weights.bytes, *end = weight + file->weights.length;
    do {
        named_weight_found(build, &file->evidence, buffer_text(&file->weight_name), weight);
        TRY(builder_edge_as_written(build, file->source, file->target, weight,
                                    graph_format_decimal(build, weight)));
        weight += strlen(weight) + 1;
    } while (weight < end && !build->options->ignore_weights);
    return IRLS_OK;
}

static irls_status close_node(xml_graph *file)
{
    builder *build = file->build;
    uint32_t node = file->nodes[--file->open_nodes];
    TRY(xml_keys_apply_defaults(build, &file->node_keys, node));
    /* igraph's ids are n0, n1, ..., with the real name in an attribute. */
    const char *name = attributes_get(&build->attributes, node, "name");
    if (name && !attributes_get(&build->attributes, node, FORMAT_LABEL))
        return builder_attribute(build, node, FORMAT_LABEL, name);
    return IRLS_OK;
}

irls_status xml_graph_close(xml_graph *file, const char *element, const char *content)
{
    if (!strcmp(element, "default") &&
        ((file->node_default && !buffer_set_text(file->node_default, content)) ||
         (file->edge_default && !buffer_set_text(file->edge_default, content))))
        return FAIL_MEMORY(file->build->error);
    if (!strcmp(element, "node"))
        return close_node(file);
    return strcmp(element, "edge") ? IRLS_OK : close_edge(file);
}

irls_status xml_graph_finish(xml_graph *file, irls_status status)
{
    named_stamp_finish(file->build, &file->stamp);
    xml_keys_free(&file->node_keys);
    xml_keys_free(&file->edge_keys);
    buffer_free(&file->weights);
    buffer_free(&file->weight_name);
    return status == IRLS_OK ? named_weight_check(file->build, &file->evidence) : status;
}
