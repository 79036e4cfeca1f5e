// Hash-consed terms: equal structure means equal handle.
//
// The store builds what it is asked for and simplifies nothing, so that evaluation sees assertions
// as they were written. Children are older than their parent. Terms carry no names.
#pragma once

#include "core/numbers/rational.h"
#include "core/support/hash_index.h"

// Twice the index of a node, plus 1 for the negation of a Boolean one.
typedef int Term;

enum { TERM_NONE = 0, TERM_TRUE = 2, TERM_FALSE = 3 };

// SMT-LIB leaves a division by zero open. The first functions of every store take the dividend and
// give those values.
typedef enum {
  FUNCTION_DIV_BY_ZERO,
  FUNCTION_MOD_BY_ZERO,
  FUNCTION_DIVIDE_BY_ZERO,
  BUILT_IN_FUNCTIONS
} BuiltInFunction;

typedef enum { SORT_BOOL, SORT_INT, SORT_REAL } Sort;

// A Sort, or a higher number for a sort that a client declared or for an array sort. The terms of
// those have SORT_INT: they stand for numbers that are only compared for equality.
typedef int Type;
enum { FIRST_ARRAY_TYPE = 1 << 15, MOST_ARRAY_TYPES = 1 << 15 };

// In arrays, as in functions, a Bool is the number 1 or 0.
typedef struct {
  Type index, element;
} ArraySort;

static inline bool type_is_number(Type type) {
  return type == SORT_INT || type == SORT_REAL;
}
static inline bool type_is_array(Type type) {
  return type >= FIRST_ARRAY_TYPE;
}
static inline bool type_is_declared(Type type) {
  return type > SORT_REAL && !type_is_array(type);
}
// Whether a term of this type may stand for a variable of the other.
static inline bool type_fits(Type type, Type wanted) {
  return type == wanted || (type == SORT_INT && wanted == SORT_REAL);
}
// The sort of the numbers that stand for a type in an array or a function.
static inline Sort sort_of_numbers(Type type) {
  return type == SORT_REAL ? SORT_REAL : SORT_INT;
}

// Arithmetic children may be of either sort: an Int stands for the same number as a Real.
typedef enum {
  KIND_TRUE,
  KIND_VARIABLE,
  KIND_NUMBER,
  KIND_FUNCTION,    // uninterpreted, from numbers to numbers; only as the first child of KIND_APPLY
  KIND_AND,         // any number of children
  KIND_XOR,         // two children
  KIND_ITE,         // condition, then, else; of any sort
  KIND_LESS_EQUAL,  // two numbers
  KIND_EQUAL,       // two numbers
  KIND_DISTINCT,    // many children of one type, see distinct.h; the rewriter removes it
  KIND_SUM,         // pairs of a KIND_NUMBER coefficient and a summand
  KIND_PRODUCT,     // one or more factors
  KIND_DIV,         // dividend, divisor
  KIND_MOD,         // dividend, divisor
  KIND_DIVIDE,      // dividend, divisor; the division of reals
  KIND_FLOOR,       // one child
  KIND_POWER,       // base, exponent; its sort decides the meaning, see simplify/powers.h
  KIND_APPLY,       // a function and its arguments
  KIND_EXPONENTIAL, // an integer KIND_POWER whose base cannot be negative; made by simplification
  KIND_SELECT,      // array, index
  KIND_STORE,       // array, index, element
  KIND_CONSTANT_ARRAY, // its Type as a KIND_NUMBER, and its element
  KIND_EXISTS,         // a body, the variables that it binds (binders.h), and any patterns
  KIND_PATTERN,        // the terms of a trigger for instantiation; it has no meaning
  KIND_DIFFERENCE,     // an index at which two arrays differ, if they do; only a proof has these
  KIND_EXPRESSION,     // a term, and how a script has written it; only the front has these
} TermKind;

