#include "wire/formats/report_cell.h"

#include "wire/markup.h"

void write_person(FILE *out, const char *before, const irls_graph *graph, irls_node node)
{
    fprintf(out, "%s<bdi>", before);
    markup_text(out, shown_name(graph, node));
    fputs("</bdi>", out);
}

void write_unexpected_links(FILE *out, const findings_view *view, const irls_layer *layer)
{
    fputs("<p>Their links, each with the chance that their other circles give it:</p>\n<table "
          "class=\"members\">\n",
          out);
    const irls_member *end = layer->members + layer->size;
    for (const irls_member *member = layer->members; member < end; member++) {
        write_person(out, "<tr><td>", view->graph, member->node);
        const char *joint = "</td><td>";
        for (const irls_member *other = layer->members; other < end; other++) {
            double chance;
            if (irls_graph_weight(view->graph, &view->asked->query.filter, member->node,
                                  other->node) == 0 ||
                !irls_pair_chance(&layer->pairs, member->node, other->node, &chance))
                continue;
            write_person(out, joint, view->graph, other->node);
            fprintf(out, chance < 0.01 ? " under&nbsp;1%%" : " %.0f%%", 100 * chance);
            joint = "; ";
        }
        fputs("</td></tr>\n", out);
    }
    fputs("</table>\n", out);
}
