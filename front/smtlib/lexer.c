#include "front/smtlib/lexer.h"

#include "front/api/types.h"

static inline bool is_word_byte(int byte) {
  // A bit for each letter, digit and one of ~!@$%^&*_-+=<>.?/
  static const uint64_t members[4] = {0xF3FFEC7200000000U, 0x47FFFFFEC7FFFFFFU};
  return byte >= 0 && members[byte >> 6] >> (byte & 63) & 1;
}

static bool is_digit(int byte) {
  return byte >= '0' && byte <= '9';
}

void lexer_free(Lexer *lexer) {
  source_free(&lexer->source);
  VECTOR_FREE(&lexer->text);
}

// Takes the byte at hand. CRLF comes back as one '\n'.
static int take_exactly(Lexer *lexer) {
  Source *source = &lexer->source;
  int byte = (unsigned char)*source->cursor++;
  if (byte == '\r' && source_peek(source) == '\n')
    byte = (unsigned char)*source->cursor++;
  if (byte == '\r' || byte == '\n') {
    lexer->lines_before++;
    lexer->line_offset = source_offset(source);
    return byte;
  }
  lexer->line_offset += (byte & 0xC0) == 0x80; // columns count characters of UTF-8
  return byte;
}

// So does a lone '\r' here.
static int take(Lexer *lexer) {
  int byte = take_exactly(lexer);
  return byte == '\r' ? '\n' : byte;
}

// Returns the byte that follows.
static int skip_blanks(Lexer *lexer) {
  for (;;) {
    int byte = source_peek(&lexer->source);
    if (byte == ' ')
      lexer->source.cursor++;
    else if (byte >= '\t' && byte <= '\r')
      take(lexer);
    else if (byte != ';')
      return byte;
    else
      while (source_peek(&lexer->source) != END_OF_INPUT && take(lexer) != '\n')
        continue;
  }
}

static void read_word(Lexer *lexer) {
  Source *source = &lexer->source;
  while (is_word_byte(source_peek(source))) {
    const char *start = source->cursor, *end = start;
    // The 0 behind the ready bytes stops this.
    while (is_word_byte((unsigned char)*end))
      end++;
    text_append_bytes(&lexer->text, start, (size_t)(end - start));
    source->cursor = end;
  }
}

static TokenKind invalid(Lexer *lexer, const char *cause, const char *what) {
  lexer->text.count = 0;
  text_format(&lexer->text, "%s %s", cause, what);
  return TOKEN_INVALID;
}

static TokenKind read_quoted(Lexer *lexer, int quote) {
  const char *what = quote == '"' ? "a string" : "a quoted symbol";
  bool has_zero = false;
  for (take(lexer);;) {
    if (source_peek(&lexer->source) == END_OF_INPUT)
      return invalid(lexer, "the input ends inside", what);
    int byte = quote == '|' ? take_exactly(lexer) : take(lexer);
    if (byte == quote && (quote != '"' || source_peek(&lexer->source) != '"'))
      break;
    if (byte == quote)
      take(lexer);
    has_zero |= byte == 0;
    VECTOR_PUSH(&lexer->text, (char)byte);
  }
  lexer->is_quoted = true;
  if (has_zero)
    return invalid(lexer, "a zero byte in", what);
  return quote == '"' ? TOKEN_STRING : TOKEN_SYMBOL;
}

// The character that this byte begins, in UTF-8 or else in Latin-1.
static unsigned take_character(Lexer *lexer, int first) {
  int followers = (first >= 0xC2) + (first >= 0xE0) + (first >= 0xF0);
  unsigned code = (unsigned)first & 0x3FU >> followers;
  int taken = 0;
  for (; taken < followers && (source_peek(&lexer->source) & 0xC0) == 0x80; taken++)
    code = code << 6 | ((unsigned)take(lexer) & 0x3F);
  return taken && taken == followers ? code : (unsigned)first;
}

// Word processors and web pages put these in the place of plain characters.
static const char *describe_character(unsigned code) {
  static const struct {
    unsigned first, last;
    const char *description;
  } known[] = {{0, 0, "a zero byte; save UTF-16 with a byte-order mark, or as UTF-8"},
               {0xA0, 0xA0, "a no-break space; write a plain space"},
               {0x202F, 0x202F, "a narrow no-break space; write a plain space"},
               {0x2000, 0x200A, "a typographic space; write a plain space"},
               {0x200B, 0x200F, "an invisible character; delete it"},
               {0xFEFF, 0xFEFF, "a byte-order mark; delete it"},
               {0x2212, 0x2212, "a minus sign, '\u2212'; write '-'"},
               {0x2010, 0x2015, "a dash; write '-'"},
               {0x2018, 0x201F, "a typographic quote; write a plain one"},
               {0x2264, 0x2264, "'\u2264'; write '<='"},
               {0x2265, 0x2265, "'\u2265'; write '>='"},
               {0x2260, 0x2260, "'\u2260'; write 'distinct'"},
               {0xD7, 0xD7, "'\u00D7'; write '*'"}};
  for (int i = 0; i < COUNT_OF(known); i++)
    if (code >= known[i].first && code <= known[i].last)
      return known[i].description;
  return "it may stand only in a string, a comment or a |symbol|";
}

