#include "front/api/operators.h"

#include "core/simplify/powers.h"
#include "core/terms/distinct.h"
#include "front/api/types.h"

#include <limits.h>

enum { ANY = INT_MAX };

typedef struct {
  const char *name;
  int fewest, most;
  Operands operands;
} Signature;

static const Signature signatures[OPERATOR_COUNT] = {
    [TANDEM_NOT] = {.name = "not", .fewest = 1, .most = 1, .operands = BOOLEANS},
    [TANDEM_AND] = {.name = "and", .fewest = 0, .most = ANY, .operands = BOOLEANS},
    [TANDEM_OR] = {.name = "or", .fewest = 0, .most = ANY, .operands = BOOLEANS},
    [TANDEM_XOR] = {.name = "xor", .fewest = 1, .most = ANY, .operands = BOOLEANS},
    [TANDEM_IMPLIES] = {.name = "=>", .fewest = 2, .most = ANY, .operands = BOOLEANS},
    [TANDEM_ITE] = {.name = "ite", .fewest = 3, .most = 3, .operands = ALIKE},
    [TANDEM_EQUAL] = {.name = "=", .fewest = 2, .most = ANY, .operands = ALIKE},
    [TANDEM_DISTINCT] = {.name = "distinct", .fewest = 1, .most = ANY, .operands = ALIKE},
    [TANDEM_LESS] = {.name = "<", .fewest = 2, .most = ANY, .operands = NUMBERS},
    [TANDEM_LESS_EQUAL] = {.name = "<=", .fewest = 2, .most = ANY, .operands = NUMBERS},
    [TANDEM_GREATER] = {.name = ">", .fewest = 2, .most = ANY, .operands = NUMBERS},
    [TANDEM_GREATER_EQUAL] = {.name = ">=", .fewest = 2, .most = ANY, .operands = NUMBERS},
    [TANDEM_ADD] = {.name = "+", .fewest = 0, .most = ANY, .operands = NUMBERS},
    [TANDEM_SUBTRACT] = {.name = "-", .fewest = 1, .most = ANY, .operands = NUMBERS},
    [TANDEM_MULTIPLY] = {.name = "*", .fewest = 0, .most = ANY, .operands = NUMBERS},
    [TANDEM_DIVIDE] = {.name = "/", .fewest = 2, .most = ANY, .operands = NUMBERS},
    [TANDEM_DIV] = {.name = "div", .fewest = 2, .most = ANY, .operands = INTEGERS},
    [TANDEM_MOD] = {.name = "mod", .fewest = 2, .most = 2, .operands = INTEGERS},
    [TANDEM_ABS] = {.name = "abs", .fewest = 1, .most = 1, .operands = NUMBERS},
    [TANDEM_POWER] = {.name = "^", .fewest = 2, .most = 2, .operands = NUMBERS},
    [TANDEM_TO_REAL] = {.name = "to_real", .fewest = 1, .most = 1, .operands = NUMBERS},
    [TANDEM_TO_INT] = {.name = "to_int", .fewest = 1, .most = 1, .operands = NUMBERS},
    [TANDEM_IS_INT] = {.name = "is_int", .fewest = 1, .most = 1, .operands = NUMBERS},
    [TANDEM_REM] = {.name = "rem", .fewest = 2, .most = 2, .operands = INTEGERS},
    [TANDEM_STANDARD_POWER] = {.name = "**", .fewest = 2, .most = 2, .operands = NUMBERS},
    [TANDEM_EXP] = {.name = "exp", .fewest = 2, .most = 2, .operands = INTEGERS},
    [TANDEM_SELECT] = {.name = "select", .fewest = 2, .most = 2, .operands = ARRAY_ACCESS},
    [TANDEM_STORE] = {.name = "store", .fewest = 3, .most = 3, .operands = ARRAY_ACCESS},
};

const char *operator_name(TandemOperator function) {
  return signatures[function].name;
}

Operands operator_operands(TandemOperator function) {
  return signatures[function].operands;
}

static bool check_arity(const Signature *signature, int count, Text *error) {
  if (count >= signature->fewest && count <= signature->most)
    return true;
  bool too_few = count < signature->fewest;
  int limit = too_few ? signature->fewest : signature->most;
  const char *manner = too_few ? "at least " : "at most ";
  text_format(error, "'%s' takes %s%d argument%s, not %d", signature->name,
              signature->fewest == signature->most ? "" : manner, limit, limit == 1 ? "" : "s",
              count);
  return false;
}

enum { ANY_NUMBER = -1, ANY_ARRAY = -2 };

