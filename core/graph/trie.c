#include "graph/trie.h"

#include "base/base.h"

static bool shares(const trie_walk *walk, uint64_t index, const char *text, size_t length)
{
    return !strncmp(graph_string(walk->graph, walk->table, index), text, length);
}

/* The end of the run of strings that start as `text` does. Gallops, since most runs are short. */
static uint64_t branch_end(const trie_walk *walk, uint64_t first, const char *text, size_t length)
{
    uint64_t low = first + 1, stride = 1;
    while (low + stride <= walk->end && shares(walk, low + stride - 1, text, length)) {
        low += stride;
        stride *= 2;
    }
    uint64_t high = MIN(low + stride - 1, walk->end);
    while (low < high) {
        uint64_t middle = low + (high - low) / 2;
        if (shares(walk, middle, text, length))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void trie_run(const trie_walk *walk, uint64_t *steps)
{
    char path[TRIE_DEPTH + 1]; /* a copy, which a change to the file cannot reach */
    size_t passed = 0;
    for (uint64_t index = walk->first; index < walk->end && *steps;) {
        const char *text = graph_string(walk->graph, walk->table, index);
        size_t depth = 0;
        while (depth < passed && text[depth] == path[depth])
            depth++;
        for (; (path[depth] = text[depth]) && depth < TRIE_DEPTH; depth++) {
            *steps -= *steps > 0;
            if (!walk->enter(walk->context, path, depth + 1))
                break;
        }
        passed = depth;
        *steps -= *steps > 0;
        if (path[depth])
            index = branch_end(walk, index, path, depth + 1);
        else
            walk->reach(walk->context, path, depth, index++);
    }
}
