/* A page of records, with the fields that they keep. */
#include "wire/formats/casework.h"
#include "wire/formats/sheet.h"

#include <inttypes.h>

static void write_records_title(FILE *out, const findings_view *view)
{
    fputs(view->asked->node == IRLS_ANYONE ? "Records" : "Records of ", out);
    if (view->asked->node != IRLS_ANYONE)
        page_name(out, view->graph, view->asked->node);
}

static void write_links_title(FILE *out, const findings_view *view)
{
    fputs("Records between ", out);
    page_name(out, view->graph, view->asked->source);
    fputs(" and ", out);
    page_name(out, view->graph, view->asked->target);
}

static void add_extent(sheet *out, const irls_links *page)
{
    if (page->total == 0)
        sheet_note(out, "No record matches.");
    else if (page->count == page->total)
        sheet_note(out, "%u record%s, oldest first.", page->count, page->count == 1 ? "" : "s");
    else if (page->count == 0)
        sheet_note(out, "This page lies past the last of the %" PRIu64 " records.", page->total);
    else
        sheet_note(out, "Records %" PRIu64 " to %" PRIu64 " of %" PRIu64 ", oldest first.",
                   page->offset + 1, page->offset + page->count, page->total);
}

static void add_record(sheet *out, const irls_graph *graph, const irls_record *record)
{
    sheet_row(out, 0);
    sheet_time(out, record->time);
    sheet_person(out, record->source);
    sheet_person(out, record->target);
    sheet_text(out, record->kind);
    sheet_weight(out, record->weight);
    for (uint32_t i = 0; i < irls_graph_describe(graph)->fields; i++)
        sheet_text(out, irls_record_field(graph, record, i).text);
}

static char *render_page(const irls_graph *graph, const request *asked, const irls_links *page,
                         bool of_pair, problem *failure)
{
    enum { OWN_COLUMNS = 5 };
    const irls_graph_info *info = irls_graph_describe(graph);
    sheet_column columns[OWN_COLUMNS + IRLS_MAX_FIELDS] = {
        {"time", "Time", .type = COLUMN_TIME},
        {"source", "From", .label_key = "source_label"},
        {"target", "To", .label_key = "target_label"},
        {"kind", .title = info->kinds ? "Kind" : NULL},
        {"weight", "Weight", .type = COLUMN_NUMBER}};
    for (uint32_t i = 0; i < info->fields; i++)
        columns[OWN_COLUMNS + i] =
            (sheet_column){irls_graph_field(graph, i), .title = irls_graph_field(graph, i)};
    sheet_layout layout = {of_pair ? write_links_title : write_records_title,
                           &(sheet_table){.key = "record"}, 1, columns, OWN_COLUMNS + info->fields};
    sheet out;
    if (!sheet_open(&out, &layout, graph, asked, failure))
        return NULL;
    add_extent(&out, page);
    for (uint32_t i = 0; i < page->count; i++)
        add_record(&out, graph, &page->records[i]);
    if (page->source == IRLS_ANYONE)
        sheet_fact(&out, "Records of", "anyone");
    else
        sheet_fact_people(&out, of_pair ? "Records between" : "Records of",
                          (irls_group){(irls_node[]){page->source, page->target}, 1U + of_pair});
    if (page->text)
        sheet_fact(&out, "Holding the words", "%s", page->text);
    sheet_fact(&out, "Listed", "up to %u, from number %" PRIu64, page->limit, page->offset + 1);
    return sheet_close(&out);
}

char *render_records(const irls_graph *graph, const request *asked, const irls_links *page,
                     problem *failure)
{
    return render_page(graph, asked, page, false, failure);
}

char *render_links(const irls_graph *graph, const request *asked, const irls_links *page,
                   problem *failure)
{
    return render_page(graph, asked, page, true, failure);
}
