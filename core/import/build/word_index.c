/* The search index: each word of the labels, and the nodes that have it. */
#include "base/base.h"
#include "base/fold.h"
#include "import/build/builder.h"

#include <stdlib.h>

typedef struct {
    uint32_t word;
    irls_node node;
} posting;

static int compare_postings(const void *left, const void *right)
{
    const posting *a = left, *b = right;
    if (a->word != b->word)
        return a->word < b->word ? -1 : 1;
    return (a->node > b->node) - (a->node < b->node);
}

irls_status word_index_gather(builder *build, const uint32_t *order, uint32_t nodes,
                              word_index *index)
{
    build->line = 0;
    for (irls_node node = 0; node < nodes; node++) {
        const char *source =
            fold_source(interner_text(&build->ids, order[node]),
                        attributes_get(&build->attributes, order[node], FORMAT_LABEL));
        if (!source)
            continue;
        folded text;
        fold_text(source, &text);
        FOR_EACH_WORD (word, &text) {
            posting entry = {.node = node};
            if (!interner_add(&index->words, word, &entry.word) ||
                !buffer_append(&index->postings, &entry, sizeof entry))
                return FAIL_MEMORY(build->error);
        }
        TRY(builder_check_memory(build,
                                 interner_bytes(&index->words) + 2 * index->postings.length));
    }
    return IRLS_OK;
}

/* By the words' ranks, and without the repeats of a label that has a word twice. */
static size_t sort_postings(word_index *index, const uint32_t *order, uint32_t *ranks)
{
    posting *postings = (posting *)index->postings.bytes;
    size_t count = index->postings.length / sizeof *postings, kept = 0;
    for (uint32_t rank = 0; rank < index->words.count; rank++)
        ranks[order[rank]] = rank;
    for (size_t i = 0; i < count; i++)
        postings[i].word = ranks[postings[i].word];
    qsort(postings, count, sizeof *postings, compare_postings);
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || compare_postings(&postings[kept - 1], &postings[i]) != 0)
            postings[kept++] = postings[i];
    return kept;
}

static irls_status write_sections(word_index *index, const uint32_t *order, size_t count,
                                  graph_writer *writer)
{
    const posting *postings = (const posting *)index->postings.bytes;
    TRY(writer_append_strings(writer, SECTION_WORDS, index->words.count, sorted_string_at,
                              &(sorted_strings){&index->words, order}));
    for (uint64_t i = 0; i <= count; i++)
        if (i == 0 || i == count || postings[i].word != postings[i - 1].word)
            TRY(writer_append(writer, SECTION_WORD_OFFSETS, &i, sizeof i));
    for (size_t i = 0; i < count; i++)
        TRY(writer_append(writer, SECTION_WORD_NODES, &postings[i].node, sizeof(irls_node)));
    return IRLS_OK;
}

irls_status word_index_write(word_index *index, graph_writer *writer)
{
    if (index->words.count == 0)
        return IRLS_OK;
    uint32_t *order = interner_sort(&index->words),
             *ranks = calloc(index->words.count, sizeof *ranks);
    irls_status status =
        order && ranks ? write_sections(index, order, sort_postings(index, order, ranks), writer)
                       : FAIL_MEMORY(writer->error);
    free(order);
    free(ranks);
    return status;
}
