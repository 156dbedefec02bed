/* An answer as a graph to draw, in GraphML or GEXF. The two differ only in their wrapping. */
#include "wire/formats/provenance.h"
#include "wire/formats/render.h"
#include "wire/markup.h"
#include "wire/timing.h"

#include <string.h>

typedef struct {
    const char *declaration[3]; /* before a key's id, its type and its name */
    const char *value[3];       /* before a key's id and its value, and after */
} dialect;

static const dialect graphml = {{"<key for=\"node\" id=\"", "\" attr.type=\"", "\" attr.name=\""},
                                {"<data key=\"", "\">", "</data>"}};
static const dialect gexf = {{"<attribute id=\"", "\" type=\"", "\" title=\""},
                             {"<attvalue for=\"", "\" value=\"", "\"/>"}};

static void declare(FILE *out, const dialect *style, const char *id, const char *type,
                    const char *name)
{
    fprintf(out, "%s%s%s%s%s", style->declaration[0], id, style->declaration[1], type,
            style->declaration[2]);
    markup_text(out, name);
    fputs("\"/>\n", out);
}

static void write_value(FILE *out, const dialect *style, const char *id, const char *text)
{
    if (!text)
        return;
    fprintf(out, "%s%s%s", style->value[0], id, style->value[1]);
    markup_text(out, text);
    fputs(style->value[2], out);
}

/* A graph that was imported from an export has our keys as attributes, from an earlier answer. */
static bool is_our_key(const char *name)
{
    return !strcmp(name, "label") || !strcmp(name, "irls_seed") || !strcmp(name, "irls_layers") ||
           !strcmp(name, "irls_significant") ||
           !strncmp(name, "irls_score_", strlen("irls_score_")) ||
           !strncmp(name, "irls_occasions_", strlen("irls_occasions_")) ||
           !strncmp(name, "irls_relay_role_", strlen("irls_relay_role_"));
}

static bool is_exported(const findings_view *view, uint32_t attribute)
{
    return view->asked->include & INCLUDE_ATTRIBUTES &&
           !is_our_key(irls_graph_attribute_name(view->graph, attribute));
}

static void declare_keys(FILE *out, const dialect *style, const findings_view *view)
{
    char id[32];
    declare(out, style, "irls_seed", "boolean", "irls_seed");
    declare(out, style, "irls_layers", "string", "irls_layers");
    declare(out, style, "irls_significant", "boolean", "irls_significant");
    for (uint32_t layer = 0; layer < view->answer->layer_count; layer++) {
        snprintf(id, sizeof id, "irls_score_%u", layer + 1);
        declare(out, style, id, "double", id);
        snprintf(id, sizeof id, "irls_occasions_%u", layer + 1);
        if (view->answer->layers[layer].timing.occasion_count)
            declare(out, style, id, "long", id);
        snprintf(id, sizeof id, "irls_relay_role_%u", layer + 1);
        if (view->answer->layers[layer].basis == IRLS_BASIS_RELAY)
            declare(out, style, id, "string", id);
    }
    for (uint32_t i = 0; i < irls_graph_describe(view->graph)->attributes; i++) {
        snprintf(id, sizeof id, "a%u", i);
        if (is_exported(view, i))
            declare(out, style, id, "string", irls_graph_attribute_name(view->graph, i));
    }
}

static void write_part(FILE *out, const dialect *style, const irls_timing *timing, uint32_t layer,
                       irls_node node)
{
    if (timing->occasion_count == 0)
        return;
    char id[32], count[16];
    snprintf(id, sizeof id, "irls_occasions_%u", layer);
    snprintf(count, sizeof count, "%u", occasions_of(timing, node));
    write_value(out, style, id, count);
    snprintf(id, sizeof id, "irls_relay_role_%u", layer);
    write_value(out, style, id, relay_role(timing, node));
}

static void write_values(FILE *out, const dialect *style, const findings_view *view,
                         const roster_entry *entry)
{
    char id[32], score[32], layers[2 * IRLS_MAX_LAYERS + 1] = "";
    bool significant = false;
    for (uint32_t layer = 0; layer < view->answer->layer_count; layer++) {
        if (!entry->member[layer])
            continue;
        significant |= view->answer->layers[layer].significant;
        snprintf(strchr(layers, '\0'), 3, " %c", '1' + layer);
        snprintf(id, sizeof id, "irls_score_%u", layer + 1);
        snprintf(score, sizeof score, "%.4f", entry->member[layer]->score);
        write_value(out, style, id, score);
        write_part(out, style, &view->answer->layers[layer].timing, layer + 1, entry->node);
    }
    write_value(out, style, "irls_seed", entry->is_seed ? "true" : "false");
    write_value(out, style, "irls_layers", layers + 1);
    write_value(out, style, "irls_significant", significant ? "true" : "false");
    for (uint32_t i = 0; i < irls_graph_describe(view->graph)->attributes; i++) {
        snprintf(id, sizeof id, "a%u", i);
        if (is_exported(view, i))
            write_value(out, style, id, irls_graph_attribute(view->graph, entry->node, i).text);
    }
}

