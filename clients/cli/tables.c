#include "tables.h"

#include "base/zone.h"
#include "wire/describe.h"
#include "wire/reason.h"
#include "wire/records.h"
#include "wire/timing.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_OCCASIONS = 12 };

static void print_line(const char *before, const char *text)
{
    fputs(before, stdout);
    print_text(text);
    putchar('\n');
}

static void print_assumptions(const irls_graph *graph, const irls_filter *filter)
{
    for (uint32_t i = 0; i < filter->same_count; i++) {
        fputs("assuming that ", stdout);
        print_text(irls_graph_id(graph, filter->same[i].alias));
        print_line(" is ", irls_graph_id(graph, filter->same[i].node));
    }
}

static void print_attributes(const irls_graph *graph, irls_node node)
{
    for (uint32_t i = 0; i < irls_graph_describe(graph)->attributes; i++) {
        const char *name = irls_graph_attribute_name(graph, i),
                   *value = irls_graph_attribute(graph, node, i).text;
        if (!value || !strcmp(name, "label"))
            continue;
        fputs("  ", stdout);
        print_text(name);
        putchar('=');
        print_text(value);
    }
}

static void print_scale(const irls_graph *graph, const char *name, irls_group scale)
{
    if (scale.size == 0)
        return;
    printf("  %s (%u):", name, scale.size);
    for (uint32_t i = 0; i < scale.size; i++) {
        putchar(' ');
        print_text(irls_graph_id(graph, scale.nodes[i]));
    }
    putchar('\n');
}

static void print_activity(const irls_graph *graph, const irls_zone *zone,
                           const irls_activity *activity)
{
    printf(activity->exact ? "  %.0f records among them"
                           : "  about %.0f records among them (an estimate)",
           activity->records);
    if (activity->first_time != IRLS_NO_TIME)
        printf(", from %s to %s", irls_time_format_in(zone, activity->first_time).text,
               irls_time_format_in(zone, activity->last_time).text);
    putchar('\n');
    for (uint32_t i = 0; i < activity->pattern_count; i++) {
        char text[256];
        pattern_text(graph, zone, activity, &activity->patterns[i], text, sizeof text);
        print_line("  ", text);
    }
}

static void print_occasions(const operation_run *run, const irls_layer *layer)
{
    const irls_timing *timing = &layer->timing;
    occasion_clock clock = occasion_clock_of(run->graph, run->asked->zone, timing);
    for (uint32_t i = 0; i < timing->occasion_count && i < MOST_OCCASIONS; i++) {
        const irls_occasion *occasion = &timing->occasions[i];
        clock_reading start = occasion_clock_read(&clock, occasion->start),
                      end = occasion_clock_read(&clock, occasion->end);
        printf("    %s", start.whole);
        if (strcmp(start.whole, end.whole) != 0)
            printf(" to %s", end.whole);
        printf(": %u of them\n", occasion->members.size);
    }
    if (timing->occasion_count > MOST_OCCASIONS)
        printf("    and %u more, which --json lists\n", timing->occasion_count - MOST_OCCASIONS);
}

static void print_part(const irls_timing *timing, irls_node node)
{
    const char *role = relay_role(timing, node);
    printf("  %s%son %u of %u occasions", role ? role : "", role ? ", " : "",
           occasions_of(timing, node), timing->occasion_count);
}

