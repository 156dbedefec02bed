/* One spelling for the name of a file in an archive, whichever system packed it. */
#ifndef IRLS_MEMBER_NAME_H
#define IRLS_MEMBER_NAME_H

/* The name in composed UTF-8, for the caller to free; NULL when out of memory. */
char *member_name(const char *stored);

#endif
