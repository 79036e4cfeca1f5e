#include "core/simplify/rewriter.h"

#include "core/simplify/connectives.h"
#include "core/simplify/ite_sums.h"
#include "core/simplify/reasons.h"
#include "core/terms/distinct.h"

// Each `reduce_` function returns the normal form of its term, or TERM_NONE after scheduling what
// it needs first; it is then called again.

// Copying a longer shared sum into each sum over it could take quadratic space.
enum { LONGEST_COPIED_SUM = 200 };
// Lifting an atom over a long chain of cases takes work even where it makes few terms, so this many
// arms count as one term against the limit on lifting.
enum { ARMS_PER_TERM = 8 };
enum { BYTES_PER_PAIR = 64 };

void rewriter_init(Rewriter *rewriter, Simplified *simplified) {
  *rewriter = (Rewriter){.simplified = simplified, .terms = simplified->terms};
  IntVector roots = {0};
  FOR_EACH (assertion, &simplified->assertions)
    VECTOR_PUSH(&roots, *assertion);
  FOR_EACH (definition, &simplified->definitions)
    if (*definition)
      VECTOR_PUSH(&roots, *definition);
  rewriter->uses = terms_count_uses(rewriter->terms, &roots);
  VECTOR_FREE(&roots);
}

void rewriter_free(Rewriter *rewriter) {
  VECTOR_FREE(&rewriter->uses);
  VECTOR_FREE(&rewriter->results);
  VECTOR_FREE(&rewriter->stack);
  VECTOR_FREE(&rewriter->operands);
  linear_free(&rewriter->pending);
  linear_free(&rewriter->leaves);
  linear_free(&rewriter->polynomial);
  cases_free(&rewriter->cases);
  stores_free(&rewriter->stores);
}

static Term result_of(const Rewriter *rewriter, Term term) {
  Term result = int_map_get(&rewriter->results, term_index(term));
  return result ? term_not_if(result, term_is_negated(term)) : TERM_NONE;
}

static void remember(Rewriter *rewriter, Term term, Term result) {
  assert(!term_is_negated(term));
  int_map_set(&rewriter->results, term_index(term), result);
  if (!result_of(rewriter, result))
    int_map_set(&rewriter->results, term_index(result), term_positive(result));
}

static Term require(Rewriter *rewriter, Term term) {
  Term result = result_of(rewriter, term);
  if (result)
    note_equality(rewriter->simplified, term, result);
  else
    VECTOR_PUSH(&rewriter->stack, term_positive(term));
  return result;
}

static bool is_shared(const Rewriter *rewriter, Term term) {
  return int_map_get(&rewriter->uses, term_index(term)) > 1;
}

// Fills `operands` with the normal forms of the children, if they are all known.
static bool require_children(Rewriter *rewriter, Term term) {
  int arity = term_arity(rewriter->terms, term);
  bool complete = true;
  rewriter->operands.count = 0;
  VECTOR_EXTEND(&rewriter->operands, arity);
  for (int i = arity - 1; i >= 0; i--) {
    rewriter->operands.items[i] = require(rewriter, term_child(rewriter->terms, term, i));
    complete &= rewriter->operands.items[i] != TERM_NONE;
  }
  return complete;
}

// The position of the number in a product of a number and one other factor, or -1.
static int scalar_position(const Terms *terms, Term term) {
  if (term_kind(terms, term) != KIND_PRODUCT || term_arity(terms, term) != 2)
    return -1;
  for (int i = 0; i < 2; i++)
    if (term_kind(terms, term_child(terms, term, i)) == KIND_NUMBER)
      return i;
  return -1;
}

static bool is_linear_operation(const Terms *terms, Term term) {
  return term_kind(terms, term) == KIND_SUM || scalar_position(terms, term) >= 0;
}

static void push_summands(Rewriter *rewriter, Rational factor, Term term) {
  const Terms *terms = rewriter->terms;
  int swapped = MAX(scalar_position(terms, term), 0);
  for (int i = 0; i < term_arity(terms, term); i += 2)
    linear_add_product(&rewriter->pending, factor,
                       term_value(terms, term_child(terms, term, i + swapped)),
                       term_child(terms, term, i + 1 - swapped));
}

