// The bounds of a product are derived factor by factor, in small lemmas that products with the same
// first factors share.
#include "core/deduction/interval_reasons.h"

#include "core/proof/definitions.h"
#include "core/terms/polynomial.h"

// A term, and the steps that enclose it.
typedef struct {
  Term term; // TERM_NONE for the empty product
  Interval range;
  Step ends[2];
} Enclosure;

static void cite_ends(const IntervalLog *log, int monomial, Reason *reason) {
  for (Side side = LOWER; side <= UPPER; side++)
    reason_cite(reason, int_map_get(&log->ends[side], monomial));
}

static void cite_enclosure(const Enclosure *enclosure, Reason *reason) {
  reason_cite(reason, enclosure->ends[LOWER]);
  reason_cite(reason, enclosure->ends[UPPER]);
}

// Takes the reason.
static void state_end(IntervalLog *log, int monomial, Side side, Reason *reason) {
  const Interval *domain = &log->domains[monomial];
  Term bound = meaning_of_term_bound(log->proof, meaning_of_monomial(log->problem, monomial), side,
                                     domain->end[side]);
  reason->topic = TOPIC_INTERVALS;
  int_map_set(&log->ends[side], monomial, proof_lemma(log->proof, SPAN(bound), reason));
}

static void refute_if_empty(const IntervalLog *log, int monomial, Reason *reason) {
  if (!interval_is_empty(&log->domains[monomial]))
    return;
  cite_ends(log, monomial, reason);
  proof_lemma(log->proof, (IntSpan){0}, reason);
}

void interval_log_init(IntervalLog *log, const Problem *problem, const Interval *domains,
                       Proof *proof) {
  *log = (IntervalLog){.problem = problem, .proof = proof, .domains = domains};
  Reason reason = {0};
  for (int monomial = 0; log->proof && monomial < problem->monomials.count; monomial++) {
    for (Side side = LOWER; side <= UPPER; side++) {
      if (!domains[monomial].finite[side])
        continue;
      cite_domain(problem, monomial, &reason);
      state_end(log, monomial, side, &reason);
    }
    refute_if_empty(log, monomial, &reason);
  }
  reason_free(&reason);
}

void interval_log_free(IntervalLog *log) {
  VECTOR_FREE(&log->ends[LOWER]);
  VECTOR_FREE(&log->ends[UPPER]);
  VECTOR_FREE(&log->non_zero);
}

// Has the reason compare `term * factor` with `value * factor`.
static void scale_comparison(const IntervalLog *log, Term term, Rational value, Term factor,
                             Reason *reason) {
  Terms *terms = &log->proof->terms;
  reason_multiply_signs(reason, terms, terms_difference(terms, term, terms_constant(terms, value)),
                        factor);
}

// Has the reason compare this power of the base with that of the value.
static void raise_comparison(const IntervalLog *log, Term base, Rational value, int exponent,
                             Reason *reason) {
  Rational power = rational_copy(value);
  Term term = base;
  for (int i = 1; i < exponent; i++) {
    scale_comparison(log, term, power, base, reason);
    term = monomial_multiply(&log->proof->terms, term, base);
    rational_multiply(&power, power, value);
  }
  rational_clear(&power);
}

static Term power_of(const IntervalLog *log, int variable, int exponent) {
  Term power = TERM_NONE;
  for (int i = 0; i < exponent; i++)
    power =
        monomial_multiply(&log->proof->terms, power, meaning_of_monomial(log->problem, variable));
  return power;
}

// Sets the steps of those ends that the proof knows, and says whether that is all of them.
static bool recall_ends(const IntervalLog *log, Enclosure *enclosure) {
  bool are_known = true;
  for (Side side = LOWER; side <= UPPER; side++) {
    enclosure->ends[side] =
        enclosure->range.finite[side]
            ? proof_find(log->proof, SPAN(meaning_of_term_bound(log->proof, enclosure->term, side,
                                                                enclosure->range.end[side])))
            : NO_STEP;
    are_known &= enclosure->ends[side] || !enclosure->range.finite[side];
  }
  return are_known;
}

// Frees the reason, which serves both ends.
static void state_enclosure(const IntervalLog *log, Enclosure *enclosure, Reason *reason) {
  reason->topic = TOPIC_INTERVALS;
  for (Side side = LOWER; side <= UPPER; side++) {
    Reason same = *reason;
    if (enclosure->range.finite[side])
      enclosure->ends[side] =
          proof_lemma(log->proof,
                      SPAN(meaning_of_term_bound(log->proof, enclosure->term, side,
                                                 enclosure->range.end[side])),
                      &same);
  }
  reason_free(reason);
}

static Enclosure enclose_power(const IntervalLog *log, int variable, int exponent) {
  const Interval *domain = &log->domains[variable];
  Enclosure power = {.term = power_of(log, variable, exponent)};
  interval_set_point(&power.range, rational_of(1));
  interval_multiply_power(&power.range, domain, exponent);
  if (recall_ends(log, &power))
    return power;
  Reason reason = {0};
  Term base = meaning_of_monomial(log->problem, variable);
  cite_ends(log, variable, &reason);
  raise_comparison(log, base, rational_of(0), exponent, &reason);
  for (Side side = LOWER; side <= UPPER; side++)
    if (domain->finite[side] && !rational_is_zero(domain->end[side]))
      raise_comparison(log, base, domain->end[side], exponent, &reason);
  state_enclosure(log, &power, &reason);
  return power;
}

