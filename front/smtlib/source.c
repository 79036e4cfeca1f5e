#include "front/smtlib/source.h"

enum { CHUNK = 1 << 16 };

void source_free(Source *source) {
  VECTOR_FREE(&source->raw);
  VECTOR_FREE(&source->decoded);
}

static bool read_more(Source *source) {
  VECTOR_RESERVE(&source->raw, source->raw.count + CHUNK);
  size_t size = source->exhausted
                    ? 0
                    : source->streams->read(source->streams->context,
                                            source->raw.items + source->raw.count, CHUNK);
  source->exhausted = size == 0 || size > CHUNK;
  source->raw.count += source->exhausted ? 0 : (int)size;
  return !source->exhausted;
}

static void drop_raw(Source *source, int count) {
  source->raw.count -= count;
  memmove(source->raw.items, source->raw.items + count, (size_t)source->raw.count);
}

// Reads on only while the input could still match, so a dialogue is never kept waiting.
static bool starts_with(Source *source, const char *mark, int length) {
  for (int i = 0; i < length; i++)
    if ((i == source->raw.count && !read_more(source)) || source->raw.items[i] != mark[i])
      return false;
  return true;
}

static const char *detect_foreign_format(Source *source) {
  static const struct {
    const char *mark;
    int length;
    const char *name;
  } formats[] = {
      {"\x1F\x8B", 2, "compressed with gzip"},  {"BZh", 3, "compressed with bzip2"},
      {"\xFD\x37zXZ", 5, "compressed with xz"}, {"\x28\xB5\x2F\xFD", 4, "compressed with zstd"},
      {"PK\3\4", 4, "compressed with zip"},     {"\xFF\xFE\0\0", 4, "encoded in UTF-32"},
      {"\0\0\xFE\xFF", 4, "encoded in UTF-32"}};
  for (int i = 0; i < COUNT_OF(formats); i++)
    if (starts_with(source, formats[i].mark, formats[i].length))
      return formats[i].name;
  return NULL;
}

// Without a mark, UTF-16 shows by the zero half of its first character.
static Encoding detect_encoding(Source *source) {
  if (starts_with(source, "\xEF\xBB\xBF", 3)) {
    drop_raw(source, 3);
    return ENCODING_BYTES;
  }
  bool little = starts_with(source, "\xFF\xFE", 2);
  if (little || starts_with(source, "\xFE\xFF", 2)) {
    drop_raw(source, 2);
    return little ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
  }
  if (source->raw.count < 2 && !read_more(source))
    return ENCODING_BYTES;
  if (source->raw.count < 2 || !source->raw.items[0] == !source->raw.items[1])
    return ENCODING_BYTES;
  return source->raw.items[0] ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
}

static uint32_t unit_at(const Source *source, int place) {
  const unsigned char *bytes = (const unsigned char *)source->raw.items + place;
  int high = source->encoding == ENCODING_UTF16_LITTLE;
  return (uint32_t)bytes[high] << 8 | bytes[!high];
}

static void append_utf8(Text *text, uint32_t code) {
  int followers = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  VECTOR_PUSH(text, (char)((uint32_t[]){0, 0xC0, 0xE0, 0xF0}[followers] | code >> 6 * followers));
  while (followers--)
    VECTOR_PUSH(text, (char)(0x80 | (code >> 6 * followers & 0x3F)));
}

// Leaves an incomplete character in `raw`.
static void decode_utf16(Source *source) {
  int place = 0;
  for (; place + 2 <= source->raw.count; place += 2) {
    uint32_t code = unit_at(source, place);
    if (code >> 10 == 0x36 && place + 4 > source->raw.count)
      break;
    if (code >> 10 == 0x36 && unit_at(source, place + 2) >> 10 == 0x37) {
      place += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(source, place) & 0x3FF));
    }
    append_utf8(&source->decoded, code);
  }
  drop_raw(source, place);
}

bool source_refill(Source *source) {
  if (source->encoding == ENCODING_UNKNOWN) {
    source->foreign_format = detect_foreign_format(source);
    source->encoding = detect_encoding(source);
  }
  if (source->foreign_format)
    return false;
  source->decoded.count = 0;
  do {
    if (source->encoding == ENCODING_BYTES)
      SWAP(source->raw, source->decoded);
    else
      decode_utf16(source);
  } while (!source->decoded.count && read_more(source));
  source->cursor = text_string(&source->decoded);
  source->end = source->cursor + source->decoded.count;
  source->end_offset += source->decoded.count;
  return source->decoded.count > 0;
}
