#include "import/build/currency.h"

#include "base/base.h"
#include "graph/graph.h"

#include <ctype.h>

static const char mixed[] = "mixed";

const char *currency_of_graph(const builder *build)
{
    if (build->stamps.currency[0])
        return build->stamps.currency;
    return build->earlier ? build->earlier->info.currency : NULL;
}

void currency_note(builder *build, const char *written)
{
    char *kept = build->stamps.currency, code[CURRENCY_BYTES] = "";
    if (!written[0] || !strcmp(kept, written) || !strcmp(kept, mixed))
        return;
    written = amount_currency(written);
    for (size_t length = 0; *written && length + 1 < sizeof code; written++)
        if (isalnum((unsigned char)*written))
            code[length++] = (char)toupper((unsigned char)*written);
    if (!code[0])
        return;
    const char *so_far = currency_of_graph(build);
    bool differs = so_far && strcmp(so_far, code) != 0;
    if (differs)
        builder_warn(build,
                     "the weights add up amounts in different currencies (%s and %s), so their "
                     "sums mean nothing; convert them to one, or count rows with --no-weights",
                     so_far, code);
    snprintf(kept, CURRENCY_BYTES, "%s", differs ? mixed : code);
}
