#include "core/simplify/simplify.h"

#include "core/simplify/alternatives.h"
#include "core/simplify/constant_symmetry.h"
#include "core/simplify/equations.h"
#include "core/simplify/horner.h"
#include "core/simplify/reasons.h"
#include "core/simplify/rewriter.h"
#include "core/simplify/tables.h"
#include "core/simplify/units.h"
#include "core/simplify/zero_variable.h"

#include <limits.h>

enum { MOST_ROUNDS = 12, LIFTED_TERMS_AT_LEAST = 2000000, FACTORED_SUMMANDS_AT_LEAST = 300000 };

enum { MOST_CONGRUENT_DIVISIONS = 8 };

static void refute(Simplified *simplified) {
  simplified->assertions.count = 0;
  VECTOR_PUSH(&simplified->assertions, TERM_FALSE);
}

static bool is_refuted(const Simplified *simplified) {
  return simplified->assertions.count == 1 && simplified->assertions.items[0] == TERM_FALSE;
}

// Arithmetic implies this, but only through products.
static void assert_congruences(Simplified *simplified) {
  Terms *terms = simplified->terms;
  const Divisions *divisions = &simplified->divisions;
  for (int i = 0; i < divisions->count && divisions->count <= MOST_CONGRUENT_DIVISIONS; i++) {
    for (int j = 0; j < i; j++) {
      const Division *first = &divisions->items[j], *second = &divisions->items[i];
      if (term_kind(terms, first->divisor) == KIND_NUMBER &&
          term_kind(terms, second->divisor) == KIND_NUMBER)
        continue;
      VECTOR_PUSH(&simplified->assertions, divisions_agree(terms, first, second));
      state_agreement(simplified, first, second, VECTOR_LAST(&simplified->assertions));
    }
  }
}

// Bounds and definitions may have settled their exponents.
static bool define_open_powers(Simplified *simplified, Rewriter *rewriter) {
  for (int i = simplified->open_powers.count - 1; i >= 0; i--) {
    NamedPower power = simplified->open_powers.items[i];
    if (!(power.exponent = rewrite(rewriter, power.exponent)))
      return false;
    int first = simplified->assertions.count;
    if (power_define(simplified->terms, &simplified->ranges, &power, &simplified->assertions))
      simplified->open_powers.items[i] = VECTOR_POP(&simplified->open_powers);
    trust_power(simplified, first);
  }
  return true;
}

static void split_conjunctions(Simplified *simplified) {
  logger_state_conjuncts(simplified->logger, &simplified->assertions);
  terms_split_conjunctions(simplified->terms, &simplified->assertions);
}

static bool rewrite_assertion(Simplified *simplified, Rewriter *rewriter, int place) {
  Term assertion = simplified->assertions.items[place], normal = rewrite(rewriter, assertion);
  simplified->assertions.items[place] = normal;
  if (simplified->logger && normal && normal != assertion) {
    logger_cite(simplified->logger, assertion);
    logger_cite_equality(simplified->logger, assertion, normal);
    logger_state(simplified->logger, normal);
  }
  return normal != TERM_NONE;
}

static bool rewrite_assertions(Simplified *simplified, int round) {
  Rewriter rewriter;
  rewriter_init(&rewriter, simplified);
  if (round == 1)
    assert_congruences(simplified);
  bool finished = define_open_powers(simplified, &rewriter);
  for (int i = 0; finished && i < simplified->assertions.count; i++)
    finished = rewrite_assertion(simplified, &rewriter, i);
  rewriter_free(&rewriter);
  if (finished)
    split_conjunctions(simplified);
  return finished;
}

// The bounds that the assertion gives a variable, if it is a closed bound; else NULL.
static Interval *absorb_bound(Simplified *simplified, Term assertion) {
  const Terms *terms = simplified->terms;
  if (term_kind(terms, assertion) != KIND_LESS_EQUAL)
    return NULL;
  Term variable = atom_form(terms, assertion);
  Interval *bounds = NULL;
  Rational bound = {0};
  for (Side side = LOWER; side <= UPPER && term_kind(terms, variable) == KIND_VARIABLE; side++) {
    if (!atom_closed_bound(terms, assertion, side, &bound))
      continue;
    bounds = ranges_of_variable(&simplified->ranges, terms, variable);
    interval_tighten(bounds, side, bound);
  }
  rational_clear(&bound);
  return bounds;
}

// What takes the place of an absorbed bound: false, an equation, or TERM_NONE.
static Term rest_of_bound(Simplified *simplified, Term variable, const Interval *bounds) {
  Terms *terms = simplified->terms;
  if (!interval_is_empty(bounds) && !interval_is_point(bounds))
    return TERM_NONE;
  Term rest = interval_is_empty(bounds)
                  ? TERM_FALSE
                  : terms_equal(terms, variable, terms_constant(terms, bounds->end[LOWER]));
  cite_ranges(simplified, variable);
  logger_state(simplified->logger, rest);
  return rest;
}