typedef struct {
  uint8_t kind, sort;
  uint16_t type;
  uint32_t hash;
  int count; // of children
  int first; // the place of the children or of the number, or the ordinal of a variable or function
} TermNode;

typedef struct {
  VECTOR(TermNode) nodes;
  IntVector children;
  RationalVector numbers;
  int variable_count, function_count, quantifier_count;
  HashIndex index;
  // By type, from FIRST_ARRAY_TYPE on. They are never forgotten, so a type means the same in every
  // store that has copies of these terms.
  VECTOR(ArraySort) array_sorts;
  HashIndex array_index;
} Terms;

void terms_init(Terms *terms);
// Starts a store in which every term of the other has the same handle.
void terms_clone(Terms *clone, const Terms *terms);
void terms_free(Terms *terms);

// Forgets every term made since terms_size returned `size`.
void terms_truncate(Terms *terms, int size);
static inline int terms_size(const Terms *terms) {
  return terms->nodes.count;
}

// The type of such arrays, which is higher than the two; -1 if there are too many array types.
Type terms_array_type(Terms *terms, Type index, Type element);
static inline ArraySort terms_array_sort(const Terms *terms, Type type) {
  assert(type_is_array(type) && type - FIRST_ARRAY_TYPE < terms->array_sorts.count);
  return terms->array_sorts.items[type - FIRST_ARRAY_TYPE];
}
// The highest type in it that is no array.
Type newest_sort_in(const Terms *terms, Type type);
// Whether it has infinitely many values in every model. A declared sort need not.
bool terms_type_is_infinite(const Terms *terms, Type type);

// A new variable, different from all others.
Term terms_variable(Terms *terms, Type type);
// Likewise, by the type of its results, which is not Bool.
Term terms_function(Terms *terms, Type type);
Term terms_number(Terms *terms, Sort sort, Rational value);
// A number whose sort is Int exactly if it is an integer.
Term terms_constant(Terms *terms, Rational value);
// `children` must not point into the store.
Term terms_make(Terms *terms, TermKind kind, Sort sort, const Term *children, int count);

Term terms_binary(Terms *terms, TermKind kind, Sort sort, Term left, Term right);
Term terms_ite(Terms *terms, Term condition, Term then_term, Term else_term);
// TERM_TRUE for no formula, and the formula itself for one.
Term terms_conjunction(Terms *terms, const IntVector *formulas);
Term terms_or(Terms *terms, Term left, Term right);
// 1 if the formula holds, and else 0.
Term terms_indicator(Terms *terms, Term formula);
// The formula of which the term is the indicator, or TERM_NONE.
Term term_indicated(const Terms *terms, Term term);
// These take and give a Bool index or element as a number.
Term terms_select(Terms *terms, Term array, Term index);
Term terms_store(Terms *terms, Term array, Term index, Term element);
Term terms_constant_array(Terms *terms, Type type, Term element);
// The power of a term, as a product of this sort. The first power is the term itself.
Term terms_repeat(Terms *terms, Sort sort, Term factor, int count);
// left + coefficient * right
Term terms_add_multiple(Terms *terms, Term left, Rational coefficient, Term right);

// Whether it is a power, a product of several terms that are no numbers, or a division by such a
// term.
bool term_is_nonlinear(const Terms *terms, Term term);
// The highest degree among the roots and what they reach, or a little above `limit`.
int terms_degree(const Terms *terms, const IntVector *roots, int limit);
// By index of term: how often it occurs among the roots and as a child of what they reach.
IntVector terms_count_uses(const Terms *terms, const IntVector *roots);

// The roots and what they reach, without negations, oldest first. It takes time only for those.
IntVector terms_reachable(const Terms *terms, const IntVector *roots);
static inline IntVector terms_reachable_from(const Terms *terms, Term root) {
  return terms_reachable(terms, &(IntVector){&root, 1, 1});
}

// Whether one of the roots, or a term that they reach, is of this kind.
bool terms_reach_kind(const Terms *terms, const Term *roots, int count, TermKind kind);

