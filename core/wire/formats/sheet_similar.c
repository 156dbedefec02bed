/* A node's look-alikes. */
#include "base/base.h"
#include "wire/formats/casework.h"
#include "wire/formats/sheet.h"

static const sheet_table tables[] = {{"look_alike", NULL}};

static const sheet_column columns[] = {{"id", "Who", .label_key = "label"},
                                       {"similarity", "Similarity", .type = COLUMN_NUMBER},
                                       {"degree", "Contacts", .type = COLUMN_NUMBER},
                                       {"common_contact_count", "Shared", .type = COLUMN_NUMBER},
                                       {"linked", .title = "In touch"},
                                       {"common_contacts", .title = "Shared contacts"}};

static void write_title(FILE *out, const findings_view *view)
{
    fputs("Look-alikes of ", out);
    page_name(out, view->graph, view->asked->node);
}

char *render_similar(const irls_graph *graph, const request *asked, const irls_resemblance *found,
                     problem *failure)
{
    static const sheet_layout layout = {write_title, tables, COUNT_OF(tables), columns,
                                        COUNT_OF(columns)};
    sheet out;
    if (!sheet_open(&out, &layout, graph, asked, failure))
        return NULL;
    sheet_note(&out, "%s has %u contact%s. %s", shown_name(graph, found->node), found->degree,
               found->degree == 1 ? "" : "s",
               found->count ? "These people share the most of them. Similarity runs from 0 to 1, "
                              "and a rare contact counts for more. Two phones of one person are "
                              "seldom in touch with each other; colleagues look alike too."
                            : "Nobody was found who shares any.");
    bool is_cut = false;
    for (const irls_look_alike *alike = found->items; alike < found->items + found->count;
         alike++) {
        sheet_row(&out, 0);
        sheet_person(&out, alike->node);
        sheet_number(&out, alike->similarity, 4);
        sheet_count(&out, alike->degree);
        sheet_count(&out, alike->shared.size);
        sheet_switch(&out, alike->linked);
        sheet_people(&out,
                     (irls_group){alike->shared.nodes, MIN(alike->shared.size, LISTED_CONTACTS)});
        is_cut |= alike->shared.size > LISTED_CONTACTS;
    }
    if (is_cut)
        sheet_note(&out, "At most %d shared contacts are named in a row.", LISTED_CONTACTS);
    sheet_fact_people(&out, "Look-alikes of", (irls_group){&asked->node, 1});
    sheet_fact_period(&out, "Period of the others", &found->others);
    sheet_fact(&out, "Listed", "up to %u", found->limit);
    return sheet_close(&out);
}
