/* GraphML, with yEd's labels. */
#include "base/base.h"
#include "import/formats/xml_graph.h"

typedef struct {
    xml_graph common;
    buffer key; /* of the open <data> */
} graphml;

static irls_status declare_key(xml_graph *file, const char **attributes)
{
    const char *domain = xml_attribute(attributes, "for", "all"),
               *id = xml_attribute(attributes, "id", "");
    const char *name = xml_attribute(attributes, "attr.name", id);
    bool for_all = !strcmp(domain, "all");
    file->open_default = NULL;
    if (for_all || !strcmp(domain, "node"))
        TRY(xml_graph_declare(file, true, id, name));
    return for_all || !strcmp(domain, "edge") ? xml_graph_declare(file, false, id, name) : IRLS_OK;
}

static irls_status on_open(void *context, const char *element, const char **attributes)
{
    graphml *file = context;
    builder *graph = file->common.graph;
    if (!strcmp(element, "key"))
        return declare_key(&file->common, attributes);
    if (!strcmp(element, "hyperedge"))
        return REJECT(graph, "hyperedges are not supported");
    if (!strcmp(element, "data") &&
        !buffer_set_text(&file->key, xml_attribute(attributes, "key", "")))
        return FAIL_MEMORY(graph->error);
    return xml_graph_open(&file->common, element, attributes);
}

static irls_status on_close(void *context, const char *element, const char *content)
{
    graphml *file = context;
    if (!strcmp(element, "data"))
        return xml_graph_value(&file->common, buffer_text(&file->key), content);
    if (!strcmp(element, "NodeLabel"))
        return xml_graph_value(&file->common, FORMAT_LABEL, content);
    return xml_graph_close(&file->common, element, content);
}

irls_status read_graphml(builder *graph, text *reader)
{
    graphml file = {.common.graph = graph};
    builder_note(graph, "  format: GraphML");
    irls_status status = xml_read(graph, reader, (xml_handlers){on_open, on_close, &file});
    xml_graph_free(&file.common);
    buffer_free(&file.key);
    return status;
}
