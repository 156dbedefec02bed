#include "tables.h"

#include "base/zone.h"
#include "wire/describe.h"
#include "wire/reason.h"
#include "wire/records.h"
#include "wire/timing.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_OCCASIONS = 12 };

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
    printf("  %.0f records among them", activity->records);
    if (activity->first_time != IRLS_NO_TIME)
        printf(", from %s to %s", irls_time_format_in(zone, activity->first_time).text,
               irls_time_format_in(zone, activity->last_time).text);
    putchar('\n');
    for (uint32_t i = 0; i < activity->pattern_count; i++) {
        char text[256] = "  ";
        pattern_text(graph, zone, activity, &activity->patterns[i], text + 2, sizeof text - 2);
        print_text(text);
        putchar('\n');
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
    for (uint32_t i = 0; i < layer->trait_count; i++) {
        char text[256] = "  ";
        trait_text(graph, layer, &layer->traits[i], text + 2, sizeof text - 2);
        print_text(text);
        putchar('\n');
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
    if (query->profile) {
        fputs("following the profile ", stdout);
        print_text(irls_profile_describe(query->profile)->name);
        putchar('\n');
    }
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
    printf("  %.15g\n", json_number_value(json_object_get(record, "weight")));
}
