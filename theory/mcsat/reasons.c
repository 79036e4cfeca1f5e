#include "theory/mcsat/reasons.h"

#include "core/problem/meanings.h"
#include "core/proof/definitions.h"
#include "core/terms/polynomial.h"

enum { IS_NEEDED = 1, IS_IN_GOAL };

static Proof *proof_of(const Trail *trail) {
  return trail->problem->meanings.proof;
}

static Term multiply_by_power(Trail *trail, Term monomial, Power power) {
  for (int i = 0; i < power.exponent; i++)
    monomial = monomial_multiply(&proof_of(trail)->terms, monomial,
                                 meaning_of_monomial(trail->problem, power.variable));
  return monomial;
}

static Polynomial polynomial_of(Trail *trail, Poly poly) {
  Polynomial sum = {0};
  FOR_EACH (summand, &poly_stored(&trail->store, poly)->sum) {
    Powers powers = monomial_powers(&trail->store, summand->variable);
    Term monomial = TERM_NONE;
    FOR_EACH (power, &powers)
      monomial = multiply_by_power(trail, monomial, *power);
    linear_add_product(&sum, rational_of(poly_handle_sign(poly)), summand->coefficient, monomial);
  }
  linear_normalise(&sum);
  return sum;
}

// The sign of the handle is dropped, since a hint covers both signs.
static Term term_of(Trail *trail, Poly poly) {
  if (!int_map_get(&trail->log.polynomials, abs(poly))) {
    Polynomial sum = polynomial_of(trail, abs(poly));
    int_map_set(&trail->log.polynomials, abs(poly), polynomial_term(&proof_of(trail)->terms, &sum));
    linear_free(&sum);
  }
  return trail->log.polynomials.items[abs(poly)];
}

static Term meaning_of_condition(Trail *trail, Condition condition) {
  bool is_negated = !(condition.signs & ZERO);
  int signs = is_negated ? ANY_SIGN ^ condition.signs : condition.signs;
  Polynomial sum = polynomial_of(trail, signs & POSITIVE ? -condition.poly : condition.poly);
  Term atom =
      polynomial_atom(&proof_of(trail)->terms, &sum, signs == ZERO ? KIND_EQUAL : KIND_LESS_EQUAL);
  linear_free(&sum);
  return term_not_if(atom, is_negated);
}

static Term meaning_of(Trail *trail, Literal literal) {
  int node = literal_boolean(literal);
  if (node < trail->problem->atoms.count)
    return meaning_of_literal(trail->problem, literal);
  if (!int_map_get(&trail->log.atoms, node))
    int_map_set(&trail->log.atoms, node, meaning_of_condition(trail, trail_condition(trail, node)));
  return term_not_if(trail->log.atoms.items[node], literal < 0);
}

// Sets the log's `clause`. Fails if there is a root atom.
static bool translate(Trail *trail, Clause clause) {
  trail->log.clause.count = 0;
  FOR_EACH (literal, &clause) {
    if (trail_node(trail, *literal)->kind == NODE_ROOT_ATOM)
      return false;
    VECTOR_PUSH(&trail->log.clause, meaning_of(trail, *literal));
  }
  return true;
}

static void multiply_signs(Trail *trail, Term left, Term right) {
  Terms *terms = &proof_of(trail)->terms;
  if (term_kind(terms, left) != KIND_NUMBER && term_kind(terms, right) != KIND_NUMBER)
    reason_multiply_signs(&trail->log.reason, terms, left, right);
}

static Term product_of(Trail *trail, Term left, Term right) {
  return terms_make_arithmetic(&proof_of(trail)->terms, KIND_PRODUCT, (Term[]){left, right}, 2);
}

void trail_hint_product(Trail *trail, Poly left, Poly right) {
  if (proof_of(trail) && !poly_is_constant(left) && !poly_is_constant(right))
    multiply_signs(trail, term_of(trail, left), term_of(trail, right));
}

void trail_hint_factors(Trail *trail, const IntVector *factors) {
  if (!proof_of(trail) || factors->count < 2)
    return;
  Term product = term_of(trail, factors->items[0]);
  for (int i = 1; i < factors->count; i++) {
    Term factor = term_of(trail, factors->items[i]);
    multiply_signs(trail, product, factor);
    product = product_of(trail, product, factor);
  }
}

void trail_hint_power(Trail *trail, Poly coefficient, int variable, int degree) {
  if (proof_of(trail) && !poly_is_constant(coefficient))
    multiply_signs(trail, term_of(trail, coefficient),
                   multiply_by_power(trail, TERM_NONE, (Power){variable, degree}));
}

// The coefficient as the stored polynomial has it, where poly_coefficient would scale it.
static Term coefficient_of(Trail *trail, Poly poly, int variable, int degree) {
  Polynomial sum = {0};
  FOR_EACH (summand, &poly_stored(&trail->store, poly)->sum) {
    if (monomial_exponent(&trail->store, summand->variable, variable) != degree)
      continue;
    Powers powers = monomial_powers(&trail->store, summand->variable);
    Term monomial = TERM_NONE;
    FOR_EACH (power, &powers)
      if (power->variable != variable)
        monomial = multiply_by_power(trail, monomial, *power);
    linear_add(&sum, summand->coefficient, monomial);
  }
  linear_normalise(&sum);
  Term term = polynomial_term(&proof_of(trail)->terms, &sum);
  linear_free(&sum);
  return term;
}