static void print_layer(const operation_run *run, uint32_t index)
{
    const irls_graph *graph = run->graph;
    const irls_layer *layer = &run->answer.layers[index];
    bool recurs = layer->timing.occasion_count > 1;
    test_outcome group = group_test(layer), doubt = group.passed ? seed_test(layer) : group;
    printf("Layer %u (%s): %u members, %s%s\n", index + 1, index ? "hidden" : "dominant",
           layer->size, layer->significant ? "significant" : "NOT significant: ",
           layer->significant ? "" : doubt.meaning);
    if (layer->basis != IRLS_BASIS_DENSE || layer->sides[0].size) {
        printf("  %s: ", irls_basis_name(layer->basis));
        print_text(reason_of(graph, run->asked->zone, layer).text);
        putchar('\n');
    }
    if (recurs)
        print_occasions(run, layer);
    printf("  local modularity %.3g, conductance %.3f, hiddenness %.2f\n", layer->local_modularity,
           layer->conductance, layer->hiddenness);
    if (irls_graph_describe(graph)->weighted)
        printf("  %" PRIu64
               " links inside, weighing %.12g; %.0f%% of the weight of their links leads outside\n",
               (uint64_t)layer->links, layer->inner_weight, 100 * layer->leaving_share);
    else
        printf("  %" PRIu64 " links inside; %.0f%% of their links lead outside\n",
               (uint64_t)layer->links, 100 * layer->leaving_share);
    for (uint32_t i = 0; i < layer->record_trait_count; i++) {
        char text[256];
        record_trait_text(graph, &layer->record_traits[i], text, sizeof text);
        print_line("  their records: ", text);
    }
    for (uint32_t i = 0; i < layer->trait_count; i++) {
        char text[256];
        trait_text(graph, layer, &layer->traits[i], text, sizeof text);
        print_line("  ", text);
    }
    if (layer->tested_above > 0)
        printf("  it shows in the edges that weigh more than %.3g\n", layer->tested_above);
    if (layer->activity)
        print_activity(graph, run->asked->zone, layer->activity);
    print_scale(graph, "tighter", layer->tighter);
    print_scale(graph, "wider", layer->wider);
    puts("  score  links  position  id");
    for (uint32_t i = 0; i < layer->size; i++) {
        const irls_member *member = &layer->members[i];
        const char *label = irls_graph_label(graph, member->node);
        printf("  %5.2f  %5u  %-8s  ", member->score, member->links,
               irls_position_name(member->position));
        print_text(irls_graph_id(graph, member->node));
        if (label) {
            fputs("  (", stdout);
            print_text(label);
            putchar(')');
        }
        if (recurs)
            print_part(&layer->timing, member->node);
        if (run->asked->include & INCLUDE_ATTRIBUTES)
            print_attributes(graph, member->node);
        putchar('\n');
    }
    putchar('\n');
}

void print_answer(const operation_run *run, double elapsed_ms)
{
    const irls_query *query = &run->asked->query;
    const irls_answer *answer = &run->answer;
    for (uint32_t i = 0; i < answer->layer_count; i++)
        print_layer(run, i);
    printf("%u layer%s by %s, from a sample of %u nodes and %" PRIu64 " edges, in %.1f ms\n",
           answer->layer_count, answer->layer_count == 1 ? "" : "s",
           irls_method_name(query->method), answer->sample_nodes, answer->sample_edges, elapsed_ms);
    if (run->asked->zone && !zone_has_steps(run->asked->zone))
        printf("times are in %s\n", irls_zone_name(run->asked->zone));
    print_assumptions(run->graph, &query->filter);
    if (query->profile)
        print_line("following the profile ", irls_profile_describe(query->profile)->name);
    for (uint32_t i = 0; i < answer->warning_count; i++)
        fprintf(stderr, "warning: %s\n", answer->warnings[i]);
}

void print_info(const irls_graph *graph)
{
    const irls_graph_info *info = irls_graph_describe(graph);
    printf("name          %s\n", info->name);
    printf("nodes         %" PRIu64 "\n", info->nodes);
    printf("edges         %" PRIu64 "\n", info->edges);
    printf("total weight  %.15g%s\n", info->total_weight, info->weighted ? "" : " (all alike)");
    fputs(info->attributes ? "attributes    " : "attributes    none", stdout);
    for (uint32_t i = 0; i < info->attributes; i++) {
        fputs(i ? ", " : "", stdout);
        print_text(irls_graph_attribute_name(graph, i));
    }
    if (info->records)
        printf("\nrecords       %" PRIu64, info->records);
    if (info->first_time != IRLS_NO_TIME && info->has_steps)
        printf(", from step %" PRId64 " to step %" PRId64, info->first_time / MS_PER_STEP,
               info->last_time / MS_PER_STEP);
    else if (info->first_time != IRLS_NO_TIME)
        printf(", from %s to %s", irls_time_format(info->first_time).text,
               irls_time_format(info->last_time).text);
    if (info->timezone) {
        fputs("\ntimezone      ", stdout);
        print_text(info->timezone);
    }
    if (info->date_order)
        printf("\ndate order    %s", date_order_name(info->date_order));
    if (info->currency) {
        fputs("\ncurrency      ", stdout);
        print_text(info->currency);
    }
    for (uint32_t kind = 1; kind <= info->kinds; kind++) {
        fputs(kind > 1 ? ", " : "\nkinds         ", stdout);
        print_text(irls_graph_kind(graph, kind, NULL));
    }
    for (uint32_t i = 0; i < info->fields; i++) {
        fputs(i ? ", " : "\nfields        ", stdout);
        print_text(irls_graph_field(graph, i));
    }
    printf("\nfile          %" PRIu64 " bytes, format version %u\n", info->file_bytes,
           info->format_version);
    printf("fingerprint   %s\n", info->fingerprint);
}