// Moves `pending` to `leaves`, looking through the sums that nothing else uses, so that a long
// chain of additions is collected once. Says whether the leaves all have normal forms.
static bool flatten(Rewriter *rewriter) {
  bool complete = true;
  linear_clear(&rewriter->leaves);
  while (rewriter->pending.count) {
    Summand next = VECTOR_POP(&rewriter->pending);
    if (rational_is_zero(next.coefficient))
      continue;
    if (is_linear_operation(rewriter->terms, next.variable) && !rational_is_big(next.coefficient) &&
        !is_shared(rewriter, next.variable) && !result_of(rewriter, next.variable)) {
      push_summands(rewriter, next.coefficient, next.variable);
    } else {
      complete &= require(rewriter, next.variable) != TERM_NONE;
      VECTOR_PUSH(&rewriter->leaves, next);
    }
  }
  budget_spend(&rewriter->simplified->context->budget, 5 * (int64_t)rewriter->leaves.count);
  return complete;
}

static void add_leaves(Rewriter *rewriter, bool wrap_long_sums) {
  Terms *terms = rewriter->terms;
  linear_clear(&rewriter->polynomial);
  FOR_EACH (leaf, &rewriter->leaves) {
    Term normal = result_of(rewriter, leaf->variable);
    if (wrap_long_sums && term_kind(terms, normal) == KIND_SUM &&
        term_arity(terms, normal) > 2 * LONGEST_COPIED_SUM && is_shared(rewriter, leaf->variable))
      normal = polynomial_wrap(terms, normal);
    polynomial_add_term(terms, &rewriter->polynomial, leaf->coefficient, normal);
  }
}

static bool check_lengths(Rewriter *rewriter) {
  Simplified *simplified = rewriter->simplified;
  FOR_EACH (summand, &rewriter->polynomial) {
    int64_t bits = rational_bits(summand->coefficient);
    budget_spend(&simplified->context->budget, 2 + bits / 16);
    simplified->too_large |= bits > RATIONAL_MAXIMUM_BITS;
  }
  return !simplified->too_large && !budget_expired(&simplified->context->budget);
}

static Term reduce_sum(Rewriter *rewriter, Term term) {
  push_summands(rewriter, rational_of(1), term);
  if (!flatten(rewriter))
    return TERM_NONE;
  add_leaves(rewriter, rewriter->leaves.count > 1);
  linear_normalise(&rewriter->polynomial);
  check_lengths(rewriter);
  return polynomial_term(rewriter->terms, &rewriter->polynomial);
}

static Term reduce_product(Rewriter *rewriter, Term term) {
  if (is_linear_operation(rewriter->terms, term))
    return reduce_sum(rewriter, term);
  if (!require_children(rewriter, term))
    return TERM_NONE;
  Terms *terms = rewriter->terms;
  linear_clear(&rewriter->polynomial);
  linear_add(&rewriter->polynomial, rational_of(1), TERM_NONE);
  int unknown_factors = 0;
  FOR_EACH (factor, &rewriter->operands)
    unknown_factors += term_kind(terms, *factor) != KIND_NUMBER;
  FOR_EACH (factor, &rewriter->operands) {
    bool is_base = rewriter->simplified->keeps_bases && unknown_factors > 1 &&
                   term_kind(terms, *factor) == KIND_SUM && term_arity(terms, *factor) > 2;
    polynomial_multiply(terms, &rewriter->polynomial,
                        is_base ? polynomial_wrap(terms, *factor) : *factor);
    if (!check_lengths(rewriter))
      break;
  }
  return polynomial_term(rewriter->terms, &rewriter->polynomial);
}

static Term decide(Rewriter *rewriter, Term atom, Term form) {
  Term decided = ranges_decide(&rewriter->simplified->ranges, rewriter->terms, atom, form);
  if (decided)
    note_premise(rewriter->simplified, PREMISE_RANGES, form);
  return decided;
}

