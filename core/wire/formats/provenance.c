#include "wire/formats/provenance.h"

#include "base/zone.h"
#include "wire/markup.h"

#include <string.h>

/* In quotes, since a name may hold a comma. */
static void write_item(FILE *out, size_t index, const char *name)
{
    fputs(index ? ", \"" : "\"", out);
    markup_text(out, name);
    putc('"', out);
}

static void write_ids(FILE *out, const irls_graph *graph, const irls_node *nodes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        write_item(out, i, irls_graph_id(graph, nodes[i]));
    if (count == 0)
        fputs("none", out);
}

static void write_case(FILE *out, const findings_view *view)
{
    const char *reference = request_case(view->asked);
    markup_text(out, reference[0] ? reference : "none given");
}

static void write_seeds(FILE *out, const findings_view *view)
{
    write_ids(out, view->graph, view->asked->query.seeds, view->asked->query.seed_count);
}

static void write_excluded(FILE *out, const findings_view *view)
{
    write_ids(out, view->graph, view->asked->query.excluded, view->asked->query.excluded_count);
}

void write_period_of(FILE *out, const irls_filter *filter)
{
    if (filter->has_from)
        fprintf(out, "from %s%s", irls_time_format_in(filter->zone, filter->from).text,
                filter->has_to ? ", " : "");
    if (filter->has_to)
        fprintf(out, "before %s", irls_time_format_in(filter->zone, filter->to).text);
    if (!filter->has_from && !filter->has_to)
        fputs("any time", out);
}

static void write_period(FILE *out, const findings_view *view)
{
    write_period_of(out, &view->asked->query.filter);
}

static void write_zone(FILE *out, const findings_view *view)
{
    const irls_zone *zone = view->asked->zone;
    markup_text(out, zone_has_steps(zone) ? "none: times are steps" : irls_zone_name(zone));
}

static void write_kinds(FILE *out, const findings_view *view)
{
    const irls_filter *filter = &view->asked->query.filter;
    if (!filter->has_kinds) {
        fputs("all", out);
        return;
    }
    size_t count = 0;
    for (uint32_t kind = 1; irls_graph_kind(view->graph, kind, NULL); kind++)
        if (filter->kinds[kind / 64] >> kind % 64 & 1)
            write_item(out, count++, irls_graph_kind(view->graph, kind, NULL));
}

/* The conditions on a field, from the first of them. Any of its values will do. */
static void write_values(FILE *out, const condition_list *where, size_t first, size_t name_bytes)
{
    const char *joint = " is ";
    for (size_t i = first; i < where->count; i++)
        if (!strncmp(where->texts[i], where->texts[first], name_bytes + 1)) {
            fputs(joint, out);
            write_item(out, 0, where->texts[i] + name_bytes + 1);
            joint = " or ";
        }
}

static void write_where(FILE *out, const findings_view *view)
{
    const condition_list *where = &view->asked->where;
    const char *joint = "only records whose ", *name;
    for (uint32_t field = 0; (name = irls_graph_field(view->graph, field)); field++) {
        size_t bytes = strlen(name), first = 0;
        while (first < where->count && (strncmp(where->texts[first], name, bytes) != 0 ||
                                        where->texts[first][bytes] != ':'))
            first++;
        if (first == where->count)
            continue;
        fputs(joint, out);
        markup_text(out, name);
        write_values(out, where, first, bytes);
        joint = ", and whose ";
    }
    if (where->count == 0)
        fputs("any", out);
}

static void write_weights(FILE *out, const findings_view *view)
{
    const irls_filter *filter = &view->asked->query.filter;
    if (filter->has_min_weight)
        fprintf(out, "at least %.15g%s", filter->min_weight, filter->has_max_weight ? ", " : "");
    if (filter->has_max_weight)
        fprintf(out, "at most %.15g", filter->max_weight);
    if (!filter->has_min_weight && !filter->has_max_weight)
        fputs("any", out);
}

void write_assumption(FILE *out, const findings_view *view)
{
    const irls_filter *filter = &view->asked->query.filter;
    for (uint32_t i = 0; i < filter->same_count; i++) {
        fputs(i ? " " : "", out);
        write_ids(out, view->graph, &filter->same[i].alias, 1);
        fputs(" is assumed to be the same person as ", out);
        write_ids(out, view->graph, &filter->same[i].node, 1);
        putc('.', out);
    }
}

static void write_same(FILE *out, const findings_view *view)
{
    write_assumption(out, view);
    if (view->asked->query.filter.same_count == 0)
        fputs("none", out);
}

static void write_layers(FILE *out, const findings_view *view)
{
    const irls_query *query = &view->asked->query;
    if (query->layers == IRLS_LAYERS_AUTO)
        fputs("auto", out);
    else
        fprintf(out, "%u", query->layers);
    for (uint32_t i = 0; i < query->layers && query->sizes[i]; i++)
        fprintf(out, "%s%u", i ? ", " : ", of sizes ", query->sizes[i]);
}

static void write_method(FILE *out, const findings_view *view)
{
    fputs(irls_method_name(view->asked->query.method), out);
}

static void write_params(FILE *out, const findings_view *view)
{
    for (size_t i = 0; irls_param_at(i); i++)
        fprintf(out, "%s%s=%.15g", i ? ", " : "", irls_param_at(i)->name,
                irls_param_get(&view->asked->query.params, irls_param_at(i)));
}

static void write_profile(FILE *out, const findings_view *view)
{
    if (!view->asked->query.profile) {
        fputs("none", out);
        return;
    }
    const irls_profile_info *info = irls_profile_describe(view->asked->query.profile);
    markup_text(out, info->name);
    fprintf(out, ", fingerprint %s", info->fingerprint);
}

static void write_graph(FILE *out, const findings_view *view)
{
    markup_text(out, irls_graph_describe(view->graph)->name);
}

static void write_fingerprint(FILE *out, const findings_view *view)
{
    fputs(irls_graph_describe(view->graph)->fingerprint, out);
}

static void write_version(FILE *out, const findings_view *view)
{
    (void)view;
    fputs(IRLS_VERSION, out);
}

static void write_caveat(FILE *out, const findings_view *view)
{
    (void)view;
    fputs("A lead, not proof. A missing layer or member clears nobody.", out);
}

const provenance_fact provenance_facts[] = {
    {"irls_case", "Case", write_case, false},
    {"irls_seeds", "Seeds", write_seeds, true},
    {"irls_excluded", "Excluded", write_excluded, true},
    {"irls_period", "Period", write_period, false},
    {"irls_timezone", "Time zone", write_zone, false},
    {"irls_kinds", "Kinds of record", write_kinds, false},
    {"irls_where", "Fields of records", write_where, false},
    {"irls_weights", "Weight of a record", write_weights, false},
    {"irls_same", "Ids taken as one", write_same, false},
    {"irls_layers_asked", "Layers asked for", write_layers, true},
    {"irls_method", "Method", write_method, true},
    {"irls_params", "Parameters", write_params, true},
    {"irls_profile", "Profile", write_profile, false},
    {"irls_graph", "Graph", write_graph, false},
    {"irls_fingerprint", "Graph fingerprint", write_fingerprint, false},
    {"irls_version", "Version of irls", write_version, false},
    {"irls_caveat", "Caveat", write_caveat, true},
    {0},
};
