/* Streams a graph file out, section by section in the order of section_kind. */
#ifndef IRLS_WRITER_H
#define IRLS_WRITER_H

#include "base/file.h"
#include "graph/format.h"

typedef struct {
    draft_file file;
    file_header header; /* the caller fills in the counts and weights */
    file_part parts[FORMAT_MAX_PARTS];
    struct XXH3_state_s *hash;
    section_kind open_section;
    irls_error *error;
} graph_writer;

/* Gives the string at a position of a table. */
typedef const char *string_getter(const void *context, uint64_t index);

/* Call writer_close afterwards, whatever this returns. `claim` is one on `path`, or NULL. */
irls_status writer_open(graph_writer *writer, const char *path, file_claim *claim,
                        irls_error *error);
irls_status writer_append(graph_writer *writer, section_kind kind, const void *bytes,
                          size_t length);
irls_status writer_append_strings(graph_writer *writer, section_kind kind, uint64_t count,
                                  string_getter *get, const void *context);
/* Writes nothing for NULL. */
irls_status writer_append_setting(graph_writer *writer, section_kind kind, const char *text);
irls_status writer_publish(graph_writer *writer);
void writer_close(graph_writer *writer);

#endif
