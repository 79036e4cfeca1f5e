#include "builtins.h"

#include <limits.h>

enum { MOST_DISTINCT = 2000, MOST_EXPONENT = 10000, ANY = INT_MAX };
enum { EQUAL, AT_MOST, AT_LEAST, BELOW, ABOVE, RELATION = 7, WEIGHTED = 8 };
enum { CONJUNCTION, DISJUNCTION, IMPLICATION };

struct Call {
  Terms *terms;
  const Builtin *builtin;
  const Sorted *values; // the indices and then the arguments, as they were read
  int index_count;
  int *operands, count; // the arguments, converted as the builtin needs them
  int sort;         // the one that they have in common, or that of the array; then of the result
  IntVector *parts; // empty, for use as scratch
};

const char *name_of_sort(int sort) {
  static const char *const names[] = {"Bool", "Int", "Real"};
  return sort <= SORT_REAL ? names[sort - SORT_BOOL] : "an array or of a declared sort";
}

int translate_as_number(Terms *terms, int term) {
  return terms_is_boolean(terms, term) ? MAKE(terms, OP_ITE, term, TERM_ONE, TERM_ZERO) : term;
}

int translate_argument(Terms *terms, Sorted value, int sort) {
  if (value.sort == SORT_INT && sort == SORT_REAL)
    return terms_value(terms, value.term) ? value.term : MAKE(terms, OP_SUM, TERM_ONE, value.term);
  if (value.sort == SORT_REAL && sort == SORT_INT)
    return MAKE(terms, OP_FLOOR, value.term);
  return value.sort == sort ? value.term : 0;
}

static int conjoin(Terms *terms, const int *literals, int count) {
  return count > 1 ? terms_make(terms, OP_AND, literals, count) : count ? *literals : TERM_TRUE;
}

static int relate(Terms *terms, int relation, int left, int right) {
  if (relation == EQUAL && terms_is_boolean(terms, left))
    return -MAKE(terms, OP_XOR, left, right);
  if (relation == EQUAL || relation == AT_MOST)
    return MAKE(terms, relation == EQUAL ? OP_EQUAL : OP_AT_MOST, left, right);
  if (relation == ABOVE)
    return -MAKE(terms, OP_AT_MOST, left, right);
  return (relation == BELOW ? -1 : 1) * MAKE(terms, OP_AT_MOST, right, left);
}

static int negate(Terms *terms, int term) {
  int negated = MAKE(terms, OP_SUM, TERM_MINUS_ONE, term);
  return terms_value(terms, term) ? terms_fold(terms, negated) : negated;
}

static int multiply(Terms *terms, const int *factors, int count) {
  return count > 1 ? terms_make(terms, OP_PRODUCT, factors, count) : count ? *factors : TERM_ONE;
}

static int truth_value(Call *call) {
  return call->builtin->variant;
}

static int negation(Call *call) {
  return -call->operands[0];
}

static int connective(Call *call) {
  int variant = call->builtin->variant;
  for (int i = 0; i < call->count; i++)
    if (variant == DISJUNCTION || (variant == IMPLICATION && i == call->count - 1))
      call->operands[i] = -call->operands[i];
  return (variant == CONJUNCTION ? 1 : -1) * conjoin(call->terms, call->operands, call->count);
}

static int same_operands(Call *call) {
  return terms_make(call->terms, call->builtin->variant, call->operands, call->count);
}

static bool is_integer(const Terms *terms, int term) {
  return terms_value(terms, term) && term_of(terms, term).type == TYPE_WHOLE;
}

static int from_the_left(Call *call) {
  int result = call->operands[0];
  for (int i = 1; i < call->count; i++) {
    int next = call->operands[i];
    bool is_fraction = call->builtin->variant == OP_DIVIDE && is_integer(call->terms, result) &&
                       is_integer(call->terms, next) && next != TERM_ZERO;
    result = MAKE(call->terms, call->builtin->variant, result, next);
    if (is_fraction)
      result = terms_fold(call->terms, result);
  }
  return result;
}

static int chain(Call *call) {
  int *operands = call->operands;
  for (int i = 0; i + 1 < call->count; i++)
    operands[i] = relate(call->terms, call->builtin->variant, operands[i], operands[i + 1]);
  return conjoin(call->terms, operands, call->count - 1);
}

static int distinct(Call *call) {
  if (call->count > MOST_DISTINCT)
    GIVE_UP(call->terms->guard, "'distinct' has more than %d arguments", MOST_DISTINCT);
  for (int i = 0; i < call->count; i++)
    for (int j = i + 1; j < call->count; j++)
      PUSH(call->parts, -relate(call->terms, EQUAL, call->operands[i], call->operands[j]));
  return conjoin(call->terms, call->parts->items, call->parts->count);
}

