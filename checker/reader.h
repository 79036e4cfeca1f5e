// Reads the terms and sorts of SMT-LIB, for a script or a model. What is open lies on stacks of its
// own, so that nesting is limited by memory alone.
#pragma once

#include "lexer.h"
#include "scope.h"

// A list that has been opened.
typedef struct {
  enum { APPLICATION, LET_BINDINGS, LET_BODY, ANNOTATION, QUALIFICATION } kind;
  int first_value, first_local;
  int name, index_count;  // of the function
  int sort;               // that `as` has given it, or 0
  bool is_constant_array; // the function is `(as const sort)`
} Frame;

// A parameter, or a variable of `let`.
typedef struct {
  int name, shadowed;
  Sorted value;
} Local;

typedef struct {
  Guard *guard;
  Lexer *lexer;
  Terms *terms;
  Scope *scope;
  Translator translator;
  Space space; // of the names in terms
  bool numerals_are_real;
  int root_variable; // of the polynomials in a model
  VECTOR(Frame) frames;
  VECTOR(Sorted) values;
  VECTOR(Local) locals;
  IntVector arguments;
} Reader;

void reader_free(Reader *reader);
// Drops the parameters, and whatever a failure has left open.
void reader_clear(Reader *reader);

int read_name(Reader *reader);
// Fails if the name cannot be declared.
void reader_require_free(Reader *reader, int name, Space space);
int read_sort(Reader *reader);
Sorted read_term(Reader *reader);

// These read what follows the name in `define-fun` or `define-const`, and in `define-sort`.
Binding read_definition(Reader *reader, bool has_parameters);
Binding read_sort_definition(Reader *reader);
