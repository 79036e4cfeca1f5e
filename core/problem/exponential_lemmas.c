#include "core/problem/exponential_lemmas.h"

#include "core/numbers/algebraic/operations.h"

#include <math.h>

// A power that is too long to compute is bounded from below only until its result has so many bits.
enum { LONGEST_ESTIMATE = 4096 };
enum { LONGEST_INDUCTION_STEP = 64, TICKS_PER_COMPARISON = 4, TICKS_PER_LEMMA = 300 };

// Bounds `variable` on this side by `factor * other + constant`. It borrows its numbers.
typedef struct {
  int variable;
  Side side;
  Rational factor;
  int other;
  Rational constant;
} Comparison;

// The variables of p = b^t.
typedef struct {
  int b, t, p;
} Power;

typedef struct {
  const Problem *problem;
  const Rational *values;
  const LemmaSink *sink;
  Budget *budget;
  Linear sum;
  IntVector clause;
  int lemmas;
} Refiner;

static Comparison bounded(int variable, Side side, Rational limit) {
  return (Comparison){variable, side, rational_of(0), variable, limit};
}
static Comparison at_least(int variable, int64_t limit) {
  return bounded(variable, LOWER, rational_of(limit));
}
static Comparison at_most(int variable, int64_t limit) {
  return bounded(variable, UPPER, rational_of(limit));
}
// variable >= other + gap
static Comparison above(int variable, int other, int64_t gap) {
  return (Comparison){variable, LOWER, rational_of(1), other, rational_of(gap)};
}
static Comparison by_multiple(int variable, Side side, Rational factor, int other) {
  return (Comparison){variable, side, factor, other, rational_of(0)};
}

static Power power_of(const Application *application) {
  return (Power){application->arguments.items[BASE], application->arguments.items[EXPONENT],
                 application->result};
}

static bool holds(const Refiner *refiner, const Comparison *comparison) {
  Rational limit = rational_copy(comparison->constant);
  rational_add_product(&limit, comparison->factor, refiner->values[comparison->other]);
  int order = rational_compare(refiner->values[comparison->variable], limit);
  budget_spend(refiner->budget, TICKS_PER_COMPARISON + rational_extra_ticks(limit));
  rational_clear(&limit);
  return order * side_sign(comparison->side) <= 0;
}

// A comparison of a variable with itself is left out, since it is as false as in the candidate.
static void add_literal(Refiner *refiner, const Comparison *comparison, int sign) {
  linear_clear(&refiner->sum);
  linear_add(&refiner->sum, rational_of(1), comparison->variable);
  linear_add_product(&refiner->sum, rational_of(-1), comparison->factor, comparison->other);
  linear_normalise(&refiner->sum);
  if (refiner->sum.count)
    VECTOR_PUSH(&refiner->clause,
                sign * refiner->sink->bound(refiner->sink->client, &refiner->sum, comparison->side,
                                            comparison->constant));
}

// Adds the lemma that the other comparisons imply the last, if the candidate breaks it.
static void add_if_broken(Refiner *refiner, const Comparison *comparisons, int count) {
  for (int i = 0; i < count; i++)
    if (holds(refiner, &comparisons[i]) == (i == count - 1))
      return;
  refiner->clause.count = 0;
  for (int i = 0; i < count; i++)
    add_literal(refiner, &comparisons[i], i == count - 1 ? 1 : -1);
  refiner->sink->add(refiner->sink->client, &refiner->clause);
  budget_spend(refiner->budget, TICKS_PER_LEMMA);
  refiner->lemmas++;
}
#define IMPLY(refiner, ...)                                                                        \
  add_if_broken(refiner, (Comparison[]){__VA_ARGS__}, COUNT_OF(((Comparison[]){__VA_ARGS__})))

