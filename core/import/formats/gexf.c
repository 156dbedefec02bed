/* Gephi's GEXF. Of a value that changes over time, the last one counts. */
#include "base/base.h"
#include "import/formats/xml_graph.h"

typedef struct {
    xml_graph common;
    bool declares_for_nodes;
} gexf;

static irls_status on_open(void *context, const char *element, const char **attributes)
{
    gexf *file = context;
    const char *id = xml_attribute(attributes, "id", "");
    if (!strcmp(element, "attributes"))
        file->declares_for_nodes = !strcmp(xml_attribute(attributes, "class", "node"), "node");
    if (!strcmp(element, "attribute"))
        return xml_graph_declare(&file->common, file->declares_for_nodes, id,
                                 xml_attribute(attributes, "title", id));
    if (!strcmp(element, "attvalue"))
        return xml_graph_value(&file->common, xml_attribute(attributes, "for", id),
                               xml_attribute(attributes, "value", ""));
    return xml_graph_open(&file->common, element, attributes);
}

static irls_status on_close(void *context, const char *element, const char *content)
{
    return xml_graph_close(&((gexf *)context)->common, element, content);
}

irls_status read_gexf(builder *graph, text *reader)
{
    gexf file = {.common.graph = graph};
    builder_note(graph, "  format: GEXF");
    irls_status status = xml_read(graph, reader, (xml_handlers){on_open, on_close, &file});
    xml_graph_free(&file.common);
    return status;
}
