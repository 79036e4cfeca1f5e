#include "lexer.h"

#include <errno.h>

enum { MOST_DIGITS = 1000000, WORD_DIGITS = sizeof(long) >= 8 ? 18 : 9, WORK_PER_BYTE = 32 };

// The zero after the buffer's end stops a word. A longer input earns more work.
static bool refill(Lexer *lexer) {
  lexer->offset += lexer->end - lexer->buffer;
  size_t size = fread(lexer->buffer, 1, sizeof lexer->buffer - 1, lexer->file);
  if (ferror(lexer->file) && !lexer->error)
    lexer->error = errno;
  lexer->at = lexer->buffer;
  lexer->end = lexer->buffer + size;
  *lexer->end = 0;
  lexer->guard->work += WORK_PER_BYTE * (int64_t)size;
  return size > 0;
}

static inline int peek(Lexer *lexer) {
  return lexer->at < lexer->end || refill(lexer) ? *lexer->at : EOF;
}

// Takes a character that has been peeked at, or CRLF as LF.
static inline int take(Lexer *lexer) {
  int character = *lexer->at++;
  if (character == '\r' && peek(lexer) == '\n')
    character = *lexer->at++;
  if (character == '\n' || character == '\r') {
    lexer->lines++;
    lexer->line_offset = lexer->offset + (lexer->at - lexer->buffer);
  }
  return character;
}

static int skip_blanks(Lexer *lexer) {
  for (bool in_comment = false;; take(lexer)) {
    int next = peek(lexer);
    if (next == ';' || next == '\n' || next == '\r')
      in_comment = next == ';';
    else if (next == EOF || !(in_comment || next == ' ' || (next >= '\t' && next <= '\f')))
      return next;
  }
}

static void read_word(Lexer *lexer) {
  do {
    RESERVE(&lexer->text, lexer->text.count + (int)sizeof lexer->buffer);
    unsigned char *at = lexer->at;
    char *copy = lexer->text.items + lexer->text.count;
    while (lexer->in_word[*at])
      *copy++ = (char)*at++;
    lexer->text.count += (int)(at - lexer->at);
    lexer->at = at;
  } while (lexer->at == lexer->end && refill(lexer));
}

static Token read_quoted(Lexer *lexer, int quote) {
  lexer->text.count = 0;
  while (peek(lexer) != EOF) {
    int character = take(lexer);
    if (character == quote && !(quote == '"' && peek(lexer) == '"' && take(lexer)))
      return quote == '"' ? TOKEN_STRING : TOKEN_QUOTED;
    PUSH(&lexer->text, (char)character);
  }
  return TOKEN_UNCLOSED;
}

static Token read_token(Lexer *lexer, int first) {
  lexer->text.items[lexer->text.count++] = (char)first;
  if (first == '(' || first == ')')
    return first == '(' ? TOKEN_OPEN : TOKEN_CLOSE;
  if (first == '|' || first == '"')
    return read_quoted(lexer, first);
  if (!lexer->in_word[first] && first != ':')
    return TOKEN_STRAY;
  read_word(lexer);
  return first >= '0' && first <= '9' ? TOKEN_NUMBER : first == ':' ? TOKEN_KEYWORD : TOKEN_SYMBOL;
}

void lexer_next(Lexer *lexer) {
  lexer->depth += (lexer->token == TOKEN_OPEN) - (lexer->token == TOKEN_CLOSE && lexer->depth > 0);
  int first = skip_blanks(lexer);
  lexer->line = lexer->lines + 1;
  lexer->column = lexer->offset + (lexer->at - lexer->buffer) - lexer->line_offset + 1;
  lexer->text.count = 0;
  lexer->token = first == EOF ? TOKEN_END : read_token(lexer, *lexer->at++);
  AT(&lexer->text, lexer->text.count) = 0;
}

static bool starts_with(const Lexer *lexer, const char *bytes) {
  return !strncmp((const char *)lexer->buffer, bytes, strlen(bytes));
}