// The atom, without its negation, with another form in the place of its own.
static Term atom_over(Terms *terms, Term atom, Term form) {
  Term children[] = {term_child(terms, atom, 0), term_child(terms, atom, 1)};
  children[atom_is_lower_bound(terms, atom)] = form;
  return terms_make(terms, term_kind(terms, atom), SORT_BOOL, children, 2);
}

// The normal form of that atom, for a normal form.
static Term require_instance(Rewriter *rewriter, Term atom, Term form) {
  Term decided = decide(rewriter, atom, form);
  return decided ? decided : require(rewriter, atom_over(rewriter->terms, atom, form));
}

// Turns `ite(c, a, b) ~ k` into `ite(c, a ~ k, b ~ k)`: where the branches are constants, no
// arithmetic is left.
static Term lift_ite(Rewriter *rewriter, Term atom) {
  Cases *cases = &rewriter->cases;
  note_premise(rewriter->simplified, PREMISE_DEFINITION, atom_form(rewriter->terms, atom));
  cases_read(cases, rewriter->terms, atom_form(rewriter->terms, atom));
  budget_spend(&rewriter->simplified->context->budget, 5 * (int64_t)cases->arms.count);
  rewriter->simplified->lifting_limit -= cases->arms.count / ARMS_PER_TERM;
  bool complete = true;
  FOR_EACH (arm, &cases->arms) {
    arm->branch = require_instance(rewriter, atom, arm->branch);
    complete &= arm->branch != TERM_NONE;
  }
  cases->rest = require_instance(rewriter, atom, cases->rest);
  return complete && cases->rest
             ? term_not_if(cases_join(cases, rewriter->terms), term_is_negated(atom))
             : TERM_NONE;
}

// Whether the form is `c * x + d * ite(x = k, a, b)` for a number a, and so compares an entry of a
// table with its index.
static bool is_lookup(const Terms *terms, Term form) {
  if (term_kind(terms, form) != KIND_SUM || term_arity(terms, form) != 4 ||
      term_kind(terms, term_child(terms, form, 3)) != KIND_ITE)
    return false;
  Term ite = term_child(terms, form, 3);
  Term condition = term_child(terms, ite, 0);
  return term_is(terms, condition, KIND_EQUAL) &&
         atom_form(terms, condition) == term_child(terms, form, 1) &&
         term_kind(terms, term_child(terms, ite, 1)) == KIND_NUMBER;
}

// Splits an atom over such a form on whether x is k. If it is, the atom is true or false.
static Term lift_lookup(Rewriter *rewriter, Term atom) {
  Terms *terms = rewriter->terms;
  Term form = atom_form(terms, atom), ite = term_child(terms, form, 3),
       condition = term_child(terms, ite, 0);
  Term branches[2];
  for (int i = 0; i < 2; i++) {
    Term children[] = {term_child(terms, form, 0),
                       i ? term_child(terms, form, 1) : term_child(terms, condition, 1),
                       term_child(terms, form, 2), term_child(terms, ite, 1 + i)};
    branches[i] = require(
        rewriter, atom_over(terms, atom, terms_make(terms, KIND_SUM, SORT_REAL, children, 4)));
  }
  return branches[0] && branches[1]
             ? term_not_if(connect_ite(terms, condition, branches[0], branches[1]),
                           term_is_negated(atom))
             : TERM_NONE;
}

