// The terms of docs/certificate-format.md, shared between the problem and the certificate.
//
// A term is a positive int, and its negative is the negation of a Boolean one. Equal operators and
// operands give the same term. Only terms whose operands are of the right kind can be made.
#pragma once

#include "number.h"
#include "table.h"

typedef enum {
  OP_TRUE,
  OP_AND,
  OP_XOR,
  OP_AT_MOST,
  OP_EQUAL,
  OP_ITE,
  OP_SUM,
  OP_PRODUCT, // congruence holds from here to OP_DIFF
  OP_DIVIDE,
  OP_FLOOR,
  OP_DIV,
  OP_MOD,
  OP_POWER,
  OP_INT_POWER,
  OP_APPLY,
  OP_SELECT,
  OP_STORE,
  OP_CONST, // its first operand is its sort
  OP_DIFF,
  OP_ROOT, // in a model: a polynomial, and which of its roots
  OP_NUMBER,
  OP_SYMBOL,
  OP_FUNCTION,
  OP_PARAMETER,
} Operator;

static inline bool is_array_operator(Operator op) {
  return op >= OP_SELECT && op <= OP_DIFF;
}

typedef struct {
  const char *name;
  int least, most; // operands
  const char *operands;
} Signature;
extern const Signature signatures[OP_ROOT + 1];

// A function has the type, and the sort, of its results.
typedef enum { TYPE_BOOLEAN, TYPE_WHOLE, TYPE_REAL } Type;

typedef struct {
  const int *operands;
  int count;
  int index; // a number's place in `numbers`; a function's arity; which parameter it is
  int image; // its last substitute if it is open; the number of a constant or a root, once known
  int sort;  // the array or declared sort that it has, SORT_BOOL if it is a bit, or else 0
  uint8_t op, type;
  bool is_open : 1;     // it has a parameter
  bool is_constant : 1; // it is built of numbers, +, * and / alone
  bool has_array : 1;   // it is an array, or a term within it is
  bool is_seen : 1;
} Term;

typedef struct {
  Guard *guard;
  Table table;
  VECTOR(Term) all;
  VECTOR(Number) numbers;
  IntVector key, stack, order, images;
  Number partial;
} Terms;

enum { TERM_TRUE = 1, TERM_ZERO, TERM_ONE, TERM_MINUS_ONE };
// A sort is kept as a term, so that it is shared and substituted like one: a symbol, or an `apply`
// of a sort with parameters, such as SORT_ARRAY. These are the first four symbols.
enum { SORT_BOOL = TERM_MINUS_ONE + 1, SORT_INT, SORT_REAL, SORT_ARRAY };

void terms_start(Terms *terms, Guard *guard);
void terms_free(Terms *terms);

// A copy, since making a term moves the others. Its operands stay where they are.
static inline Term term_of(const Terms *terms, int literal) {
  return terms->all.items[abs(literal)];
}

static inline bool terms_is_boolean(const Terms *terms, int literal) {
  return term_of(terms, literal).type == TYPE_BOOLEAN;
}

static inline bool terms_is_numeric(const Terms *terms, int term) {
  return term > 0 && !terms_is_boolean(terms, term) && term_of(terms, term).op != OP_FUNCTION;
}

static inline bool is_array_sort(const Terms *terms, int sort) {
  return sort > SORT_ARRAY && term_of(terms, sort).op == OP_APPLY &&
         term_of(terms, sort).operands[0] == SORT_ARRAY;
}

static inline int index_sort(const Terms *terms, int array_sort) {
  return term_of(terms, array_sort).operands[1];
}

static inline int element_sort(const Terms *terms, int array_sort) {
  return term_of(terms, array_sort).operands[2];
}

// The sort that an array operator with these operands is over.
static inline int array_sort_of(const Terms *terms, Operator op, const int *operands) {
  return op == OP_CONST ? operands[0] : term_of(terms, operands[0]).sort;
}

// NULL for any other term than a number. It lasts until the next number is made.
static inline const Number *terms_value(const Terms *terms, int literal) {
  Term term = term_of(terms, literal);
  return term.op == OP_NUMBER ? &terms->numbers.items[term.index] : NULL;
}

int terms_make(Terms *terms, Operator op, const int *operands, int count);
#define MAKE(terms, op, ...)                                                                       \
  terms_make(terms, op, (const int[]){__VA_ARGS__}, LENGTH(((const int[]){__VA_ARGS__})))
int terms_number(Terms *terms, const Number *value);
// A new one each time; a function if it has parameters. The symbols and parameters that stand for
// sorts are made as Ints.
int terms_symbol(Terms *terms, int sort, int arity);
int terms_parameter(Terms *terms, int sort, int index);

// Lists the terms that are reached from `root` through wanted ones alone, each after its operands.
void terms_walk(Terms *terms, int root, bool (*is_wanted)(void *context, int term), void *context,
                IntVector *order);
int terms_substitute(Terms *terms, int body, const int *arguments);
// The number that a constant term comes to, or 0 if it is not constant or divides by zero.
int terms_fold(Terms *terms, int root);
