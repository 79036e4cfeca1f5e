#include "theory/integer/splits.h"

#include "theory/arithmetic/meanings.h"

Term split_for_gcd(LraSolver *lra, const Row *row, Rational step) {
  if (!lra_proof(lra))
    return TERM_NONE;
  Linear combination = {0};
  Rational rate = {0};
  linear_add(&combination, rational_of(-1), row->basic);
  FOR_EACH (cell, &row->cells) {
    cell_rate(&rate, row, cell);
    if (!simplex_is_fixed(&lra->simplex, cell->variable))
      linear_add(&combination, rate, cell->variable);
  }
  FOR_EACH (summand, &combination)
    rational_divide(&summand->coefficient, summand->coefficient, step);
  rational_clear(&rate);
  return lra_split_meaning(lra, &combination);
}

// Each integer variable gets the whole number that the cut has taken from its rate.
Term split_for_gomory(LraSolver *lra, const Row *row, Rational fraction) {
  if (!lra_proof(lra))
    return TERM_NONE;
  Simplex *simplex = &lra->simplex;
  Linear combination = {0};
  Rational rate = {0};
  linear_add(&combination, rational_of(1), row->basic);
  FOR_EACH (cell, &row->cells) {
    cell_rate(&rate, row, cell);
    if (!simplex_variable(simplex, cell->variable)->is_integer ||
        (!rational_is_integer(rate) && simplex_is_fixed(simplex, cell->variable)))
      continue;
    int sign = simplex_can_move(simplex, cell->variable, LOWER) ? 1 : -1;
    rational_multiply(&rate, rate, rational_of(sign));
    rational_subtract(&rate, rate, fraction);
    rational_ceiling(&rate, rate);
    linear_add_product(&combination, rational_of(-sign), rate, cell->variable);
  }
  rational_clear(&rate);
  return lra_split_meaning(lra, &combination);
}

Term split_for_lattice(LraSolver *lra, Lattice *lattice, const Linear *coordinates) {
  if (!lra_proof(lra))
    return TERM_NONE;
  Linear combination = {0}, definition = {0};
  Rational divisor = {0};
  FOR_EACH (summand, coordinates) {
    lattice_definition(lattice, summand->variable, &definition);
    linear_add_multiple(&combination, summand->coefficient, &definition);
    linear_clear(&definition);
  }
  linear_normalise(&combination);
  if (combination.count)
    linear_make_primitive(&combination, &divisor);
  linear_free(&definition);
  rational_clear(&divisor);
  return lra_split_meaning(lra, &combination);
}
