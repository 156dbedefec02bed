#include "graph/words.h"

#include "base/base.h"

bool text_begins(const char *text, const char *start)
{
    return !strncmp(text, start, strlen(start));
}

const char *least_word(const folded *text, const char *start)
{
    const char *least = NULL;
    FOR_EACH_WORD (word, text)
        if (text_begins(word, start) && (!least || strcmp(word, least) < 0))
            least = word;
    return least;
}

void node_words(const irls_graph *graph, irls_node node, folded *own)
{
    const char *source = fold_source(irls_graph_id(graph, node), irls_graph_label(graph, node));
    fold_text(source ? source : "", own);
}

bool has_every_word(const folded *own, const folded *wanted)
{
    FOR_EACH_WORD (word, wanted)
        if (!least_word(own, word))
            return false;
    return wanted->words[0] != '\0';
}

uint64_t first_posting(const irls_graph *graph, uint64_t word)
{
    uint64_t position = graph->word_offsets[word];
    if (position > graph->word_node_count)
        graph_mark_damaged(graph);
    return MIN(position, graph->word_node_count);
}

void words_starting(const irls_graph *graph, const char *start, uint64_t *first, uint64_t *end)
{
    char beyond[FOLDED_BYTES + 1];
    stpcpy(stpcpy(beyond, start), "\xff");
    *first = graph_string_position(graph, &graph->words, start);
    *end = graph_string_position(graph, &graph->words, beyond);
}
