/* A stream of bytes with its compression taken off. Its end is reported only once every checksum
 * has been compared, and nothing but padding is left behind. */
#ifndef IRLS_STREAM_H
#define IRLS_STREAM_H

#include "irls.h"

enum { STREAM_BLOCK_BYTES = 1 << 16 };

/* How far a stream has been read, and how far it held more than zeros, which may be padding. */
typedef struct {
    uint64_t end, content_end;
} stream_extent;

void stream_extend(stream_extent *extent, const unsigned char *block, size_t length);

/* Gives some of the packed bytes. *got is 0 at their end. */
typedef irls_status packed_reader(void *context, void *bytes, size_t capacity, size_t *got);

typedef struct stream stream;

/* `name` is for messages. Call stream_close afterwards, whatever this returns. */
irls_status stream_open(stream **opened, packed_reader *read, void *context, const char *name,
                        irls_error *error);

/* Fills the block unless the stream ends first. */
irls_status stream_read(stream *packed, unsigned char block[STREAM_BLOCK_BYTES], size_t *got);
void stream_close(stream *packed);

/* Fails with the message for a file that cannot be unpacked. `cause` may be NULL. */
irls_status stream_damaged(irls_error *error, const char *name, const char *cause);

#endif
