/* Who changed, and whose groups did. */
#include "base/base.h"
#include "wire/changes.h"
#include "wire/formats/casework.h"
#include "wire/formats/sheet.h"

enum { CHANGES, GROUPS };

static const sheet_table tables[] = {
    [CHANGES] = {"change", NULL}, [GROUPS] = {"group", "Who joined or left their groups"}};

/* A report leaves out what the sentence says. */
static const sheet_column columns[] = {
    {"id", "Who", .label_key = "label"},
    {"change", "Change", .tables = 1 << CHANGES},
    {"at", .tables = 1 << CHANGES},
    {"until", .tables = 1 << CHANGES},
    {"chance", "Chance", COLUMN_NUMBER, .tables = 1 << CHANGES},
    {"surprise", .tables = 1 << CHANGES},
    {"before", .tables = 1 << CHANGES},
    {"after", .tables = 1 << CHANGES},
    {"expected", .tables = 1 << CHANGES},
    {"successor", .tables = 1 << CHANGES, .label_key = "successor_label"},
    {"predecessor", .tables = 1 << CHANGES, .label_key = "predecessor_label"},
    {"sentence", "What happened", .tables = 1 << CHANGES},
    {"taken_over", "Contacts taken over", .tables = 1 << CHANGES},
    {"layer", "Layer", COLUMN_NUMBER, .tables = 1 << GROUPS},
    {"joined", "Joined", .tables = 1 << GROUPS},
    {"left", "Left", .tables = 1 << GROUPS},
    {"stayed", "Stayed", .tables = 1 << GROUPS}};

static void write_title(FILE *out, const findings_view *view)
{
    fputs(view->asked->query.seed_count ? "What changed for " : "What changed", out);
    if (view->asked->query.seed_count)
        page_name_seeds(out, view);
}

static void add_summary(sheet *out, const irls_change_report *report)
{
    if (report->total == 0)
        sheet_note(out, "Of the %u examined, nobody changed more than chance explains.",
                   report->examined);
    else
        sheet_note(out,
                   "%u change%s among the %u examined, the most surprising first. The chance is "
                   "that of so great a change in any of them, at any time tried. People also "
                   "travel, fall ill and change jobs: a change is a lead, not proof.",
                   report->total, report->total == 1 ? "" : "s", report->examined);
    if (report->count < report->total)
        sheet_note(out, "Only the first %u are listed.", report->count);
    if (report->skipped)
        sheet_note(out, "%u more had too many records to be examined.", report->skipped);
}

static void add_change(sheet *out, const irls_change *change)
{
    sheet_row(out, CHANGES);
    sheet_person(out, change->node);
    sheet_text(out, irls_change_name(change->type));
    sheet_time(out, change->at);
    sheet_time(out, change->until);
    sheet_chance(out, change->chance);
    sheet_number(out, change->surprise, 2);
    sheet_count(out, change->before);
    sheet_count(out, change->after);
    sheet_number(out, change->expected, 2);
    sheet_person(out, change->successor);
    sheet_person(out, change->predecessor);
    sheet_text(out, change_sentence(out->view.graph, out->view.asked->zone, change).text);
    sheet_people(out, change->taken_over);
}

static void add_group(sheet *out, const irls_group_change *group)
{
    sheet_row(out, GROUPS);
    sheet_person(out, group->seed);
    sheet_count(out, group->layer);
    sheet_people(out, group->joined);
    sheet_people(out, group->left);
    sheet_people(out, group->stayed);
}

char *render_changes(const irls_graph *graph, const request *asked,
                     const irls_change_report *report, problem *failure)
{
    static const sheet_layout layout = {write_title, tables, COUNT_OF(tables), columns,
                                        COUNT_OF(columns)};
    sheet out;
    if (!sheet_open(&out, &layout, graph, asked, failure))
        return NULL;
    add_summary(&out, report);
    for (uint32_t i = 0; i < report->count; i++)
        add_change(&out, &report->changes[i]);
    for (uint32_t i = 0; i < report->group_count; i++)
        add_group(&out, &report->groups[i]);
    if (report->seed_count)
        sheet_fact_people(&out, "Changes of",
                          (irls_group){report->seeds, (uint32_t)report->seed_count});
    else
        sheet_fact(&out, "Changes of", "everyone");
    sheet_fact(&out, "Changed since", "%s",
               report->has_since ? irls_time_format_in(asked->zone, report->since).text
                                 : "any time: the search chose each");
    sheet_fact(&out, "Listed", "up to %u", report->limit);
    return sheet_close(&out);
}