static void write_attribute(FILE *out, const char *name, const char *text)
{
    fprintf(out, " %s=\"", name);
    markup_text(out, text);
    putc('"', out);
}

static void open_edge(FILE *out, const irls_graph *graph, const roster_edge *edge)
{
    fputs("<edge", out);
    write_attribute(out, "source", irls_graph_id(graph, edge->source->node));
    write_attribute(out, "target", irls_graph_id(graph, edge->target->node));
}

/* As data of the graph, which networkx keeps. */
static void open_graphml_graph(FILE *out, const findings_view *view)
{
    for (const provenance_fact *fact = provenance_facts; fact->key; fact++)
        fprintf(out, "<key for=\"graph\" id=\"%s\" attr.type=\"string\" attr.name=\"%s\"/>\n",
                fact->key, fact->key);
    fputs("<graph edgedefault=\"undirected\">\n", out);
    for (const provenance_fact *fact = provenance_facts; fact->key; fact++) {
        fprintf(out, "<data key=\"%s\">", fact->key);
        fact->write(out, view);
        fputs("</data>\n", out);
    }
}

/* GEXF has no attributes of a graph, only a description. */
static void write_gexf_meta(FILE *out, const findings_view *view)
{
    fputs("<meta>\n<creator>irls " IRLS_VERSION "</creator>\n<description>", out);
    for (const provenance_fact *fact = provenance_facts; fact->key; fact++) {
        fprintf(out, "%s: ", fact->title);
        fact->write(out, view);
        putc('\n', out);
    }
    fputs("</description>\n</meta>\n", out);
}

void write_graphml(FILE *out, const findings_view *view)
{
    const roster *people = &view->people;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
          "xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
          "<key for=\"edge\" id=\"weight\" attr.type=\"double\" attr.name=\"weight\"/>\n",
          out);
    declare(out, &graphml, "label", "string", "label");
    declare_keys(out, &graphml, view);
    open_graphml_graph(out, view);
    for (const roster_entry *entry = people->entries; entry < people->entries + people->count;
         entry++) {
        fputs("<node", out);
        write_attribute(out, "id", irls_graph_id(view->graph, entry->node));
        putc('>', out);
        write_value(out, &graphml, "label", shown_name(view->graph, entry->node));
        write_values(out, &graphml, view, entry);
        fputs("</node>\n", out);
    }
    for (size_t i = 0; roster_edge_at(people, i); i++) {
        open_edge(out, view->graph, roster_edge_at(people, i));
        fprintf(out, "><data key=\"weight\">%.15g</data></edge>\n",
                roster_edge_at(people, i)->weight);
    }
    fputs("</graph>\n</graphml>\n", out);
}

void write_gexf(FILE *out, const findings_view *view)
{
    const roster *people = &view->people;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<gexf "
          "xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n",
          out);
    write_gexf_meta(out, view);
    fputs("<graph defaultedgetype=\"undirected\" mode=\"static\">\n<attributes class=\"node\" "
          "mode=\"static\">\n",
          out);
    declare_keys(out, &gexf, view);
    fputs("</attributes>\n<nodes>\n", out);
    for (const roster_entry *entry = people->entries; entry < people->entries + people->count;
         entry++) {
        fputs("<node", out);
        write_attribute(out, "id", irls_graph_id(view->graph, entry->node));
        write_attribute(out, "label", shown_name(view->graph, entry->node));
        fputs("><attvalues>", out);
        write_values(out, &gexf, view, entry);
        fputs("</attvalues></node>\n", out);
    }
    fputs("</nodes>\n<edges>\n", out);
    for (size_t i = 0; roster_edge_at(people, i); i++) {
        open_edge(out, view->graph, roster_edge_at(people, i));
        fprintf(out, " id=\"%zu\" weight=\"%.15g\"/>\n", i, roster_edge_at(people, i)->weight);
    }
    fputs("</edges>\n</graph>\n</gexf>\n", out);
}