/* Prints a field after `before`, or `otherwise` if it is no text. */
static void print_field(const char *before, const json_t *object, const char *name,
                        const char *otherwise)
{
    const char *text = json_string_value(json_object_get(object, name));
    fputs(text ? before : otherwise, stdout);
    print_text(text ? text : "");
}

static void print_match(const irls_graph *graph, const json_t *match)
{
    printf("%-9s", json_string_value(json_object_get(match, "match")));
    print_field("  ", match, "id", "");
    print_field("  ", match, "label", "");
    print_field("  ", match, "attribute", "");
    const char *attribute = json_string_value(json_object_get(match, "attribute"));
    irls_node node;
    if (attribute &&
        irls_graph_find(graph, json_string_value(json_object_get(match, "id")), &node)) {
        json_t *values = attributes_json(graph, node);
        print_field(": ", values, attribute, ": ");
        json_decref(values);
    }
    putchar('\n');
}

void print_matches(const irls_graph *graph, const json_t *page)
{
    const json_t *nodes = json_object_get(page, "nodes");
    for (size_t i = 0; i < json_array_size(nodes); i++)
        print_match(graph, json_array_get(nodes, i));
    fflush(stdout);
    if (json_is_integer(json_object_get(page, "next_offset")))
        print_message("More match than are shown; see --limit.\n");
    else if (json_array_size(nodes) == 0)
        print_message("Nothing matches.\n");
}

void print_record(const json_t *record)
{
    const char *time = json_string_value(json_object_get(record, "time"));
    printf("%-24s", time ? time : "no time");
    print_field(" ", record, "source", "");
    print_field(" -> ", record, "target", "");
    print_field("  ", record, "kind", "  -");
    printf("  %.15g", json_number_value(json_object_get(record, "weight")));
    const char *name;
    json_t *value;
    json_object_foreach (json_object_get(record, "fields"), name, value) {
        fputs("  ", stdout);
        print_text(name);
        putchar('=');
        print_text(json_string_value(value));
    }
    putchar('\n');
}

static json_int_t count_of(const json_t *object, const char *name)
{
    return json_integer_value(json_object_get(object, name));
}

static void print_ids(const json_t *group, const char *name)
{
    const json_t *ids = json_object_get(group, name);
    if (json_array_size(ids) == 0)
        return;
    printf("  %s:", name);
    for (size_t i = 0; i < json_array_size(ids); i++) {
        putchar(' ');
        print_text(json_string_value(json_array_get(ids, i)));
    }
    putchar('\n');
}

void print_changes(const operation_run *run, const json_t *report)
{
    const json_t *changes = json_object_get(report, "changes"), *each;
    size_t i;
    if (json_array_size(changes) > 0)
        puts("  chance  change    id");
    json_array_foreach (changes, i, each) {
        printf("%8.2g  %-8s", json_number_value(json_object_get(each, "chance")),
               json_string_value(json_object_get(each, "change")));
        print_field("  ", each, "id", "");
        print_field("  ", each, "sentence", "");
        putchar('\n');
    }
    json_array_foreach (json_object_get(report, "groups"), i, each) {
        print_field("Group of ", each, "seed", "");
        printf(", layer %" JSON_INTEGER_FORMAT "\n", count_of(each, "layer"));
        print_ids(each, "stayed");
        print_ids(each, "joined");
        print_ids(each, "left");
    }
    json_int_t total = count_of(report, "total"), skipped = count_of(report, "skipped");
    printf("%" JSON_INTEGER_FORMAT " change%s beyond chance among %" JSON_INTEGER_FORMAT
           " examined%s\n",
           total, total == 1 ? "" : "s", count_of(report, "examined"),
           (size_t)total > json_array_size(changes) ? "; see --limit for the rest" : "");
    if (skipped > 0)
        printf("%" JSON_INTEGER_FORMAT " had too many records to examine\n", skipped);
    print_assumptions(run->graph, &run->asked->query.filter);
}
