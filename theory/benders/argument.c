#include "theory/benders/argument.h"

#include "core/problem/meanings.h"
#include "core/terms/polynomial.h"

void argument_free(Argument *argument) {
  if (!argument)
    return;
  VECTOR_FREE(&argument->clause);
  VECTOR_FREE(&argument->is_bounded);
  reason_free(&argument->leaf);
  reason_free(&argument->cut);
}

static const Problem *master_of(const Argument *argument) {
  return &argument->decomposition->master;
}

static Proof *proof_of(const Argument *argument) {
  return master_of(argument)->meanings.proof;
}

static Term parameter_term(const Argument *argument, int parameter) {
  return parameter == CONSTANT ? TERM_NONE : meaning_of_monomial(master_of(argument), parameter);
}

static Term column_term(const Argument *argument, int column) {
  return column == CONSTANT ? TERM_NONE
                            : meaning_of_monomial(argument->decomposition->problem,
                                                  argument->block->variables.items[column]);
}

// The cut keeps the value of a product by those of its factors, one after the other.
static void support_parameter(Argument *argument, int parameter) {
  const Problem *master = master_of(argument);
  Terms *terms = &proof_of(argument)->terms;
  Term rest = TERM_NONE;
  cite_domain(master, parameter, &argument->cut);
  FOR_EACH (factor, &master->monomials.items[parameter].factors) {
    Term variable = meaning_of_monomial(master, *factor);
    Term value = terms_constant(terms, parameter_value(argument->candidate, *factor));
    cite_domain(master, *factor, &argument->cut);
    if (rest)
      reason_multiply(&argument->cut, terms_equal(terms, variable, value), rest);
    rest = monomial_multiply(terms, rest, variable);
  }
}

static Polynomial polynomial_of(const Argument *argument, int sign, const Linear *sum) {
  Polynomial polynomial = {0};
  FOR_EACH (summand, sum)
    linear_add_product(&polynomial, rational_of(sign), summand->coefficient,
                       parameter_term(argument, summand->variable));
  return polynomial;
}

// `sign * sum` is at most 0, or is 0.
static Term atom_of_sum(Argument *argument, int sign, const Linear *sum, TermKind relation) {
  FOR_EACH (summand, sum)
    if (summand->variable != CONSTANT)
      support_parameter(argument, summand->variable);
  Polynomial polynomial = polynomial_of(argument, sign, sum);
  Term atom = polynomial_atom(&proof_of(argument)->terms, &polynomial, relation);
  linear_free(&polynomial);
  return atom;
}

static void assume(Argument *argument, Term literal, Term factor) {
  VECTOR_PUSH(&argument->clause, term_not(literal));
  if (factor && factor != TERM_TRUE && literal != TERM_TRUE)
    reason_multiply(&argument->leaf, literal, factor);
}

static void cite_row(Argument *argument, const BlockRow *row) {
  Term unguarded = row->guard ? meaning_of_literal(master_of(argument), -row->guard) : TERM_FALSE;
  reason_cite(&argument->cut, proof_find(proof_of(argument), SPAN(unguarded, row->meaning)));
}

static Term multiplier_term(Argument *argument, const BlockRow *row, const Linear *multiplier) {
  if (!multiplier || !multiplier->count || VECTOR_LAST(multiplier).variable == CONSTANT)
    return TERM_NONE;
  if (!row->is_equality) {
    Term is_not_negative = atom_of_sum(argument, -1, multiplier, KIND_LESS_EQUAL);
    assume(argument, is_not_negative, TERM_NONE);
    return is_not_negative;
  }
  Polynomial polynomial = polynomial_of(argument, 1, multiplier);
  linear_normalise(&polynomial);
  Term term = polynomial_term(&proof_of(argument)->terms, &polynomial);
  linear_free(&polynomial);
  return term;
}

void argue_row(Argument *argument, const BlockRow *row, const Linear *multiplier) {
  if (!argument)
    return;
  cite_row(argument, row);
  assume(argument, row->meaning, multiplier_term(argument, row, multiplier));
}

void argue_zero(Argument *argument, const Linear *sum, int parameter, int column) {
  if (argument)
    assume(argument, atom_of_sum(argument, 1, sum, KIND_EQUAL),
           monomial_multiply(&proof_of(argument)->terms, parameter_term(argument, parameter),
                             column_term(argument, column)));
}

void argue_bound(Argument *argument, const Bound *bound, const Linear *coefficient) {
  if (!argument)
    return;
  Polynomial column = {0};
  linear_add(&column, rational_of(1), column_term(argument, bound->variable));
  Term sign = coefficient
                  ? atom_of_sum(argument, side_sign(bound->side), coefficient, KIND_LESS_EQUAL)
                  : TERM_TRUE;
  assume(argument, sign, TERM_NONE);
  assume(argument, meaning_of_bound(proof_of(argument), &column, bound->side, bound->limit.value),
         sign);
  int_map_set(&argument->is_bounded, bound->variable, true);
  linear_free(&column);
}

static void end_leaf(Argument *argument) {
  reason_cite(&argument->cut,
              proof_passing_lemma(proof_of(argument), SPAN_OF(&argument->clause), &argument->leaf));
  argument->clause.count = 0;
}

void argue_positive(Argument *argument, const Linear *sum) {
  if (!argument)
    return;
  assume(argument, term_not(atom_of_sum(argument, 1, sum, KIND_LESS_EQUAL)), TERM_NONE);
  end_leaf(argument);
}

void argue_fraction(Argument *argument, const Linear *columns, Rational value) {
  if (!argument)
    return;
  Polynomial sum = {0};
  FOR_EACH (summand, columns)
    linear_add(&sum, summand->coefficient, column_term(argument, summand->variable));
  reason_split(&argument->leaf, meaning_of_split(proof_of(argument), &sum, value));
  linear_free(&sum);
  end_leaf(argument);
}

void argument_conclude(Argument *argument, Reason *reason) {
  if (!argument)
    return;
  FOR_EACH (row, &argument->block->rows)
    if (row_is_column_bound(row) && row_is_active(row, argument->candidate) &&
        int_map_get(&argument->is_bounded, row->terms.items[0].column))
      cite_row(argument, row);
  SWAP(*reason, argument->cut);
}
