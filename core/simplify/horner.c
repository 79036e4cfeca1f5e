#include "core/simplify/horner.h"

#include "core/terms/polynomial.h"

enum {
  MOST_PRODUCTS = 16,
  HIGHEST_DEGREE = 4,
  MOST_SUMMANDS = 24,
  MOST_FORMS = 12,
  MOST_EQUATIONS = 12,
  MOST_REDUCTIONS = 6
};

bool has_few_products(const Simplified *simplified, const IntVector *uses) {
  const Terms *terms = simplified->terms;
  int count = 0;
  for (int index = 1; index < uses->count; index++) {
    Term term = term_at(index);
    if (!uses->items[index] || term_kind(terms, term) != KIND_PRODUCT)
      continue;
    if (term_sort(terms, term) != SORT_INT || term_arity(terms, term) > HIGHEST_DEGREE ||
        term_arity(terms, term) == 1 || ++count > MOST_PRODUCTS)
      return false;
  }
  return count > 0 && simplified->divisions.count <= MOST_PRODUCTS;
}

static int count_multiples(Terms *terms, const Polynomial *polynomial, Term divisor) {
  int count = 0;
  Term quotient;
  FOR_EACH (summand, polynomial)
    count += monomial_divide(terms, summand->variable, divisor, &quotient);
  return count;
}

// The monomial of degree 1 or 2 that divides the most summands, if two or more.
static Term commonest_divisor(Terms *terms, const Polynomial *polynomial, int degree) {
  Term best = TERM_NONE;
  int most = 1;
  FOR_EACH (summand, polynomial) {
    int factors = monomial_degree(terms, summand->variable);
    for (int i = 0; i < factors; i++) {
      for (int j = 0; j < (degree == 1 ? 1 : i); j++) {
        Term divisor = monomial_multiply(
            terms, monomial_factor(terms, summand->variable, i),
            degree == 1 ? TERM_NONE : monomial_factor(terms, summand->variable, j));
        int count = count_multiples(terms, polynomial, divisor);
        best = count > most ? divisor : best;
        most = MAX(most, count);
      }
    }
  }
  return best;
}

// A new variable, and the assertion that it equals the term.
static Term name(Simplified *simplified, Term term) {
  Term variable = terms_variable(simplified->terms, SORT_INT);
  VECTOR_PUSH(&simplified->assertions, polynomial_equation(simplified->terms, variable, term));
  return variable;
}

// Moves the multiples of the divisor out of the polynomial, and returns their cofactor.
static Term take_cofactor(Terms *terms, Polynomial *polynomial, Term divisor) {
  Polynomial cofactor = {0};
  Term quotient;
  FOR_EACH (summand, polynomial) {
    if (!monomial_divide(terms, summand->variable, divisor, &quotient))
      continue;
    linear_add(&cofactor, summand->coefficient, quotient);
    rational_clear(&summand->coefficient);
  }
  linear_normalise(&cofactor);
  Term term = polynomial_term(terms, &cofactor);
  linear_free(&cofactor);
  return term;
}

// Asserts the equation again, with one product for all multiples of the divisor.
static void restate(Simplified *simplified, Term equation, int degree) {
  Terms *terms = simplified->terms;
  Polynomial sum = {0};
  polynomial_add_atom(terms, &sum, equation);
  Term divisor = commonest_divisor(terms, &sum, degree);
  if (divisor) {
    Term cofactor = name(simplified, take_cofactor(terms, &sum, divisor));
    linear_add(
        &sum, rational_of(1),
        monomial_multiply(terms, degree == 1 ? divisor : name(simplified, divisor), cofactor));
    VECTOR_PUSH(&simplified->assertions, polynomial_atom(terms, &sum, KIND_EQUAL));
  }
  linear_free(&sum);
}

// Replaces the multiples of a monomial by those of its value. Says whether there
// were any.
static bool rewrite_by(Terms *terms, Polynomial *sum, Term monomial, Term value) {
  int steps = 0;
  Polynomial multiple = {0};
  for (; steps < HIGHEST_DEGREE / 2 && count_multiples(terms, sum, monomial); steps++) {
    polynomial_add_term(terms, &multiple, rational_of(1), take_cofactor(terms, sum, monomial));
    polynomial_multiply(terms, &multiple, value);
    linear_add_multiple(sum, rational_of(1), &multiple);
    linear_normalise(sum);
    linear_clear(&multiple);
  }
  linear_free(&multiple);
  return steps > 0;
}

