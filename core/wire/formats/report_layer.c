#include "wire/formats/report_layer.h"

#include "wire/describe.h"
#include "wire/formats/page.h"
#include "wire/formats/report_cell.h"
#include "wire/formats/report_timing.h"
#include "wire/markup.h"
#include "wire/reason.h"
#include "wire/records.h"

#include <math.h>
#include <string.h>

enum { RUNNING_CASE_CHARACTERS = 60 };

void write_layer_title(FILE *out, const findings_view *view, uint32_t index)
{
    static const char *const bases[] = {[IRLS_BASIS_DENSE] = "",
                                        [IRLS_BASIS_UNEXPECTED_LINKS] = ", by unexpected links",
                                        [IRLS_BASIS_EPISODE] = ", an episode",
                                        [IRLS_BASIS_RHYTHM] = ", a rhythm",
                                        [IRLS_BASIS_RELAY] = ", a relay"};
    const irls_layer *layer = &view->answer->layers[index];
    fprintf(out, "<b class=\"l%u\">Layer %u</b> (%s%s): %u member%s, %s", index + 1, index + 1,
            index ? "hidden" : "dominant", bases[layer->basis], layer->size,
            layer->size == 1 ? "" : "s", layer->significant ? "significant" : "tentative");
}

static void write_test(FILE *out, test_outcome test)
{
    fprintf(out, "<li>The %s test %s: %s (p ", test.name, test.passed ? "passed" : "<b>failed</b>",
            test.meaning);
    if (test.p < LEAST_SHOWN_CHANCE)
        fprintf(out, "&lt; %g).</li>\n", LEAST_SHOWN_CHANCE);
    else
        fprintf(out, "= %.2g).</li>\n", test.p);
}

/* Whether the weight of a link is the number of its records. */
static bool weighs_records(const irls_graph_info *info)
{
    return info->records > 0 && info->total_weight == (double)info->records;
}

static void write_amount(FILE *out, const irls_graph_info *info, double amount)
{
    fprintf(out, amount < 100 ? "%.3g" : "%.0f", amount);
    if (info->currency) {
        putc(' ', out);
        markup_text(out, info->currency);
    }
}

static void write_threshold(FILE *out, const irls_graph_info *info, double above)
{
    fputs("<li>The group shows only in its stronger links, so the tests counted only ", out);
    if (weighs_records(info)) {
        fprintf(out, "pairs with %.0f or more records", floor(above) + 1);
    } else {
        fputs("links that weigh more than about ", out);
        write_amount(out, info, above);
    }
    fputs(".</li>\n", out);
}

static void write_weights(FILE *out, const irls_graph_info *info, const irls_layer *layer)
{
    fputs("<li>", out);
    if (weighs_records(info)) {
        fprintf(out,
                "Their links with each other rest on %.0f record%s. Of all their records, %.0f%% "
                "are with outsiders.</li>\n",
                layer->inner_weight, layer->inner_weight == 1 ? "" : "s",
                100 * layer->leaving_share);
        return;
    }
    if (info->weighted) {
        fputs("The links among them weigh ", out);
        write_amount(out, info, layer->inner_weight);
        fputs(" in all. ", out);
    }
    fprintf(out, "Of all their links%s, %.0f%% lead outside the group.</li>\n",
            info->weighted ? ", by weight" : "", 100 * layer->leaving_share);
}

static void write_verdict(FILE *out, const findings_view *view, const irls_layer *layer)
{
    fputs("<p>", out);
    markup_text(out, reason_of(view->graph, view->asked->zone, layer).text);
    bool is_timed = layer->timing.occasion_count > 0;
    if (is_timed)
        fputs(" Projects, shifts and chains of approval keep time too: this is no sign of guilt.",
              out);
    else if (layer->basis != IRLS_BASIS_DENSE)
        fputs(" People have small circles of their own: an unexpected group is no guilty one.",
              out);
    fputs("</p>\n<p>", out);
    if (!layer->significant)
        fputs("<b>Do not rely on this layer.</b> It is the best that the search found, and it is "
              "not significant.",
              out);
    else
        fprintf(out, "These people %s each other, and %s the seed, more than chance explains.",
                is_timed ? "keep time with" : "are linked to", is_timed ? "with" : "to");
    fputs("</p>\n<ul>\n", out);
    write_test(out, group_test(layer));
    write_test(out, seed_test(layer));
    if (layer->tested_above > 0)
        write_threshold(out, irls_graph_describe(view->graph), layer->tested_above);
    write_weights(out, irls_graph_describe(view->graph), layer);
    fprintf(out, "<li>%.0f%% of the members also belong to a stronger group.</li>\n</ul>\n",
            100 * layer->hiddenness);
}

static void write_sentence(FILE *out, const char *text)
{
    fputs("<li>", out);
    markup_text(out, text);
    fputs(".</li>\n", out);
}

static void write_traits(FILE *out, const irls_graph *graph, const irls_layer *layer)
{
    if (layer->trait_count == 0)
        return;
    fputs("<p>What they share, which played no part in finding them:</p>\n<ul>\n", out);
    for (uint32_t i = 0; i < layer->trait_count; i++) {
        char text[256];
        trait_text(graph, layer, &layer->traits[i], text, sizeof text);
        write_sentence(out, text);
    }
    fputs("</ul>\n", out);
}

static void write_record_traits(FILE *out, const irls_graph *graph, const irls_layer *layer)
{
    if (layer->record_trait_count == 0)
        return;
    fputs("<p>What the records among them share, against all records:</p>\n<ul>\n", out);
    for (uint32_t i = 0; i < layer->record_trait_count; i++) {
        char text[256];
        record_trait_text(graph, &layer->record_traits[i], text, sizeof text);
        write_sentence(out, text);
    }
    fputs("</ul>\n", out);
}

