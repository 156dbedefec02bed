/* A growable array on the heap. All zero is an empty one. */
#ifndef IRLS_BUFFER_H
#define IRLS_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *bytes;
    size_t length, capacity;
} buffer;

/* These return false when out of memory, and leave the content as it was. */
bool buffer_reserve(buffer *target, size_t more);
bool buffer_append(buffer *target, const void *bytes, size_t length);
/* Lengthens to `length` with zeros, if it is shorter. */
bool buffer_pad(buffer *target, size_t length);
/* Appends text and keeps a NUL after it, which `length` does not count. */
bool buffer_append_text(buffer *target, const char *text, size_t length);
/* Replaces the content by a string. */
bool buffer_set_text(buffer *target, const char *text);

void buffer_free(buffer *target);

static inline const char *buffer_text(const buffer *source)
{
    return source->length ? source->bytes : "";
}

#endif
