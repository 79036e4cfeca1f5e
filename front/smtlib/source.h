// The bytes of a script. A byte-order mark is dropped, and the encoding that it names is converted
// to UTF-8. Input without a mark is taken as it is.
#pragma once

#include "front/api/text.h"
#include "front/tandem.h"

#include <iconv.h>

typedef struct {
  const TandemStreams *streams;
  bool has_begun; // the place of a mark has been read
  bool is_converted;
  iconv_t converter;
  Text raw, decoded;
  const char *cursor, *end; // the bytes that are ready
  int64_t end_offset;       // how many bytes lie before `end`
  bool exhausted;
  const char *foreign_format; // if the input is no text at all: what it is
} Source;

void source_free(Source *source);
// Once the ready bytes are used up: waits for more. Fails at the end of the input.
bool source_refill(Source *source);

enum { END_OF_INPUT = -1 };

static inline int source_peek(Source *source) {
  return source->cursor != source->end || source_refill(source) ? (unsigned char)*source->cursor
                                                                : END_OF_INPUT;
}
static inline int64_t source_offset(const Source *source) {
  return source->end_offset - (source->end - source->cursor);
}