// The one type that the argument must have, or one of the two above. The earlier ones have theirs.
static Type expected_at(const Terms *terms, TandemOperator function, const Term *arguments,
                        int position) {
  Operands operands = signatures[function].operands;
  if (operands == ARRAY_ACCESS) {
    if (position == 0)
      return ANY_ARRAY;
    ArraySort sort = term_array_sort(terms, arguments[0]);
    return position == 1 ? sort.index : sort.element;
  }
  int first = function == TANDEM_ITE;
  if (operands != ALIKE)
    return (Type[]){
        [BOOLEANS] = SORT_BOOL, [NUMBERS] = ANY_NUMBER, [INTEGERS] = SORT_INT}[operands];
  Type type = position < first ? SORT_BOOL : term_type(terms, arguments[first]);
  return type_is_number(type) ? ANY_NUMBER : type;
}

static bool fits(Type type, Type expected) {
  if (expected == ANY_NUMBER || expected == SORT_REAL)
    return type_is_number(type);
  return expected == ANY_ARRAY ? type_is_array(type) : type == expected;
}

static bool check_sorts(const Terms *terms, const Symbols *sorts, TandemOperator function,
                        const Term *arguments, int count, Text *error) {
  for (int i = 0; i < count; i++) {
    Type expected = expected_at(terms, function, arguments, i),
         type = term_type(terms, arguments[i]);
    if (fits(type, expected))
      continue;
    const char *any = expected == ANY_ARRAY ? "an array" : "Int or Real";
    text_format(error, "argument %d of '%s' must be %s, not %s", i + 1, operator_name(function),
                expected < 0 ? any : type_name(terms, sorts, expected).text,
                type_name(terms, sorts, type).text);
    return false;
  }
  return true;
}

static Sort common_sort(const Terms *terms, const Term *arguments, int count) {
  for (int i = 0; i < count; i++)
    if (term_sort(terms, arguments[i]) == SORT_REAL)
      return SORT_REAL;
  return SORT_INT;
}

static Term small(Terms *terms, int value) {
  return terms_constant(terms, rational_of(value));
}

// A signed number is how SMT-LIB writes a literal, so it is folded here.
static Term signed_term(Terms *terms, int sign, Term term, Sort sort) {
  if (term_kind(terms, term) != KIND_NUMBER)
    return terms_binary(terms, KIND_SUM, sort, small(terms, sign), term);
  Rational value = {0};
  rational_multiply(&value, rational_of(sign), term_value(terms, term));
  Term number = terms_number(terms, sort, value);
  rational_clear(&value);
  return number;
}

// The term as one of this type; TERM_NONE unless it is one already or goes from Int to Real.
static Term coerce(Terms *terms, Term term, Type type) {
  if (term_type(terms, term) == type)
    return term;
  return type == SORT_REAL && term_type(terms, term) == SORT_INT
             ? signed_term(terms, 1, term, SORT_REAL)
             : TERM_NONE;
}

Term as_number_of(Terms *terms, Term term, Type type) {
  term = coerce(terms, term, type);
  return term && type == SORT_BOOL ? terms_indicator(terms, term) : term;
}

// `fuel` bounds the work and the depth.
static bool fold(const Terms *terms, Term term, Rational *value, int *fuel) {
  TermKind kind = term_kind(terms, term);
  rational_set(value,
               kind == KIND_NUMBER ? term_value(terms, term) : rational_of(kind != KIND_SUM));
  bool folds = --*fuel > 0 && (kind == KIND_NUMBER || kind == KIND_SUM || kind == KIND_PRODUCT ||
                               kind == KIND_DIVIDE);
  Rational part = {0};
  for (int i = kind == KIND_SUM; folds && i < term_arity(terms, term);
       i += 1 + (kind == KIND_SUM)) {
    folds = fold(terms, term_child(terms, term, i), &part, fuel) &&
            rational_bits(part) + rational_bits(*value) <= RATIONAL_MAXIMUM_BITS;
    if (kind == KIND_SUM)
      rational_add_product(value, term_value(terms, term_child(terms, term, i - 1)), part);
    else if (kind == KIND_PRODUCT || i == 0)
      rational_multiply(value, *value, part);
    else if ((folds &= !rational_is_zero(part)))
      rational_divide(value, *value, part);
  }
  rational_clear(&part);
  return folds;
}

bool fold_constant(const Terms *terms, Term term, Rational *value) {
  return fold(terms, term, value, &(int){MOST_FOLDED_TERMS});
}

static Term conjunction(Terms *terms, const Term *arguments, int count) {
  if (count <= 1)
    return count ? arguments[0] : TERM_TRUE;
  return terms_make(terms, KIND_AND, SORT_BOOL, arguments, count);
}

// The first `premises` arguments count negated.
static Term disjunction(Terms *terms, Term *arguments, int count, int premises) {
  for (int i = premises; i < count; i++)
    arguments[i] = term_not(arguments[i]);
  return term_not(conjunction(terms, arguments, count));
}

