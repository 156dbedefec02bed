#include "wire/formats/provenance.h"

#include "base/zone.h"
#include "wire/markup.h"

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

static void write_period(FILE *out, const findings_view *view)
{
    const irls_filter *filter = &view->asked->query.filter;
    if (filter->has_from)
        fprintf(out, "from %s%s", irls_time_format_in(filter->zone, filter->from).text,
                filter->has_to ? ", " : "");
    if (filter->has_to)
        fprintf(out, "before %s", irls_time_format_in(filter->zone, filter->to).text);
    if (!filter->has_from && !filter->has_to)
        fputs("any time", out);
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
    {"irls_case", "Case", write_case},
    {"irls_seeds", "Seeds", write_seeds},
    {"irls_excluded", "Excluded", write_excluded},
    {"irls_period", "Period", write_period},
    {"irls_timezone", "Time zone", write_zone},
    {"irls_kinds", "Kinds of record", write_kinds},
    {"irls_layers_asked", "Layers asked for", write_layers},
    {"irls_method", "Method", write_method},
    {"irls_params", "Parameters", write_params},
    {"irls_profile", "Profile", write_profile},
    {"irls_graph", "Graph", write_graph},
    {"irls_fingerprint", "Graph fingerprint", write_fingerprint},
    {"irls_version", "Version of irls", write_version},
    {"irls_caveat", "Caveat", write_caveat},
    {0},
};