// For p = a x^2 + b x + c and its discriminant D, 4 a p = (2 a x + b)^2 - D. The resultant of p and
// its derivative is a multiple of a D.
void trail_hint_square(Trail *trail, Poly parabola, int variable) {
  Terms *terms = &proof_of(trail)->terms;
  Term a = coefficient_of(trail, parabola, variable, 2),
       b = coefficient_of(trail, parabola, variable, 1),
       c = coefficient_of(trail, parabola, variable, 0);
  Term derivative = term_of(trail, poly_derivative(&trail->store, parabola, variable));
  Term four_a = product_of(trail, terms_constant(terms, rational_of(4)), a);
  multiply_signs(trail, derivative, derivative);
  multiply_signs(trail, a, term_of(trail, parabola));
  multiply_signs(trail, a,
                 terms_difference(terms, product_of(trail, b, b), product_of(trail, four_a, c)));
}

// For l = m x + n, m^2 p = l (m (a x + b) - a n) + R, where R is the resultant.
void trail_hint_division(Trail *trail, Poly parabola, Poly line, int variable) {
  Terms *terms = &proof_of(trail)->terms;
  Term a = coefficient_of(trail, parabola, variable, 2),
       b = coefficient_of(trail, parabola, variable, 1),
       m = coefficient_of(trail, line, variable, 1), n = coefficient_of(trail, line, variable, 0);
  Term slope = product_of(trail, a, meaning_of_monomial(trail->problem, variable));
  Term rest = terms_difference(terms, product_of(trail, a, n), product_of(trail, m, b));
  Term p = term_of(trail, parabola);
  multiply_signs(trail, m, p);
  multiply_signs(trail, m, product_of(trail, m, p));
  multiply_signs(trail, term_of(trail, line),
                 terms_difference(terms, product_of(trail, m, slope), rest));
}

// The search that closes a hole can split on a variable only if it knows the domain.
static void cite_domains(Trail *trail, Clause clause) {
  FOR_EACH (literal, &clause)
    if (trail_node(trail, *literal)->kind == NODE_ATOM)
      FOR_EACH (variable, atom_variables(trail, *literal))
        cite_domain(trail->problem, *variable, &trail->log.reason);
}

static void state_lemma(Trail *trail, Clause clause) {
  if (trail->log.reason.is_trusted)
    cite_domains(trail, clause);
  trail->log.reason.topic = TOPIC_MCSAT;
  proof_lemma(proof_of(trail), SPAN_OF(&trail->log.clause), &trail->log.reason);
}

void trail_state_explanation(Trail *trail, Clause clause, bool is_by_cell) {
  trail->log.reason.is_trusted = is_by_cell;
  if (proof_of(trail) && !trail->sample.has_failed && translate(trail, clause))
    state_lemma(trail, clause);
  reason_clear(&trail->log.reason);
}

static void cite(Trail *trail, Clause clause, IntVector *steps) {
  if (translate(trail, clause))
    VECTOR_PUSH(steps, proof_find(proof_of(trail), SPAN_OF(&trail->log.clause)));
  else
    trail->log.reason.is_trusted = true;
}

static void mark(Trail *trail, Literal literal, int kind) {
  int_map_set(&trail->log.marks, literal_boolean(literal), kind);
  VECTOR_PUSH(&trail->log.marked, literal_boolean(literal));
}

// Cites the clause, and its literals of level 0 as units. Returns how many of the others still need
// their reasons, and have not been met before.
static int take_premise(Trail *trail, Clause clause, IntVector *later_steps) {
  int open = 0;
  cite(trail, clause, later_steps);
  FOR_EACH (literal, &clause) {
    if (int_map_get(&trail->log.marks, literal_boolean(*literal)))
      continue;
    mark(trail, *literal, IS_NEEDED);
    if (trail_node(trail, *literal)->level)
      open++;
    else
      cite(trail, (Clause){&(Literal){-*literal}, 1}, &trail->log.reason.premises);
  }
  return open;
}

// Puts them into the log's reason, in the order of propagation.
static void collect_premises(Trail *trail, Clause conflict, Clause goal) {
  McsatLog *log = &trail->log;
  IntVector later_steps = {0};
  FOR_EACH (literal, &goal)
    mark(trail, *literal, IS_IN_GOAL);
  int open = take_premise(trail, conflict, &later_steps);
  for (int place = trail->literals.count - 1; open > 0; place--) {
    int node = literal_boolean(trail->literals.items[place]);
    const StoredClause *reason = trail_node(trail, node)->reason;
    if (int_map_get(&log->marks, node) == IS_NEEDED && trail_node(trail, node)->level)
      open += take_premise(trail, (Clause){reason->literals, reason->count}, &later_steps) - 1;
  }
  while (later_steps.count)
    VECTOR_PUSH(&log->reason.premises, VECTOR_POP(&later_steps));
  while (log->marked.count)
    log->marks.items[VECTOR_POP(&log->marked)] = 0;
  VECTOR_FREE(&later_steps);
}

void trail_state_resolvent(Trail *trail, Clause conflict, Clause goal) {
  Reason *reason = &trail->log.reason;
  if (!proof_of(trail) || !translate(trail, goal))
    return;
  collect_premises(trail, conflict, goal);
  translate(trail, goal);
  if (reason->is_trusted)
    state_lemma(trail, goal);
  else
    proof_chain(proof_of(trail), SPAN_OF(&trail->log.clause), SPAN_OF(&reason->premises), true);
  reason_clear(reason);
}