static Term relation(Terms *terms, TandemOperator function, Term left, Term right) {
  if (function == TANDEM_EQUAL)
    return term_sort(terms, left) == SORT_BOOL
               ? term_not(terms_binary(terms, KIND_XOR, SORT_BOOL, left, right))
               : terms_equal(terms, left, right);
  if (function == TANDEM_LESS || function == TANDEM_GREATER_EQUAL)
    SWAP(left, right);
  return term_not_if(terms_less_equal(terms, left, right),
                     function == TANDEM_LESS || function == TANDEM_GREATER);
}

static Term chain(Terms *terms, TandemOperator function, Term *arguments, int count) {
  for (int i = 0; i + 1 < count; i++)
    arguments[i] = relation(terms, function, arguments[i], arguments[i + 1]);
  return conjunction(terms, arguments, count - 1);
}

// Every argument after the first has this sign.
static Term sum(Terms *terms, const Term *arguments, int count, int sign) {
  if (count <= 1)
    return count ? arguments[0] : small(terms, 0);
  Term *children = ALLOCATE(Term, 2 * (size_t)count), coefficient = small(terms, sign);
  for (size_t i = 0; i < (size_t)count; i++) {
    children[2 * i] = i || sign > 0 ? coefficient : small(terms, 1);
    children[2 * i + 1] = arguments[i];
  }
  Term result =
      terms_make(terms, KIND_SUM, common_sort(terms, arguments, count), children, 2 * count);
  free(children);
  return result;
}

static Term product(Terms *terms, const Term *arguments, int count) {
  if (count <= 1)
    return count ? arguments[0] : small(terms, 1);
  return terms_make(terms, KIND_PRODUCT, common_sort(terms, arguments, count), arguments, count);
}

static Term fold_left(Terms *terms, TermKind kind, Sort sort, const Term *arguments, int count) {
  Term result = arguments[0];
  for (int i = 1; i < count; i++)
    result = terms_binary(terms, kind, sort, result, arguments[i]);
  return result;
}

static bool is_whole_number(const Terms *terms, Term term) {
  return term_kind(terms, term) == KIND_NUMBER && rational_is_integer(term_value(terms, term));
}

// A quotient of whole numbers is a literal too.
static Term quotient(Terms *terms, Term dividend, Term divisor) {
  if (!is_whole_number(terms, dividend) || !is_whole_number(terms, divisor) ||
      rational_is_zero(term_value(terms, divisor)))
    return terms_binary(terms, KIND_DIVIDE, SORT_REAL, dividend, divisor);
  Rational value = {0};
  rational_divide(&value, term_value(terms, dividend), term_value(terms, divisor));
  Term number = terms_number(terms, SORT_REAL, value);
  rational_clear(&value);
  return number;
}

// The power is an Int exactly if both operands are. One with a natural exponent is a product.
static Term power(Terms *terms, Term base, Term exponent, Text *error) {
  Sort sort = common_sort(terms, (Term[]){base, exponent}, 2);
  Rational value = {0};
  bool is_constant = fold_constant(terms, exponent, &value), is_modest = is_modest_exponent(value);
  exponent = is_constant ? terms_constant(terms, value) : exponent;
  rational_clear(&value);
  if (is_constant && !is_modest && sort == SORT_REAL) {
    text_format(error, "the numerator and denominator of a Real power's exponent may be at most %d",
                HIGHEST_EXPONENT);
    return TERM_NONE;
  }
  if (!is_natural_exponent(terms, exponent))
    return terms_binary(terms, KIND_POWER, sort, base, exponent);
  int count = (int)term_value(terms, exponent).numerator;
  return coerce(terms, terms_repeat(terms, sort, base, count), sort);
}

// On Ints, SMT-LIB 2.7 defines (** m n) for n < 0 as (div 1 (** m (- n))). That differs from `^`
// only where m is 0.
static Term standard_power(Terms *terms, Term base, Term exponent, Text *error) {
  Term result = power(terms, base, exponent, error);
  Rational value = {0};
  bool is_natural = fold_constant(terms, exponent, &value) && rational_sign(value) >= 0;
  rational_clear(&value);
  if (!result || term_sort(terms, result) != SORT_INT || is_natural ||
      (term_kind(terms, base) == KIND_NUMBER && !rational_is_zero(term_value(terms, base))))
    return result;
  Term zero = small(terms, 0), is_zero = terms_equal(terms, base, zero);
  Term divides_by_zero = terms_and(terms, is_zero, relation(terms, TANDEM_LESS, exponent, zero));
  return terms_ite(terms, divides_by_zero,
                   terms_binary(terms, KIND_DIV, SORT_INT, small(terms, 1), zero), result);
}

