#include "theory/bridge/ordered_bounds.h"

#include "theory/bridge/meanings.h"

static IntVector *inequalities_of(Atoms *atoms, int variable) {
  VECTOR_EXTEND(&atoms->inequalities, variable + 1);
  return &atoms->inequalities.items[variable];
}

static DeltaRational rounded_limit(const Atoms *atoms, int variable, Rational limit,
                                   bool is_strict) {
  DeltaRational upper = {rational_copy(limit), rational_of(is_strict ? -1 : 0)};
  if (simplex_variable(&atoms->simplex, variable)->is_integer) {
    delta_floor(&upper.value, &upper);
    rational_clear(&upper.delta);
  }
  return upper;
}

DeltaRational ordered_bounds_limit(const Atoms *atoms, int variable, Side side, Rational limit) {
  return rounded_limit(atoms, variable, limit, side == LOWER);
}

static Literal new_inequality(Atoms *atoms, int variable, const DeltaRational *limit) {
  Literal upper = sat_new_boolean(atoms->sat);
  bool is_strict = !rational_is_zero(limit->delta);
  if (atoms_proof(atoms))
    trace_set_meaning(
        &atoms->sat->trace, is_strict ? -upper : upper,
        atoms_bound_meaning(atoms, variable, is_strict ? LOWER : UPPER, limit->value));
  return upper;
}

// Takes over `limit`.
static void define_inequality(Atoms *atoms, Literal upper, int variable, DeltaRational limit) {
  BoundAtom atom = {.variable = variable, .upper = upper, .limits[UPPER] = limit};
  atom.enforced[LOWER] = atom.enforced[UPPER] = atoms->enforcement == ENFORCE_ALL;
  DeltaRational *lower = &atom.limits[LOWER];
  delta_set(lower, &limit);
  Rational *next =
      simplex_variable(&atoms->simplex, variable)->is_integer ? &lower->value : &lower->delta;
  rational_add(next, *next, rational_of(1));
  atoms_define(atoms, atom);
}

// The first inequality whose limit is not below this one.
static int find_place(Atoms *atoms, const IntVector *ordered, const DeltaRational *limit) {
  int low = 0, high = ordered->count;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (delta_compare(&atom_of(atoms, ordered->items[middle])->limits[UPPER], limit) < 0)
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
static void link_neighbours(Atoms *atoms, const IntVector *ordered, int place) {
  if (place < 0 || place + 1 >= ordered->count)
    return;
  Literal clause[] = {-atom_of(atoms, ordered->items[place])->upper,
                      atom_of(atoms, ordered->items[place + 1])->upper};
  sat_add_clause(atoms->sat, clause, 2);
}

void ordered_bounds_append(Atoms *atoms, int variable, DeltaRational limit, Literal upper) {
  IntVector *ordered = inequalities_of(atoms, variable);
  if (!upper && ordered->count &&
      delta_compare(&atom_of(atoms, VECTOR_LAST(ordered))->limits[UPPER], &limit) == 0) {
    delta_clear(&limit);
    return;
  }
  upper = upper ? upper : new_inequality(atoms, variable, &limit);
  define_inequality(atoms, upper, variable, limit);
  VECTOR_PUSH(ordered, literal_boolean(upper));
  link_neighbours(atoms, ordered, ordered->count - 2);
}

Literal atoms_bound(Atoms *atoms, int variable, Side side, Rational limit) {
  DeltaRational upper = ordered_bounds_limit(atoms, variable, side, limit);
  IntVector *ordered = inequalities_of(atoms, variable);
  int place = find_place(atoms, ordered, &upper);
  if (place < ordered->count &&
      delta_compare(&atom_of(atoms, ordered->items[place])->limits[UPPER], &upper) == 0) {
    delta_clear(&upper);
  } else {
    Literal literal = new_inequality(atoms, variable, &upper);
    define_inequality(atoms, literal, variable, upper);
    insert_at(ordered, place, literal);
    link_neighbours(atoms, ordered, place - 1);
    link_neighbours(atoms, ordered, place);
  }
  return side_sign(side) * atom_of(atoms, ordered->items[place])->upper;
}

Literal atoms_compare(Atoms *atoms, Side side, Rational limit) {
  linear_normalise(&atoms->sum);
  if (!atoms->sum.count)
    return side_sign(side) * rational_sign(limit) >= 0 ? atoms->truth : -atoms->truth;
  Rational scaled = {0};
  linear_make_primitive(&atoms->sum, &scaled);
  side = side_scaled(side, rational_sign(scaled));
  rational_divide(&scaled, limit, scaled);
  Literal literal = atoms_bound(atoms, simplex_name(&atoms->simplex, &atoms->sum), side, scaled);
  rational_clear(&scaled);
  linear_clear(&atoms->sum);
  return literal;
}

// Only the sign of an infinitesimal part counts: both `x <= k - 2d` and `x <= k - d/2` are `x < k`.
Literal atoms_implied(Atoms *atoms, int variable, Side side, const DeltaRational *limit) {
  bool is_strict = rational_sign(limit->delta) == -side_sign(side);
  DeltaRational upper = rounded_limit(atoms, variable, limit->value, is_strict == (side == UPPER));
  // On the lower side, `upper` is the greatest upper limit that is false.
  const IntVector *ordered = &atoms->inequalities.items[variable];
  int place = find_place(atoms, ordered, &upper);
  if (side == LOWER &&
      (place == ordered->count ||
       delta_compare(&atom_of(atoms, ordered->items[place])->limits[UPPER], &upper) > 0))
    place--;
  delta_clear(&upper);
  if (place < 0 || place == ordered->count || sat_value(atoms->sat, ordered->items[place]))
    return 0;
  return side_sign(side) * atom_of(atoms, ordered->items[place])->upper;
}