// All operands but the first get this coefficient.
static int add(Call *call, int coefficient) {
  if (call->count <= 1)
    return call->count ? call->operands[0] : TERM_ZERO;
  for (int i = 0; i < call->count; i++) {
    PUSH(call->parts, i ? coefficient : TERM_ONE);
    PUSH(call->parts, call->operands[i]);
  }
  return terms_make(call->terms, OP_SUM, call->parts->items, call->parts->count);
}

static int sum(Call *call) {
  if (call->builtin->variant == TERM_MINUS_ONE && call->count == 1)
    return negate(call->terms, call->operands[0]);
  return add(call, call->builtin->variant);
}

static int product(Call *call) {
  return multiply(call->terms, call->operands, call->count);
}

static int to_real(Call *call) {
  return translate_argument(call->terms, (Sorted){call->operands[0], call->sort}, SORT_REAL);
}

static int is_int(Call *call) {
  int term = call->operands[0];
  return MAKE(call->terms, OP_EQUAL, term, MAKE(call->terms, OP_FLOOR, term));
}

// `abs` and `rem`: a term, negated if the last operand is negative.
static int with_sign(Call *call) {
  Terms *terms = call->terms;
  int term = call->count == 1 ? call->operands[0] : terms_make(terms, OP_MOD, call->operands, 2);
  int keeps_sign = MAKE(terms, OP_AT_MOST, TERM_ZERO, call->operands[call->count - 1]);
  return MAKE(terms, OP_ITE, keeps_sign, term, negate(terms, term));
}

static bool is_natural(const Terms *terms, int term) {
  return term && is_integer(terms, term) && number_sign(terms_value(terms, term)) >= 0;
}

static int power(Call *call) {
  Terms *terms = call->terms;
  int base = call->operands[0], exponent = terms_fold(terms, call->operands[1]);
  if (!is_natural(terms, exponent))
    return MAKE(terms, call->sort == SORT_INT ? OP_INT_POWER : OP_POWER, base,
                exponent ? exponent : call->operands[1]);
  const Number *value = terms_value(terms, exponent);
  if (value->big || value->word > MOST_EXPONENT)
    GIVE_UP(terms->guard, "an exponent is above %d", MOST_EXPONENT);
  if (value->word == 1 && call->values[0].sort != SORT_REAL)
    return translate_argument(terms, (Sorted){base, SORT_INT}, call->sort);
  while (call->parts->count < value->word)
    PUSH(call->parts, base);
  return multiply(terms, call->parts->items, call->parts->count);
}

static int power_of_magnitude(Call *call) {
  Terms *terms = call->terms;
  int exponent = call->operands[1], value = terms_fold(terms, exponent);
  if (value)
    exponent = number_sign(terms_value(terms, value)) < 0 ? negate(terms, value) : value;
  else
    exponent = MAKE(terms, OP_ITE, MAKE(terms, OP_AT_MOST, TERM_ZERO, exponent), exponent,
                    negate(terms, exponent));
  Call plain = *call;
  plain.operands = (int[]){call->operands[0], exponent};
  return power(&plain);
}

// On Ints, `**` differs from `^` in that a negative power of 0 is (div 1 0).
static int standard_power(Call *call) {
  Terms *terms = call->terms;
  int base = call->operands[0], exponent = call->operands[1], result = power(call);
  if (call->sort != SORT_INT || is_natural(terms, terms_fold(terms, exponent)) ||
      (terms_value(terms, base) && base != TERM_ZERO))
    return result;
  int divides_by_zero = MAKE(terms, OP_AND, MAKE(terms, OP_EQUAL, base, TERM_ZERO),
                             relate(terms, BELOW, exponent, TERM_ZERO));
  return MAKE(terms, OP_ITE, divides_by_zero, MAKE(terms, OP_DIV, TERM_ONE, TERM_ZERO), result);
}

static int divisible(Call *call) {
  Terms *terms = call->terms;
  Sorted index = call->values[0];
  if (call->index_count != 1 || index.sort != SORT_INT ||
      number_sign(terms_value(terms, index.term)) <= 0 || call->values[1].sort != SORT_INT)
    FAIL(terms->guard, "'divisible' takes one positive numeral as its index, and an Int");
  return MAKE(terms, OP_EQUAL, MAKE(terms, OP_MOD, call->operands[0], index.term), TERM_ZERO);
}

