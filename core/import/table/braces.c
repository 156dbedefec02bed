#include "import/table/braces.h"

#include <stdio.h>
#include <string.h>

const char *weight_in_braces(const char *field, char *value, size_t capacity)
{
    int depth = 0;
    for (const char *next = field; *next; next++) {
        depth += (*next == '{') - (*next == '}');
        if (*next != '\'' && *next != '"')
            continue;
        const char *key = next + 1;
        for (char quote = *next++; *next && *next != quote; next++)
            next += next[0] == '\\' && next[1];
        if (!*next)
            break;
        if (depth == 1 && next - key == 6 && !strncmp(key, "weight", 6) && next[1] == ':') {
            const char *start = next + 2 + strspn(next + 2, " ");
            if (!strncmp(start, "np.", 3)) /* NumPy 2 writes np.float64(2.5) */
                start += strcspn(start, "(") + (strchr(start, '(') != NULL);
            snprintf(value, capacity, "%.*s", (int)strcspn(start, ",)}"), start);
            return value;
        }
    }
    return depth == 0 && field[0] == '{' ? "1" : field;
}
