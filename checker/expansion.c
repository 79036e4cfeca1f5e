#include "expansion.h"

enum { MOST_KEPT_BYTES = 1 << 29 };

void expander_start(Expander *expander, Terms *terms) {
  *expander = (Expander){.terms = terms};
  ring_start(&expander->ring, terms->guard);
  mpq_inits(expander->divisor, expander->quotient, NULL);
}

void expander_free(Expander *expander) {
  for (int i = 0; i < expander->known.capacity; i++) {
    polynomial_free(expander->known.items[i].polynomials[0]);
    polynomial_free(expander->known.items[i].polynomials[1]);
    number_clear(&expander->known.items[i].weight);
  }
  ring_free(&expander->ring);
  accumulator_free(&expander->sum);
  mpq_clears(expander->divisor, expander->quotient, NULL);
  FREE_ALL(expander->known.items, expander->pending.items, expander->order.items,
           expander->factors.items);
}

void expander_trim(Expander *expander) {
  if (expander->size + expander->ring.monomials.size > MOST_KEPT_BYTES) {
    expander_free(expander);
    expander_start(expander, expander->terms);
  }
}

static const Polynomial *expansion_of(const Expander *expander, int term) {
  return expander->known.items[term].polynomials[0];
}

static Polynomial *keep_sum(Expander *expander, int literal) {
  Polynomial *polynomial = accumulator_take(&expander->ring, &expander->sum);
  for (int i = 0; i < polynomial->count; i++) {
    mpq_srcptr big = polynomial->summands[i].coefficient.big;
    expander->size += (int64_t)sizeof(Summand) + (big ? 64 + bits_of(big) / 8 : 0);
  }
  return expander->known.items[abs(literal)].polynomials[literal < 0] = polynomial;
}

// A sum, or a product in which all factors but one at most are numbers.
static bool is_linear(const Terms *terms, Term term) {
  int others = 0;
  for (int i = 0; i < term.count && term.op == OP_PRODUCT && others < 2; i++)
    others += !terms_value(terms, term.operands[i]);
  return term.op == OP_SUM || (term.op == OP_PRODUCT && others < 2);
}

// Called for all that a walk reaches. It notes the products that must be expanded first.
static bool is_in_sum(void *context, int term) {
  Expander *expander = context;
  if (expansion_of(expander, term))
    return false;
  if (is_linear(expander->terms, term_of(expander->terms, term)))
    return true;
  if (term_of(expander->terms, term).op == OP_PRODUCT)
    PUSH(&expander->pending, term);
  return false;
}

// A term that has no expansion yet takes `left * right` as more weight. Any other is added.
static void pass_weight(Expander *expander, const Number *left, const Number *right, int term) {
  Ring *ring = &expander->ring;
  Known *known = &expander->known.items[term];
  Operator op = term_of(expander->terms, term).op;
  const Polynomial *expansion = known->polynomials[0];
  number_add_product(ring->guard, &known->weight, left, right);
  if (!expansion && (op == OP_SUM || op == OP_PRODUCT))
    return;
  if (expansion)
    accumulate_product(ring, &expander->sum, &known->weight, &expansion, 1);
  else if (op == OP_NUMBER)
    accumulate(ring, &expander->sum, &known->weight, terms_value(expander->terms, term),
               MONOMIAL_ONE);
  else
    accumulate(ring, &expander->sum, &known->weight, WORD(1), ring_variable(ring, term));
  number_clear(&known->weight);
}

static void pass_through_product(Expander *expander, Number *weight, Term product) {
  int other = TERM_ONE;
  for (int i = 0; i < product.count; i++) {
    const Number *value = terms_value(expander->terms, product.operands[i]);
    if (value)
      number_multiply(expander->ring.guard, weight, value);
    else
      other = product.operands[i];
  }
  pass_weight(expander, weight, WORD(1), other);
}

// Weights flow down from the root, so that a shared or nested sum is visited only once.
static void add_linear(Expander *expander, int root) {
  pass_weight(expander, WORD(1), WORD(1), root);
  for (int i = expander->order.count - 1; i >= 0; i--) {
    Term term = term_of(expander->terms, expander->order.items[i]);
    Number *weight = &expander->known.items[expander->order.items[i]].weight;
    if (term.op == OP_PRODUCT)
      pass_through_product(expander, weight, term);
    for (int j = 0; j < term.count && term.op == OP_SUM; j += 2)
      pass_weight(expander, weight, terms_value(expander->terms, term.operands[j]),
                  term.operands[j + 1]);
    number_clear(weight);
  }
}

