/* An answer for a spreadsheet: a row per member and layer. */
#include "wire/formats/render.h"
#include "wire/timing.h"

#include <string.h>

enum { LONGEST_PLAIN_NUMBER = 11 }; /* spreadsheets show longer ones with an exponent */

/* Whether a spreadsheet would run the text as a formula. An apostrophe counts too, so that one at
 * the start of a cell is always ours. */
static bool is_dangerous(const char *text)
{
    text += strspn(text, " ");
    return *text && strchr("=+-@'\t\r\n", *text);
}

/* Whether it would turn the id into a number, date or truth value that reads differently. */
static bool would_change(const char *id)
{
    size_t digits = strspn(id, "0123456789");
    if (!id[digits])
        return digits > LONGEST_PLAIN_NUMBER || (digits > 1 && id[0] == '0');
    for (const char *month = "janfebmaraprmayjunjulaugsepoctnovdec"; *month; month += 3)
        if (!strncasecmp(id, month, 3) && strpbrk(id, "0123456789"))
            return true;
    return digits > 0 || strchr(".,($ ", id[0]) || !strcasecmp(id, "true") ||
           !strcasecmp(id, "false");
}

static void write_cell(FILE *out, const char *text, bool is_id)
{
    text = text ? text : "";
    fputs(is_dangerous(text) || (is_id && would_change(text)) ? ",\"'" : ",\"", out);
    for (; *text; text++) {
        if (*text == '"')
            putc('"', out);
        putc(*text, out);
    }
    putc('"', out);
}

static bool is_ascii(const char *text)
{
    while (text && *text && !(*text & 0x80))
        text++;
    return !text || !*text;
}

static bool is_column(const findings_view *view, uint32_t attribute)
{
    return view->asked->include & INCLUDE_ATTRIBUTES &&
           strcmp(irls_graph_attribute_name(view->graph, attribute), "label") != 0;
}

/* Without the mark, Excel reads UTF-8 as a legacy encoding. */
static bool needs_byte_order_mark(const findings_view *view)
{
    const irls_graph *graph = view->graph;
    for (const roster_entry *entry = view->people.entries;
         entry < view->people.entries + view->people.count; entry++) {
        if (!is_ascii(irls_graph_id(graph, entry->node)) ||
            !is_ascii(irls_graph_label(graph, entry->node)))
            return true;
        for (uint32_t i = 0; i < irls_graph_describe(graph)->attributes; i++)
            if (is_column(view, i) && (!is_ascii(irls_graph_attribute_name(graph, i)) ||
                                       !is_ascii(irls_graph_attribute(graph, entry->node, i).text)))
                return true;
    }
    return false;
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
    fputs(needs_byte_order_mark(view) ? "\xef\xbb\xbf" : "", out);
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