void lexer_start(Lexer *lexer, Guard *guard, FILE *file) {
  static const char *const archives[] = {"\x1f\x8b", "BZh", "\3757zXZ", "(\xb5/\xfd", "PK\3\4"};
  const char *letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                        "0123456789~!@$%^&*_-+=<>.?/";
  for (; *letters; letters++)
    lexer->in_word[(unsigned char)*letters] = true;
  lexer->guard = guard;
  lexer->file = file;
  lexer->end = lexer->buffer;
  refill(lexer);
  for (int i = 0; i < LENGTH(archives); i++)
    if (starts_with(lexer, archives[i]))
      FAIL(guard, "it is compressed; unpack it first");
  if (starts_with(lexer, "\xff\xfe") || starts_with(lexer, "\xfe\xff") ||
      (lexer->end - lexer->at >= 2 && !(lexer->at[0] && lexer->at[1])))
    FAIL(guard, "it is in UTF-16; convert it to UTF-8 first");
  if (starts_with(lexer, "\xef\xbb\xbf"))
    lexer->at += lexer->line_offset = 3;
  RESERVE(&lexer->text, 1);
  lexer_next(lexer);
}

void lexer_free(Lexer *lexer) {
  free(lexer->text.items);
  number_clear(&lexer->number);
}

// The text is digits, perhaps with a sign and a point.
static void convert_number(Lexer *lexer) {
  if (lexer->text.count > MOST_DIGITS)
    GIVE_UP(lexer->guard, "a number has more than %d digits", MOST_DIGITS);
  char *point = strchr(lexer->text.items, '.');
  mpq_t value;
  mpq_init(value);
  if (point) {
    mpz_ui_pow_ui(mpq_denref(value), 10, strlen(point + 1));
    *point = ' '; // which GMP passes over
  }
  mpz_set_str(mpq_numref(value), lexer->text.items, 10);
  if (point)
    *point = '.';
  mpq_canonicalize(value);
  number_set(&lexer->number, value);
  mpq_clear(value);
}

static inline bool is_number(Lexer *lexer, bool may_have_point) {
  if (lexer->token != TOKEN_NUMBER && lexer->token != TOKEN_SYMBOL)
    return false;
  const char *text = lexer->text.items, *digits = text + (*text == '-'), *at = digits;
  unsigned long magnitude = 0; // of no use if there are many digits
  for (; *at >= '0' && *at <= '9'; at++)
    magnitude = 10 * magnitude + (*at - '0');
  if (at == digits ||
      (*at && !(may_have_point && *at == '.' && !at[1 + strspn(at + 1, "0123456789")])))
    return false;
  if (*at || at - digits > WORD_DIGITS) {
    convert_number(lexer);
  } else {
    number_clear(&lexer->number);
    lexer->number.word = digits == text ? (long)magnitude : -(long)magnitude;
  }
  return true;
}

bool lexer_is_number(Lexer *lexer) {
  return is_number(lexer, true);
}

bool lexer_accept(Lexer *lexer, Token token) {
  if (lexer->token != token)
    return false;
  lexer_next(lexer);
  return true;
}

bool lexer_accept_word(Lexer *lexer, const char *word) {
  return lexer_is(lexer, word) && lexer_accept(lexer, lexer->token);
}

void lexer_expect(Lexer *lexer, Token parenthesis) {
  if (!lexer_accept(lexer, parenthesis))
    lexer_reject(lexer, parenthesis == TOKEN_OPEN ? "'('" : "')'");
}

Number *lexer_integer(Lexer *lexer) {
  if (!is_number(lexer, false))
    lexer_reject(lexer, "an integer");
  lexer_next(lexer);
  return &lexer->number;
}

long lexer_word(Lexer *lexer, long least, long most, const char *what) {
  const Number *number = &lexer->number;
  if (!is_number(lexer, false) || number->big || number->word < least || number->word > most)
    lexer_reject(lexer, what);
  lexer_next(lexer);
  return number->word;
}

void lexer_skip(Lexer *lexer) {
  long depth = lexer->depth;
  do {
    if (lexer->token == TOKEN_END || lexer->token == TOKEN_STRAY)
      lexer_reject(lexer, "an expression");
    lexer_next(lexer);
  } while (lexer->depth > depth);
}

void lexer_reject(Lexer *lexer, const char *expected) {
  if (lexer->token == TOKEN_END || lexer->token == TOKEN_UNCLOSED)
    FAIL(lexer->guard, "expected %s, but the file ends", expected);
  if (lexer->token == TOKEN_STRAY)
    FAIL(lexer->guard, "expected %s, not the byte 0x%02x", expected, *lexer->text.items & 0xff);
  FAIL(lexer->guard, "expected %s, not %s'%.60s'", expected,
       lexer->token == TOKEN_STRING ? "the string " : "", lexer->text.items);
}