static Term reduce_atom(Rewriter *rewriter, Term term) {
  Terms *terms = rewriter->terms;
  Simplified *simplified = rewriter->simplified;
  linear_add(&rewriter->pending, rational_of(1), term_child(terms, term, 0));
  linear_add(&rewriter->pending, rational_of(-1), term_child(terms, term, 1));
  if (!flatten(rewriter))
    return TERM_NONE;
  add_leaves(rewriter, false);
  ites_to_indicators(simplified, &rewriter->polynomial, term_kind(terms, term));
  if (simplified->logger && term_kind(terms, term) == KIND_EQUAL)
    note_divisibility(simplified, &rewriter->polynomial);
  Term atom = polynomial_atom_within(terms, &rewriter->polynomial, term_kind(terms, term),
                                     &simplified->context->budget);
  if (!atom || term_positive(atom) == TERM_TRUE)
    return atom;
  Term form = atom_form(terms, atom), decided = decide(rewriter, atom, form);
  if (decided)
    return term_not_if(decided, term_is_negated(atom));
  bool may_lift = terms_size(terms) <= simplified->lifting_limit;
  if (may_lift && simplified->expands_reads && is_lookup(terms, form))
    return lift_lookup(rewriter, atom);
  Term result = may_lift && term_kind(terms, form) == KIND_ITE ? lift_ite(rewriter, atom) : atom;
  // With a proof, chains of cases are not recognised, so that each step lifts over a single ite.
  if (result && !simplified->logger)
    cases_note(&rewriter->cases, terms, result, atom);
  return result;
}

static Term reduce_ite(Rewriter *rewriter, Term term) {
  Terms *terms = rewriter->terms;
  Term condition = require(rewriter, term_child(terms, term, 0));
  if (!condition)
    return TERM_NONE;
  if (term_positive(condition) == TERM_TRUE)
    return require(rewriter, term_child(terms, term, condition == TERM_TRUE ? 1 : 2));
  if (!require_children(rewriter, term))
    return TERM_NONE;
  Term ite =
      connect_ite(terms, condition, rewriter->operands.items[1], rewriter->operands.items[2]);
  if (term_kind(terms, ite) != KIND_ITE || term_sort(terms, ite) == SORT_BOOL)
    return ite;
  record_ite(rewriter->simplified, ite);
  return ite_factored(rewriter->simplified, ite);
}

static Term fold_division(Terms *terms, TermKind kind, Term dividend, Term divisor) {
  Rational value = {0};
  (kind == KIND_DIV ? rational_euclidean_div : rational_euclidean_mod)(
      &value, term_value(terms, dividend), term_value(terms, divisor));
  Term result = terms_constant(terms, value);
  rational_clear(&value);
  return result;
}

static Term divide_by_number(Rewriter *rewriter, Term dividend, Term divisor) {
  Rational inverse = {0};
  rational_divide(&inverse, rational_of(1), term_value(rewriter->terms, divisor));
  linear_clear(&rewriter->polynomial);
  polynomial_add_term(rewriter->terms, &rewriter->polynomial, inverse, dividend);
  rational_clear(&inverse);
  linear_normalise(&rewriter->polynomial);
  check_lengths(rewriter);
  return polynomial_term(rewriter->terms, &rewriter->polynomial);
}

// div and mod of the same operands share one definition.
static Term name_division(Rewriter *rewriter, TermKind kind, Term dividend, Term divisor) {
  Terms *terms = rewriter->terms;
  Simplified *simplified = rewriter->simplified;
  bool is_integer = kind != KIND_DIVIDE;
  Term key = terms_binary(terms, kind, is_integer ? SORT_INT : SORT_REAL, dividend, divisor);
  if (!result_of(rewriter, key)) {
    int first = simplified->assertions.count;
    Division division =
        division_define(terms, is_integer, dividend, divisor, &simplified->assertions);
    state_division(simplified, &division, first);
    VECTOR_PUSH(&simplified->divisions, division);
    if (!is_integer) {
      remember(rewriter, key, division.quotient);
    } else {
      remember(rewriter, terms_binary(terms, KIND_DIV, SORT_INT, dividend, divisor),
               division.quotient);
      remember(rewriter, terms_binary(terms, KIND_MOD, SORT_INT, dividend, divisor),
               division.remainder);
    }
  }
  return result_of(rewriter, key);
}

