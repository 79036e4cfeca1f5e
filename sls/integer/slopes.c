#include "sls/integer/slopes.h"

enum { MOST_FACTORS = 4 };

void slopes_init(Slopes *slopes, const Incidence *incidence, const int64_t *monomials) {
  const Problem *problem = incidence->problem;
  *slopes = (Slopes){.incidence = incidence,
                     .monomials = monomials,
                     .items = ALLOCATE(int64_t, incidence->slices.count)};
  for (int i = 0; i < problem->monomials.count; i++)
    VECTOR_PUSH(&slopes->variables, (SlopeUses){.has_slopes = true});
  FOR_EACH (slice, &incidence->slices)
    FOR_EACH (piece, slice)
      slopes->variables.items[slice->variable].has_slopes &=
          piece->exponent == 1 &&
          problem->monomials.items[piece->monomial].factors.count <= MOST_FACTORS;
}

void slopes_free(Slopes *slopes) {
  FOR_EACH (uses, &slopes->variables) {
    VECTOR_FREE(&uses->contacts);
    VECTOR_FREE(&uses->dependents);
  }
  VECTOR_FREE(&slopes->variables);
  free(slopes->items);
}

static void collect_slice(Slopes *slopes, int index) {
  const Incidence *incidence = slopes->incidence;
  const Slice *slice = &incidence->slices.items[index];
  Clause atoms = incidence_atoms(incidence, slice->form);
  if (!atoms.count || !slopes->variables.items[slice->variable].has_slopes)
    return;
  FOR_EACH (boolean, &atoms)
    VECTOR_PUSH(&slopes->variables.items[slice->variable].contacts,
                (Contact){index, slice->form, *boolean});
  FOR_EACH (piece, slice)
    FOR_EACH (factor, &incidence->problem->monomials.items[piece->monomial].factors)
      if (*factor != slice->variable)
        VECTOR_PUSH(&slopes->variables.items[*factor].dependents, index);
}

static void collect_uses(Slopes *slopes) {
  slopes->focus = slopes->incidence->focus;
  FOR_EACH (uses, &slopes->variables)
    uses->contacts.count = uses->dependents.count = 0;
  for (int index = 0; index < slopes->incidence->slices.count; index++)
    collect_slice(slopes, index);
}

static void compute_slope(Slopes *slopes, int index) {
  const Slice *slice = &slopes->incidence->slices.items[index];
  const Monomial *monomials = slopes->incidence->problem->monomials.items;
  int64_t slope = 0;
  bool overflow = false;
  FOR_EACH (piece, slice) {
    int64_t cofactor = piece->coefficient.numerator;
    FOR_EACH (factor, &monomials[piece->monomial].factors)
      overflow |= __builtin_mul_overflow(
          cofactor, *factor == slice->variable ? 1 : slopes->monomials[*factor], &cofactor);
    overflow |= __builtin_add_overflow(slope, cofactor, &slope);
  }
  slopes->items[index] = overflow || slope == INT64_MIN ? 0 : slope;
}

void slopes_reset(Slopes *slopes) {
  if (slopes->focus != slopes->incidence->focus)
    collect_uses(slopes);
  FOR_EACH (uses, &slopes->variables)
    FOR_EACH (contact, &uses->contacts)
      compute_slope(slopes, contact->slice);
}

int slopes_follow(Slopes *slopes, int variable) {
  const IntVector *dependents = &slopes->variables.items[variable].dependents;
  FOR_EACH (index, dependents)
    compute_slope(slopes, *index);
  return dependents->count;
}