// Whether one factor divides all products, so that a Horner form leaves just one.
static bool collapses(Terms *terms, const Polynomial *sum) {
  Term divisor = sum->count <= MOST_SUMMANDS ? commonest_divisor(terms, sum, 1) : TERM_NONE,
       quotient;
  bool all = divisor != TERM_NONE;
  FOR_EACH (summand, sum)
    all = all && (monomial_degree(terms, summand->variable) < 2 ||
                  monomial_divide(terms, summand->variable, divisor, &quotient));
  return all;
}

static bool has_summand(const Polynomial *sum, Term monomial) {
  FOR_EACH (summand, sum)
    if (summand->variable == monomial)
      return true;
  return false;
}

// A step of Buchberger's algorithm, kept only where it leads to a Horner form. It removes a product
// that stands in the way of one, or a variable that links the two equations.
static void reduce_by(Simplified *simplified, Term equation, Term rule) {
  Terms *terms = simplified->terms;
  Polynomial monomials = {0}, sum = {0};
  polynomial_add_term(terms, &monomials, rational_of(1), atom_form(terms, rule));
  FOR_EACH (summand, &monomials) {
    Term monomial = summand->variable;
    linear_clear(&sum);
    polynomial_add_atom(terms, &sum, equation);
    bool helps = monomial_degree(terms, monomial) > 1
                     ? !collapses(terms, &sum)
                     : equation < rule && has_summand(&sum, monomial) &&
                           count_multiples(terms, &sum, monomial) == 1;
    Term value = helps ? equation_solved_for(terms, rule, monomial) : TERM_NONE;
    if (value && rewrite_by(terms, &sum, monomial, value) && collapses(terms, &sum))
      VECTOR_PUSH(&simplified->assertions, polynomial_atom(terms, &sum, KIND_EQUAL));
  }
  linear_free(&monomials);
  linear_free(&sum);
}

static bool is_nonlinear_equation(const Terms *terms, Term term) {
  if (!term_is(terms, term, KIND_EQUAL))
    return false;
  Term form = atom_form(terms, term);
  bool has_product = term_kind(terms, form) == KIND_PRODUCT;
  for (int i = 1; term_kind(terms, form) == KIND_SUM && i < term_arity(terms, form); i += 2)
    has_product |= term_kind(terms, term_child(terms, form, i)) == KIND_PRODUCT;
  return has_product && term_sort(terms, form) == SORT_INT &&
         term_arity(terms, form) <= 2 * MOST_SUMMANDS;
}

static void add_reductions(Simplified *simplified) {
  IntVector equations = {0};
  FOR_EACH (assertion, &simplified->assertions)
    if (equations.count < MOST_EQUATIONS && is_nonlinear_equation(simplified->terms, *assertion))
      VECTOR_PUSH(&equations, *assertion);
  int end = simplified->assertions.count + MOST_REDUCTIONS;
  FOR_EACH (equation, &equations)
    FOR_EACH (rule, &equations)
      if (equation != rule && simplified->assertions.count < end)
        reduce_by(simplified, *equation, *rule);
  VECTOR_FREE(&equations);
}

bool add_horner_forms(Simplified *simplified) {
  IntVector *assertions = &simplified->assertions,
            uses = terms_count_uses(simplified->terms, assertions);
  bool applies = has_few_products(simplified, &uses);
  VECTOR_FREE(&uses);
  if (!applies)
    return false;
  int count = assertions->count;
  add_reductions(simplified);
  int end = assertions->count + 2 * MOST_FORMS;
  for (int place = 0; place < assertions->count && assertions->count < end; place++)
    for (int degree = 1;
         degree <= 2 && is_nonlinear_equation(simplified->terms, assertions->items[place]);
         degree++)
      restate(simplified, assertions->items[place], degree);
  return assertions->count > count;
}
