#include "learn/examples.h"

#include "query/detect.h"

enum { LEAST_GROUP = 3, MOST_GROUPS = 60, MOST_SEEDS_OF_A_GROUP = 24 };

typedef struct {
    const truth *known;
    uint32_t group;
    example *current;
} observer;

static void see_candidate(void *context, uint32_t layer, node_set members,
                          const group_features *features)
{
    (void)layer;
    const observer *watcher = context;
    uint32_t shared = 1; /* the seed */
    for (uint32_t i = 0; i < members.size; i++)
        shared += truth_holds(watcher->known, watcher->group, members.nodes[i]);
    watcher->current->candidates[watcher->current->count++] = (struct rated_candidate){
        *features, logistic(model_quality(&fitted, features)),
        f1_score(shared, watcher->known->sizes[watcher->group], members.size + 1)};
}

typedef struct {
    irls_node seeds[MOST_SEEDS_OF_A_GROUP];
    uint32_t seen;
} reservoir;

static void draw_seeds(const irls_graph *graph, const truth *known, reservoir *drawn)
{
    random_source random = {0};
    for (irls_node node = 0; node < graph->header.nodes; node++) {
        uint32_t groups[IRLS_MAX_LAYERS];
        for (uint32_t i = truth_groups_of_seed(known, graph, node, LEAST_GROUP - 1, groups);
             i-- > 0;) {
            reservoir *own = &drawn[groups[i]];
            uint32_t place = random_below(&random, own->seen + 1);
            if (place < MOST_SEEDS_OF_A_GROUP) {
                if (own->seen < MOST_SEEDS_OF_A_GROUP)
                    own->seeds[own->seen] = own->seeds[place];
                own->seeds[place] = node;
            }
            own->seen++;
        }
    }
}

static irls_status ask_members(irls_workspace *workspace, const irls_graph *graph,
                               observer *watcher, node_set seeds, training_set *training,
                               irls_error *error)
{
    for (uint32_t i = 0; i < seeds.size; i++) {
        irls_query query;
        irls_answer answer;
        irls_query_init(&query, IRLS_METHOD_IRLS);
        query.seeds = &seeds.nodes[i];
        query.seed_count = query.layers = 1;
        watcher->current = &training->items[training->count];
        *watcher->current = (example){.group = training->groups, .weight = 1.0 / seeds.size};
        study opened = {.model = &fitted, .see_candidate = see_candidate, .context = watcher};
        TRY(detect_under_study(workspace, graph, &query, &opened, &answer, error));
        training->count += watcher->current->count > 0;
    }
    training->groups++;
    return IRLS_OK;
}

static void free_workspace(void *workspace)
{
    irls_workspace_free(workspace);
}

irls_status examples_gather(const irls_graph *graph, const truth *known,
                            const irls_progress *progress, arena *memory, training_set *training,
                            irls_error *error)
{
    reservoir *drawn = ARENA_ZEROED(memory, reservoir, known->group_count);
    node_set usable = {ARENA_NEW(memory, uint32_t, known->group_count), 0};
    irls_workspace *workspace = irls_workspace_new();
    if (!workspace || !arena_adopt(memory, workspace, free_workspace) || !drawn || !usable.nodes)
        return FAIL_MEMORY(error);
    draw_seeds(graph, known, drawn);
    for (uint32_t group = 0; group < known->group_count; group++)
        if (drawn[group].seen > 0)
            usable.nodes[usable.size++] = group;
    training->count = training->groups = 0;
    for (uint32_t i = 0, count = MIN(usable.size, MOST_GROUPS); i < count; i++) {
        observer watcher = {known, usable.nodes[spaced(i, count, usable.size)], NULL};
        reservoir *own = &drawn[watcher.group];
        node_set seeds = {own->seeds,
                          MIN(MIN(own->seen, MOST_SEEDS_OF_A_GROUP), MOST_EXAMPLES / count)};
        TRY(ask_members(workspace, graph, &watcher, seeds, training, error));
        progress_report(progress, "learning", i + 1, count);
    }
    return IRLS_OK;
}
