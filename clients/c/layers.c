/* The least use of libirls: cc layers.c $(pkg-config --cflags --libs irls) */
#include <irls.h>
#include <stdio.h>

static bool print_layers(const irls_graph *graph, irls_node seed, irls_error *error)
{
    irls_query query;
    irls_query_init(&query, IRLS_METHOD_IRLS);
    query.seeds = &seed;
    query.seed_count = 1;

    irls_workspace *workspace = irls_workspace_new();
    irls_answer answer;
    bool ok = workspace && irls_detect(workspace, graph, &query, &answer, error) == IRLS_OK;
    for (uint32_t i = 0; ok && i < answer.layer_count; i++) {
        const irls_layer *layer = &answer.layers[i];
        printf("%s:", layer->significant ? "significant" : "perhaps chance");
        for (uint32_t member = 0; member < layer->size; member++)
            printf(" %s", irls_graph_id(graph, layer->members[member].node));
        putchar('\n');
    }
    irls_workspace_free(workspace);
    return ok;
}

int main(int argc, char **argv)
{
    irls_graph *graph = NULL;
    irls_node seed;
    irls_error error = {"give a graph file and one of its ids"};
    bool ok = argc == 3 && irls_graph_open(argv[1], &graph, &error) == IRLS_OK &&
              irls_graph_find(graph, argv[2], &seed) && print_layers(graph, seed, &error);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    irls_graph_close(graph);
    return !ok;
}