static void add_bounds(Refiner *refiner, Power power) {
  int b = power.b, t = power.t, p = power.p;
  IMPLY(refiner, at_least(p, 0));
  IMPLY(refiner, at_least(b, 1), at_least(t, 0), at_least(p, 1));
  IMPLY(refiner, at_least(b, 1), at_most(b, 1), at_least(p, 1));
  IMPLY(refiner, at_least(t, 0), at_most(t, 0), at_least(p, 1));
  IMPLY(refiner, at_least(t, 1), above(p, b, 0));
  IMPLY(refiner, at_most(t, 0), at_most(p, 1));
  IMPLY(refiner, at_least(b, 2), at_most(t, -1), at_most(p, 0));
  IMPLY(refiner, at_most(t, -1), above(b, p, 0));
  IMPLY(refiner, at_least(b, 1), at_most(t, 1), above(b, p, 0));
  IMPLY(refiner, at_most(b, 1), at_least(t, 1), above(b, p, 0));
}

// A power grows with its base and with its exponent.
static void add_monotonicity(Refiner *refiner, Power low, Power high) {
  Comparison is_positive = at_least(low.b, 1), is_natural = at_least(low.t, 0);
  Comparison bases = above(high.b, low.b, 0), exponents = above(high.t, low.t, 0);
  IMPLY(refiner, is_positive, is_natural, bases, exponents, above(high.p, low.p, 0));
  IMPLY(refiner, is_positive, at_least(low.t, 1), above(high.b, low.b, 1), exponents,
        above(high.p, low.p, 1));
  IMPLY(refiner, is_positive, is_natural, bases, at_least(high.b, 2), above(high.t, low.t, 1),
        by_multiple(high.p, LOWER, rational_of(2), low.p));
}

// b^(t + k) = b^k * b^t, for the base and the step k of the candidate.
static void add_induction(Refiner *refiner, Power low, Power high) {
  Rational base = refiner->values[low.b], step = {0}, factor = {0};
  rational_subtract(&step, refiner->values[high.t], refiner->values[low.t]);
  if (rational_equal(base, refiner->values[high.b]) && rational_sign(step) > 0 &&
      rational_compare(step, rational_of(LONGEST_INDUCTION_STEP)) <= 0 &&
      integer_power(&factor, base, step)) {
    IMPLY(refiner, at_least(low.b, 1), above(high.b, low.b, 0), bounded(high.b, LOWER, base),
          at_least(low.t, 0), above(high.t, low.t, step.numerator),
          by_multiple(high.p, LOWER, factor, low.p));
    IMPLY(refiner, at_least(high.b, 1), above(low.b, high.b, 0), bounded(high.b, UPPER, base),
          at_least(low.t, 0), above(low.t, high.t, -step.numerator),
          by_multiple(high.p, UPPER, factor, low.p));
  }
  rational_clear(&step);
  rational_clear(&factor);
}

static void relate_to_others(Refiner *refiner, Power power) {
  FOR_EACH (application, &refiner->problem->applications) {
    if (application->interpretation.operation != OPERATION_EXPONENTIAL ||
        application->result == power.p)
      continue;
    Power pair[] = {power, power_of(application)};
    for (int i = 0; i < 2 && !budget_expired(refiner->budget); i++) {
      add_monotonicity(refiner, pair[i], pair[1 - i]);
      add_induction(refiner, pair[i], pair[1 - i]);
    }
  }
}

// A point of a power's graph over its base or over its exponent.
typedef struct {
  Rational abscissa, base, exponent;
} Sample;

// Under the conditions, bounds the result by the line through the two samples. `line` lacks only
// its numbers.
static void add_line(Refiner *refiner, Comparison line, const Sample samples[2],
                     const Comparison conditions[3]) {
  Rational first = {0}, second = {0}, run = {0};
  if (integer_power(&first, samples[0].base, samples[0].exponent) &&
      integer_power(&second, samples[1].base, samples[1].exponent)) {
    rational_subtract(&run, samples[0].abscissa, samples[1].abscissa);
    rational_subtract(&second, second, first);
    rational_divide(&second, second, run);
    rational_add_product(&first, second, samples[0].abscissa);
    rational_negate(&second, second);
    line.factor = second;
    line.constant = first;
    IMPLY(refiner, conditions[0], conditions[1], conditions[2], line);
  }
  rational_clear(&first);
  rational_clear(&second);
  rational_clear(&run);
}

static Sample over_exponent(Rational base, int64_t exponent) {
  return (Sample){rational_of(exponent), base, rational_of(exponent)};
}

