#include "import/build/review.h"

#include "base/base.h"
#include "import/table/ids.h"

#include <inttypes.h>

enum { LEAST_PAIRS = 3, MOST_STARS = 5, LEAST_STAR = 6, LEAST_HUB = 2 };

#define CHECK_THE_ENDS "check --source and --target with --dry-run"

void review_ids(builder *build)
{
    for (uint32_t node = 0; node < build->ids.count; node++) {
        const char *id = interner_text(&build->ids, node);
        char clean[MAX_ID_BYTES + 1];
        if (!id_clean(id, clean, sizeof clean))
            continue;
        if (interner_find(&build->ids, clean, &(uint32_t){0}))
            builder_warn(build,
                         "the ids \"%.60s\" and \"%.60s\" are two nodes, but differ only by %s; "
                         "--clean-ids joins such ids",
                         id, clean,
                         id[0] == '='           ? "a spreadsheet's =\"...\""
                         : id_has_odd_space(id) ? "a no-break or zero-width space"
                                                : ".0");
        else if (id[0] == '=')
            builder_warn(
                build,
                "ids such as %.60s are in a spreadsheet's =\"...\"; --clean-ids takes it off", id);
        else
            continue;
        return;
    }
}

static void review_placeholders(builder *build, const uint32_t *order, uint32_t nodes,
                                const uint64_t *offsets)
{
    bool ids_are_long = build->ids.text.length >= (uint64_t)7 * nodes;
    for (uint32_t node = 0; node < nodes; node++) {
        uint64_t degree = offsets[node + 1] - offsets[node];
        const char *id = degree >= LEAST_HUB ? interner_text(&build->ids, order[node]) : "x";
        bool is_filler =
            ids_are_long && 10 * degree >= nodes && (!id[strspn(id, "0")] || !strcmp(id, "-1"));
        if (is_filler || id_is_placeholder(id))
            builder_warn(build,
                         "\"%s\" links %" PRIu64
                         " nodes, but seems to stand for nobody; --missing '%s' drops such ends",
                         id, degree, id);
    }
}

void review_degrees(builder *build, const uint32_t *order, uint32_t nodes, const uint64_t *offsets)
{
    uint32_t linked = 0, top_node = 0;
    uint64_t edges = offsets[nodes] / 2, top[MOST_STARS + 1] = {0};
    for (uint32_t node = 0; node < nodes; node++) {
        uint64_t degree = offsets[node + 1] - offsets[node];
        linked += degree > 0;
        top_node = degree > top[0] ? node : top_node;
        int place = MOST_STARS;
        for (; place > 0 && top[place - 1] < degree; place--)
            top[place] = top[place - 1];
        top[place] = degree;
    }
    if (edges == 0)
        builder_warn(build, "the graph has no edges; if a file lists some, name their ends with "
                            "--source and --target");
    if (edges >= LEAST_PAIRS && 100 * (uint64_t)linked >= 98 * offsets[nodes])
        builder_warn(build, "the graph is all separate pairs, as if the ends were not ids of the "
                            "same nodes; " CHECK_THE_ENDS);
    uint64_t covered = 0;
    for (uint32_t stars = 1; stars <= MOST_STARS && linked >= LEAST_STAR * stars && covered < edges;
         stars++) {
        covered += top[stars - 1];
        if (covered >= edges)
            builder_warn(build,
                         "the graph is a few stars: every edge meets one of %u nodes, such as "
                         "\"%.60s\"; " CHECK_THE_ENDS,
                         stars, interner_text(&build->ids, order[top_node]));
    }
    review_placeholders(build, order, nodes, offsets);
}
