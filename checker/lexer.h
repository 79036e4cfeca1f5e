// The tokens of SMT-LIB, from a stream. The lexer always holds the next one. Moving on never
// fails, since a script goes on after a bad token.
#pragma once

#include "number.h"

#include <stdio.h>

typedef enum {
  TOKEN_END,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_SYMBOL, // -5 is one too, unless it is asked for as a number
  TOKEN_QUOTED,
  TOKEN_KEYWORD,
  TOKEN_NUMBER, // any word that starts with a digit
  TOKEN_STRING,
  TOKEN_STRAY, // a character that starts no token
  TOKEN_UNCLOSED,
} Token;

typedef struct {
  Guard *guard;
  Token token;
  VECTOR(char) text; // of the token, without bars, and followed by a zero
  long line, column; // of the token
  long depth;        // the lists that are open before the token
  Number number;     // the last one that was asked for
  int error;         // errno, if the file could not be read

  FILE *file;
  unsigned char buffer[(1 << 16) + 1], *at, *end;
  long offset, line_offset, lines; // of the buffer and the line in the file; line ends so far
  bool in_word[256];
} Lexer;

// Starts a zeroed lexer. Fails if the file is compressed or in UTF-16.
void lexer_start(Lexer *lexer, Guard *guard, FILE *file);
void lexer_free(Lexer *lexer);
void lexer_next(Lexer *lexer);

// Whether the token is this symbol or keyword, written without bars.
static inline bool lexer_is(const Lexer *lexer, const char *word) {
  return (lexer->token == TOKEN_SYMBOL || lexer->token == TOKEN_KEYWORD) &&
         *lexer->text.items == *word && !strcmp(lexer->text.items, word);
}

static inline bool lexer_is_name(const Lexer *lexer) {
  return lexer->token == TOKEN_SYMBOL || lexer->token == TOKEN_QUOTED;
}

// Whether the token is a number, which is then left in `number`.
bool lexer_is_number(Lexer *lexer);

// These move on if the token is what they ask for. If not, the first two say so, and the rest fail.
bool lexer_accept(Lexer *lexer, Token token);
bool lexer_accept_word(Lexer *lexer, const char *word);
void lexer_expect(Lexer *lexer, Token parenthesis);
Number *lexer_integer(Lexer *lexer);
long lexer_word(Lexer *lexer, long least, long most, const char *what);

// Moves past one token, or one whole list.
void lexer_skip(Lexer *lexer);
_Noreturn void lexer_reject(Lexer *lexer, const char *expected);
