#include "base/buffer.h"

#include "base/base.h"

#include <stdlib.h>

bool buffer_reserve(buffer *target, size_t more)
{
    if (target->bytes && more <= target->capacity - target->length)
        return true;
    if (more > SIZE_MAX / 4 - target->length)
        return false;
    size_t capacity = MAX(target->length + more, target->capacity + target->capacity / 2 + 64);
    char *bytes = realloc(target->bytes, capacity);
    if (!bytes)
        return false;
    target->bytes = bytes;
    target->capacity = capacity;
    return true;
}

bool buffer_append(buffer *target, const void *bytes, size_t length)
{
    if (!buffer_reserve(target, length))
        return false;
    memcpy(target->bytes + target->length, bytes, length);
    target->length += length;
    return true;
}

bool buffer_pad(buffer *target, size_t length)
{
    size_t more = length > target->length ? length - target->length : 0;
    if (!buffer_reserve(target, more))
        return false;
    memset(target->bytes + target->length, 0, more);
    target->length += more;
    return true;
}

bool buffer_append_text(buffer *target, const char *text, size_t length)
{
    if (!buffer_reserve(target, length + 1) || !buffer_append(target, text, length))
        return false;
    target->bytes[target->length] = '\0';
    return true;
}

bool buffer_set_text(buffer *target, const char *text)
{
    target->length = 0;
    return buffer_append_text(target, text, strlen(text));
}

void buffer_free(buffer *target)
{
    free(target->bytes);
    *target = (buffer){0};
}
