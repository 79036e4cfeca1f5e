// The tokens of SMT-LIB. The lexer never looks past a parenthesis.
#pragma once

#include "front/smtlib/source.h"

typedef enum {
  TOKEN_END,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_SYMBOL,
  TOKEN_KEYWORD,
  TOKEN_NUMBER, // any word that starts with a digit
  TOKEN_STRING,
  TOKEN_INVALID, // its text says why
} TokenKind;

typedef struct {
  int64_t line, column; // from 1
} Position;

// Initialise with `{.source.streams = ...}`.
typedef struct {
  Source source;
  int64_t lines_before, line_offset;
  int64_t depth; // of parentheses

  // The current token.
  TokenKind kind;
  Text text; // closed by 0; without the bars or quotes around it
  bool is_quoted;
  Position position;
  TokenKind previous; // the kind of the token before it

  Text *transcript; // if set, gets each token as it was written
} Lexer;

void lexer_free(Lexer *lexer);
TokenKind lexer_next(Lexer *lexer);

// Whether the current token is this word, without bars.
static inline bool lexer_is(const Lexer *lexer, const char *word) {
  return (lexer->kind == TOKEN_SYMBOL || lexer->kind == TOKEN_KEYWORD) && !lexer->is_quoted &&
         lexer->text.items[0] == word[0] && strcmp(lexer->text.items, word) == 0;
}

// These write what the lexer reads back as the same token.
void write_symbol(Text *text, const char *name);
// An instance of a sort with parameters has its text for a name.
void write_sort(Text *text, const char *name);
void write_string(Text *text, const char *string);