static void write_activity(FILE *out, const irls_graph *graph, const irls_zone *zone,
                           const irls_activity *activity)
{
    const char *about = activity->exact ? "" : "about ";
    fprintf(out, "<p>Records among them%s: %s%.0f",
            activity->exact ? "" : ", estimated from a sample", about, activity->records);
    if (activity->first_time != IRLS_NO_TIME)
        fprintf(out, ", from %s to %s", irls_time_format_in(zone, activity->first_time).text,
                irls_time_format_in(zone, activity->last_time).text);
    const char *joint = ". By kind: ";
    for (uint32_t kind = 1; irls_graph_kind(graph, kind, NULL); kind++) {
        if (activity->by_kind[kind] == 0)
            continue;
        fprintf(out, "%s<bdi>", joint);
        markup_text(out, irls_graph_kind(graph, kind, NULL));
        fprintf(out, "</bdi> %s%.0f", about, activity->by_kind[kind]);
        joint = ", ";
    }
    fputs(".</p>\n<ul>\n", out);
    for (uint32_t i = 0; i < activity->pattern_count; i++) {
        char text[256];
        pattern_text(graph, zone, activity, &activity->patterns[i], text, sizeof text);
        write_sentence(out, text);
    }
    fputs("</ul>\n", out);
}

static void write_scale(FILE *out, const irls_graph *graph, const char *name, irls_group scale)
{
    if (scale.size == 0)
        return;
    fprintf(out, "<p>%s, not tested (%u): ", name, scale.size);
    for (uint32_t i = 0; i < scale.size; i++)
        write_person(out, i ? "; " : "", graph, scale.nodes[i]);
    fputs(".</p>\n", out);
}

static void write_attributes(FILE *out, const irls_graph *graph, irls_node node)
{
    const char *joint = "";
    fputs("<td>", out);
    for (uint32_t i = 0; i < irls_graph_describe(graph)->attributes; i++) {
        const char *name = irls_graph_attribute_name(graph, i),
                   *value = irls_graph_attribute(graph, node, i).text;
        if (!value || !strcmp(name, "label"))
            continue;
        fprintf(out, "%s<bdi>", joint);
        markup_text(out, name);
        fputs("</bdi>: <bdi>", out);
        markup_text(out, value);
        fputs("</bdi>", out);
        joint = "; ";
    }
    fputs("</td>", out);
}

static void write_member(FILE *out, const findings_view *view, const irls_layer *layer,
                         uint32_t rank)
{
    const irls_member *member = &layer->members[rank];
    fprintf(out, "<tr><td class=\"n\">%u</td><td><bdi>", rank + 1);
    markup_text(out, shown_name(view->graph, member->node));
    fprintf(out, "</bdi>%s</td><td>", is_seed(view, member->node) ? " <b>(seed)</b>" : "");
    markup_text(out, irls_graph_id(view->graph, member->node));
    fprintf(out, "</td><td class=\"n\">%.2f</td><td class=\"n\">%u</td>", member->score,
            member->links);
    char reason[256];
    layer_averages averages = layer_averages_of(layer);
    position_text(&averages, member, reason, sizeof reason);
    fprintf(out, "<td class=\"reason\"><b>%s</b>: ", irls_position_name(member->position));
    markup_text(out, reason);
    fputs("</td>", out);
    if (view->asked->include & INCLUDE_ATTRIBUTES)
        write_attributes(out, view->graph, member->node);
    fputs("</tr>\n", out);
}

/* The head repeats on each printed page, so a loose sheet still names its layer and its case. */
static void write_head(FILE *out, const findings_view *view, uint32_t index)
{
    static const char *const columns[] = {
        " class=\"n\">No.",   ">Name",     ">Id",        " class=\"n\">Score",
        " class=\"n\">Links", ">Position", ">Attributes"};
    size_t count = sizeof columns / sizeof *columns - !(view->asked->include & INCLUDE_ATTRIBUTES);
    fprintf(out, "<thead><tr><th class=\"running\" colspan=\"%zu\">", count);
    write_layer_title(out, view, index);
    if (request_case(view->asked)[0]) {
        fputs(". Case ", out);
        markup_clipped(out, request_case(view->asked), RUNNING_CASE_CHARACTERS);
    }
    fputs("</th></tr>\n<tr>", out);
    for (size_t i = 0; i < count; i++)
        fprintf(out, "<th scope=\"col\"%s</th>", columns[i]);
    fputs("</tr></thead>\n", out);
}

void write_layer_section(FILE *out, const findings_view *view, uint32_t index)
{
    const irls_layer *layer = &view->answer->layers[index];
    fputs("<section>\n<div class=\"whole\"><h2>", out);
    write_layer_title(out, view, index);
    fputs("</h2>\n", out);
    write_verdict(out, view, layer);
    write_traits(out, view->graph, layer);
    write_record_traits(out, view->graph, layer);
    if (layer->activity)
        write_activity(out, view->graph, view->asked->zone, layer->activity);
    fputs("</div>\n", out);
    if (layer->timing.occasion_count)
        write_timeline(out, view, index);
    write_scale(out, view->graph, "The tighter cell inside it", layer->tighter);
    write_scale(out, view->graph, "The wider faction around it", layer->wider);
    fputs("<table class=\"members\">\n", out);
    write_head(out, view, index);
    fputs("<tbody>\n", out);
    for (uint32_t i = 0; i < layer->size; i++)
        write_member(out, view, layer, i);
    fputs("</tbody></table>\n", out);
    if (layer->pairs.nodes.size)
        write_unexpected_links(out, view, layer);
    if (layer->timing.occasion_count > 1)
        write_occasions(out, view, layer);
    fputs("</section>\n", out);
}
