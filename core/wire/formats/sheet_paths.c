/* How two nodes are connected: the steps of each path, and the contacts and groups of both. */
#include "base/base.h"
#include "wire/formats/casework.h"
#include "wire/formats/sheet.h"

enum { STEPS, CONTACTS, GROUPS };

static const sheet_table tables[] = {[STEPS] = {"step", NULL},
                                     [CONTACTS] = {"contacts", "Contacts of both"},
                                     [GROUPS] = {"group", "Groups that hold both"}};

static void write_title(FILE *out, const findings_view *view)
{
    const request *asked = view->asked;
    bool is_round = asked->source == asked->target;
    fputs(is_round ? "Round trips from " : asked->directed ? "Paths from " : "Paths between ", out);
    page_name(out, view->graph, asked->source);
    if (is_round)
        return;
    fputs(asked->directed ? " to " : " and ", out);
    page_name(out, view->graph, asked->target);
}

static void add_outcome(sheet *out, const irls_connection *found)
{
    if (found->outcome == IRLS_PATHS_NOT_CONNECTED)
        sheet_note(out, "There is no such path among the links that pass the filters.");
    else if (found->outcome == IRLS_PATHS_BEYOND_BOUND)
        sheet_note(out, "The search reached its bound without finding a path. There may be one.");
    else
        sheet_note(out, "%u path%s, a shortest first. %s", found->path_count,
                   found->path_count == 1 ? "" : "s",
                   found->directed
                       ? "Each step is one record, in its own direction and no earlier than the "
                         "last. That does not prove that the same thing was passed on."
                       : "Each step is a link, whichever way and whenever it was used. Most "
                         "people are a few steps apart: a path alone proves nothing.");
}

static void add_steps(sheet *out, const irls_path *path, uint32_t number)
{
    for (uint32_t i = 0; i + 1 < path->nodes.size; i++) {
        const irls_node *ends = path->nodes.nodes + i;
        irls_record step = {.time = IRLS_NO_TIME};
        if (path->records)
            step = path->records[i];
        else
            step.weight = irls_graph_weight(out->view.graph, &out->view.asked->query.filter,
                                            ends[0], ends[1]);
        sheet_row(out, STEPS);
        sheet_count(out, number);
        sheet_count(out, i + 1);
        sheet_person(out, ends[0]);
        sheet_person(out, ends[1]);
        sheet_time(out, step.time);
        sheet_text(out, step.kind);
        sheet_weight(out, step.weight);
    }
}

static void add_common(sheet *out, const irls_connection *found)
{
    if (found->common_count > 0) {
        sheet_row(out, CONTACTS);
        sheet_count(out, found->common_count);
        sheet_people(out, found->common);
    }
    if (found->common.size < found->common_count)
        sheet_note(out, "These are the %u least busy of their %u common contacts.",
                   found->common.size, found->common_count);
    for (uint32_t i = 0; i < found->groups.count; i++) {
        const irls_found_group *group = &found->groups.items[i];
        sheet_row(out, GROUPS);
        sheet_person(out, group->seed);
        sheet_count(out, group->layer);
        sheet_count(out, group->members.size);
        sheet_people(out, group->members);
    }
}

char *render_paths(const irls_graph *graph, const request *asked, const irls_connection *found,
                   problem *failure)
{
    bool has_kinds = found->directed && irls_graph_describe(graph)->kinds;
    const sheet_column columns[] = {
        {"path", "Path", COLUMN_NUMBER, .tables = 1 << STEPS},
        {"step", "Step", COLUMN_NUMBER, .tables = 1 << STEPS},
        {"source", "From", .tables = 1 << STEPS, .label_key = "source_label"},
        {"target", "To", .tables = 1 << STEPS, .label_key = "target_label"},
        {"time", found->directed ? "Time" : NULL, COLUMN_TIME, .tables = 1 << STEPS},
        {"kind", has_kinds ? "Kind" : NULL, .tables = 1 << STEPS},
        {"weight", "Weight", COLUMN_NUMBER, .tables = 1 << STEPS},
        {"common_contact_count", "Number", COLUMN_NUMBER, .tables = 1 << CONTACTS},
        {"common_contacts", "Who, the least busy first", .tables = 1 << CONTACTS},
        {"seed", "Group of", .tables = 1 << GROUPS, .label_key = "seed_label"},
        {"layer", "Layer", COLUMN_NUMBER, .tables = 1 << GROUPS},
        {"size", "Size", COLUMN_NUMBER, .tables = 1 << GROUPS},
        {"members", "Members", .tables = 1 << GROUPS}};
    sheet_layout layout = {write_title, tables, COUNT_OF(tables), columns, COUNT_OF(columns)};
    sheet out;
    if (!sheet_open(&out, &layout, graph, asked, failure))
        return NULL;
    add_outcome(&out, found);
    for (uint32_t i = 0; i < found->path_count; i++)
        add_steps(&out, &found->paths[i], i + 1);
    add_common(&out, found);
    sheet_fact_people(&out, "From", (irls_group){&asked->source, 1});
    sheet_fact_people(&out, "To", (irls_group){&asked->target, 1});
    sheet_fact(&out, "Direction", "%s", found->directed ? "followed, in rising time" : "ignored");
    return sheet_close(&out);
}
