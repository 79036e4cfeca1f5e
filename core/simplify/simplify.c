#include "core/simplify/simplify.h"

#include "core/simplify/equations.h"
#include "core/simplify/rewriter.h"
#include "core/simplify/tables.h"

#include <limits.h>

enum { MOST_ROUNDS = 12, LIFTED_TERMS_AT_LEAST = 2000000 };

enum { MOST_PAIRED_DIVISIONS = 150, NEIGHBOURING_DIVISIONS = 16 };

static void refute(Simplified *simplified) {
  simplified->assertions.count = 0;
  VECTOR_PUSH(&simplified->assertions, TERM_FALSE);
}

static bool is_refuted(const Simplified *simplified) {
  return simplified->assertions.count == 1 && simplified->assertions.items[0] == TERM_FALSE;
}

// Replaces the assertions by their distinct conjuncts.
static void split_conjunctions(Simplified *simplified) {
  const Terms *terms = simplified->terms;
  IntVector stack = {0};
  bool *seen = ALLOCATE(bool, term_at(terms_size(terms)));
  seen[TERM_TRUE] = true;
  while (simplified->assertions.count)
    VECTOR_PUSH(&stack, VECTOR_POP(&simplified->assertions));
  while (stack.count) {
    Term term = VECTOR_POP(&stack);
    if (seen[term_not(term)]) {
      refute(simplified);
      break;
    }
    if (seen[term])
      continue;
    seen[term] = true;
    if (term_is_negated(term) || term_kind(terms, term) != KIND_AND)
      VECTOR_PUSH(&simplified->assertions, term);
    else
      for (int i = term_arity(terms, term) - 1; i >= 0; i--)
        VECTOR_PUSH(&stack, term_child(terms, term, i));
  }
  free(seen);
  VECTOR_FREE(&stack);
}

// Only the divisors that may be zero need this, which is known once the bounds are.
static bool assert_divisions_agree(Simplified *simplified, Rewriter *rewriter) {
  Terms *terms = simplified->terms;
  Term zero = terms_constant(terms, rational_of(0));
  Divisions open = {0};
  bool finished = true;
  for (int i = 0; finished && i < simplified->divisions.count; i++) {
    Division division = simplified->divisions.items[i];
    Term vanishes = rewrite(rewriter, terms_equal(terms, division.divisor, zero));
    int first = simplified->may_relax && open.count >= MOST_PAIRED_DIVISIONS
                    ? MAX(open.count - NEIGHBOURING_DIVISIONS, 0)
                    : 0;
    budget_spend(&simplified->context->budget, 50 * (int64_t)(open.count - first));
    finished = vanishes && !budget_expired(&simplified->context->budget);
    if (vanishes == TERM_FALSE)
      continue;
    simplified->is_relaxed |= first > 0;
    for (int earlier = first; earlier < open.count; earlier++)
      VECTOR_PUSH(&simplified->assertions, divisions_agree(terms, &open.items[earlier], &division));
    VECTOR_PUSH(&open, division);
  }
  VECTOR_FREE(&open);
  return finished;
}

static bool rewrite_assertions(Simplified *simplified, int round) {
  Rewriter rewriter;
  rewriter_init(&rewriter, simplified);
  bool finished = round != 1 || assert_divisions_agree(simplified, &rewriter);
  for (int i = 0; finished && i < simplified->assertions.count; i++) {
    Term normal = rewrite(&rewriter, simplified->assertions.items[i]);
    simplified->assertions.items[i] = normal;
    finished = normal != TERM_NONE;
  }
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
  bool negated = term_is_negated(assertion);
  if (term_kind(terms, variable) != KIND_VARIABLE ||
      (negated && term_sort(terms, variable) == SORT_REAL))
    return NULL;
  Rational bound = {0};
  rational_add(&bound, atom_bound(terms, assertion), rational_of(negated));
  Interval *bounds = ranges_of_variable(&simplified->ranges, terms, variable);
  interval_tighten(bounds, negated || atom_is_lower_bound(terms, assertion) ? LOWER : UPPER, bound);
  rational_clear(&bound);
  return bounds;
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
    if (bounds && interval_is_empty(bounds)) {
      refute(simplified);
      return false;
    }
    if (!bounds)
      simplified->assertions.items[kept++] = assertion;
    else if (interval_is_point(bounds))
      simplified->assertions.items[kept++] = terms_equal(terms, atom_form(terms, assertion),
                                                         terms_constant(terms, bounds->end[LOWER]));
  }
  simplified->assertions.count = kept;
  return absorbed;
}

static void assert_bounds(Simplified *simplified, Term variable, const Interval *bounds) {
  Polynomial polynomial = {0};
  for (Side side = LOWER; side <= UPPER; side++) {
    if (!bounds->finite[side])
      continue;
    linear_add(&polynomial, rational_of(side_sign(side)), variable);
    linear_add_product(&polynomial, rational_of(-side_sign(side)), bounds->end[side], TERM_NONE);
    VECTOR_PUSH(&simplified->assertions,
                polynomial_atom(simplified->terms, &polynomial, KIND_LESS_EQUAL));
  }
  linear_free(&polynomial);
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

// Says whether another round of rewriting has anything to work with.
static bool learn_facts(Simplified *simplified, int round) {
  bool new_bounds = absorb_bounds(simplified);
  if (is_refuted(simplified))
    return false;
  // The new equations must be rewritten before they can be solved.
  if (round == 0 && replace_tables(simplified))
    return true;
  int eliminated = solve_equations(simplified);
  simplified->context->statistics->eliminated_variables += (uint64_t)eliminated;
  if (eliminated)
    release_bounds(simplified, true);
  return eliminated || (round == 0 && (new_bounds || simplified->divisions.count));
}

static bool simplify_with(Simplified *simplified, const Term *assertions, int count) {
  Terms *terms = simplified->terms;
  simplified->lifting_limit =
      (int)MIN(8 * (int64_t)terms_size(terms) + LIFTED_TERMS_AT_LEAST, INT_MAX / 4);
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&simplified->assertions, assertions[i]);
  simplified->too_large =
      terms_degree(terms, &simplified->assertions, HIGHEST_TERM_DEGREE) > HIGHEST_TERM_DEGREE;
  for (int round = 0;; round++) {
    if (!rewrite_assertions(simplified, round))
      return false;
    if (round == MOST_ROUNDS || !learn_facts(simplified, round))
      break;
  }
  if (!is_refuted(simplified))
    release_bounds(simplified, false);
  return true;
}

bool simplify(Simplified *simplified, Terms *terms, const Term *assertions, int count,
              bool may_relax, Context *context) {
  *simplified = (Simplified){.terms = terms, .context = context, .may_relax = may_relax};
  return simplify_with(simplified, assertions, count);
}

bool specialise(Simplified *child, const Simplified *parent, const Term *assertions, int count) {
  assert(!parent->divisions.count);
  *child = (Simplified){.terms = parent->terms, .context = parent->context};
  FOR_EACH (assertion, &parent->assertions)
    VECTOR_PUSH(&child->assertions, *assertion);
  FOR_EACH (definition, &parent->definitions)
    VECTOR_PUSH(&child->definitions, *definition);
  return simplify_with(child, assertions, count);
}
