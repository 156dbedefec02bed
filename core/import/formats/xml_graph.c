#include "import/formats/xml_graph.h"

#include "base/base.h"
#include "import/table/names.h"

static int rank_as_weight(const xml_graph *file, const char *name)
{
    const char *given = file->graph->options->weight;
    return given ? !strcasecmp(name, given) : names_weight(name);
}

irls_status xml_graph_declare(xml_graph *file, bool for_nodes, const char *id, const char *name)
{
    xml_keys *keys = for_nodes ? &file->node_keys : &file->edge_keys;
    uint32_t key;
    TRY(xml_keys_declare(file->graph, keys, id,
                         for_nodes && !strcasecmp(name, FORMAT_LABEL) ? FORMAT_LABEL : name, &key));
    file->open_default = &keys->defaults[key];
    if (!for_nodes && rank_as_weight(file, name) > file->weight_rank) {
        file->weight_rank = rank_as_weight(file, name);
        file->weight_key = key;
    }
    return IRLS_OK;
}

static irls_status set_weight(xml_graph *file, const char *name, const char *value)
{
    value += strspn(value, " \t\r\n");
    size_t length = strlen(value);
    while (length > 0 && strchr(" \t\r\n", value[length - 1]))
        length--;
    file->has_weight = true;
    file->weight.length = 0;
    if (!buffer_append_text(&file->weight, value, length))
        return FAIL_MEMORY(file->graph->error);
    return builder_found_weight(file->graph, name, buffer_text(&file->weight));
}

irls_status xml_graph_value(xml_graph *file, const char *key, const char *value)
{
    if (file->in_edge) {
        const char *name = xml_keys_name(&file->edge_keys, key);
        int rank = rank_as_weight(file, name);
        return rank && rank >= file->weight_rank ? set_weight(file, name, value) : IRLS_OK;
    }
    if (file->open_nodes == 0 || !value[strspn(value, " \t\r\n")])
        return IRLS_OK;
    return builder_attribute(file->graph, file->nodes[file->open_nodes - 1],
                             xml_keys_name(&file->node_keys, key), value);
}

irls_status xml_graph_open(xml_graph *file, const char *element, const char **attributes)
{
    builder *graph = file->graph;
    if (!strcmp(element, "node")) {
        uint32_t *node = &file->nodes[file->open_nodes++];
        TRY(builder_node(graph, xml_attribute(attributes, "id", ""), node));
        return builder_attribute(graph, *node, FORMAT_LABEL,
                                 xml_attribute(attributes, "label", ""));
    }
    if (strcmp(element, "edge") != 0)
        return IRLS_OK;
    if (file->in_edge)
        return REJECT(graph, "an edge inside an edge is not supported");
    file->in_edge = true;
    file->has_weight = false;
    TRY(builder_node(graph, xml_attribute(attributes, "source", ""), &file->source));
    TRY(builder_node(graph, xml_attribute(attributes, "target", ""), &file->target));
    const char *weight =
        xml_attribute(attributes, graph->options->weight ? graph->options->weight : "weight", NULL);
    if (weight && !graph->options->weight)
        file->weight_rank =
            names_weight("weight"); /* a lesser key such as "count" must not replace it */
    if (!weight && file->weight_rank && file->edge_keys.defaults[file->weight_key].length &&
        rank_as_weight(file, buffer_text(&file->edge_keys.names[file->weight_key])) ==
            file->weight_rank)
        weight = buffer_text(&file->edge_keys.defaults[file->weight_key]);
    return weight ? set_weight(file, "weight", weight) : IRLS_OK;
}

static irls_status close_node(xml_graph *file)
{
    builder *graph = file->graph;
    uint32_t node = file->nodes[--file->open_nodes];
    TRY(xml_keys_apply_defaults(graph, &file->node_keys, node));
    /* igraph's ids are n0, n1, ..., with the real name in an attribute. */
    const char *name = attributes_get(&graph->attributes, node, "name");
    if (name && !attributes_get(&graph->attributes, node, FORMAT_LABEL))
        return builder_attribute(graph, node, FORMAT_LABEL, name);
    return IRLS_OK;
}

irls_status xml_graph_close(xml_graph *file, const char *element, const char *content)
{
    if (!strcmp(element, "default") && file->open_default &&
        !buffer_set_text(file->open_default, content))
        return FAIL_MEMORY(file->graph->error);
    if (!strcmp(element, "node"))
        return close_node(file);
    if (strcmp(element, "edge") != 0)
        return IRLS_OK;
    file->in_edge = false;
    return builder_edge_as_written(file->graph, file->source, file->target,
                                   file->has_weight ? buffer_text(&file->weight) : NULL, 0);
}

void xml_graph_free(xml_graph *file)
{
    xml_keys_free(&file->node_keys);
    xml_keys_free(&file->edge_keys);
    buffer_free(&file->weight);
}