static Term reduce_division(Rewriter *rewriter, Term term) {
  if (!require_children(rewriter, term))
    return TERM_NONE;
  Terms *terms = rewriter->terms;
  TermKind kind = term_kind(terms, term);
  Term dividend = rewriter->operands.items[0], divisor = rewriter->operands.items[1];
  if (term_kind(terms, divisor) == KIND_NUMBER && !rational_is_zero(term_value(terms, divisor))) {
    if (kind == KIND_DIVIDE)
      return divide_by_number(rewriter, dividend, divisor);
    if (term_kind(terms, dividend) == KIND_NUMBER)
      return fold_division(terms, kind, dividend, divisor);
  }
  return name_division(rewriter, kind, dividend, divisor);
}

static Term reduce_floor(Rewriter *rewriter, Term term) {
  Terms *terms = rewriter->terms;
  Term argument = require(rewriter, term_child(terms, term, 0));
  if (!argument || term_sort(terms, argument) == SORT_INT)
    return argument;
  if (term_kind(terms, argument) == KIND_NUMBER)
    return fold_division(terms, KIND_DIV, argument, terms_constant(terms, rational_of(1)));
  int first = rewriter->simplified->assertions.count;
  Term floor = floor_define(terms, argument, &rewriter->simplified->assertions);
  state_floor(rewriter->simplified, floor, argument, first);
  return floor;
}

static Term reduce_power(Rewriter *rewriter, Term term) {
  if (!require_children(rewriter, term))
    return TERM_NONE;
  Terms *terms = rewriter->terms;
  NamedPower power = {.sort = term_sort(terms, term),
                      .base = rewriter->operands.items[0],
                      .exponent = rewriter->operands.items[1]};
  if (is_natural_exponent(terms, power.exponent))
    return require(rewriter, terms_repeat(terms, term_sort(terms, power.base), power.base,
                                          (int)term_value(terms, power.exponent).numerator));
  power.result = terms_variable(terms, power.sort);
  Simplified *simplified = rewriter->simplified;
  int first = simplified->assertions.count;
  logger_name(simplified->logger, power.result, term);
  if (!power_define(terms, &simplified->ranges, &power, &simplified->assertions))
    VECTOR_PUSH(&simplified->open_powers, power);
  trust_power(simplified, first);
  return power.result;
}

static Term reduce_application(Rewriter *rewriter, Term term) {
  if (!require_children(rewriter, term))
    return TERM_NONE;
  return terms_make(rewriter->terms, term_kind(rewriter->terms, term),
                    term_sort(rewriter->terms, term), rewriter->operands.items,
                    rewriter->operands.count);
}

// A natural exponent makes the exponential a product, or a number.
static Term reduce_exponential(Rewriter *rewriter, Term term) {
  Term normal = reduce_application(rewriter, term);
  if (!normal || !is_natural_exponent(rewriter->terms, rewriter->operands.items[1]))
    return normal;
  return require(rewriter,
                 terms_make(rewriter->terms, KIND_POWER, SORT_INT, rewriter->operands.items, 2));
}

static Term reduce_array_operation(Rewriter *rewriter, Term term) {
  if (!require_children(rewriter, term))
    return TERM_NONE;
  Terms *terms = rewriter->terms;
  const Term *operands = rewriter->operands.items;
  if (term_kind(terms, term) == KIND_STORE)
    return normal_store(terms, operands[0], operands[1], operands[2]);
  if (term_kind(terms, term) == KIND_CONSTANT_ARRAY)
    return normal_constant_array(terms, rewriter->simplified->logger, term_type(terms, term),
                                 operands[1]);
  Term read = normal_select(&rewriter->stores, terms, operands[0], operands[1]);
  Term expanded = rewriter->simplified->expands_reads ? expanded_read(terms, read) : TERM_NONE;
  if (!expanded)
    return read;
  note_premise(rewriter->simplified, PREMISE_READ, read);
  note_premise(rewriter->simplified, PREMISE_DEFINITION, expanded);
  return require(rewriter, expanded);
}

