#include "front/program/file_kind.h"

#include "core/support/memory.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>

enum { HEAD_BYTES = 256 };

// Patterns of the shell for the text after blanks and comments, with no blank after a first '('.
static const struct {
  const char *pattern;
  FileKind kind;
} OPENINGS[] = {
    {"(tandem-certificate[[:space:]]*", FILE_CERTIFICATE},
    {"(set-*", FILE_SCRIPT},
    {"(get-*", FILE_SCRIPT},
    {"(declare-*", FILE_SCRIPT},
    {"(define-*", FILE_SCRIPT},
    {"(check-sat*", FILE_SCRIPT},
    {"(assert[![:alnum:]_]*", FILE_SCRIPT},
    {"(push[![:alnum:]_]*", FILE_SCRIPT},
    {"(reset[![:alnum:]_]*", FILE_SCRIPT},
    {"(echo[![:alnum:]_]*", FILE_SCRIPT},
    {"???????? {\"tandem-checkpoint\"*", FILE_CHECKPOINT},
    {"-----BEGIN *", FILE_KEY},
};

// Returns the first byte after them, or EOF.
static int skip_blanks_and_comments(FILE *file, bool *has_comment) {
  int byte;
  for (bool in_comment = false; (byte = getc(file)) != EOF; *has_comment |= in_comment) {
    in_comment = byte == ';' || (in_comment && byte != '\n' && byte != '\r');
    if (!in_comment && !isspace(byte))
      break;
  }
  return byte;
}

static bool is_binary(const char *head, size_t size) {
  for (size_t i = 0; i < size; i++)
    if ((unsigned char)head[i] < ' ' && !isspace((unsigned char)head[i]))
      return true;
  return false;
}

static FileKind kind_of_content(FILE *file) {
  char mark[3];
  if (!fread(mark, sizeof mark, 1, file) || memcmp(mark, "\xEF\xBB\xBF", sizeof mark) != 0)
    fseek(file, 0, SEEK_SET);
  bool has_comment = false;
  int first = skip_blanks_and_comments(file, &has_comment);
  if (first == EOF)
    return has_comment ? FILE_TEXT : FILE_BLANK;
  if (first == '(')
    ungetc(skip_blanks_and_comments(file, &has_comment), file);
  char head[HEAD_BYTES] = {(char)first};
  if (is_binary(head, 1 + fread(head + 1, 1, sizeof head - 2, file)))
    return FILE_BINARY;
  for (int i = 0; i < COUNT_OF(OPENINGS); i++)
    if (fnmatch(OPENINGS[i].pattern, head, 0) == 0)
      return OPENINGS[i].kind;
  return FILE_TEXT;
}

FileKind file_kind(const char *path) {
  struct stat status;
  if (stat(path, &status) != 0)
    return FILE_MISSING;
  if (S_ISDIR(status.st_mode))
    return FILE_FOLDER;
  if (!S_ISREG(status.st_mode))
    return S_ISBLK(status.st_mode) ? FILE_BINARY : FILE_STREAM;
  if (!status.st_size)
    return FILE_BLANK;
  FILE *file = fopen(path, "rb");
  if (!file)
    return FILE_UNREADABLE;
  FileKind kind = kind_of_content(file);
  kind = ferror(file) ? FILE_UNREADABLE : kind;
  fclose(file);
  return kind;
}

const char *file_kind_describe(FileKind kind) {
  assert(kind >= FILE_CERTIFICATE);
  return (const char *[]){[FILE_CERTIFICATE] = "it holds a certificate",
                          [FILE_SCRIPT] = "it holds a script",
                          [FILE_CHECKPOINT] = "it holds a checkpoint",
                          [FILE_KEY] = "it holds a key",
                          [FILE_BINARY] = "it holds compressed or binary data",
                          [FILE_TEXT] = "it holds other text",
                          [FILE_FOLDER] = "it is a folder",
                          [FILE_UNREADABLE] = "what it holds cannot be read"}[kind];
}

bool is_open_on(int descriptor, const char *path) {
  struct stat opened, named;
  return fstat(descriptor, &opened) == 0 && S_ISREG(opened.st_mode) && stat(path, &named) == 0 &&
         is_same_file(&opened, &named);
}