// As in Z3: `mod`, with the sign of the divisor.
static Term signed_remainder(Terms *terms, Term dividend, Term divisor) {
  Term modulus = terms_binary(terms, KIND_MOD, SORT_INT, dividend, divisor);
  Term negated = signed_term(terms, -1, modulus, SORT_INT);
  return terms_ite(terms, terms_less_equal(terms, small(terms, 0), divisor), modulus, negated);
}

static Term absolute(Terms *terms, Term term) {
  return terms_ite(terms, terms_less_equal(terms, small(terms, 0), term), term,
                   signed_term(terms, -1, term, term_sort(terms, term)));
}

// SwInE's function, which came before the standard had `**`, raises to the exponent's magnitude.
static Term power_of_magnitude(Terms *terms, Term base, Term exponent, Text *error) {
  Rational value = {0};
  bool is_constant = fold_constant(terms, exponent, &value);
  rational_absolute(&value, value);
  exponent = is_constant ? terms_constant(terms, value) : absolute(terms, exponent);
  rational_clear(&value);
  return power(terms, base, exponent, error);
}

// A read if there are two arguments, and else a store.
static Term array_access(Terms *terms, const Term *arguments, int count) {
  ArraySort sort = term_array_sort(terms, arguments[0]);
  Term index = as_number_of(terms, arguments[1], sort.index);
  if (count == 3)
    return terms_store(terms, arguments[0], index, as_number_of(terms, arguments[2], sort.element));
  Term element = terms_select(terms, arguments[0], index);
  return sort.element == SORT_BOOL ? terms_equal(terms, element, small(terms, 1)) : element;
}

// Each pair of arrays needs an index at which they differ, so no encoding is shorter than the
// pairs.
static Term distinct(Terms *terms, const Term *arguments, int count, Text *error) {
  if (!term_is_array(terms, arguments[0]))
    return distinct_new(terms, arguments, count);
  if (count <= MOST_PAIRED)
    return distinct_as_pairs(terms, arguments, count);
  text_format(error, "'distinct' takes at most %d arrays, not %d", MOST_PAIRED, count);
  return TERM_NONE;
}

Term operator_apply(Terms *terms, const Symbols *sorts, TandemOperator function, Term *arguments,
                    int count, Text *error) {
  if (!check_arity(&signatures[function], count, error) ||
      !check_sorts(terms, sorts, function, arguments, count, error))
    return TERM_NONE;
  switch (function) {
  case TANDEM_NOT:
    return term_not(arguments[0]);
  case TANDEM_AND:
    return conjunction(terms, arguments, count);
  case TANDEM_OR:
    return disjunction(terms, arguments, count, 0);
  case TANDEM_IMPLIES:
    return disjunction(terms, arguments, count, count - 1);
  case TANDEM_XOR:
    return fold_left(terms, KIND_XOR, SORT_BOOL, arguments, count);
  case TANDEM_ITE:
    return terms_ite(terms, arguments[0], arguments[1], arguments[2]);
  case TANDEM_DISTINCT:
    return distinct(terms, arguments, count, error);
  case TANDEM_ADD:
    return sum(terms, arguments, count, 1);
  case TANDEM_SUBTRACT:
    return count == 1 ? signed_term(terms, -1, arguments[0], term_sort(terms, arguments[0]))
                      : sum(terms, arguments, count, -1);
  case TANDEM_MULTIPLY:
    return product(terms, arguments, count);
  case TANDEM_DIVIDE:
    for (int i = 1; i < count; i++)
      arguments[0] = quotient(terms, arguments[0], arguments[i]);
    return arguments[0];
  case TANDEM_DIV:
  case TANDEM_MOD:
    return fold_left(terms, function == TANDEM_DIV ? KIND_DIV : KIND_MOD, SORT_INT, arguments,
                     count);
  case TANDEM_REM:
    return signed_remainder(terms, arguments[0], arguments[1]);
  case TANDEM_ABS:
    return absolute(terms, arguments[0]);
  case TANDEM_POWER:
    return power(terms, arguments[0], arguments[1], error);
  case TANDEM_STANDARD_POWER:
    return standard_power(terms, arguments[0], arguments[1], error);
  case TANDEM_EXP:
    return power_of_magnitude(terms, arguments[0], arguments[1], error);
  case TANDEM_SELECT:
  case TANDEM_STORE:
    return array_access(terms, arguments, count);
  case TANDEM_TO_REAL:
    return coerce(terms, arguments[0], SORT_REAL);
  case TANDEM_TO_INT:
    return terms_make(terms, KIND_FLOOR, SORT_INT, arguments, 1);
  case TANDEM_IS_INT:
    return terms_equal(terms, arguments[0], terms_make(terms, KIND_FLOOR, SORT_INT, arguments, 1));
  default:
    return chain(terms, function, arguments, count);
  }
}
