#include "import/bytes/member_name.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

/* The encoding of a zip file that declares none. */
static char *from_code_page_437(const char *stored)
{
    size_t left = strlen(stored), room = 3 * left;
    char *name = calloc(room + 1, 1), *from = (char *)stored, *to = name;
    if (!name)
        return NULL;
    iconv_t converter = iconv_open("UTF-8", "CP437");
    if ((intptr_t)converter == -1)
        return memcpy(name, stored, left + 1);
    iconv(converter, &from, &left, &to, &room);
    iconv_close(converter);
    return name;
}

/* macOS stores an accent apart from its letter. */
char *member_name(const char *stored)
{
    utf8proc_uint8_t *composed = NULL;
    utf8proc_ssize_t outcome = utf8proc_map((const utf8proc_uint8_t *)stored, 0, &composed,
                                            UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    return outcome == UTF8PROC_ERROR_INVALIDUTF8 ? from_code_page_437(stored) : (char *)composed;
}
