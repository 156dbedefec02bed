/* study GRAPH MODEL SKIPPED-STAGES [examples]: runs the default method with the numbers in the file
 * MODEL on each line "SEED LAYERS" of the input. It writes the answers, or else what the models
 * were told, for study.py to read. Ids must be whole numbers. */
#include "query/detect.h"

#include <stdio.h>
#include <stdlib.h>

typedef enum { CANDIDATE, MEMBER, VOTED, LAYER, TIGHTER, WIDER, END } record_kind;

static void write_record(const irls_graph *graph, record_kind kind, uint32_t layer,
                         irls_group nodes, const float *values, uint32_t value_count)
{
    fwrite((uint32_t[]){kind, layer, nodes.size, value_count}, sizeof(uint32_t), 4, stdout);
    for (uint32_t i = 0; i < nodes.size; i++)
        fwrite(&(uint32_t){strtoul(irls_graph_id(graph, nodes.nodes[i]), NULL, 10)},
               sizeof(uint32_t), 1, stdout);
    if (value_count)
        fwrite(values, sizeof *values, value_count, stdout);
}

static void see_candidate(void *graph, uint32_t layer, node_set members,
                          const group_features *features)
{
    write_record(graph, CANDIDATE, layer, (irls_group){members.nodes, members.size},
                 features->values, GROUP_INPUTS);
}

static void see_member(void *graph, uint32_t layer, irls_node node, const member_features *features)
{
    write_record(graph, MEMBER, layer, (irls_group){&node, 1}, features->values, MEMBER_INPUTS);
}

static void see_layer(void *graph, uint32_t layer, node_set members)
{
    write_record(graph, VOTED, layer, (irls_group){members.nodes, members.size}, NULL, 0);
}

static void write_answer(const irls_graph *graph, const irls_answer *answer)
{
    static irls_node nodes[IRLS_MAX_COMMUNITY];
    static float values[2 + IRLS_MAX_COMMUNITY];
    for (uint32_t index = 0; index < answer->layer_count; index++) {
        const irls_layer *layer = &answer->layers[index];
        values[0] = (float)layer->group_p;
        values[1] = (float)layer->seed_p;
        for (uint32_t i = 0; i < layer->size; i++) {
            nodes[i] = layer->members[i].node;
            values[2 + i] = (float)layer->members[i].score;
        }
        write_record(graph, LAYER, index, (irls_group){nodes, layer->size}, values,
                     2 + layer->size);
        write_record(graph, TIGHTER, index, layer->tighter, NULL, 0);
        write_record(graph, WIDER, index, layer->wider, NULL, 0);
    }
}

static irls_status answer_lines(const irls_graph *graph, const study *watcher, irls_error *error)
{
    irls_workspace *workspace = irls_workspace_new();
    irls_status status = workspace ? IRLS_OK : FAIL_MEMORY(error);
    for (char line[64]; status == IRLS_OK && fgets(line, sizeof line, stdin);) {
        irls_node seed;
        irls_query query;
        irls_answer answer;
        char *layers = line;
        const char *id = strsep(&layers, " ");
        irls_query_init(&query, IRLS_METHOD_IRLS);
        query.seeds = &seed;
        query.seed_count = 1;
        query.layers = layers ? (uint32_t)strtoul(layers, NULL, 10) : 1;
        query.scales = !watcher->see_layer;
        status = irls_graph_find(graph, id, &seed)
                     ? detect_under_study(workspace, graph, &query, watcher, &answer, error)
                     : FAIL(error, IRLS_BAD_INPUT, "no node %s", id);
        if (status == IRLS_OK && !watcher->see_layer)
            write_answer(graph, &answer);
        write_record(graph, END, 0, (irls_group){0}, NULL, 0);
    }
    irls_workspace_free(workspace);
    return status;
}

int main(int argc, char **argv)
{
    static fitted_numbers model;
    irls_graph *graph = NULL;
    irls_error error = {"usage: study GRAPH MODEL SKIPPED-STAGES [examples]"};
    FILE *file = argc >= 4 ? fopen(argv[2], "rb") : NULL;
    bool ok = file && fread(&model, sizeof model, 1, file) == 1 &&
              irls_graph_open(argv[1], &graph, &error) == IRLS_OK;
    if (file)
        fclose(file);
    if (ok) {
        study watcher = {&model,        (unsigned)strtoul(argv[3], NULL, 10),
                         see_candidate, see_member,
                         see_layer,     graph};
        if (argc == 4)
            watcher = (study){.model = &model, .skipped = watcher.skipped};
        ok = answer_lines(graph, &watcher, &error) == IRLS_OK;
    }
    irls_graph_close(graph);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    return !ok;
}