// Given the sign of the factor, the product lies between the multiples of the old ends.
static void multiply_enclosure(const IntervalLog *log, Enclosure *product,
                               const Enclosure *factor) {
  Enclosure old = *product;
  *product = (Enclosure){.term = monomial_multiply(&log->proof->terms, old.term, factor->term)};
  interval_set(&product->range, &old.range);
  interval_multiply_power(&product->range, &factor->range, 1);
  if (!recall_ends(log, product)) {
    Reason reason = {0};
    cite_enclosure(&old, &reason);
    cite_enclosure(factor, &reason);
    scale_comparison(log, old.term, rational_of(0), factor->term, &reason);
    for (Side side = LOWER; side <= UPPER; side++)
      if (old.range.finite[side] && !rational_is_zero(old.range.end[side]))
        scale_comparison(log, old.term, old.range.end[side], factor->term, &reason);
    state_enclosure(log, product, &reason);
  }
  interval_clear(&old.range);
}

static int count_occurrences(const IntVector *factors, int variable) {
  int count = 0;
  FOR_EACH (factor, factors)
    count += *factor == variable;
  return count;
}

// Encloses the product without the variable `skipped`, which may be none.
static Enclosure enclose_product(const IntervalLog *log, const IntVector *factors, int skipped) {
  Enclosure product = {0};
  interval_set_point(&product.range, rational_of(1));
  for (int i = 0, exponent; i < factors->count; i += exponent) {
    exponent = count_occurrences(factors, factors->items[i]);
    if (factors->items[i] == skipped)
      continue;
    Enclosure power = enclose_power(log, factors->items[i], exponent);
    if (product.term)
      multiply_enclosure(log, &product, &power);
    else
      SWAP(product, power);
    interval_clear(&power.range);
  }
  return product;
}

// A factor beyond this end has a power beyond that of the end, which takes the product out of its
// domain. An integer is even as far as the next one.
static void hint_division(const IntervalLog *log, int variable, Side side, int exponent,
                          const Enclosure *rest, Reason *reason) {
  Rational limit =
               rational_of(log->problem->monomials.items[variable].is_integer * side_sign(side)),
           power = rational_of(1);
  rational_add(&limit, limit, log->domains[variable].end[side]);
  raise_comparison(log, meaning_of_monomial(log->problem, variable), limit, exponent, reason);
  for (int i = 0; i < exponent; i++)
    rational_multiply(&power, power, limit);
  if (rest->term)
    scale_comparison(log, power_of(log, variable, exponent), power, rest->term, reason);
  rational_clear(&limit);
  rational_clear(&power);
}

static void cite_unit(const IntervalLog *log, Literal unit, Reason *reason) {
  const Problem *problem = log->problem;
  cite_clause(problem, (Clause){&unit, 1}, reason);
  FOR_EACH (summand, &problem->forms.items[problem->atoms.items[literal_boolean(unit)].form])
    cite_ends(log, summand->variable, reason);
}

void interval_log_bound(IntervalLog *log, int monomial, Side side, BoundCause cause) {
  if (!log->proof)
    return;
  Reason reason = {0};
  if (cause.unit) {
    cite_unit(log, cause.unit, &reason);
  } else {
    const IntVector *factors = &log->problem->monomials.items[cause.product].factors;
    Enclosure rest = enclose_product(log, factors, monomial);
    cite_enclosure(&rest, &reason);
    if (monomial != cause.product) {
      cite_ends(log, cause.product, &reason);
      cite_ends(log, monomial, &reason);
      hint_division(log, monomial, side, count_occurrences(factors, monomial), &rest, &reason);
    }
    interval_clear(&rest.range);
  }
  state_end(log, monomial, side, &reason);
  refute_if_empty(log, monomial, &reason);
  reason_free(&reason);
}

static Step state_non_zero(const IntervalLog *log, Term term, Reason *reason) {
  Terms *terms = &log->proof->terms;
  reason->topic = TOPIC_INTERVALS;
  return proof_lemma(
      log->proof, SPAN(term_not(terms_equal(terms, term, terms_constant(terms, rational_of(0))))),
      reason);
}

static Step state_non_zero_product(const IntervalLog *log, const IntVector *factors,
                                   Reason *reason) {
  Terms *terms = &log->proof->terms;
  Term product = meaning_of_monomial(log->problem, factors->items[0]);
  Step step = log->non_zero.items[factors->items[0]];
  for (int i = 1; i < factors->count; i++) {
    Term factor = meaning_of_monomial(log->problem, factors->items[i]);
    reason_cite(reason, step);
    reason_cite(reason, log->non_zero.items[factors->items[i]]);
    reason_multiply_signs(reason, terms, product, factor);
    product = monomial_multiply(terms, product, factor);
    step = state_non_zero(log, product, reason);
  }
  return step;
}

void interval_log_non_zero(IntervalLog *log, int monomial, BoundCause cause) {
  if (!log->proof)
    return;
  Reason reason = {0};
  if (cause.unit)
    cite_unit(log, cause.unit, &reason);
  Step step =
      cause.unit
          ? state_non_zero(log, meaning_of_monomial(log->problem, monomial), &reason)
          : state_non_zero_product(log, &log->problem->monomials.items[monomial].factors, &reason);
  int_map_set(&log->non_zero, monomial, step);
  reason_free(&reason);
}

void interval_log_conflict(IntervalLog *log, Literal unit, int non_zero) {
  if (!log->proof)
    return;
  Reason reason = {.topic = TOPIC_INTERVALS};
  cite_unit(log, unit, &reason);
  if (non_zero != NO_VARIABLE)
    reason_cite(&reason, log->non_zero.items[non_zero]);
  proof_lemma(log->proof, (IntSpan){0}, &reason);
  reason_free(&reason);
}
