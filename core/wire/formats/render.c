#include "wire/formats/render.h"

#include "wire/formats/document.h"
#include "wire/formats/report.h"

#include <stdlib.h>
#include <string.h>

const char *const format_names[] = {
    [FORMAT_JSON] = "json", [FORMAT_CSV] = "csv",   [FORMAT_GRAPHML] = "graphml",
    [FORMAT_GEXF] = "gexf", [FORMAT_HTML] = "html", NULL};

static const struct {
    const char *content_type;
    void (*write)(FILE *out, const findings_view *view);
} formats[] = {
    [FORMAT_JSON] = {"application/json", NULL},
    [FORMAT_CSV] = {"text/csv; charset=utf-8", write_csv},
    [FORMAT_GRAPHML] = {"application/graphml+xml", write_graphml},
    [FORMAT_GEXF] = {"application/gexf+xml", write_gexf},
    [FORMAT_HTML] = {"text/html; charset=utf-8", NULL},
};

const char *render_content_type(uint32_t format)
{
    return formats[format].content_type;
}

static char *as_text(const findings_view *view)
{
    if (view->asked->format == FORMAT_JSON)
        return answer_as_json(view);
    document file;
    if (!document_open(&file))
        return NULL;
    if (view->asked->format == FORMAT_HTML)
        file.failed = !write_report(file.out, view);
    else
        formats[view->asked->format].write(file.out, view);
    return document_close(&file, view->asked->format);
}

char *render_answer(const irls_graph *graph, const request *asked, const irls_answer *answer,
                    problem *failure)
{
    findings_view view = {.graph = graph, .asked = asked, .answer = answer};
    /* The report lists the few edges that it draws by itself. */
    bool with_edges = asked->format == FORMAT_GRAPHML || asked->format == FORMAT_GEXF ||
                      (asked->format == FORMAT_JSON && asked->include & INCLUDE_EDGES);
    char *text = NULL;
    if (roster_build(&view.people, graph, &asked->query, answer, with_edges,
                     asked->format == FORMAT_JSON, failure)) {
        text = as_text(&view);
        if (!text)
            problem_set(failure, PROBLEM_NO_MEMORY, "out of memory");
    }
    roster_free(&view.people);
    return text;
}

char *render_elapsed(const request *asked, char *text, double elapsed_ms)
{
    if (!text || asked->format != FORMAT_JSON)
        return text;
    char *whole;
    if (asprintf(&whole, "%.*s,\"elapsed_ms\":%.3f}\n", (int)(strrchr(text, '}') - text), text,
                 elapsed_ms) < 0)
        whole = NULL;
    free(text);
    return whole;
}
