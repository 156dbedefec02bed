#include "wire/formats/report.h"

#include "wire/formats/drawing.h"
#include "wire/formats/page.h"
#include "wire/formats/report_layer.h"
#include "wire/markup.h"

#include <inttypes.h>

static void write_title(FILE *out, const findings_view *view)
{
    fputs("Groups around ", out);
    page_name_seeds(out, view);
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
    page_open_facts(out);
    page_close_facts(out, view);
    fprintf(out,
            "<p class=\"note\">The search looked at %u of the graph's %" PRIu64
            " nodes. The same question, graph and version always give this same page.</p>\n",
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
    page_open(out, view, write_title);
    write_summary(out, view);
    if (has_layers && !write_drawing(out, view))
        return false;
    write_limits(out);
    write_provenance(out, view);
    if (has_layers)
        write_key(out, &view->asked->query);
    for (uint32_t i = 0; i < view->answer->layer_count; i++)
        write_layer_section(out, view, i);
    page_close(out);
    return true;
}
