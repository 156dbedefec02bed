#include "wire/reason.h"

#include "base/base.h"
#include "wire/findings.h"

#include <inttypes.h>

enum { MOST_NAMED = 12 };

__attribute__((format(printf, 2, 3))) static void add(layer_reason *reason, const char *format, ...)
{
    size_t used = strlen(reason->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason->text + used, sizeof reason->text - used, format, arguments);
    va_end(arguments);
}

static void add_names(layer_reason *reason, const irls_graph *graph, irls_group people)
{
    uint32_t named = people.size <= MOST_NAMED ? people.size : MOST_NAMED - 1;
    for (uint32_t i = 0; i < named; i++)
        add(reason, "%s%.40s",
            i == 0                 ? ""
            : i + 1 == people.size ? " and "
                                   : ", ",
            shown_name(graph, people.nodes[i]));
    if (named < people.size)
        add(reason, " and %u more", people.size - named);
}

static void add_expected(layer_reason *reason, double expected)
{
    add(reason,
        expected < 0.1  ? "under %.1f."
        : expected < 10 ? "%.1f."
                        : "%.0f.",
        MAX(expected, 0.1));
}

layer_reason reason_of(const irls_graph *graph, const irls_layer *layer)
{
    layer_reason reason = {""};
    add(&reason, "These %u have %" PRIu64 " link%s among them", layer->size, layer->links,
        layer->links == 1 ? "" : "s");
    if (layer->basis == IRLS_BASIS_UNEXPECTED_LINKS) {
        add(&reason, "; their other circles would give them ");
        add_expected(&reason, layer->expected_links);
    } else {
        add(&reason, ".");
    }
    if (layer->sides[0].size) {
        add(&reason, " They are two sides that link across and hardly within. One is ");
        add_names(&reason, graph, layer->sides[0]);
        add(&reason, "; the other is ");
        add_names(&reason, graph, layer->sides[1]);
        add(&reason, ".");
    }
    return reason;
}

static test_outcome outcome(const char *name, double p, const char *passed, const char *failed)
{
    bool passes = p <= IRLS_SIGNIFICANCE;
    return (test_outcome){name, passes ? passed : failed, p, passes};
}

test_outcome group_test(const irls_layer *layer)
{
    static const char *const passed[] = {
        [IRLS_BASIS_DENSE] = "chance seldom makes a group this dense",
        [IRLS_BASIS_UNEXPECTED_LINKS] = "so many unlikely links seldom fall among so few",
        [IRLS_BASIS_EPISODE] = "so many brief links seldom fall among so few at one time",
        [IRLS_BASIS_RHYTHM] = "links are seldom used together this often",
        [IRLS_BASIS_RELAY] = "records seldom follow each other this often"};
    return outcome("group", layer->group_p, passed[layer->basis], "the group may be chance");
}

test_outcome seed_test(const irls_layer *layer)
{
    return outcome("seed", layer->seed_p, "an outsider is seldom this attached to it",
                   "the seed may not be in it");
}
