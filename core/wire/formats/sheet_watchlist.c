/* What ties a watch list together, and the names on it that stand for no one person. */
#include "base/base.h"
#include "base/order.h"
#include "wire/formats/casework.h"
#include "wire/formats/sheet.h"

enum { SHARED, GROUPS, UNMATCHED };

static const sheet_table tables[] = {[SHARED] = {"shared", "Tied to several on the list"},
                                     [GROUPS] = {"group", "Groups that hold several on the list"},
                                     [UNMATCHED] = {"unmatched", "Names that were left out"}};

static const sheet_column columns[] = {
    {"id", "Who", .tables = 1 << SHARED, .label_key = "label"},
    {"surprise", "Surprise", COLUMN_NUMBER, .tables = 1 << SHARED},
    {"degree", "Contacts", COLUMN_NUMBER, .tables = 1 << SHARED},
    {"linked_to", "Linked to", .tables = 1 << SHARED},
    {"expected_links", "Links by chance", COLUMN_NUMBER, .tables = 1 << SHARED},
    {"in_groups_of", "In groups of", .tables = 1 << SHARED},
    {"expected_groups", "Groups by chance", COLUMN_NUMBER, .tables = 1 << SHARED},
    {"seed", "Group of", .tables = 1 << GROUPS, .label_key = "seed_label"},
    {"layer", "Layer", COLUMN_NUMBER, .tables = 1 << GROUPS},
    {"size", "Size", COLUMN_NUMBER, .tables = 1 << GROUPS},
    {"seeds", "On the list", .tables = 1 << GROUPS},
    {"members", "Members", .tables = 1 << GROUPS},
    {"name", "Name", .tables = 1 << UNMATCHED},
    {"matches", "Matches", .tables = 1 << UNMATCHED},
    {"candidates", "Perhaps", .tables = 1 << UNMATCHED}};

static void write_title(FILE *out, const findings_view *view)
{
    (void)view;
    fputs("What ties a watch list together", out);
}

static void add_summary(sheet *out, const watch_result *found)
{
    const irls_watch_report *report = &found->report;
    sheet_note(out,
               "People on the list: %u. Others tied to two or more of them: %u. Groups that hold "
               "two or more of them: %u. Surprise only ranks, and is no test: a tie is a lead, "
               "not proof.",
               report->listed.size, report->total, report->groups.count);
    if (report->shared_count < report->total)
        sheet_note(out, "Only the %u most surprising are listed.", report->shared_count);
    if (found->unmatched_count)
        sheet_note(out, "Names that match no one person, and were left out: %zu.",
                   found->unmatched_count);
}

static void add_associate(sheet *out, const irls_associate *person)
{
    sheet_row(out, SHARED);
    sheet_person(out, person->node);
    sheet_number(out, person->surprise, 2);
    sheet_count(out, person->degree);
    sheet_people(out, person->linked);
    sheet_number(out, person->expected_links, 3);
    sheet_people(out, person->grouped);
    sheet_number(out, person->expected_grouped, 3);
}

irls_group watched_members(const irls_watch_report *report, const irls_found_group *group,
                           irls_node room[IRLS_MAX_WATCHED])
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < group->members.size; i++)
        if (order_contains(report->listed.nodes, report->listed.size, group->members.nodes[i]))
            room[count++] = group->members.nodes[i];
    return (irls_group){room, count};
}

static void add_group(sheet *out, const irls_watch_report *report, const irls_found_group *group)
{
    irls_node room[IRLS_MAX_WATCHED];
    sheet_row(out, GROUPS);
    sheet_person(out, group->seed);
    sheet_count(out, group->layer);
    sheet_count(out, group->members.size);
    sheet_people(out, watched_members(report, group, room));
    sheet_people(out, group->members);
}

static void add_unmatched(sheet *out, const unmatched_name *entry)
{
    sheet_row(out, UNMATCHED);
    sheet_text(out, entry->name);
    sheet_text(out, unmatched_word(entry));
    sheet_people(out, (irls_group){entry->candidates, entry->candidate_count});
}

char *render_watchlist(const irls_graph *graph, const request *asked, const watch_result *found,
                       problem *failure)
{
    static const sheet_layout layout = {write_title, tables, COUNT_OF(tables), columns,
                                        COUNT_OF(columns)};
    const irls_watch_report *report = &found->report;
    sheet out;
    if (!sheet_open(&out, &layout, graph, asked, failure))
        return NULL;
    add_summary(&out, found);
    for (uint32_t i = 0; i < report->shared_count; i++)
        add_associate(&out, &report->shared[i]);
    for (uint32_t i = 0; i < report->groups.count; i++)
        add_group(&out, report, &report->groups.items[i]);
    for (size_t i = 0; i < found->unmatched_count; i++)
        add_unmatched(&out, &found->unmatched[i]);
    sheet_fact_people(&out, "Watch list", report->listed);
    sheet_fact(&out, "Listed", "up to %u", report->limit);
    return sheet_close(&out);
}
