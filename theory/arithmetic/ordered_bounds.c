#include "theory/arithmetic/ordered_bounds.h"

static IntVector *inequalities_of(LraSolver *lra, int variable) {
  VECTOR_EXTEND(&lra->inequalities, variable + 1);
  return &lra->inequalities.items[variable];
}

static DeltaRational rounded_limit(const LraSolver *lra, int variable, Rational limit,
                                   bool is_strict) {
  DeltaRational upper = {rational_copy(limit), rational_of(is_strict ? -1 : 0)};
  if (simplex_variable(&lra->simplex, variable)->is_integer) {
    delta_floor(&upper.value, &upper);
    rational_clear(&upper.delta);
  }
  return upper;
}

DeltaRational ordered_bounds_limit(const LraSolver *lra, int variable, Side side, Rational limit) {
  return rounded_limit(lra, variable, limit, side == LOWER);
}

// Takes over `limit`.
static void define_inequality(LraSolver *lra, Literal upper, int variable, DeltaRational limit) {
  BoundAtom atom = {.variable = variable, .upper = upper, .limits[UPPER] = limit};
  atom.enforced[LOWER] = atom.enforced[UPPER] = lra->enforcement == ENFORCE_ALL;
  DeltaRational *lower = &atom.limits[LOWER];
  delta_set(lower, &limit);
  Rational *next =
      simplex_variable(&lra->simplex, variable)->is_integer ? &lower->value : &lower->delta;
  rational_add(next, *next, rational_of(1));
  lra_define(lra, atom);
}

// The first inequality whose limit is not below this one.
static int find_place(LraSolver *lra, const IntVector *ordered, const DeltaRational *limit) {
  int low = 0, high = ordered->count;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (delta_compare(&atom_of(lra, ordered->items[middle])->limits[UPPER], limit) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void insert_at(IntVector *ordered, int place, int boolean) {
  VECTOR_PUSH(ordered, 0);
  memmove(ordered->items + place + 1, ordered->items + place,
          (size_t)(ordered->count - 1 - place) * sizeof(int));
  ordered->items[place] = boolean;
}

// A tighter inequality implies the next, so unit propagation does all reasoning on one variable.
static void link_neighbours(LraSolver *lra, const IntVector *ordered, int place) {
  if (place < 0 || place + 1 >= ordered->count)
    return;
  Literal clause[] = {-atom_of(lra, ordered->items[place])->upper,
                      atom_of(lra, ordered->items[place + 1])->upper};
  sat_add_clause(lra->sat, clause, 2);
}

static bool has_limit(LraSolver *lra, const IntVector *ordered, int place,
                      const DeltaRational *limit) {
  return place < ordered->count &&
         delta_compare(&atom_of(lra, ordered->items[place])->limits[UPPER], limit) == 0;
}

Literal ordered_bounds_insert(LraSolver *lra, int variable, DeltaRational limit, Literal upper) {
  IntVector *ordered = inequalities_of(lra, variable);
  int place = find_place(lra, ordered, &limit);
  if (!upper && has_limit(lra, ordered, place, &limit)) {
    delta_clear(&limit);
    return atom_of(lra, ordered->items[place])->upper;
  }
  Literal equal = 0;
  while (has_limit(lra, ordered, place, &limit))
    equal = atom_of(lra, ordered->items[place++])->upper;
  upper = upper ? upper : sat_new_boolean(lra->sat);
  define_inequality(lra, upper, variable, limit);
  insert_at(ordered, place, literal_boolean(upper));
  link_neighbours(lra, ordered, place - 1);
  link_neighbours(lra, ordered, place);
  if (equal)
    sat_add_clause(lra->sat, (Literal[]){-upper, equal}, 2);
  return upper;
}

Literal lra_bound(LraSolver *lra, int variable, Side side, Rational limit) {
  return side_sign(side) *
         ordered_bounds_insert(lra, variable, ordered_bounds_limit(lra, variable, side, limit), 0);
}

Literal lra_compare(LraSolver *lra, Side side, Rational limit) {
  linear_normalise(&lra->sum);
  if (!lra->sum.count)
    return side_sign(side) * rational_sign(limit) >= 0 ? lra->truth : -lra->truth;
  Rational scaled = {0};
  linear_make_primitive(&lra->sum, &scaled);
  side = side_scaled(side, rational_sign(scaled));
  rational_divide(&scaled, limit, scaled);
  Literal literal = lra_bound(lra, simplex_name(&lra->simplex, &lra->sum), side, scaled);
  rational_clear(&scaled);
  linear_clear(&lra->sum);
  return literal;
}

// Only the sign of an infinitesimal part counts: both `x <= k - 2d` and `x <= k - d/2` are `x < k`.
Literal lra_implied(LraSolver *lra, int variable, Side side, const DeltaRational *limit) {
  bool is_strict = rational_sign(limit->delta) == -side_sign(side);
  DeltaRational upper = rounded_limit(lra, variable, limit->value, is_strict == (side == UPPER));
  // On the lower side, `upper` is the greatest upper limit that is false.
  const IntVector *ordered = &lra->inequalities.items[variable];
  int place = find_place(lra, ordered, &upper);
  if (side == LOWER &&
      (place == ordered->count ||
       delta_compare(&atom_of(lra, ordered->items[place])->limits[UPPER], &upper) > 0))
    place--;
  delta_clear(&upper);
  if (place < 0 || place == ordered->count || sat_value(lra->sat, ordered->items[place]))
    return 0;
  return side_sign(side) * atom_of(lra, ordered->items[place])->upper;
}
