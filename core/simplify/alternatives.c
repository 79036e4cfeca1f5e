#include "core/simplify/alternatives.h"

#include "core/simplify/connectives.h"
#include "core/simplify/hull.h"
#include "core/simplify/implications.h"

enum { TICKS_PER_EQUATION = 100, MOST_WEIGHTED_CASES = 8 };

typedef struct {
  Simplified *simplified;
  Terms *terms;
  Implications implications;
  IntVector cases, equations;
  IntVector originals; // for a proof logger: the assertions before any was replaced
} Joiner;

// Adds an assertion that follows from those which the search for implications has used.
static void add_assertion(Joiner *joiner, Term assertion) {
  Simplified *simplified = joiner->simplified;
  for (int i = 0; simplified->logger && i < joiner->implications.used.count; i++)
    logger_cite(simplified->logger, joiner->originals.items[joiner->implications.used.items[i]]);
  logger_state(simplified->logger, assertion);
  VECTOR_PUSH(&simplified->assertions, assertion);
}

// Whether the form is a sum over a declared sort or over arrays, other than the difference of two
// such terms. It is left out, because it would bring their sort into the simplex.
static bool adds_elements(const Terms *terms, Term form) {
  if (term_kind(terms, form) != KIND_SUM)
    return false;
  bool is_difference =
      term_arity(terms, form) == 4 &&
      term_type(terms, term_child(terms, form, 1)) == term_type(terms, term_child(terms, form, 3));
  for (int i = 1; !is_difference && i < term_arity(terms, form); i += 2)
    if (term_type(terms, term_child(terms, form, i)) > SORT_REAL)
      return true;
  return false;
}

// Computes the affine hull of the cases. Fails if there is no linear form that every case fixes.
static bool find_hull(Joiner *joiner, Hull *hull) {
  FOR_EACH (premise, &joiner->cases) {
    implied_equations(&joiner->implications, *premise, &joiner->equations);
    Budget *budget = &joiner->simplified->context->budget;
    budget_spend(budget, 10 + (int64_t)TICKS_PER_EQUATION * joiner->equations.count *
                                  (1 + hull->rows.count));
    if (budget_expired(budget) || !hull_add_case(hull, joiner->terms, &joiner->equations))
      return false;
  }
  return true;
}

// Asserts that the form of the row is the weighted sum of its values in the cases. Each case but
// the last has a weight, which is 1 if that case holds and else 0.
static void assert_row(Joiner *joiner, const Hull *hull, int row, const Term *weights) {
  Rational values[MOST_HULL_CASES];
  Polynomial sum = {0};
  int last = hull->case_count - 1;
  Term form = hull_read(hull, joiner->terms, row, values);
  if (adds_elements(joiner->terms, form))
    return;
  polynomial_add_term(joiner->terms, &sum, rational_of(-1), form);
  linear_add(&sum, values[last], TERM_NONE);
  for (int i = 0; i < last; i++) {
    polynomial_add_term(joiner->terms, &sum, values[i], weights[i]);
    Rational negated = {0};
    rational_negate(&negated, values[last]);
    polynomial_add_term(joiner->terms, &sum, negated, weights[i]);
    rational_clear(&negated);
  }
  add_assertion(joiner, polynomial_atom(joiner->terms, &sum, KIND_EQUAL));
  linear_free(&sum);
}

// Asserts that the form of the row lies between its least and its greatest value in the cases. Says
// whether those two differ.
static bool assert_range(Joiner *joiner, const Hull *hull, int row) {
  Rational values[MOST_HULL_CASES];
  Term form = hull_read(hull, joiner->terms, row, values);
  if (adds_elements(joiner->terms, form))
    return false;
  Rational ends[] = {values[0], values[0]};
  for (Side side = LOWER; side <= UPPER; side++) {
    for (int i = 1; i < hull->case_count; i++)
      ends[side] =
          rational_compare(values[i], ends[side]) == side_sign(side) ? values[i] : ends[side];
    add_assertion(joiner, polynomial_bound(joiner->terms, form, side, ends[side]));
  }
  return !rational_equal(ends[LOWER], ends[UPPER]);
}

// Asserts that the forms lie in the convex hull of the cases, with new variables as the weights.
static void assert_convex_hull(Joiner *joiner, const Hull *hull) {
  Terms *terms = joiner->terms;
  Term weights[MOST_HULL_CASES];
  Polynomial total = {0};
  for (int i = 0; i + 1 < hull->case_count; i++) {
    weights[i] = terms_variable(terms, term_sort(terms, hull->monomials.items[0]));
    add_assertion(joiner, polynomial_bound(terms, weights[i], LOWER, rational_of(0)));
    linear_add(&total, rational_of(1), weights[i]);
  }
  add_assertion(joiner,
                polynomial_bound(terms, polynomial_term(terms, &total), UPPER, rational_of(1)));
  for (int row = 0; row < hull->rows.count; row++)
    assert_row(joiner, hull, row, weights);
  linear_free(&total);
}