// Moves bounds from the assertions into the ranges, where rewriting can use them without
// simplifying them away. Says whether there were any.
static bool absorb_bounds(Simplified *simplified) {
  Terms *terms = simplified->terms;
  int kept = 0, count = simplified->assertions.count;
  bool absorbed = false;
  for (int i = 0; i < count; i++) {
    Term assertion = simplified->assertions.items[i];
    const Interval *bounds = absorb_bound(simplified, assertion);
    absorbed |= bounds != NULL;
    Term rest = bounds ? rest_of_bound(simplified, atom_form(terms, assertion), bounds) : assertion;
    if (bounds && rest == TERM_FALSE) {
      refute(simplified);
      return false;
    }
    if (rest)
      simplified->assertions.items[kept++] = rest;
  }
  simplified->assertions.count = kept;
  return absorbed;
}

static void assert_bounds(Simplified *simplified, Term variable, const Interval *bounds) {
  for (Side side = LOWER; side <= UPPER; side++)
    if (bounds->finite[side])
      VECTOR_PUSH(&simplified->assertions,
                  polynomial_bound(simplified->terms, variable, side, bounds->end[side]));
}

// Gives bounds back to the assertions: those of eliminated variables, or else all.
static void release_bounds(Simplified *simplified, bool only_eliminated) {
  const Terms *terms = simplified->terms;
  for (int index = 1, size = terms_size(terms); index < size; index++) {
    Term variable = term_at(index);
    if (term_kind(terms, variable) != KIND_VARIABLE)
      continue;
    bool eliminated = int_map_get(&simplified->definitions, term_ordinal(terms, variable));
    if (only_eliminated && !eliminated)
      continue;
    Interval *bounds = ranges_of_variable(&simplified->ranges, terms, variable);
    assert_bounds(simplified, variable, bounds);
    if (eliminated)
      interval_clear(bounds);
  }
}

// Says whether another round of rewriting has anything to work with. The structure of the input is
// read once: the outcome only keeps satisfiability, and a second reading would repeat the first.
static bool learn_facts(Simplified *simplified, int round, bool is_input) {
  bool reads_structure = is_input && round == 0;
  bool has_news = propagate_units(simplified);
  if (reads_structure && simplified->may_shift)
    fix_zero_variable(simplified);
  has_news |= absorb_bounds(simplified) && (round == 0 || simplified->open_powers.count);
  if (is_refuted(simplified))
    return false;
  // The new equations must be rewritten before they can be solved.
  if (reads_structure && replace_tables(simplified))
    return true;
  has_news |= reads_structure && (join_alternatives(simplified) || simplified->divisions.count);
  int eliminated = solve_equations(simplified);
  simplified->context->statistics->eliminated_variables += (uint64_t)eliminated;
  if (eliminated)
    release_bounds(simplified, true);
  return eliminated || has_news;
}

static bool simplify_with(Simplified *simplified, const Term *assertions, int count,
                          bool is_input) {
  Terms *terms = simplified->terms;
  simplified->lifting_limit =
      (int)MIN(8 * (int64_t)terms_size(terms) + LIFTED_TERMS_AT_LEAST, INT_MAX / 4);
  simplified->factoring_allowance = (int64_t)terms_size(terms) + FACTORED_SUMMANDS_AT_LEAST;
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&simplified->assertions, assertions[i]);
  // A proof then needs only the conjuncts that the refutation does.
  if (simplified->logger)
    split_conjunctions(simplified);
  simplified->ranges.is_linear = simplified->logger != NULL;
  bool is_free = is_input && !simplified->logger; // to add what does not follow
  simplified->too_large =
      terms_degree(terms, &simplified->assertions, HIGHEST_TERM_DEGREE) > HIGHEST_TERM_DEGREE;
  for (int round = 0;; round++) {
    if (!rewrite_assertions(simplified, round))
      return false;
    if (is_free && round == 0 && break_constant_symmetry(simplified) &&
        !rewrite_assertions(simplified, round))
      return false;
    if (round == MOST_ROUNDS || !learn_facts(simplified, round, is_input))
      break;
  }
  if (is_refuted(simplified))
    return true;
  if (is_free)
    add_horner_forms(simplified);
  release_bounds(simplified, false);
  return true;
}

bool simplify(Simplified *simplified, Terms *terms, const Term *assertions, int count,
              Preservation preservation, Context *context) {
  *simplified = (Simplified){.terms = terms,
                             .context = context,
                             .logger = context->logger,
                             .may_shift = preservation == KEEP_SATISFIABILITY && !context->logger};
  return simplify_with(simplified, assertions, count, true);
}

bool specialise(Simplified *child, const Simplified *parent, const Term *assertions, int count) {
  assert(!parent->divisions.count);
  *child =
      (Simplified){.terms = parent->terms, .context = parent->context, .logger = parent->logger};
  FOR_EACH (assertion, &parent->assertions)
    VECTOR_PUSH(&child->assertions, *assertion);
  FOR_EACH (definition, &parent->definitions)
    VECTOR_PUSH(&child->definitions, *definition);
  return simplify_with(child, assertions, count, false);
}
