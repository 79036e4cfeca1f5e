#include "theory/nonlinear/groebner.h"

// An S-polynomial may exceed the highest degree of the input by EXTRA_DEGREE. The basis takes no
// equation with more summands, or with a coefficient of more bits, than the other two limits allow.
enum { EXTRA_DEGREE = 2, MOST_SUMMANDS = 200, LONGEST_COEFFICIENT = 4000 };

enum { TICKS_PER_SUMMAND = 20, MOST_MULTIPLES = 500 };

// Two places in the basis, whose S-polynomial is still to be reduced.
typedef struct {
  int first, second;
  Term multiple; // the least common multiple of their leads
} Pair;

typedef VECTOR(Pair) Pairs;

void equation_free(Equation *equation) {
  linear_free(&equation->sum);
  VECTOR_FREE(&equation->causes);
  VECTOR_FREE(&equation->multiples);
  linear_free(&equation->quotient);
}

static int compare_multiples(const void *left, const void *right) {
  const Multiple *a = left, *b = right;
  return a->origin != b->origin ? a->origin - b->origin : a->monomial - b->monomial;
}

static void inherit_multiples(Terms *terms, Equation *equation, Term monomial,
                              const Equation *other) {
  if (!other->multiples.count || equation->multiples.count > MOST_MULTIPLES)
    return;
  FOR_EACH (multiple, &other->multiples)
    VECTOR_PUSH(
        &equation->multiples,
        (Multiple){multiple->origin, monomial_multiply(terms, monomial, multiple->monomial)});
  VECTOR_SORT(&equation->multiples, compare_multiples);
  int kept = 0;
  FOR_EACH (multiple, &equation->multiples)
    if (!kept || compare_multiples(multiple, &equation->multiples.items[kept - 1]))
      equation->multiples.items[kept++] = *multiple;
  equation->multiples.count = kept;
}

void equation_inherit(Terms *terms, Equation *equation, Term monomial, const Equation *other) {
  inherit_multiples(terms, equation, monomial, other);
  FOR_EACH (cause, &other->causes)
    VECTOR_PUSH(&equation->causes, *cause);
  equation->causes.count = sort_unique_ints(equation->causes.items, equation->causes.count);
}

void equations_free(Equations *equations) {
  FOR_EACH (equation, equations)
    equation_free(equation);
  VECTOR_FREE(equations);
}

Equation equation_copy(const Equation *equation) {
  Equation copy = {.lead = equation->lead, .causes = ints_copy(&equation->causes)};
  linear_add_multiple(&copy.sum, rational_of(1), &equation->sum);
  FOR_EACH (multiple, &equation->multiples)
    VECTOR_PUSH(&copy.multiples, *multiple);
  return copy;
}

// Factors are sorted, so within one degree this is the reverse lexicographic order.
static bool is_less(const Terms *terms, Term left, Term right) {
  int degree = monomial_degree(terms, left);
  if (degree != monomial_degree(terms, right))
    return degree < monomial_degree(terms, right);
  for (int i = 0; i < degree; i++)
    if (monomial_factor(terms, left, i) != monomial_factor(terms, right, i))
      return monomial_factor(terms, left, i) < monomial_factor(terms, right, i);
  return false;
}

static Summand *leading_summand(const Terms *terms, const Polynomial *sum) {
  Summand *lead = sum->items;
  FOR_EACH (summand, sum)
    if (is_less(terms, lead->variable, summand->variable))
      lead = summand;
  return lead;
}

static Term least_common_multiple(Terms *terms, Term left, Term right) {
  Term multiple = left, unmatched = left, quotient;
  for (int i = 0; i < monomial_degree(terms, right); i++) {
    Term factor = monomial_factor(terms, right, i);
    if (monomial_divide(terms, unmatched, factor, &quotient))
      unmatched = quotient;
    else
      multiple = monomial_multiply(terms, multiple, factor);
  }
  return multiple;
}

static void add_multiple(Groebner *groebner, Equation *equation, Rational factor, Term monomial,
                         const Equation *other) {
  FOR_EACH (summand, &other->sum) {
    linear_add_product(&equation->sum, factor, summand->coefficient,
                       monomial_multiply(groebner->terms, monomial, summand->variable));
    budget_spend(groebner->budget,
                 TICKS_PER_SUMMAND +
                     (rational_bits(factor) + rational_bits(summand->coefficient)) / 4);
  }
  linear_normalise(&equation->sum);
  FOR_EACH (summand, &other->quotient)
    linear_add_product(&equation->quotient, factor, summand->coefficient,
                       monomial_multiply(groebner->terms, monomial, summand->variable));
  linear_normalise(&equation->quotient);
  budget_spend(groebner->budget, TICKS_PER_SUMMAND * (int64_t)other->quotient.count);
  equation_inherit(groebner->terms, equation, monomial, other);
  budget_spend(groebner->budget, 4 * (int64_t)(equation->sum.count + equation->causes.count));
}

