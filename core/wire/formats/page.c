#include "wire/formats/page.h"

#include "wire/formats/provenance.h"
#include "wire/formats/report_style.h"
#include "wire/markup.h"

enum { TITLE_CHARACTERS = 80 };

size_t further_seeds(const irls_query *query)
{
    size_t count = 0;
    for (size_t i = 1; i < query->seed_count; i++) {
        size_t first = 0;
        while (query->seeds[first] != query->seeds[i])
            first++;
        count += first == i;
    }
    return count;
}

void page_name(FILE *out, const irls_graph *graph, irls_node node)
{
    markup_clipped(out, shown_name(graph, node), TITLE_CHARACTERS);
}

void page_name_seeds(FILE *out, const findings_view *view)
{
    const irls_query *query = &view->asked->query;
    page_name(out, view->graph, query->seeds[0]);
    size_t more = further_seeds(query);
    if (more)
        fprintf(out, " and %zu more", more);
}

/* The page repeats its policy, since a saved copy has no headers. */
void page_open(FILE *out, const findings_view *view, page_title *write_title)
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
    if (view->asked->query.filter.same_count) {
        fputs("<p class=\"assumption\"><b>This rests on an assumption.</b> ", out);
        write_assumption(out, view);
        fputs(" Their links are counted together. The graph itself does not say so.</p>\n", out);
    }
}

void page_close(FILE *out)
{
    fputs("</main>\n</body>\n</html>\n", out);
}

void page_open_facts(FILE *out)
{
    fputs("<section class=\"whole\">\n<h2>The question and the data</h2>\n<table>\n", out);
}

void page_open_fact(FILE *out, const char *title)
{
    fprintf(out, "<tr><th scope=\"row\">%s</th><td>", title);
}

void page_close_fact(FILE *out)
{
    fputs("</td></tr>\n", out);
}

void page_close_facts(FILE *out, const findings_view *view)
{
    for (const provenance_fact *fact = provenance_facts; fact->key; fact++) {
        if (fact->is_of_query && !view->answer)
            continue;
        page_open_fact(out, fact->title);
        fact->write(out, view);
        page_close_fact(out);
    }
    fputs("</table>\n</section>\n", out);
}
