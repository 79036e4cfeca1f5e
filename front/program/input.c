#include "front/program/input.h"

#include "core/support/memory.h"

#include <archive.h>
#include <ctype.h>
#include <errno.h>
#include <unistd.h>
#include <zlib.h>

enum { CHUNK = 1 << 16 };

struct Input {
  int descriptor;
  unsigned char bytes[CHUNK];
  z_stream stream; // its next_in and avail_in are the unread part of `bytes`, in every format
  size_t (*read)(Input *input, char *buffer, size_t size); // NULL until the format is known
  struct archive *archive;
  const char *error;
};

Input *input_new(int descriptor) {
  Input *input = ALLOCATE(Input, 1);
  input->descriptor = descriptor;
  input->stream.next_in = input->bytes;
  return input;
}

void input_delete(Input *input) {
  archive_read_free(input->archive);
  inflateEnd(&input->stream);
  free(input);
}

const char *input_error(const Input *input) {
  return input->error;
}

// Says whether so many bytes are unread, after waiting for them.
static bool await(Input *input, unsigned count) {
  z_stream *unread = &input->stream;
  for (ssize_t size = 1; unread->avail_in < count && size > 0;) {
    unread->next_in = memmove(input->bytes, unread->next_in, unread->avail_in);
    size = read(input->descriptor, input->bytes + unread->avail_in, CHUNK - unread->avail_in);
    input->error = size < 0 ? strerror(errno) : input->error;
    unread->avail_in += (unsigned)MAX(size, 0);
  }
  return unread->avail_in >= count;
}

static const void *take(Input *input, size_t size) {
  input->stream.next_in += size;
  input->stream.avail_in -= (unsigned)size;
  return input->stream.next_in - size;
}

static size_t read_plain(Input *input, char *buffer, size_t size) {
  await(input, 1);
  size = MIN(size, input->stream.avail_in);
  memcpy(buffer, take(input, size), size);
  return size;
}

// libarchive does not check the checksum of gzip, so a damaged file could pass for another script.
// A file may hold several members, and end in zeros.
static size_t read_gzip(Input *input, char *buffer, size_t size) {
  z_stream *stream = &input->stream;
  stream->next_out = (unsigned char *)buffer;
  stream->avail_out = (unsigned)size;
  while (stream->avail_out == size && !input->error) {
    while (!stream->total_in && await(input, 1) && !*stream->next_in)
      take(input, 1);
    if (!await(input, 1) && !stream->total_in)
      break;
    int status = inflate(stream, Z_NO_FLUSH);
    if (status == Z_STREAM_END)
      inflateReset(stream);
    else if (status != Z_OK && !input->error)
      input->error = status == Z_BUF_ERROR ? "truncated gzip input" : "damaged gzip input";
  }
  return input->error ? 0 : size - stream->avail_out;
}

static la_ssize_t feed_archive(struct archive *archive, void *context, const void **bytes) {
  (void)archive;
  Input *input = context;
  await(input, 1);
  size_t size = input->stream.avail_in;
  *bytes = take(input, size);
  return (la_ssize_t)size;
}

static size_t fail_archive(Input *input) {
  const char *cause = archive_error_string(input->archive);
  if (!input->error)
    input->error = cause ? cause : "damaged compressed input";
  return 0;
}

static size_t read_archive(Input *input, char *buffer, size_t size) {
  la_ssize_t count = archive_read_data(input->archive, buffer, size);
  return count < 0 ? fail_archive(input) : (size_t)count;
}

static void open_archive(Input *input) {
  struct archive *archive = input->archive = archive_read_new();
  struct archive_entry *entry;
  archive_read_support_filter_bzip2(archive);
  archive_read_support_filter_xz(archive);
  archive_read_support_filter_zstd(archive);
  archive_read_support_format_raw(archive);
  archive_read_support_format_empty(archive);
  int status = archive_read_open(archive, input, NULL, feed_archive, NULL);
  if (status == ARCHIVE_OK)
    status = archive_read_next_header(archive, &entry);
  // What unpacks to nothing has no entry, and its input is used up.
  input->read = status == ARCHIVE_EOF ? read_plain : read_archive;
  if (status < ARCHIVE_OK)
    fail_archive(input);
}

// A script starts with a blank, a comment, a byte-order mark or a command, and is read directly, so
// that no reply in a dialogue waits for a buffer to fill. The mark of zstd starts with '(' too.
static bool starts_as_script(Input *input) {
  if (!await(input, 1))
    return true;
  int first = *input->stream.next_in;
  if (first == '(')
    return !await(input, 2) || input->stream.next_in[1] != 0xB5;
  return isspace(first) || first == ';' || first == 0xEF || first >= 0xFE;
}

static void choose_format(Input *input) {
  enum { GZIP_FIRST_BYTE = 0x1F, WITH_GZIP_HEADER = 16 };
  if (starts_as_script(input)) {
    input->read = read_plain;
  } else if (*input->stream.next_in == GZIP_FIRST_BYTE) {
    input->read = read_gzip;
    inflateInit2(&input->stream, MAX_WBITS + WITH_GZIP_HEADER);
  } else {
    open_archive(input);
  }
}

size_t input_read(Input *input, char *buffer, size_t size) {
  if (!input->read)
    choose_format(input);
  return input->error ? 0 : input->read(input, buffer, size);
}

void input_finish(Input *input) {
  char rest[CHUNK];
  bool is_packed = input->read == read_gzip ||
                   (input->read == read_archive && archive_filter_count(input->archive) > 1);
  while (is_packed && input_read(input, rest, sizeof rest))
    continue;
}
