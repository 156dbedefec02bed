#include "import/table/shape.h"

#include "import/table/number.h"
#include "import/table/times.h"

#include <string.h>

enum { LONG_DIGITS = 7 };

static size_t count_digits(const char *cell)
{
    size_t count = 0;
    for (; *cell; cell++)
        count += *cell >= '0' && *cell <= '9';
    return count;
}

cell_shape shape_of(const char *cell)
{
    if (!cell[0] || cell[0] == '{')
        return cell[0] ? SHAPE_BRACES : SHAPE_EMPTY;
    size_t lead = strspn(cell, DIGITS), digits = count_digits(cell);
    if (lead > 0 && (!cell[lead] || !strcmp(cell + lead, ".0")))
        return lead >= LONG_DIGITS ? SHAPE_LONG : SHAPE_WHOLE;
    if (strchr(cell, '@'))
        return SHAPE_MAIL;
    if (digits > 0 && time_looks_like_date(cell))
        return cell[lead] == ':' ? SHAPE_TIME_OF_DAY : SHAPE_DATE;
    if (digits >= LONG_DIGITS && cell[0] != '-' && !cell[strspn(cell, DIGITS " +-()=\"';")])
        return SHAPE_LONG;
    if (digits > 0)
        return number_is_any(cell) ? SHAPE_FRACTION : SHAPE_CODE;
    return strchr(cell, ' ') ? SHAPE_WORDS : SHAPE_WORD;
}
