/* An answer for a spreadsheet: a row per member and layer. */
#include "wire/formats/render.h"
#include "wire/formats/spreadsheet.h"
#include "wire/timing.h"

#include <string.h>

static void write_cell(FILE *out, const char *text, bool is_id)
{
    putc(',', out);
    spreadsheet_cell(out, text, is_id);
}

static bool is_column(const findings_view *view, uint32_t attribute)
{
    return view->asked->include & INCLUDE_ATTRIBUTES &&
           strcmp(irls_graph_attribute_name(view->graph, attribute), "label") != 0;
}

static bool has_timed_layer(const irls_answer *answer)
{
    for (uint32_t i = 0; i < answer->layer_count; i++)
        if (answer->layers[i].timing.occasion_count)
            return true;
    return false;
}

static void write_timing(FILE *out, const irls_layer *layer, irls_node node)
{
    fprintf(out, ",%s,", irls_basis_name(layer->basis));
    if (layer->timing.occasion_count)
        fprintf(out, "%u", occasions_of(&layer->timing, node));
    write_cell(out, relay_role(&layer->timing, node), false);
}

void write_csv(FILE *out, const findings_view *view)
{
    const irls_graph *graph = view->graph;
    uint32_t attributes = irls_graph_describe(graph)->attributes;
    bool is_timed = has_timed_layer(view->answer);
    fputs("layer,role,significant,id,label,score,links", out);
    for (uint32_t i = 0; i < attributes; i++)
        if (is_column(view, i))
            write_cell(out, irls_graph_attribute_name(graph, i), false);
    fputs(is_timed ? ",basis,occasions,relay_role\r\n" : "\r\n", out);
    for (uint32_t index = 0; index < view->answer->layer_count; index++) {
        const irls_layer *layer = &view->answer->layers[index];
        for (const irls_member *member = layer->members; member < layer->members + layer->size;
             member++) {
            fprintf(out, "%u,%s,%s", index + 1, index ? "hidden" : "dominant",
                    layer->significant ? "true" : "false");
            write_cell(out, irls_graph_id(graph, member->node), true);
            write_cell(out, irls_graph_label(graph, member->node), false);
            fprintf(out, ",%.4f,%u", member->score, member->links);
            for (uint32_t i = 0; i < attributes; i++)
                if (is_column(view, i))
                    write_cell(out, irls_graph_attribute(graph, member->node, i).text, false);
            if (is_timed)
                write_timing(out, layer, member->node);
            fputs("\r\n", out);
        }
    }
}
