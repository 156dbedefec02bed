/* GraphML, with yEd's labels. */
#include "base/base.h"
#include "import/formats/xml/xml_graph.h"

typedef struct {
    xml_graph common;
    buffer key; /* of the open <data> */
    buffer label;
    bool is_labelled; /* the latest node, by yEd */
} graphml;

static irls_status declare_key(xml_graph *file, const char **attributes)
{
    const char *domain = xml_attribute(attributes, "for", "all"),
               *id = xml_attribute(attributes, "id", "");
    const char *name = xml_attribute(attributes, "attr.name", id);
    int domains = !strcmp(domain, "all")    ? FOR_NODES | FOR_EDGES
                  : !strcmp(domain, "node") ? FOR_NODES
                  : !strcmp(domain, "edge") ? FOR_EDGES
                                            : 0;
    return xml_graph_declare(file, domains, id, name);
}

/* Of a node's labels the first is its name. The blanks after it indent the elements of its style.
 */
static irls_status take_label(graphml *file, const char *content)
{
    xml_graph *common = &file->common;
    size_t length = xml_trim(&content);
    if (length == 0 || file->is_labelled || common->in_edge || common->open_nodes == 0)
        return IRLS_OK;
    file->is_labelled = true;
    file->label.length = 0;
    if (!buffer_append_text(&file->label, content, length))
        return FAIL_MEMORY(common->build->error);
    return builder_attribute(common->build, common->nodes[common->open_nodes - 1], FORMAT_LABEL,
                             buffer_text(&file->label));
}

static irls_status on_open(void *context, const char *element, const char **attributes)
{
    graphml *file = context;
    builder *build = file->common.build;
    if (!strcmp(element, "key"))
        return declare_key(&file->common, attributes);
    if (!strcmp(element, "node"))
        file->is_labelled = false;
    if (!strcmp(element, "hyperedge"))
        return REJECT(build, "hyperedges are not supported");
    if (!strcmp(element, "data") &&
        !buffer_set_text(&file->key, xml_attribute(attributes, "key", "")))
        return FAIL_MEMORY(build->error);
    return xml_graph_open(&file->common, element, attributes);
}

static irls_status on_close(void *context, const char *element, const char *content)
{
    graphml *file = context;
    if (!strcmp(element, "data"))
        return xml_graph_value(&file->common, buffer_text(&file->key), content, false);
    if (!strcmp(element, "NodeLabel") || !strcmp(element, "Label.Text"))
        return take_label(file, content);
    return xml_graph_close(&file->common, element, content);
}

irls_status read_graphml(builder *build, text *reader)
{
    graphml file = {.common.build = build};
    builder_note(build, "  format: GraphML");
    irls_status status = xml_read(build, reader, (xml_handlers){on_open, on_close, &file});
    buffer_free(&file.label);
    buffer_free(&file.key);
    return xml_graph_finish(&file.common, status);
}
