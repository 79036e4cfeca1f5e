#include "theory/justify/expansion.h"

// Up to this degree, monomial_multiply gives equal monomials one term.
enum { HIGHEST_DEGREE = 32, MOST_SUMMANDS = 100000, MOST_KEPT_SUMMANDS = 2000000, TOO_LARGE = -1 };

void expander_free(Expander *expander) {
  FOR_EACH (polynomial, &expander->polynomials)
    linear_free(polynomial);
  VECTOR_FREE(&expander->polynomials);
  VECTOR_FREE(&expander->places);
  VECTOR_FREE(&expander->stack);
  VECTOR_FREE(&expander->sums);
  VECTOR_FREE(&expander->sum_places);
  expander->summands = 0;
}

void expander_trim(Expander *expander) {
  if (expander->summands > MOST_KEPT_SUMMANDS)
    expander_free(expander);
}

static bool is_modest(const Polynomial *polynomial) {
  FOR_EACH (summand, polynomial)
    if (rational_bits(summand->coefficient) > RATIONAL_MAXIMUM_BITS)
      return false;
  return polynomial->count <= MOST_SUMMANDS;
}

static int degree_of(const Terms *terms, const Polynomial *polynomial) {
  int degree = 0;
  FOR_EACH (summand, polynomial)
    degree = MAX(degree, monomial_degree(terms, summand->variable));
  return degree;
}

bool expander_multiply(Expander *expander, Polynomial *product, const Polynomial *factor) {
  Terms *terms = expander->terms;
  if ((int64_t)product->count * factor->count > MOST_SUMMANDS ||
      degree_of(terms, product) + degree_of(terms, factor) > HIGHEST_DEGREE)
    return false;
  Polynomial result = {0};
  FOR_EACH (left, product)
    FOR_EACH (right, factor)
      linear_add_product(&result, left->coefficient, right->coefficient,
                         monomial_multiply(terms, left->variable, right->variable));
  linear_normalise(&result);
  SWAP(*product, result);
  linear_free(&result);
  return is_modest(product);
}

static int place_of(const Expander *expander, Term term) {
  return int_map_get(&expander->places, term_index(term));
}

static bool is_pending(const Expander *expander, Term term) {
  TermKind kind = term_kind(expander->terms, term);
  return (kind == KIND_SUM || kind == KIND_PRODUCT) && !place_of(expander, term);
}

static bool add_known(const Expander *expander, Polynomial *sum, Rational factor, Term term) {
  int place = place_of(expander, term);
  if (place > 0)
    linear_add_multiple(sum, factor, &expander->polynomials.items[place - 1]);
  else if (!place)
    polynomial_add_term(expander->terms, sum, factor, term);
  return place != TOO_LARGE;
}

static bool multiply_out(Expander *expander, Term term, Polynomial *product) {
  Polynomial factor = {0};
  bool fits = true;
  linear_add(product, rational_of(1), TERM_NONE);
  for (int i = 0; fits && i < term_arity(expander->terms, term); i++) {
    linear_clear(&factor);
    fits = add_known(expander, &factor, rational_of(1), term_child(expander->terms, term, i)) &&
           expander_multiply(expander, product, &factor);
  }
  linear_free(&factor);
  return fits;
}

// Finds the sums within a sum, ascending, and schedules the products within those. Expanding each
// of those sums by itself would take quadratic time.
static void collect_sums(Expander *expander, Term root) {
  const Terms *terms = expander->terms;
  IntVector *sums = &expander->sums;
  while (sums->count)
    int_map_set(&expander->sum_places, term_index(VECTOR_POP(sums)), 0);
  VECTOR_PUSH(sums, root);
  for (int next = 0; next < sums->count; next++) {
    for (int i = 1; i < term_arity(terms, sums->items[next]); i += 2) {
      Term child = term_child(terms, sums->items[next], i);
      if (!is_pending(expander, child) || int_map_get(&expander->sum_places, term_index(child)))
        continue;
      if (term_kind(terms, child) == KIND_PRODUCT) {
        VECTOR_PUSH(&expander->stack, child);
        continue;
      }
      int_map_set(&expander->sum_places, term_index(child), true);
      VECTOR_PUSH(sums, child);
    }
  }
  sort_ints(sums->items, sums->count);
  for (int place = 0; place < sums->count; place++)
    int_map_set(&expander->sum_places, term_index(sums->items[place]), place + 1);
}

// Parents are younger than their children, so each sum has its whole weight when its turn comes.
static bool add_up(const Expander *expander, Polynomial *total) {
  const Terms *terms = expander->terms;
  RationalVector weights = {0};
  Rational weight = {0};
  bool fits = true;
  VECTOR_EXTEND(&weights, expander->sums.count);
  VECTOR_LAST(&weights) = rational_of(1);
  for (int place = weights.count - 1; fits && place >= 0; place--) {
    Term sum = expander->sums.items[place];
    for (int i = 0; fits && i < term_arity(terms, sum); i += 2) {
      Term child = term_child(terms, sum, i + 1);
      int inner = int_map_get(&expander->sum_places, term_index(child));
      rational_multiply(&weight, weights.items[place],
                        term_value(terms, term_child(terms, sum, i)));
      if (inner)
        rational_add(&weights.items[inner - 1], weights.items[inner - 1], weight);
      fits = (inner || add_known(expander, total, weight, child)) &&
             rational_bits(weight) <= RATIONAL_MAXIMUM_BITS;
    }
  }
  linear_normalise(total);
  rational_vector_free(&weights);
  rational_clear(&weight);
  return fits && is_modest(total);
}

// Or else schedules what that needs first.
static void try_to_expand(Expander *expander, Term term) {
  const Terms *terms = expander->terms;
  bool is_sum = term_kind(terms, term) == KIND_SUM;
  int height = expander->stack.count;
  if (is_sum)
    collect_sums(expander, term);
  for (int i = 0; !is_sum && i < term_arity(terms, term); i++)
    if (is_pending(expander, term_child(terms, term, i)))
      VECTOR_PUSH(&expander->stack, term_child(terms, term, i));
  if (expander->stack.count > height)
    return;
  Polynomial result = {0};
  bool fits = is_sum ? add_up(expander, &result) : multiply_out(expander, term, &result);
  VECTOR_PUSH(&expander->polynomials, result);
  expander->summands += result.count;
  int_map_set(&expander->places, term_index(term), fits ? expander->polynomials.count : TOO_LARGE);
}

bool expander_add(Expander *expander, Polynomial *sum, Rational factor, Term term) {
  VECTOR_PUSH(&expander->stack, term);
  while (expander->stack.count) {
    if (is_pending(expander, VECTOR_LAST(&expander->stack)))
      try_to_expand(expander, VECTOR_LAST(&expander->stack));
    else
      expander->stack.count--;
  }
  return add_known(expander, sum, factor, term);
}