// Returns an equation of the basis whose lead divides the monomial, or NULL.
static const Equation *find_divisor(Groebner *groebner, Term monomial, Term *quotient) {
  budget_spend(groebner->budget, 1 + groebner->basis.count);
  FOR_EACH (equation, &groebner->basis)
    if (equation->sum.count && monomial_divide(groebner->terms, monomial, equation->lead, quotient))
      return equation;
  return NULL;
}

void groebner_reduce(Groebner *groebner, Equation *equation) {
  Polynomial *rest = &equation->sum, irreducible = {0};
  Rational factor = {0};
  while (rest->count && !groebner_must_stop(groebner)) {
    Summand *lead = leading_summand(groebner->terms, rest);
    Term quotient;
    const Equation *divisor = find_divisor(groebner, lead->variable, &quotient);
    budget_spend(groebner->budget, rest->count);
    if (divisor) {
      rational_negate(&factor, lead->coefficient);
      add_multiple(groebner, equation, factor, quotient, divisor);
    } else {
      VECTOR_PUSH(&irreducible, *lead);
      *lead = VECTOR_POP(rest);
    }
  }
  linear_add_multiple(rest, rational_of(1), &irreducible);
  linear_normalise(rest);
  linear_free(&irreducible);
  rational_clear(&factor);
}

// Says whether the basis can take the equation.
static bool make_monic(const Groebner *groebner, Equation *equation) {
  const Summand *lead = leading_summand(groebner->terms, &equation->sum);
  if (groebner->is_integral && !rational_is(lead->coefficient, 1) &&
      !rational_is(lead->coefficient, -1))
    return false;
  Rational divisor = rational_copy(lead->coefficient);
  bool is_short = equation->sum.count <= MOST_SUMMANDS;
  equation->lead = lead->variable;
  FOR_EACH (summand, &equation->sum) {
    rational_divide(&summand->coefficient, summand->coefficient, divisor);
    is_short &= rational_bits(summand->coefficient) <= LONGEST_COEFFICIENT;
  }
  FOR_EACH (summand, &equation->quotient)
    rational_divide(&summand->coefficient, summand->coefficient, divisor);
  rational_clear(&divisor);
  return is_short;
}

// An old equation that the new one can reduce goes back to the input. Leads without a common factor
// make no pair, since their S-polynomial reduces to 0.
static void extend_basis(Groebner *groebner, Equation new, Equations *input, Pairs *pairs,
                         int highest_degree) {
  Terms *terms = groebner->terms;
  for (int place = 0; place < groebner->basis.count; place++) {
    Equation *old = &groebner->basis.items[place];
    if (!old->sum.count)
      continue;
    Term multiple = least_common_multiple(terms, old->lead, new.lead);
    int degree = monomial_degree(terms, multiple);
    if (multiple == old->lead) {
      VECTOR_PUSH(input, *old);
      *old = (Equation){0};
    } else if (degree <= highest_degree &&
               degree < monomial_degree(terms, old->lead) + monomial_degree(terms, new.lead)) {
      VECTOR_PUSH(pairs, (Pair){place, groebner->basis.count, multiple});
    }
  }
  budget_spend(groebner->budget, 10 * (int64_t)groebner->basis.count);
  VECTOR_PUSH(&groebner->basis, new);
}

// Takes out the pair with the least multiple, and returns its S-polynomial. That is left empty if
// one of the two equations has been replaced.
static Equation next_s_polynomial(Groebner *groebner, Pairs *pairs) {
  FOR_EACH (pair, pairs)
    if (is_less(groebner->terms, pair->multiple, VECTOR_LAST(pairs).multiple))
      SWAP(*pair, VECTOR_LAST(pairs));
  budget_spend(groebner->budget, pairs->count);
  Pair pair = VECTOR_POP(pairs);
  const Equation *parents[] = {&groebner->basis.items[pair.first],
                               &groebner->basis.items[pair.second]};
  Equation result = {0};
  for (int i = 0; i < 2 && parents[0]->sum.count && parents[1]->sum.count; i++) {
    Term quotient;
    monomial_divide(groebner->terms, pair.multiple, parents[i]->lead, &quotient);
    add_multiple(groebner, &result, rational_of(i ? -1 : 1), quotient, parents[i]);
  }
  return result;
}

void groebner_complete(Groebner *groebner, Equations *input) {
  int degree = 0;
  FOR_EACH (equation, input)
    FOR_EACH (summand, &equation->sum)
      degree = MAX(degree, monomial_degree(groebner->terms, summand->variable));
  assert(degree <= HIGHEST_GROEBNER_DEGREE);
  Pairs pairs = {0};
  bool is_refuted = false;
  while ((input->count || pairs.count) && !is_refuted && !groebner_must_stop(groebner)) {
    Equation next = input->count ? VECTOR_POP(input) : next_s_polynomial(groebner, &pairs);
    groebner_reduce(groebner, &next);
    if (next.sum.count && !groebner_must_stop(groebner) && make_monic(groebner, &next)) {
      extend_basis(groebner, next, input, &pairs, degree + EXTRA_DEGREE);
      is_refuted = next.lead == TERM_NONE;
    } else {
      equation_free(&next);
    }
  }
  equations_free(input);
  VECTOR_FREE(&pairs);
}