// Puts the disjuncts of the assertion in `cases`. Fails unless it is a disjunction of only a few.
static bool read_disjuncts(Joiner *joiner, Term assertion) {
  const Terms *terms = joiner->terms;
  IntVector *cases = &joiner->cases;
  cases->count = 0;
  VECTOR_PUSH(cases, assertion);
  for (int i = 0; i < cases->count;) {
    Term term = cases->items[i];
    if (term_kind(terms, term) != KIND_AND || !term_is_negated(term)) {
      i++;
      continue;
    }
    if (cases->count - 1 + term_arity(terms, term) > MOST_HULL_CASES)
      return false;
    cases->items[i] = term_not(term_child(terms, term, 0));
    for (int child = 1; child < term_arity(terms, term); child++)
      VECTOR_PUSH(cases, term_not(term_child(terms, term, child)));
  }
  return cases->count > 1;
}

static void join_disjuncts(Joiner *joiner, int place) {
  Hull hull = {0};
  int varying = 0;
  joiner->implications.used.count = 0;
  VECTOR_PUSH(&joiner->implications.used, place);
  if (read_disjuncts(joiner, joiner->simplified->assertions.items[place]) &&
      find_hull(joiner, &hull))
    for (int row = 0; row < hull.rows.count; row++)
      varying += assert_range(joiner, &hull, row);
  if (varying > 1 && hull.case_count <= MOST_WEIGHTED_CASES && !joiner->simplified->logger)
    assert_convex_hull(joiner, &hull);
  hull_free(&hull);
}

static void join_truths(Joiner *joiner, Term condition) {
  Terms *terms = joiner->terms;
  Hull hull = {0};
  joiner->cases.count = joiner->implications.used.count = 0;
  VECTOR_PUSH(&joiner->cases, condition);
  VECTOR_PUSH(&joiner->cases, term_not(condition));
  if (find_hull(joiner, &hull)) {
    Term one = terms_constant(terms, rational_of(1));
    Term indicator = connect_ite(terms, condition, one, terms_constant(terms, rational_of(0)));
    for (int row = 0; row < hull.rows.count; row++)
      assert_row(joiner, &hull, row, &indicator);
  }
  hull_free(&hull);
}

// Whether the implication's conclusion is the only equation of its case, and its assertion says
// nothing beyond the two cases, so that a definition can replace that assertion.
static bool is_sole_equation(const Joiner *joiner, const Implication *implication,
                             const Implication *opposite) {
  Term assertion = joiner->simplified->assertions.items[implication->place];
  return !implication->previous &&
         term_kind(joiner->terms, implication->conclusion) == KIND_EQUAL &&
         term_arity(joiner->terms, atom_form(joiner->terms, implication->conclusion)) <=
             2 * MOST_HULL_MONOMIALS &&
         (term_kind(joiner->terms, assertion) == KIND_AND || implication->place == opposite->place);
}

// Replaces `c => x = s` and `not c => x = t` by `x = ite(c, s, t)`. Says whether it could.
static bool define_by_cases(Joiner *joiner, Term condition, const Implication *then_case,
                            const Implication *else_case) {
  Terms *terms = joiner->terms;
  if (!is_sole_equation(joiner, then_case, else_case) ||
      !is_sole_equation(joiner, else_case, then_case))
    return false;
  Polynomial form = {0};
  Term definition = TERM_NONE;
  polynomial_add_term(terms, &form, rational_of(1), atom_form(terms, then_case->conclusion));
  for (int i = form.count - 1; i >= 0 && !definition; i--) {
    Term variable = form.items[i].variable;
    Term else_value = term_kind(terms, variable) == KIND_VARIABLE
                          ? equation_solved_for(terms, else_case->conclusion, variable)
                          : TERM_NONE;
    Term then_value =
        else_value ? equation_solved_for(terms, then_case->conclusion, variable) : TERM_NONE;
    if (then_value)
      definition = polynomial_equation(terms, variable,
                                       connect_ite(terms, condition, then_value, else_value));
  }
  linear_free(&form);
  if (!definition)
    return false;
  Term *assertions = joiner->simplified->assertions.items;
  assertions[then_case->place] = assertions[else_case->place] = TERM_TRUE;
  joiner->implications.used.count = 0;
  VECTOR_PUSH(&joiner->implications.used, then_case->place);
  VECTOR_PUSH(&joiner->implications.used, else_case->place);
  add_assertion(joiner, definition);
  return true;
}

bool join_alternatives(Simplified *simplified) {
  Joiner joiner = {.simplified = simplified, .terms = simplified->terms};
  Budget *budget = &simplified->context->budget;
  implications_init(&joiner.implications, joiner.terms, &simplified->assertions);
  int count = simplified->assertions.count;
  for (int place = 0; simplified->logger && place < count; place++)
    VECTOR_PUSH(&joiner.originals, simplified->assertions.items[place]);
  for (Term condition = TERM_TRUE;
       condition < joiner.implications.latest.count && !budget_expired(budget); condition += 2) {
    const Implication *then_case = implications_last(&joiner.implications, condition),
                      *else_case = implications_last(&joiner.implications, term_not(condition));
    if (then_case && else_case && !define_by_cases(&joiner, condition, then_case, else_case))
      join_truths(&joiner, condition);
  }
  for (int place = 0; place < count && !budget_expired(budget); place++)
    join_disjuncts(&joiner, place);
  implications_free(&joiner.implications);
  VECTOR_FREE(&joiner.originals);
  VECTOR_FREE(&joiner.cases);
  VECTOR_FREE(&joiner.equations);
  return simplified->assertions.count > count;
}
