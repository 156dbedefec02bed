/* Gephi's GEXF. Of a node's value that changes over time the last one counts; an edge's weights
 * are merged like repeated edges. */
#include "base/base.h"
#include "import/formats/xml/xml_graph.h"

typedef struct {
    xml_graph common;
    bool declares_for_nodes;
} gexf;

static irls_status declare_attribute(gexf *file, const char *id, const char *title)
{
    if (file->declares_for_nodes)
        return xml_graph_declare(&file->common, FOR_NODES, id, title);
    /* Gephi knows the weight by its id, and translates its title. */
    const char *given = file->common.build->options->weight;
    bool is_weight = !strcmp(id, "weight") && !(given && !strcasecmp(given, title));
    return xml_graph_declare(&file->common, FOR_EDGES, id, is_weight ? id : title);
}

static bool has_period(const char **attributes)
{
    for (; *attributes; attributes += 2)
        if (begins(*attributes, "start") || begins(*attributes, "end") ||
            begins(*attributes, "timestamp"))
            return true;
    return false;
}

static irls_status on_open(void *context, const char *element, const char **attributes)
{
    gexf *file = context;
    const char *id = xml_attribute(attributes, "id", "");
    if (!strcmp(element, "attributes"))
        file->declares_for_nodes = !strcmp(xml_attribute(attributes, "class", "node"), "node");
    if (!strcmp(element, "attribute"))
        return declare_attribute(file, id, xml_attribute(attributes, "title", id));
    if (!strcmp(element, "attvalue"))
        return xml_graph_value(&file->common, xml_attribute(attributes, "for", id),
                               xml_attribute(attributes, "value", ""), has_period(attributes));
    return xml_graph_open(&file->common, element, attributes);
}

static irls_status on_close(void *context, const char *element, const char *content)
{
    return xml_graph_close(&((gexf *)context)->common, element, content);
}

irls_status read_gexf(builder *build, text *reader)
{
    gexf file = {.common.build = build};
    builder_note(build, "  format: GEXF");
    irls_status status = xml_read(build, reader, (xml_handlers){on_open, on_close, &file});
    return xml_graph_finish(&file.common, status);
}
