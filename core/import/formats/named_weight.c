#include "import/formats/named_weight.h"

#include "base/base.h"
#include "import/table/names.h"
#include "import/table/number.h"
#include "import/table/times.h"

#include <math.h>

/* As seconds since 1970. */
#define YEAR_1979 3e8
#define YEAR_1995 8e8
#define YEAR_2001 1e9

enum { SHORTEST_TIME = 8, ROUND_DIGITS = 4, ENOUGH_ROUND_VALUES = 5 };

static bool is_round(double value)
{
    return fmod(value, pow(10, floor(log10(value)) + 1 - ROUND_DIGITS)) == 0;
}

int named_weight_rank(const builder *build, const char *name)
{
    const char *given = build->options->weight;
    return given ? !strcasecmp(name, given) : names_weight(name);
}

void named_weight_found(builder *build, weight_evidence *seen, const char *name,
                        const char *written)
{
    const irls_import_options *options = build->options;
    build->weights_found = true;
    if (options->weight || options->ignore_weights || !strcasecmp(name, "weight"))
        return;
    /* 0 and -1 stand for an unknown time. */
    seen->values += written[0] != '-' && written[strspn(written, "0.")];
    double value;
    if ((strlen(written) < SHORTEST_TIME && !strpbrk(written, "eE")) ||
        !time_looks_like_timestamp(written) || !number_parse(written, 0, &value))
        return;
    if (seen->times++ == 0) {
        snprintf(seen->name, sizeof seen->name, "%s", name);
        seen->line = build->line;
        seen->least = value;
    }
    seen->least = MIN(seen->least, value);
    seen->most = MAX(seen->most, value);
    seen->round += is_round(value);
    seen->early += value >= YEAR_1979 && value < YEAR_1995;
}

/* Clocks do not keep to round numbers, though one or two made-up times may. */
static bool are_round_amounts(const weight_evidence *seen)
{
    return seen->round == seen->times &&
           (seen->least < YEAR_2001 ||
            (seen->times >= ENOUGH_ROUND_VALUES && seen->least < seen->most));
}

/* Times lie close together, or at least all in range and mostly in the age of computer logs.
 * Amounts spread, and the small ones are the many. */
static bool are_times(const weight_evidence *seen)
{
    if (seen->most < 1.1 * seen->least)
        return true;
    bool spread_from_below = seen->early * 3 >= seen->times && seen->most >= 1.5 * seen->least;
    return seen->times * 10 >= seen->values * 9 && !spread_from_below;
}

irls_status named_weight_check(builder *build, const weight_evidence *seen)
{
    if (seen->times * 2 <= seen->values || are_round_amounts(seen))
        return IRLS_OK;
    if (!are_times(seen)) {
        builder_warn(build,
                     "the edge attribute \"%s\" is read as amounts; if it holds times, use "
                     "--no-weights",
                     seen->name);
        return IRLS_OK;
    }
    build->line = seen->line;
    return REJECT(build,
                  "the edge attribute \"%s\" could hold weights or times; say which with --weight "
                  "or --no-weights",
                  seen->name);
}
