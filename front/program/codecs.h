// One interface to the libraries of four compressed formats.
#pragma once

#include "core/support/memory.h"

typedef struct {
  unsigned char *start;
  size_t size;
} Span;

typedef enum { STREAM_GOES_ON, STREAM_ENDED, STREAM_DAMAGED } StreamStatus;

typedef struct Decoder Decoder;

typedef struct {
  const char *mark; // the first bytes of a stream
  bool (*begin)(Decoder *decoder);
  // Leaves in each span the size that it did not use.
  StreamStatus (*step)(Decoder *decoder, Span *input, Span *output);
  void (*end)(Decoder *decoder);
} Codec;

// Ends with a null mark.
extern const Codec codecs[];

// For one stream.
Decoder *decoder_new(const Codec *codec);
// Takes NULL too.
void decoder_delete(Decoder *decoder);
// Moves both spans past what it has used.
StreamStatus decoder_step(Decoder *decoder, Span *input, Span *output);
