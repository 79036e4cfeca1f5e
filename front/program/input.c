#include "front/program/input.h"

#include "front/program/codecs.h"

#include <errno.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

struct Input {
  int descriptor;
  unsigned char bytes[CHUNK];
  Span unread; // of those
  bool is_detected, is_exhausted;
  const Codec *codec; // NULL for plain text
  Decoder *decoder;   // NULL between two streams, of which a file may hold several
  const char *error;
};

Input *input_new(int descriptor) {
  Input *input = ALLOCATE(Input, 1);
  input->descriptor = descriptor;
  input->unread.start = input->bytes;
  return input;
}

static void end_stream(Input *input) {
  decoder_delete(input->decoder);
  input->decoder = NULL;
}

void input_delete(Input *input) {
  end_stream(input);
  free(input);
}

const char *input_error(const Input *input) {
  return input->error;
}

static bool read_more(Input *input) {
  Span *unread = &input->unread;
  unread->start = memmove(input->bytes, unread->start, unread->size);
  ssize_t count = input->is_exhausted
                      ? 0
                      : read(input->descriptor, input->bytes + unread->size, CHUNK - unread->size);
  if (count < 0)
    input->error = strerror(errno);
  input->is_exhausted = count <= 0;
  unread->size += (size_t)MAX(count, 0);
  return count > 0;
}

// Reads on only while the input could still match, so a dialogue is never kept waiting.
static bool starts_with(Input *input, const char *mark) {
  for (size_t i = 0; mark[i]; i++)
    if ((i == input->unread.size && !read_more(input)) ||
        input->unread.start[i] != (unsigned char)mark[i])
      return false;
  return true;
}

static void detect(Input *input) {
  input->is_detected = true;
  for (const Codec *codec = codecs; codec->mark && !input->codec; codec++)
    if (starts_with(input, codec->mark))
      input->codec = codec;
}

static size_t unpack(Input *input, Span room) {
  size_t size = room.size;
  while (room.size == size && !input->error) {
    // A stream may be followed by zeros.
    for (; !input->decoder && input->unread.size && !*input->unread.start; input->unread.size--)
      input->unread.start++;
    if (!input->decoder && !input->unread.size && read_more(input))
      continue;
    if (!input->decoder && !input->unread.size)
      break;
    if (!input->decoder)
      input->decoder = decoder_new(input->codec);
    StreamStatus status = decoder_step(input->decoder, &input->unread, &room);
    if (status == STREAM_ENDED)
      end_stream(input);
    else if (status == STREAM_DAMAGED)
      input->error = "the compressed data is damaged";
    else if (room.size == size && !input->unread.size && !read_more(input) && !input->error)
      input->error = "the compressed data is cut off";
  }
  return input->error ? 0 : size - room.size;
}

size_t input_read(Input *input, char *buffer, size_t size) {
  if (!input->is_detected)
    detect(input);
  if (input->codec)
    return unpack(input, (Span){(unsigned char *)buffer, size});
  if (!input->unread.size)
    read_more(input);
  size = MIN(size, input->unread.size);
  memcpy(buffer, input->unread.start, size);
  input->unread = (Span){input->unread.start + size, input->unread.size - size};
  return size;
}

void input_finish(Input *input) {
  char rest[CHUNK];
  while (input->decoder && input_read(input, rest, sizeof rest))
    continue;
}