// The candidate's exponent, or a smaller one at which this base has about the square of the
// candidate's result. Lemmas thus approach a long power by doubling their length.
static int64_t modest_exponent(const Refiner *refiner, Power power, Rational base) {
  int64_t enough = 2 * rational_bits(refiner->values[power.p]) / (rational_bits(base) - 1) + 2;
  Rational exponent = refiner->values[power.t];
  return rational_compare(exponent, rational_of(enough)) < 0 ? exponent.numerator : enough;
}

// A power is convex in its exponent, so on the naturals it is above the line through two
// neighbours.
static void add_tangent(Refiner *refiner, Power power, Rational base, int64_t exponent) {
  Comparison is_natural = at_least(power.t, 0);
  add_line(refiner, (Comparison){.variable = power.p, .side = LOWER, .other = power.t},
           (Sample[]){over_exponent(base, exponent - 1), over_exponent(base, exponent)},
           (Comparison[]){bounded(power.b, LOWER, base), is_natural, is_natural});
}

// It is convex in its base too.
static void add_tangent_over_base(Refiner *refiner, Power power, Rational base, int64_t exponent) {
  Rational before = {0};
  rational_subtract(&before, base, rational_of(1));
  Comparison is_positive = at_least(power.b, 1);
  add_line(refiner, (Comparison){.variable = power.p, .side = LOWER, .other = power.b},
           (Sample[]){{before, before, rational_of(exponent)}, {base, base, rational_of(exponent)}},
           (Comparison[]){at_least(power.t, exponent), is_positive, is_positive});
  rational_clear(&before);
}

// The secant reaches from the exponent 0 to about the highest one whose power is still too small.
static void add_secant(Refiner *refiner, Power power) {
  Rational base = refiner->values[power.b], exponent = refiner->values[power.t];
  if (!rational_is_word(exponent))
    return;
  double reach =
      (double)(rational_bits(refiner->values[power.p]) - 2) / log2(rational_to_double(base));
  int64_t last = MAX(exponent.numerator, (int64_t)reach);
  Comparison has_base = bounded(power.b, UPPER, base);
  add_line(refiner, (Comparison){.variable = power.p, .side = UPPER, .other = power.t},
           (Sample[]){over_exponent(base, 0), over_exponent(base, last)},
           (Comparison[]){has_base, at_least(power.t, 0), at_most(power.t, last)});
}

static void interpolate(Refiner *refiner, Power power) {
  Rational base = refiner->values[power.b];
  assert(rational_compare(base, rational_of(2)) >= 0 &&
         rational_compare(refiner->values[power.t], rational_of(2)) >= 0);
  int64_t exponent = modest_exponent(refiner, power, base);
  int known = refiner->lemmas;
  add_tangent(refiner, power, base, exponent);
  if (refiner->lemmas == known) {
    add_secant(refiner, power);
  } else if (!problem_fixed_value(refiner->problem, power.b)) {
    add_tangent_over_base(refiner, power, base, exponent);
    add_tangent(refiner, power, rational_of(2), modest_exponent(refiner, power, rational_of(2)));
  }
}

bool exponential_is_wrong(const Application *application, const Assignment *candidate,
                          Budget *budget) {
  if (application->interpretation.operation != OPERATION_EXPONENTIAL)
    return false;
  Power power = power_of(application);
  const Rational *values = candidate->values.items;
  assert(rational_sign(values[power.b]) >= 0);
  Rational exact = {0};
  bool is_wrong = integer_power(&exact, values[power.b], values[power.t])
                      ? !rational_equal(exact, values[power.p])
                      : rational_bits(values[power.p]) < LONGEST_ESTIMATE;
  budget_spend(budget, TICKS_PER_COMPARISON + rational_extra_ticks(exact));
  rational_clear(&exact);
  return is_wrong;
}

int exponential_forbid(const Problem *problem, const Application *application,
                       const Assignment *candidate, const LemmaSink *sink, Budget *budget) {
  Refiner refiner = {
      .problem = problem, .values = candidate->values.items, .sink = sink, .budget = budget};
  Power power = power_of(application);
  add_bounds(&refiner, power);
  if (!refiner.lemmas) {
    relate_to_others(&refiner, power);
    interpolate(&refiner, power);
  }
  linear_free(&refiner.sum);
  VECTOR_FREE(&refiner.clause);
  return refiner.lemmas;
}
