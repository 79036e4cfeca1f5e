#include "front/smtlib/source.h"

#include <errno.h>

enum { CHUNK = 1 << 16 };

void source_free(Source *source) {
  if (source->is_converted)
    iconv_close(source->converter);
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

static void convert_from(Source *source, const char *encoding) {
  source->converter = iconv_open("UTF-8", encoding);
  source->is_converted = (intptr_t)source->converter != -1;
  if (!source->is_converted)
    source->foreign_format = "in an encoding that this system cannot convert";
}

// The converters read the byte order from the mark, and drop it.
static void read_mark(Source *source) {
  static const struct {
    const char *mark;
    int length;
    const char *encoding, *foreign_format;
  } marks[] = {{"\xFF\xFE\0\0", 4, "UTF-32", NULL},
               {"\0\0\xFE\xFF", 4, "UTF-32", NULL},
               {"\xFF\xFE", 2, "UTF-16", NULL},
               {"\xFE\xFF", 2, "UTF-16", NULL},
               {"\x1F\x8B", 2, NULL, "compressed with gzip"},
               {"BZh", 3, NULL, "compressed with bzip2"},
               {"\xFD\x37zXZ", 5, NULL, "compressed with xz"},
               {"\x28\xB5\x2F\xFD", 4, NULL, "compressed with zstd"},
               {"PK\3\4", 4, NULL, "compressed with zip"}};
  source->has_begun = true;
  for (int i = 0; i < COUNT_OF(marks); i++) {
    if (!starts_with(source, marks[i].mark, marks[i].length))
      continue;
    source->foreign_format = marks[i].foreign_format;
    if (marks[i].encoding)
      convert_from(source, marks[i].encoding);
    return;
  }
  if (starts_with(source, "\xEF\xBB\xBF", 3))
    drop_raw(source, 3);
}

// Leaves an incomplete character in `raw`. No character is more than twice as long in UTF-8.
static void convert(Source *source) {
  size_t unread = (size_t)source->raw.count, room = 2 * unread;
  VECTOR_RESERVE(&source->decoded, (int64_t)room + 1);
  char *from = source->raw.items, *to = source->decoded.items;
  if (iconv(source->converter, &from, &unread, &to, &room) == (size_t)-1 && errno == EILSEQ)
    source->foreign_format = "not in the encoding that its byte-order mark names";
  source->decoded.count = (int)(to - source->decoded.items);
  drop_raw(source, (int)(from - source->raw.items));
}

bool source_refill(Source *source) {
  if (!source->has_begun)
    read_mark(source);
  if (source->foreign_format)
    return false;
  source->decoded.count = 0;
  do {
    if (source->is_converted)
      convert(source);
    else
      SWAP(source->raw, source->decoded);
  } while (!source->decoded.count && !source->foreign_format && read_more(source));
  source->cursor = text_string(&source->decoded);
  source->end = source->cursor + source->decoded.count;
  source->end_offset += source->decoded.count;
  return source->decoded.count > 0;
}
