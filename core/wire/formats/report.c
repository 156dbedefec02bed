#include "wire/formats/report.h"

#include "wire/formats/drawing.h"
#include "wire/formats/provenance.h"
#include "wire/formats/report_layer.h"
#include "wire/formats/report_style.h"
#include "wire/markup.h"

#include <inttypes.h>

enum { TITLE_CHARACTERS = 80 };

static void write_title(FILE *out, const findings_view *view)
{
    const irls_query *query = &view->asked->query;
    fputs("Groups around ", out);
    markup_clipped(out, shown_name(view->graph, query->seeds[0]), TITLE_CHARACTERS);
    if (query->seed_count > 1)
        fprintf(out, " and %zu more", query->seed_count - 1);
}

/* The page repeats its policy, since a saved copy has no headers. */
static void write_opening(FILE *out, const findings_view *view)
{
    const char *reference = request_case(view->asked);
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"" REPORT_POLICY "\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
          out);
    write_title(out, view);
    fputs(reference[0] ? ", case " : "", out);
    markup_clipped(out, reference, TITLE_CHARACTERS);
    fprintf(out, "</title>\n<style>%s</style>\n</head>\n<body>\n<main>\n<h1>", report_style);
    write_title(out, view);
    fputs("</h1>\n", out);
    if (reference[0]) {
        fputs("<p>Case <b>", out);
        markup_text(out, reference);
        fputs("</b></p>\n", out);
    }
}

static void write_summary(FILE *out, const findings_view *view)
{
    const irls_answer *answer = view->answer;
    fputs(answer->layer_count
              ? "<p>Each layer is one group around the seed, the person asked about. This is a "
                "lead, not proof: check each member's evidence before acting on it.</p>\n"
              : "<p><b>No group was found. This clears nobody:</b> the search is local and can "
                "miss, and it knows only the links in this graph.</p>\n",
          out);
    fputs("<ul>\n", out);
    for (uint32_t i = 0; i < answer->layer_count; i++) {
        fputs("<li>", out);
        write_layer_title(out, view, i);
        fputs("</li>\n", out);
    }
    for (uint32_t i = 0; i < answer->warning_count; i++) {
        fputs("<li>Warning: ", out);
        markup_text(out, answer->warnings[i]);
        fputs("</li>\n", out);
    }
    fputs("</ul>\n", out);
}

static void write_provenance(FILE *out, const findings_view *view)
{
    fputs("<section class=\"whole\">\n<h2>The question and the data</h2>\n<table>\n", out);
    for (const provenance_fact *fact = provenance_facts; fact->key; fact++) {
        fprintf(out, "<tr><th scope=\"row\">%s</th><td>", fact->title);
        fact->write(out, view);
        fputs("</td></tr>\n", out);
    }
    fprintf(out,
            "</table>\n<p class=\"note\">The search looked at %u of the graph's %" PRIu64
            " nodes. The same question, graph and version always give this same page.</p>\n"
            "</section>\n",
            view->answer->sample_nodes, irls_graph_describe(view->graph)->nodes);
}

static void write_limits(FILE *out)
{
    fputs("<section class=\"whole\">\n<h2>What this does not prove</h2>\n<ul>\n"
          "<li>It does not say why people are linked, or that anyone did anything.</li>\n"
          "<li>“Significant” compares with a random graph. Friends share friends, so a real "
          "network has many significant groups that are no organisation.</li>\n"
          "<li>A layer may be only a part of a real group, or several joined.</li>\n"
          "<li>A missing layer, or a missing member, clears nobody. The search is local and can "
          "miss, and someone with a single contact is never significantly in a group.</li>\n"
          "<li>It knows only the links that were imported and pass the filters. A call centre or "
          "a mailing list links strangers.</li>\n</ul>\n</section>\n",
          out);
}

static void write_key(FILE *out, const irls_query *query)
{
    bool calibrated = query->method == IRLS_METHOD_IRLS && !query->sizes[0];
    fprintf(
        out,
        "<p class=\"note\">In the tables, <b>links</b> counts a member's contacts in the layer. "
        "%s A test passes when its p is at most %g.</p>\n",
        calibrated ? "<b>Score</b> estimates the chance that they are in the real group "
                     "nearest to the layer, if they are in any; it can be 0.3 off, is halved "
                     "in a tentative layer, and is 1 for a seed."
                   : "With this method, or with given sizes, <b>score</b> only ranks the "
                     "members: it is not a chance.",
        IRLS_SIGNIFICANCE);
}

bool write_report(FILE *out, const findings_view *view)
{
    bool has_layers = view->answer->layer_count > 0;
    write_opening(out, view);
    write_summary(out, view);
    if (has_layers && !write_drawing(out, view))
        return false;
    write_limits(out);
    write_provenance(out, view);
    if (has_layers)
        write_key(out, &view->asked->query);
    for (uint32_t i = 0; i < view->answer->layer_count; i++)
        write_layer_section(out, view, i);
    fputs("</main>\n</body>\n</html>\n", out);
    return true;
}