static int count_true(Call *call) {
  int variant = call->builtin->variant, index_count = variant & WEIGHTED ? call->count + 1 : 1;
  if (call->index_count != index_count)
    FAIL(call->terms->guard, "'%s' takes %d indices here", call->builtin->name, index_count);
  for (int i = 0; i < call->count; i++) {
    int weight = variant & WEIGHTED ? call->values[i + 1].term : TERM_ONE;
    call->operands[i] = MAKE(call->terms, OP_ITE, call->operands[i], weight, TERM_ZERO);
  }
  return relate(call->terms, variant & RELATION, add(call, TERM_ONE), call->values[0].term);
}

// Unlike a function, an array does not round a Real where it wants an Int.
static int index_or_element(Terms *terms, Sorted value, int sort) {
  if (value.sort != sort && !(value.sort == SORT_INT && sort == SORT_REAL))
    FAIL(terms->guard, "an index or element of an array has the wrong sort");
  return translate_as_number(terms, translate_argument(terms, value, sort));
}

static int read_array(Call *call) {
  Terms *terms = call->terms;
  int index = index_or_element(terms, call->values[1], index_sort(terms, call->sort));
  int element = MAKE(terms, OP_SELECT, call->values[0].term, index);
  call->sort = element_sort(terms, call->sort);
  return call->sort == SORT_BOOL ? MAKE(terms, OP_EQUAL, element, TERM_ONE) : element;
}

static int write_array(Call *call) {
  Terms *terms = call->terms;
  int index = index_or_element(terms, call->values[1], index_sort(terms, call->sort));
  int element = index_or_element(terms, call->values[2], element_sort(terms, call->sort));
  return MAKE(terms, OP_STORE, call->values[0].term, index, element);
}

Sorted translate_constant_array(Terms *terms, int sort, const Sorted *values, int count) {
  if (count != 1 || !is_array_sort(terms, sort))
    FAIL(terms->guard, "'const' takes an array sort and one argument");
  int element = index_or_element(terms, *values, element_sort(terms, sort));
  return (Sorted){MAKE(terms, OP_CONST, sort, element), sort};
}

const Builtin builtins[] = {
    {"true", truth_value, TERM_TRUE, 0, 0, BOOLS, SORT_BOOL, RESERVED},
    {"false", truth_value, -TERM_TRUE, 0, 0, BOOLS, SORT_BOOL, RESERVED},
    {"not", negation, 0, 1, 1, BOOLS, SORT_BOOL, RESERVED},
    {"and", connective, CONJUNCTION, 0, ANY, BOOLS, SORT_BOOL, RESERVED},
    {"or", connective, DISJUNCTION, 0, ANY, BOOLS, SORT_BOOL, RESERVED},
    {"=>", connective, IMPLICATION, 2, ANY, BOOLS, SORT_BOOL, RESERVED},
    {"implies", connective, IMPLICATION, 2, ANY, BOOLS, SORT_BOOL, REDEFINABLE},
    {"xor", from_the_left, OP_XOR, 1, ANY, BOOLS, SORT_BOOL, RESERVED},
    {"ite", same_operands, OP_ITE, 3, 3, BRANCHES, 0, RESERVED},
    {"if", same_operands, OP_ITE, 3, 3, BRANCHES, 0, REDEFINABLE},
    {"=", chain, EQUAL, 2, ANY, ALIKE, SORT_BOOL, RESERVED},
    {"iff", chain, EQUAL, 2, ANY, ALIKE, SORT_BOOL, REDEFINABLE},
    {"distinct", distinct, 0, 1, ANY, ALIKE, SORT_BOOL, RESERVED},
    {"<=", chain, AT_MOST, 2, ANY, NUMBERS, SORT_BOOL, OF_NUMBERS},
    {">=", chain, AT_LEAST, 2, ANY, NUMBERS, SORT_BOOL, OF_NUMBERS},
    {"<", chain, BELOW, 2, ANY, NUMBERS, SORT_BOOL, OF_NUMBERS},
    {">", chain, ABOVE, 2, ANY, NUMBERS, SORT_BOOL, OF_NUMBERS},
    {"+", sum, TERM_ONE, 0, ANY, NUMBERS, 0, OF_NUMBERS},
    {"-", sum, TERM_MINUS_ONE, 1, ANY, NUMBERS, 0, OF_NUMBERS},
    {"*", product, 0, 0, ANY, NUMBERS, 0, OF_NUMBERS},
    {"/", from_the_left, OP_DIVIDE, 2, ANY, NUMBERS, SORT_REAL, OF_REALS},
    {"div", from_the_left, OP_DIV, 2, ANY, INTS, SORT_INT, REDEFINABLE},
    {"mod", same_operands, OP_MOD, 2, 2, INTS, SORT_INT, REDEFINABLE},
    {"rem", with_sign, 0, 2, 2, INTS, SORT_INT, REDEFINABLE},
    {"abs", with_sign, 0, 1, 1, NUMBERS, 0, REDEFINABLE},
    {"to_real", to_real, 0, 1, 1, NUMBERS, SORT_REAL, REDEFINABLE},
    {"to_int", same_operands, OP_FLOOR, 1, 1, NUMBERS, SORT_INT, REDEFINABLE},
    {"is_int", is_int, 0, 1, 1, NUMBERS, SORT_BOOL, REDEFINABLE},
    {"^", power, 0, 2, 2, NUMBERS, 0, REDEFINABLE},
    {"**", standard_power, 0, 2, 2, NUMBERS, 0, REDEFINABLE},
    {"exp", power_of_magnitude, 0, 2, 2, INTS, SORT_INT, REDEFINABLE},
    {"select", read_array, 0, 2, 2, ARRAY_ACCESS, 0, REDEFINABLE},
    {"store", write_array, 0, 3, 3, ARRAY_ACCESS, 0, REDEFINABLE},
    {"divisible", divisible, 0, 1, 1, NUMBERS, SORT_BOOL, INDEXED},
    {"at-most", count_true, AT_MOST, 0, ANY, BOOLS, SORT_BOOL, INDEXED},
    {"at-least", count_true, AT_LEAST, 0, ANY, BOOLS, SORT_BOOL, INDEXED},
    {"pble", count_true, WEIGHTED | AT_MOST, 0, ANY, BOOLS, SORT_BOOL, INDEXED},
    {"pbge", count_true, WEIGHTED | AT_LEAST, 0, ANY, BOOLS, SORT_BOOL, INDEXED},
    {"pbeq", count_true, WEIGHTED | EQUAL, 0, ANY, BOOLS, SORT_BOOL, INDEXED},
    {"root-obj", same_operands, OP_ROOT, 2, 2, NUMBERS, SORT_REAL, IN_MODELS},
};
const int builtin_count = LENGTH(builtins);

