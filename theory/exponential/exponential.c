#include "theory/exponential/exponential.h"

#include "core/problem/exponential_lemmas.h"
#include "theory/arithmetic/arithmetic.h"
#include "theory/arithmetic/ordered_bounds.h"
#include "theory/combination.h"

// A bound beyond the last limit is given up. No power with such an exponent can be computed.
enum { FIRST_LIMIT = 4, LAST_LIMIT = RATIONAL_MAXIMUM_BITS };

static const int primes[] = {2, 3, 5, 7};

typedef struct {
  int application;
  int limits[2];                          // of its base and its exponent
  Literal assumptions[2];                 // that say so in the search at hand, or 0
  bool has_residue[COUNT_OF(primes) + 1]; // modulo each prime, and modulo the base less 1
} Exponential;

typedef struct {
  Theory theory;
  Internaliser *internaliser;
  VECTOR(Exponential) list;
  // The limits have been refuted. A search without them follows, since it may be refuted too, and
  // it lasts until its first wrong candidate.
  bool is_unbounded;
} Exponentials;

static void destroy(Theory *theory) {
  VECTOR_FREE(&((Exponentials *)theory)->list);
  free(theory);
}

static void new_terms(Theory *theory, const Batch *batch) {
  Exponentials *exponentials = (Exponentials *)theory;
  const Applications *applications = &exponentials->internaliser->problem->applications;
  for (int i = batch->first_application; i < applications->count; i++)
    if (applications->items[i].interpretation.operation == OPERATION_EXPONENTIAL)
      VECTOR_PUSH(&exponentials->list,
                  (Exponential){.application = i, .limits = {FIRST_LIMIT, FIRST_LIMIT}});
}

static const Application *application_of(const Exponentials *exponentials,
                                         const Exponential *power) {
  return &exponentials->internaliser->problem->applications.items[power->application];
}

// For a positive exponent, confines the power modulo a prime or a divisor of the base less 1, if
// the candidate is outside. The powers of 0 and of 1 are that residue, and no other power is 0.
static bool add_residue(LraSolver *lra, const Application *power, const Rational *values,
                        Rational modulus) {
  Rational of_base = {0}, of_result = {0}, highest = {0};
  rational_euclidean_mod(&of_base, values[power->arguments.items[BASE]], modulus);
  rational_euclidean_mod(&of_result, values[power->result], modulus);
  rational_subtract(&highest, modulus, rational_of(1));
  bool is_exact = rational_compare(of_base, rational_of(1)) <= 0;
  bool is_broken = is_exact ? !rational_equal(of_base, of_result) : rational_is_zero(of_result);
  Rational ends[] = {
      [LOWER] = is_exact ? of_base : rational_of(1), [UPPER] = is_exact ? of_base : highest};
  int quotient = is_broken ? simplex_add_variable(&lra->simplex, true) : NO_VARIABLE;
  for (Side side = LOWER; is_broken && side <= UPPER; side++) {
    Literal is_small = lra_bound(lra, lra->variables.items[power->arguments.items[EXPONENT]], UPPER,
                                 rational_of(0));
    linear_add(&lra->sum, rational_of(1), lra->variables.items[power->result]);
    linear_add_product(&lra->sum, rational_of(-1), modulus, quotient);
    Literal is_within = lra_compare(lra, side, ends[side]);
    LRA_LEMMA(lra, is_small, is_within);
  }
  rational_clear(&of_base);
  rational_clear(&of_result);
  rational_clear(&highest);
  return is_broken;
}

static int add_residues(Internaliser *internaliser, const Application *power, bool *has_residue) {
  const Rational *values = internaliser->candidate.values.items;
  const Rational *base = problem_fixed_value(internaliser->problem, power->arguments.items[BASE]);
  if (!base || rational_compare(*base, rational_of(2)) < 0 ||
      rational_sign(values[power->arguments.items[EXPONENT]]) <= 0)
    return 0;
  Rational predecessor = {0};
  rational_subtract(&predecessor, *base, rational_of(1));
  int lemmas = 0;
  for (int i = 0; i <= COUNT_OF(primes); i++) {
    if (has_residue[i])
      continue;
    has_residue[i] = add_residue(arithmetic_lra_solver(internaliser), power, values,
                                 i < COUNT_OF(primes) ? rational_of(primes[i]) : predecessor);
    lemmas += has_residue[i];
  }
  rational_clear(&predecessor);
  return lemmas;
}

static FinalCheck final_check(Theory *theory) {
  Exponentials *exponentials = (Exponentials *)theory;
  Internaliser *internaliser = exponentials->internaliser;
  Context *context = internaliser->sat->context;
  Budget *budget = &context->budget;
  LemmaSink sink = lemma_sink_of(internaliser);
  FinalCheck verdict = FINAL_ACCEPTED;
  FOR_EACH (power, &exponentials->list) {
    const Application *application = application_of(exponentials, power);
    if (!exponential_is_wrong(application, &internaliser->candidate, budget))
      continue;
    verdict = FINAL_REJECTED;
    internaliser->sat->source = "exponentials";
    int lemmas = exponential_forbid(internaliser->problem, application, &internaliser->candidate,
                                    &sink, budget);
    // Residues cost integer variables, so they wait until the smallest exponents have failed.
    if (power->limits[EXPONENT] > FIRST_LIMIT)
      lemmas += add_residues(internaliser, application, power->has_residue);
    context->statistics->exponential_lemmas += (uint64_t)lemmas;
  }
  if (verdict == FINAL_REJECTED && exponentials->is_unbounded) {
    exponentials->is_unbounded = false;
    budget->pause_at = MIN(budget->pause_at, budget->ticks);
  }
  return verdict;
}

static void assume(Theory *theory, IntVector *assumptions) {
  Exponentials *exponentials = (Exponentials *)theory;
  LraSolver *lra = arithmetic_lra_solver(exponentials->internaliser);
  FOR_EACH (power, &exponentials->list) {
    for (int place = BASE; place <= EXPONENT; place++) {
      int variable = application_of(exponentials, power)->arguments.items[place];
      power->assumptions[place] = 0;
      if (exponentials->is_unbounded || power->limits[place] > LAST_LIMIT ||
          problem_fixed_value(lra->problem, variable))
        continue;
      power->assumptions[place] =
          lra_bound(lra, lra->variables.items[variable], UPPER, rational_of(power->limits[place]));
      lra_enforce(lra, power->assumptions[place]);
      VECTOR_PUSH(assumptions, power->assumptions[place]);
    }
  }
}

static bool relax(Theory *theory, bool is_refuted) {
  Exponentials *exponentials = (Exponentials *)theory;
  bool is_widened = false;
  FOR_EACH (power, &exponentials->list) {
    for (int place = BASE; is_refuted && place <= EXPONENT; place++) {
      if (!power->assumptions[place] ||
          !sat_failed(exponentials->internaliser->sat, power->assumptions[place]))
        continue;
      power->limits[place] *= 2;
      is_widened = exponentials->is_unbounded = true;
    }
  }
  return is_widened;
}

Theory *exponential_theory_new(Internaliser *internaliser, void *argument) {
  static const TheoryTable table = {.destroy = destroy,
                                    .new_terms = new_terms,
                                    .final_check = final_check,
                                    .assume = assume,
                                    .relax = relax};
  (void)argument;
  Exponentials *exponentials = ALLOCATE(Exponentials, 1);
  *exponentials = (Exponentials){.theory = {&table}, .internaliser = internaliser};
  return &exponentials->theory;
}
