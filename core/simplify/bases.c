#include "core/simplify/bases.h"

#include "core/simplify/powers.h"

// Squares, and powers that get at most this many summands, are no reason to keep bases.
enum { LONGEST_EXPANDED_POWER = 8 };

// A term as a multiple of a power. A number has the exponent 0.
typedef struct {
  Term base;
  int exponent;
} Power;

static bool has_long_expansion(const Terms *terms, Power power) {
  if (power.exponent <= 2 || term_kind(terms, power.base) != KIND_SUM)
    return false;
  int64_t summands = term_arity(terms, power.base) / 2, expanded = 1;
  for (int i = 1; i <= power.exponent && expanded <= LONGEST_EXPANDED_POWER; i++)
    expanded = expanded * (summands + i - 1) / i;
  return expanded > LONGEST_EXPANDED_POWER;
}

// `powers` is by index of term, and has the children. Fails for a product of different bases.
static bool read_power(const Terms *terms, Term term, const Power *powers, Power *power) {
  TermKind kind = term_kind(terms, term);
  *power = (Power){term, kind != KIND_NUMBER && kind != KIND_PRODUCT};
  for (int i = 0; kind == KIND_PRODUCT && i < term_arity(terms, term); i++) {
    Power factor = powers[term_index(term_child(terms, term, i))];
    if (factor.exponent && power->exponent && factor.base != power->base)
      return false;
    if (factor.exponent)
      *power = (Power){factor.base, MIN(power->exponent + factor.exponent, HIGHEST_EXPONENT)};
  }
  return true;
}

bool should_keep_bases(const Terms *terms, const IntVector *formulas) {
  IntVector uses = terms_count_uses(terms, formulas);
  Power *powers = ALLOCATE(Power, uses.count);
  bool are_powers = true, has_long = false;
  for (int index = 1; index < uses.count && are_powers; index++) {
    if (!uses.items[index])
      continue;
    are_powers = read_power(terms, term_at(index), powers, &powers[index]);
    has_long |= has_long_expansion(terms, powers[index]);
  }
  free(powers);
  VECTOR_FREE(&uses);
  return are_powers && has_long;
}