// Pairs suit every engine and have proofs, but their number is quadratic.
static Term reduce_distinct(Rewriter *rewriter, Term term) {
  Terms *terms = rewriter->terms;
  Simplified *simplified = rewriter->simplified;
  IntVector *arguments = &rewriter->operands;
  arguments->count = 0;
  for (int i = 0; i < term_arity(terms, term); i++)
    VECTOR_PUSH(arguments, term_child(terms, term, i));
  int64_t pairs = (int64_t)arguments->count * arguments->count / 2;
  if (simplified->logger || (simplified->writes_pairs && arguments->count <= MOST_PAIRED &&
                             limits_have_room(&simplified->context->budget.limits, memory_use(),
                                              BYTES_PER_PAIR * pairs >> 20)))
    return require(rewriter, distinct_as_pairs(terms, arguments->items, arguments->count));
  return distinct_define(terms, arguments->items, arguments->count, &simplified->assertions);
}

static Term reduce_variable(Rewriter *rewriter, Term term) {
  Term definition =
      int_map_get(&rewriter->simplified->definitions, term_ordinal(rewriter->terms, term));
  if (!definition)
    return term;
  note_equality(rewriter->simplified, term, definition);
  return require(rewriter, definition);
}

static Term reduce_connective(Rewriter *rewriter, Term term) {
  if (!require_children(rewriter, term))
    return TERM_NONE;
  Term *operands = rewriter->operands.items;
  if (term_kind(rewriter->terms, term) == KIND_XOR)
    return connect_xor(rewriter->terms, operands[0], operands[1]);
  return (rewriter->simplified->logger ? connect_and : connect_factored)(rewriter->terms, operands,
                                                                         rewriter->operands.count);
}

static Term reduce(Rewriter *rewriter, Term term) {
  assert(term_kind(rewriter->terms, term) < KIND_EXISTS);
  switch (term_kind(rewriter->terms, term)) {
  case KIND_TRUE:
  case KIND_FUNCTION:
  case KIND_EXISTS:
  case KIND_PATTERN:
  case KIND_DIFFERENCE:
  case KIND_EXPRESSION:
    break;
  case KIND_VARIABLE:
    return reduce_variable(rewriter, term);
  case KIND_NUMBER:
    return terms_constant(rewriter->terms, term_value(rewriter->terms, term));
  case KIND_AND:
  case KIND_XOR:
    return reduce_connective(rewriter, term);
  case KIND_ITE:
    return reduce_ite(rewriter, term);
  case KIND_LESS_EQUAL:
  case KIND_EQUAL:
    return reduce_atom(rewriter, term);
  case KIND_DISTINCT:
    return reduce_distinct(rewriter, term);
  case KIND_SUM:
    return reduce_sum(rewriter, term);
  case KIND_PRODUCT:
    return reduce_product(rewriter, term);
  case KIND_DIV:
  case KIND_MOD:
  case KIND_DIVIDE:
    return reduce_division(rewriter, term);
  case KIND_FLOOR:
    return reduce_floor(rewriter, term);
  case KIND_POWER:
    return reduce_power(rewriter, term);
  case KIND_APPLY:
    return reduce_application(rewriter, term);
  case KIND_EXPONENTIAL:
    return reduce_exponential(rewriter, term);
  case KIND_SELECT:
  case KIND_STORE:
  case KIND_CONSTANT_ARRAY:
    return reduce_array_operation(rewriter, term);
  }
  return term;
}

Term rewrite(Rewriter *rewriter, Term term) {
  Budget *budget = &rewriter->simplified->context->budget;
  rewriter->stack.count = 0;
  require(rewriter, term);
  while (rewriter->stack.count) {
    budget_spend(budget, 10);
    if (budget_expired(budget) || rewriter->simplified->too_large)
      return TERM_NONE;
    Term next = VECTOR_LAST(&rewriter->stack);
    int height = rewriter->stack.count;
    if (!result_of(rewriter, next)) {
      rewriter->simplified->premises.count = 0;
      Term result = reduce(rewriter, next);
      // A reduction that met a limit may have stopped halfway.
      if (!result || budget->expiry || rewriter->simplified->too_large)
        continue;
      if (rewriter->simplified->logger && result != next)
        state_reduction(rewriter->simplified, &rewriter->results, next, result);
      remember(rewriter, next, result);
    }
    rewriter->stack.count = height - 1;
  }
  return result_of(rewriter, term);
}
