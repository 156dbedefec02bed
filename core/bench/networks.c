#include "bench/networks.h"

#include "base/base.h"

#define EVEN(size, p)                                                                              \
    {                                                                                              \
        .mean_size = (size), .density = (p)                                                        \
    }
#define RANGE(from, to, p)                                                                         \
    {                                                                                              \
        .least = (from), .most = (to), .density = (p)                                              \
    }
#define PAPER_SCALE .nodes = 30000, .noise_degree = 30

static const network_recipe recipes[] = {
    {{"demo", "a made-up town: strong workplaces, and weak hidden rings across them"},
     .nodes = 1200,
     .noise_degree = 4,
     .layers = {RANGE(28, 40, .5), {.least = 12, .most = 16, .density = .6, .ungrouped_share = .6}},
     .is_town = true},
    {{"SynL2_1", "the paper's: two layers of 30 to 100"},
     PAPER_SCALE,
     .layers = {RANGE(30, 100, .25), RANGE(30, 100, .20)}},
    {{"SynL2_2", "the paper's: layers of 50 and 100"},
     PAPER_SCALE,
     .layers = {EVEN(50, .40), EVEN(100, .15)}},
    {{"SynL2_3", "the paper's: two layers of 60"},
     PAPER_SCALE,
     .layers = {EVEN(60, .30), EVEN(60, .20)}},
    {{"SynL3_1", "the paper's: three layers of 30 to 100"},
     PAPER_SCALE,
     .layers = {RANGE(30, 100, .25), RANGE(30, 100, .20), RANGE(30, 100, .15)}},
    {{"SynL3_2", "the paper's: layers of 30, 60 and 100"},
     PAPER_SCALE,
     .layers = {EVEN(30, .50), EVEN(60, .20), EVEN(100, .10)}},
    {{"SynL3_3", "the paper's: three layers of 60"},
     PAPER_SCALE,
     .layers = {EVEN(60, .25), EVEN(60, .20), EVEN(60, .15)}},
    {{"heavy-degrees", "SynL2_3 with heavy-tailed degrees"},
     PAPER_SCALE,
     .layers = {EVEN(60, .30), EVEN(60, .20)},
     .uneven_degrees = true},
    {{"heavy-weights", "SynL2_3 with heavy-tailed count weights"},
     PAPER_SCALE,
     .layers = {EVEN(60, .30), EVEN(60, .20)},
     .count_weights = true},
    {{"four-layers", "four layers of 60"},
     PAPER_SCALE,
     .layers = {EVEN(60, .35), EVEN(60, .28), EVEN(60, .22), EVEN(60, .17)}},
    {{"large-groups", "two layers of 250 to 300"},
     PAPER_SCALE,
     .layers = {RANGE(250, 300, .10), RANGE(250, 300, .06)}},
    {{"mixed-scales", "groups of 400 over groups of 8"},
     .nodes = 30000,
     .noise_degree = 10,
     .layers = {RANGE(400, 400, .06), RANGE(8, 8, .9)}},
    {{"partly-hidden", "SynL2_3 with half of the nodes in no hidden group"},
     PAPER_SCALE,
     .layers = {EVEN(60, .30), {.mean_size = 60, .density = .20, .ungrouped_share = .5}}},
    {{"random", "no groups at all"}, .nodes = 30000, .noise_degree = 60},
    {{"random-heavy", "no groups, and heavy-tailed degrees"},
     .nodes = 30000,
     .noise_degree = 60,
     .uneven_degrees = true},
};

const irls_network *irls_network_at(size_t index)
{
    return index < COUNT_OF(recipes) ? &recipes[index].about : NULL;
}

const network_recipe *network_recipe_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(recipes); i++)
        if (!strcasecmp(name, recipes[i].about.name))
            return &recipes[i];
    return NULL;
}