// Expands the term, unless it needs others first, which then become pending.
static void try_to_expand(Expander *expander, int root) {
  Term term = term_of(expander->terms, root);
  int pending = expander->pending.count;
  bool is_product = term.op == OP_PRODUCT && !is_linear(expander->terms, term);
  if (!is_product)
    terms_walk(expander->terms, root, is_in_sum, expander, &expander->order);
  for (int i = 0; i < term.count && is_product; i++)
    if (!(AT(&expander->factors, i) = expansion_of(expander, term.operands[i])))
      PUSH(&expander->pending, term.operands[i]);
  if (expander->pending.count > pending)
    return;
  if (is_product)
    accumulate_product(&expander->ring, &expander->sum, WORD(1), expander->factors.items,
                       term.count);
  else
    add_linear(expander, root);
  keep_sum(expander, root);
}

const Polynomial *expand(Expander *expander, int term) {
  RESERVE(&expander->known, expander->terms->all.count);
  for (PUSH(&expander->pending, term); expander->pending.count;)
    if (expansion_of(expander, LAST(&expander->pending)))
      expander->pending.count--;
    else
      try_to_expand(expander, LAST(&expander->pending));
  return expansion_of(expander, term);
}

bool has_whole_variables(const Expander *expander, const Polynomial *polynomial) {
  for (int i = 1; i < polynomial->count; i++) {
    int count;
    const Power *powers = ring_powers(&expander->ring, polynomial->summands[i].monomial, &count);
    spend(expander->ring.guard, count);
    for (int j = 0; j < count; j++)
      if (term_of(expander->terms, powers[j].variable).type != TYPE_WHOLE)
        return false;
  }
  return true;
}

static void round_constant(Expander *expander, Polynomial *polynomial, bool is_strict) {
  mpq_ptr divisor = expander->divisor, quotient = expander->quotient;
  Number *constant = &polynomial->summands[0].coefficient;
  mpq_set_ui(divisor, 0, 1);
  for (int i = 1; i < polynomial->count; i++) {
    mpq_srcptr coefficient = VIEW(&polynomial->summands[i].coefficient);
    spend_on(expander->ring.guard, divisor, coefficient);
    mpz_gcd(mpq_numref(divisor), mpq_numref(divisor), mpq_numref(coefficient));
    mpz_lcm(mpq_denref(divisor), mpq_denref(divisor), mpq_denref(coefficient));
  }
  spend_on(expander->ring.guard, divisor, VIEW(constant));
  mpq_div(quotient, VIEW(constant), divisor);
  // For whole n and d, the greatest integer below n / d is the floor of (n - 1) / d.
  mpz_sub_ui(mpq_numref(quotient), mpq_numref(quotient), is_strict);
  mpz_fdiv_q(mpq_numref(quotient), mpq_numref(quotient), mpq_denref(quotient));
  mpz_set_ui(mpq_denref(quotient), 1);
  mpq_mul(quotient, quotient, divisor);
  number_set(constant, quotient);
}

static void derive_hypothesis(Expander *expander, int literal, Term atom) {
  const Polynomial *left = expand(expander, atom.operands[0]);
  const Polynomial *right = expand(expander, atom.operands[1]);
  int sign = atom.op == OP_AT_MOST && literal < 0 ? -1 : 1;
  accumulate_product(&expander->ring, &expander->sum, WORD(sign), &left, 1);
  accumulate_product(&expander->ring, &expander->sum, WORD(-sign), &right, 1);
  Polynomial *polynomial = keep_sum(expander, literal);
  if (atom.op == OP_EQUAL || polynomial->count == 1 || !has_whole_variables(expander, polynomial))
    return;
  round_constant(expander, polynomial, literal > 0);
  expander->known.items[abs(literal)].is_rounded = true;
}

Hypothesis expand_hypothesis(Expander *expander, int literal) {
  Term atom = term_of(expander->terms, literal);
  if (atom.op != OP_AT_MOST && !(atom.op == OP_EQUAL && literal < 0))
    return (Hypothesis){0};
  RESERVE(&expander->known, expander->terms->all.count);
  const Known *known = &expander->known.items[abs(literal)];
  if (!known->polynomials[literal < 0])
    derive_hypothesis(expander, literal, atom);
  bool is_strict = literal > 0 && !known->is_rounded;
  return (Hypothesis){known->polynomials[literal < 0], atom.op == OP_EQUAL ? IS_ZERO
                                                       : is_strict         ? IS_POSITIVE
                                                                           : IS_NOT_NEGATIVE};
}