// Replaces formulas by their distinct conjuncts, or by TERM_FALSE if two contradict each other.
void terms_split_conjunctions(const Terms *terms, IntVector *formulas);

// Counts one more use of the root, and the uses within what was not reached before. Unlike
// terms_count_uses, it takes time only for that.
void terms_add_use(const Terms *terms, Term root, IntVector *uses);

static inline Term terms_and(Terms *terms, Term left, Term right) {
  return terms_binary(terms, KIND_AND, SORT_BOOL, left, right);
}
static inline Term terms_less_equal(Terms *terms, Term left, Term right) {
  return terms_binary(terms, KIND_LESS_EQUAL, SORT_BOOL, left, right);
}
static inline Term terms_equal(Terms *terms, Term left, Term right) {
  return terms_binary(terms, KIND_EQUAL, SORT_BOOL, left, right);
}

static inline int term_index(Term term) {
  return term >> 1;
}
static inline Term term_at(int index) {
  return 2 * index;
}
static inline bool term_is_negated(Term term) {
  return term & 1;
}
static inline Term term_not(Term term) {
  return term ^ 1;
}
static inline Term term_not_if(Term term, bool negate) {
  return term ^ (int)negate;
}
static inline Term term_positive(Term term) {
  return term & ~1;
}

static inline Term term_of_built_in(BuiltInFunction function) {
  return term_at(term_index(TERM_TRUE) + 1 + (int)function);
}

static inline BuiltInFunction function_at_zero(TermKind division) {
  if (division == KIND_DIVIDE)
    return FUNCTION_DIVIDE_BY_ZERO;
  return division == KIND_DIV ? FUNCTION_DIV_BY_ZERO : FUNCTION_MOD_BY_ZERO;
}

// These look through negation.
static inline const TermNode *term_node(const Terms *terms, Term term) {
  assert(term > TERM_NONE && term_index(term) < terms->nodes.count);
  return &terms->nodes.items[term_index(term)];
}
static inline TermKind term_kind(const Terms *terms, Term term) {
  return (TermKind)term_node(terms, term)->kind;
}
static inline Sort term_sort(const Terms *terms, Term term) {
  return (Sort)term_node(terms, term)->sort;
}
static inline Type term_type(const Terms *terms, Term term) {
  return term_node(terms, term)->type;
}
static inline bool term_is_array(const Terms *terms, Term term) {
  return type_is_array(term_type(terms, term));
}
static inline ArraySort term_array_sort(const Terms *terms, Term array) {
  return terms_array_sort(terms, term_type(terms, array));
}
static inline int term_arity(const Terms *terms, Term term) {
  return term_node(terms, term)->count;
}
static inline Term term_child(const Terms *terms, Term term, int position) {
  assert(position >= 0 && position < term_arity(terms, term));
  return terms->children.items[term_node(terms, term)->first + position];
}
// So many children, from the second on, say where a function or an array is looked up.
static inline int term_argument_count(const Terms *terms, Term term) {
  TermKind kind = term_kind(terms, term);
  return kind == KIND_APPLY ? term_arity(terms, term) - 1
                            : kind == KIND_SELECT || kind == KIND_STORE;
}
static inline Rational term_value(const Terms *terms, Term number) {
  assert(term_kind(terms, number) == KIND_NUMBER);
  return terms->numbers.items[term_node(terms, number)->first];
}
// Variables are numbered from 0 in the order of their creation, and so are functions.
static inline int term_ordinal(const Terms *terms, Term variable) {
  assert(term_kind(terms, variable) == KIND_VARIABLE ||
         term_kind(terms, variable) == KIND_FUNCTION);
  return term_node(terms, variable)->first;
}

// Whether it is of this kind, and not negated.
static inline bool term_is(const Terms *terms, Term term, TermKind kind) {
  return !term_is_negated(term) && term_kind(terms, term) == kind;
}
