// The bytes of a script. A byte-order mark is dropped and UTF-16 becomes UTF-8.
#pragma once

#include "front/api/text.h"
#include "front/tandem.h"

typedef enum {
  ENCODING_UNKNOWN,
  ENCODING_BYTES,
  ENCODING_UTF16_LITTLE,
  ENCODING_UTF16_BIG
} Encoding;

typedef struct {
  const TandemStreams *streams;
  Encoding encoding;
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
