// Terms as a script has written them, for a client that wants to look at them.
//
// The store has few kinds of term, so `(> x 0)` and `(not (<= x 0))` are one term. An *expression*
// tells them apart. It is a variable, a number or a truth value, or else a node of KIND_EXPRESSION,
// whose children are its term, its head and the expressions of its arguments. The head is a
// declared function, or the number of an operator, or one of the negative numbers below. No term
// has an expression inside, so nothing below the front ever meets one.
#pragma once

#include "core/terms/terms.h"
#include "front/api/text.h"
#include "front/tandem.h"

enum { EXPRESSION_TERM, EXPRESSION_HEAD, EXPRESSION_ARGUMENTS }; // places of children
// The arguments of a quantifier are its variables and then its body. The head of a bound variable
// is EXPRESSION_OF_BOUND less the symbol that holds its name.
enum {
  EXPRESSION_OF_CONSTANT_ARRAY = -1,
  EXPRESSION_OF_FORALL = -2,
  EXPRESSION_OF_EXISTS = -3,
  EXPRESSION_OF_BOUND = -4
};

// A term is its own.
static inline Term term_of_expression(const Terms *terms, Term expression) {
  return expression && term_kind(terms, expression) == KIND_EXPRESSION
             ? term_not_if(term_child(terms, expression, EXPRESSION_TERM),
                           term_is_negated(expression))
             : expression;
}

// Moves the expressions of the arguments to a new list, and leaves their terms in their place.
IntVector expression_begin(const Terms *terms, Term head, Term *arguments, int count);
// Frees that list, and returns the expression of the result; TERM_NONE if that is.
Term expression_finish(Terms *terms, IntVector *children, Term result);

Term expression_of_bound(Terms *terms, Term variable, int symbol);

// What tandem_parse hands out of a command.
typedef struct {
  TandemCommandKind kind;
  Term expression, weight;
  int name, value; // places in the strings of the script, or -1
} ParsedCommand;

// The last script that has been parsed. A zeroed one is empty.
typedef struct {
  VECTOR(ParsedCommand) commands;
  Text strings;
  IntVector scopes; // for each that the script has open: how many commands came before
  VECTOR(TandemCommand) published;
} ParsedScript;

void parsed_script_free(ParsedScript *parsed);