// Among Bool, Int and Real it is the last one that occurs. The other sorts do not mix.
static int common_sort(const Call *call, const Sorted *arguments) {
  const Builtin *builtin = call->builtin;
  if (builtin->arguments == ARRAY_ACCESS) {
    if (!is_array_sort(call->terms, arguments[0].sort))
      FAIL(call->terms->guard, "argument 1 of '%s' is not an array", builtin->name);
    return arguments[0].sort;
  }
  int first = builtin->arguments == BRANCHES;
  int common = builtin->arguments == BOOLS  ? SORT_BOOL
               : builtin->arguments < ALIKE ? SORT_INT
                                            : arguments[first].sort;
  for (int i = 0; i < call->count; i++) {
    int sort = arguments[i].sort, wanted = i < first ? SORT_BOOL : common;
    bool mixes =
        i >= first && builtin->arguments != BOOLS && sort <= SORT_REAL && common <= SORT_REAL;
    if (sort != wanted && !mixes)
      FAIL(call->terms->guard, "argument %d of '%s' has the wrong sort", i + 1, builtin->name);
    if (sort > common)
      common = sort;
  }
  return common;
}

Sorted translate_builtin(Translator *translator, const Builtin *builtin, const Sorted *values,
                         int index_count, int count) {
  Terms *terms = translator->terms;
  if (count < builtin->least || count > builtin->most)
    FAIL(terms->guard, "'%s' cannot take %d arguments", builtin->name, count);
  RESERVE(&translator->operands, count);
  translator->parts.count = 0;
  Call call = {terms, builtin,           values, index_count, translator->operands.items, count,
               0,     &translator->parts};
  call.sort = common_sort(&call, values + index_count);
  for (int i = 0; i < count; i++) {
    Sorted argument = values[index_count + i];
    if (translator->lacks_reals && *builtin->name == '/' && argument.sort != SORT_REAL &&
        !term_of(terms, argument.term).is_constant)
      FAIL(terms->guard, "'/' divides reals, which this logic lacks; write 'div' for Int terms");
    if (argument.sort == SORT_REAL && builtin->arguments == INTS)
      argument.term = MAKE(terms, OP_FLOOR, argument.term);
    else if (call.sort != SORT_BOOL && (i > 0 || builtin->arguments != BRANCHES))
      argument.term = translate_as_number(terms, argument.term);
    call.operands[i] = argument.term;
  }
  int term = builtin->translate(&call);
  return (Sorted){term, builtin->sort ? builtin->sort : call.sort};
}
