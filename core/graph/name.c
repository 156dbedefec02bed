#include "graph/name.h"

#include "base/base.h"
#include "graph/words.h"

/* Joined words are allowed less, or a long one would swallow its short neighbour. */
enum { JOINED_ALLOWANCE = 4, LABEL_WORDS = 32 };

bool name_start(typed_name *name, const folded *wanted)
{
    name->count = 0;
    FOR_EACH_WORD (word, wanted) {
        if (name->count == NAME_WORDS)
            return false;
        name->words[name->count++] = word;
    }
    for (unsigned i = 0; i < name->count; i++) {
        char joined[FOLDED_BYTES], *end = joined;
        for (unsigned n = 0; n < NAME_JOINED; n++) {
            bool exists = i + n < name->count;
            end = stpcpy(end, exists ? name->words[i + n] : "");
            name->usable[i][n] =
                exists && edit_start(&name->runs[i][n], joined, (size_t)(end - joined),
                                     n ? JOINED_ALLOWANCE : EDIT_FAR);
        }
    }
    return name->count > 0;
}

typedef struct {
    unsigned cost;
    uint32_t taken; /* a bit for each of the label's words, so that none is near two typed ones */
} pairing;

/* Improves *best with the label's word at `position`, alone or joined to the next ones. */
static void pair_at(edit_matrix *run, const char *word, unsigned position, pairing so_far,
                    pairing *best)
{
    char joined[EDIT_BYTES + 1];
    size_t length = 0;
    for (unsigned i = position; *word && i < MIN(position + NAME_JOINED, LABEL_WORDS); i++) {
        if (so_far.taken >> i & 1)
            return;
        for (; *word; word++) {
            joined[length++] = *word;
            if (!edit_read(run, joined, length))
                return;
        }
        word++;
        so_far.taken |= UINT32_C(1) << i;
        unsigned cost = so_far.cost + edit_cost(run, length);
        if (cost < best->cost)
            *best = (pairing){cost, so_far.taken};
        so_far.cost += NAME_JOIN_COST;
    }
}

unsigned name_cost(typed_name *name, const folded *label)
{
    pairing best[NAME_WORDS + 1] = {{0}}; /* for the first so many typed words */
    for (unsigned i = 1; i <= name->count; i++)
        best[i].cost = EDIT_FAR;
    for (unsigned i = 0; i < name->count; i++) {
        if (best[i].cost >= EDIT_FAR)
            continue;
        for (unsigned n = 0; n < NAME_JOINED; n++) {
            if (!name->usable[i][n])
                continue;
            pairing so_far = {best[i].cost + n * NAME_JOIN_COST, best[i].taken};
            unsigned position = 0;
            FOR_EACH_WORD (word, label)
                pair_at(&name->runs[i][n], word, position++, so_far, &best[i + n + 1]);
        }
        /* The start of a word matches, as it does in an exact search. */
        if (best[i].cost < best[i + 1].cost && least_word(label, name->words[i]))
            best[i + 1] = best[i];
    }
    return best[name->count].cost;
}