static TokenKind read_stray(Lexer *lexer) {
  int byte = take(lexer);
  if (byte == '#' && (source_peek(&lexer->source) == 'x' || source_peek(&lexer->source) == 'b'))
    return invalid(lexer, "bit-vectors", "are not supported");
  unsigned code = take_character(lexer, byte);
  if (code > ' ' && code < 127)
    text_format(&lexer->text, "unexpected character '%c'", byte);
  else
    text_format(&lexer->text, "unexpected character U+%04X: %s", code, describe_character(code));
  return TOKEN_INVALID;
}

static TokenKind read_token(Lexer *lexer, int byte) {
  if (byte == '(' || byte == ')') {
    lexer->source.cursor++;
    lexer->depth += byte == '(' ? 1 : -(lexer->depth > 0);
    return byte == '(' ? TOKEN_OPEN : TOKEN_CLOSE;
  }
  if (is_word_byte(byte)) {
    read_word(lexer);
    return is_digit(byte) ? TOKEN_NUMBER : TOKEN_SYMBOL;
  }
  if (byte == ':') {
    VECTOR_PUSH(&lexer->text, (char)take(lexer));
    read_word(lexer);
    return TOKEN_KEYWORD;
  }
  if (byte == '"' || byte == '|')
    return read_quoted(lexer, byte);
  return byte == END_OF_INPUT ? TOKEN_END : read_stray(lexer);
}

static void transcribe(const Lexer *lexer) {
  Text *transcript = lexer->transcript;
  if (transcript->count && lexer->previous != TOKEN_OPEN && lexer->kind != TOKEN_CLOSE)
    text_append(transcript, " ");
  if (lexer->kind == TOKEN_OPEN || lexer->kind == TOKEN_CLOSE)
    text_append(transcript, lexer->kind == TOKEN_OPEN ? "(" : ")");
  else if (lexer->kind == TOKEN_STRING)
    write_string(transcript, lexer->text.items);
  else
    text_format(transcript, lexer->is_quoted ? "|%s|" : "%s", lexer->text.items);
}

TokenKind lexer_next(Lexer *lexer) {
  lexer->previous = lexer->kind;
  int byte = skip_blanks(lexer);
  lexer->position =
      (Position){lexer->lines_before + 1, source_offset(&lexer->source) - lexer->line_offset + 1};
  lexer->text.count = 0;
  lexer->is_quoted = false;
  lexer->kind = read_token(lexer, byte);
  text_string(&lexer->text);
  if (lexer->transcript)
    transcribe(lexer);
  return lexer->kind;
}

static bool needs_bars(const char *name) {
  // The standard reserves the name of every command too.
  static const char *const reserved[] = {"",
                                         "!",
                                         "_",
                                         "as",
                                         "let",
                                         "exists",
                                         "forall",
                                         "lambda",
                                         "match",
                                         "par",
                                         "BINARY",
                                         "DECIMAL",
                                         "HEXADECIMAL",
                                         "NUMERAL",
                                         "STRING",
                                         "assert",
                                         "check-sat",
                                         "check-sat-assuming",
                                         "declare-const",
                                         "declare-datatype",
                                         "declare-datatypes",
                                         "declare-fun",
                                         "declare-sort",
                                         "declare-sort-parameter",
                                         "define-const",
                                         "define-fun",
                                         "define-fun-rec",
                                         "define-funs-rec",
                                         "define-sort",
                                         "echo",
                                         "exit",
                                         "get-assertions",
                                         "get-assignment",
                                         "get-info",
                                         "get-model",
                                         "get-option",
                                         "get-proof",
                                         "get-unsat-assumptions",
                                         "get-unsat-core",
                                         "get-value",
                                         "pop",
                                         "push",
                                         "reset",
                                         "reset-assertions",
                                         "set-info",
                                         "set-logic",
                                         "set-option"};
  for (int i = 0; i < COUNT_OF(reserved); i++)
    if (*name == *reserved[i] && strcmp(name, reserved[i]) == 0)
      return true;
  for (const char *byte = name; *byte; byte++)
    if (!is_word_byte((unsigned char)*byte))
      return true;
  return is_digit(*name);
}

void write_symbol(Text *text, const char *name) {
  text_format(text, needs_bars(name) ? "|%s|" : "%s", name);
}

void write_sort(Text *text, const char *name) {
  if (is_instance_name(name))
    text_append(text, name);
  else
    write_symbol(text, name);
}

void write_string(Text *text, const char *string) {
  VECTOR_PUSH(text, '"');
  for (; *string; string++)
    text_append_bytes(text, *string == '"' ? "\"\"" : string, *string == '"' ? 2 : 1);
  VECTOR_PUSH(text, '"');
}
