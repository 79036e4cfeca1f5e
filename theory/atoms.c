#include "theory/atoms.h"


static BoundAtom *atom_of(Atoms *atoms, Literal literal) {
  while (atoms->by_boolean.count <= literal_boolean(literal))
    VECTOR_PUSH(&atoms->by_boolean, (BoundAtom){.variable = NO_VARIABLE});
  return &atoms->by_boolean.items[literal_boolean(literal)];
}

static Side side_of(const BoundAtom *atom, Literal literal) {
  return literal == atom->upper ? UPPER : LOWER;
}

static IntVector *ladder_of(Atoms *atoms, int variable) {
  VECTOR_EXTEND(&atoms->ladders, variable + 1);
  return &atoms->ladders.items[variable];
}

// An inequality is kept as an upper limit: `x >= k` is the negation of `x < k`.
static DeltaRational upper_limit(const Atoms *atoms, int variable, Side side, Rational limit) {
  DeltaRational upper = {rational_copy(limit), rational_of(side == LOWER ? -1 : 0)};
  if (simplex_variable(&atoms->simplex, variable)->is_integer) {
    delta_floor(&upper.value, &upper);
    rational_clear(&upper.delta);
  }
  return upper;
}

// Takes over `limit`.
static void define_inequality(Atoms *atoms, Literal upper, int variable, DeltaRational limit) {
  BoundAtom *atom = atom_of(atoms, upper);
  *atom = (BoundAtom){.variable = variable, .upper = upper, .limits[UPPER] = limit};
  DeltaRational *lower = &atom->limits[LOWER];
  delta_set(lower, &limit);
  Rational *next = simplex_variable(&atoms->simplex, variable)->is_integer ? &lower->value : &lower->delta;
  rational_add(next, *next, rational_of(1));
}

// The first rung whose limit is not below this one.
static int find_rung(Atoms *atoms, const IntVector *ladder, const DeltaRational *limit) {
  int low = 0, high = ladder->count;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (delta_compare(&atoms->by_boolean.items[ladder->items[middle]].limits[UPPER], limit) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void insert_rung(IntVector *ladder, int place, int boolean) {
  VECTOR_PUSH(ladder, 0);
  memmove(ladder->items + place + 1, ladder->items + place,
          (size_t)(ladder->count - 1 - place) * sizeof(int));
  ladder->items[place] = boolean;
}

// A lower rung implies the next, so unit propagation does all reasoning on one variable.
static void link_rungs(Atoms *atoms, const IntVector *ladder, int place) {
  if (place < 0 || place + 1 >= ladder->count)
    return;
  Literal clause[] = {-atom_of(atoms, ladder->items[place])->upper,
                      atom_of(atoms, ladder->items[place + 1])->upper};
  sat_add_clause(atoms->sat, clause, 2);
}

// `linked` is false while the ladders are being filled.
static Literal find_or_add(Atoms *atoms, int variable, Side side, Rational limit, bool linked) {
  DeltaRational upper = upper_limit(atoms, variable, side, limit);
  IntVector *ladder = ladder_of(atoms, variable);
  int place = find_rung(atoms, ladder, &upper);
  if (place < ladder->count &&
      delta_compare(&atom_of(atoms, ladder->items[place])->limits[UPPER], &upper) == 0) {
    delta_clear(&upper);
  } else {
    Literal literal = sat_new_boolean(atoms->sat);
    define_inequality(atoms, literal, variable, upper);
    insert_rung(ladder, place, literal);
    if (linked) {
      link_rungs(atoms, ladder, place - 1);
      link_rungs(atoms, ladder, place);
    }
  }
  return side_sign(side) * atom_of(atoms, ladder->items[place])->upper;
}

Literal atoms_bound(Atoms *atoms, int variable, Side side, Rational limit) {
  return find_or_add(atoms, variable, side, limit, true);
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

void atoms_enforce(Atoms *atoms, Literal literal) {
  BoundAtom *atom = atom_of(atoms, literal);
  if (atom->variable == NO_VARIABLE || atom->enforced[side_of(atom, literal)])
    return;
  // A lemma negates an equality only as a cause that holds at the time; that needs no enforcing.
  if (atom->is_equality && literal != atom->upper)
    return;
  atom->enforced[side_of(atom, literal)] = true;
  if (sat_value(atoms->sat, literal) > 0)
    VECTOR_PUSH(&atoms->late, (LateLiteral){literal, -1});
}

void atoms_add_lemma(Atoms *atoms, const Literal *literals, int count) {
  for (int i = 0; i < count; i++)
    atoms_enforce(atoms, literals[i]);
  sat_add_clause(atoms->sat, literals, count);
  budget_spend(&atoms->sat->context->budget, 100);
}

// An equality that is only ever required, on a form that nothing else bounds, asserts both limits
// itself. Any other is tied to two inequalities, in the directions in which it occurs.
static void define_equality(Atoms *atoms, Literal equality, int variable, Rational value,
                            const bool *occurs, bool is_alone) {
  bool required = occurs[literal_index(equality)], denied = occurs[literal_index(-equality)];
  if (is_alone && !denied) {
    *atom_of(atoms, equality) = (BoundAtom){
        .variable = variable,
        .upper = equality,
        .is_equality = true,
        .limits = {{.value = rational_copy(value)}, {.value = rational_copy(value)}}};
    return;
  }
  Literal at_least = find_or_add(atoms, variable, LOWER, value, false);
  Literal at_most = find_or_add(atoms, variable, UPPER, value, false);
  if (required) {
    ATOMS_LEMMA(atoms, -equality, at_least);
    ATOMS_LEMMA(atoms, -equality, at_most);
  }
  if (denied)
    ATOMS_LEMMA(atoms, equality, -at_least, -at_most);
}

static void define_atoms(Atoms *atoms, const Problem *problem, const bool *occurs) {
  int *variables = ALLOCATE(int, problem->forms.count);
  int *atom_counts = ALLOCATE(int, problem->forms.count);
  for (int form = 0; form < problem->forms.count; form++)
    variables[form] = simplex_name(&atoms->simplex, &problem->forms.items[form]);
  for (int boolean = 1; boolean < problem->atoms.count; boolean++) {
    const Atom *atom = &problem->atoms.items[boolean];
    if (atom->relation == RELATION_NONE)
      continue;
    atom_counts[atom->form]++;
    if (atom->relation == RELATION_EQUAL)
      continue;
    int variable = variables[atom->form];
    Side side = atom->relation == RELATION_AT_MOST ? UPPER : LOWER;
    DeltaRational limit = upper_limit(atoms, variable, side, atom->bound);
    IntVector *ladder = ladder_of(atoms, variable);
    insert_rung(ladder, find_rung(atoms, ladder, &limit), boolean);
    define_inequality(atoms, side_sign(side) * boolean, variable, limit);
  }
  for (int boolean = 1; boolean < problem->atoms.count; boolean++) {
    const Atom *atom = &problem->atoms.items[boolean];
    if (atom->relation == RELATION_EQUAL)
      define_equality(atoms, boolean, variables[atom->form], atom->bound, occurs,
                      atom_counts[atom->form] == 1);
  }
  free(variables);
  free(atom_counts);
}

void atoms_init(Atoms *atoms, Sat *sat, const Problem *problem) {
  *atoms = (Atoms){.sat = sat};
  simplex_init(&atoms->simplex, sat->context);
  FOR_EACH(monomial, &problem->monomials)
    simplex_add_variable(&atoms->simplex, monomial->is_integer);
  while (sat_boolean_count(sat) < problem_boolean_count(problem))
    sat_new_boolean(sat);
  atoms->truth = sat_new_boolean(sat);
  bool *occurs = ALLOCATE(bool, literal_index(atoms->truth));
  FOR_EACH(literal, &problem->literals)
    occurs[literal_index(*literal)] = true;
  define_atoms(atoms, problem, occurs);
  free(occurs);
  ATOMS_LEMMA(atoms, atoms->truth);
  FOR_EACH(ladder, &atoms->ladders)
    for (int place = 0; place < ladder->count; place++)
      link_rungs(atoms, ladder, place);
  for (int i = 0; i < problem_clause_count(problem) && !budget_expired(&sat->context->budget); i++) {
    Clause clause = problem_clause(problem, i);
    atoms_add_lemma(atoms, clause.items, clause.count);
  }
}

void atoms_free(Atoms *atoms) {
  simplex_free(&atoms->simplex);
  FOR_EACH(atom, &atoms->by_boolean) {
    delta_clear(&atom->limits[LOWER]);
    delta_clear(&atom->limits[UPPER]);
  }
  FOR_EACH(ladder, &atoms->ladders)
    VECTOR_FREE(ladder);
  VECTOR_FREE(&atoms->by_boolean);
  VECTOR_FREE(&atoms->ladders);
  VECTOR_FREE(&atoms->read_at);
  VECTOR_FREE(&atoms->late);
  linear_free(&atoms->sum);
  VECTOR_FREE(&atoms->lemma);
}

static bool assert_literal(Atoms *atoms, Literal literal) {
  const BoundAtom *atom = atom_of(atoms, literal);
  Side side = side_of(atom, literal);
  if (!atom->enforced[side])
    return true;
  Simplex *simplex = &atoms->simplex;
  bool consistent = simplex_assert(simplex, atom->variable, side, &atom->limits[side], literal) &&
                    (!atom->is_equality ||
                     simplex_assert(simplex, atom->variable, LOWER, &atom->limits[LOWER], literal));
  while (atoms->read_at.count < simplex->bounds.count)
    VECTOR_PUSH(&atoms->read_at, atoms->read);
  return consistent;
}

static bool assert_new_literals(Atoms *atoms) {
  const IntVector *trail = &atoms->sat->trail;
  while (atoms->read < trail->count)
    if (!assert_literal(atoms, trail->items[atoms->read++])) {
      atoms->read--;
      return false;
    }
  FOR_EACH(late, &atoms->late) {
    if (late->read_at < 0 && !assert_literal(atoms, late->literal))
      return false;
    if (late->read_at < 0)
      late->read_at = atoms->read;
  }
  return true;
}

SimplexStatus atoms_check(Atoms *atoms) {
  Simplex *simplex = &atoms->simplex;
  SimplexStatus status = SIMPLEX_FEASIBLE;
  atoms->sat->source = "the simplex";
  if (!assert_new_literals(atoms))
    status = SIMPLEX_INFEASIBLE;
  else if (simplex->checked < simplex->bounds.count)
    status = simplex_check(simplex);
  if (status == SIMPLEX_INFEASIBLE)
    sat_add_conflict(atoms->sat, &simplex->conflict);
  if (status == SIMPLEX_FEASIBLE && sat_level(atoms->sat) == 0) {
    simplex_make_permanent(simplex, atoms->permanent);
    atoms->permanent = simplex->bounds.count;
    atoms->late.count = 0;
  }
  return status;
}

void atoms_backtrack(Atoms *atoms) {
  int length = atoms->sat->trail.count;
  atoms->read = MIN(atoms->read, length);
  while (atoms->read_at.count && VECTOR_LAST(&atoms->read_at) > length)
    atoms->read_at.count--;
  simplex_retract(&atoms->simplex, atoms->read_at.count);
  int kept = 0;
  FOR_EACH(late, &atoms->late) {
    if (late->read_at > length)
      late->read_at = -1;
    if (sat_value(atoms->sat, late->literal) > 0)
      atoms->late.items[kept++] = *late;
  }
  atoms->late.count = kept;
}

Literal atoms_current_phase(Atoms *atoms, Literal otherwise) {
  const BoundAtom *atom = atom_of(atoms, otherwise);
  if (atom->variable == NO_VARIABLE)
    return otherwise;
  const DeltaRational *value = simplex_value(&atoms->simplex, atom->variable);
  int order = delta_compare(value, &atom->limits[UPPER]);
  if (atom->is_equality)
    return order == 0 ? atom->upper : -atom->upper;
  if (order <= 0)
    return atom->upper;
  return delta_compare(value, &atom->limits[LOWER]) >= 0 ? -atom->upper : otherwise;
}

// Only the sign of an infinitesimal part counts: `x <= k - 2d` is `x < k`, and so is `x <= k - d/2`.
Literal atoms_implied(Atoms *atoms, int variable, Side side, const DeltaRational *limit) {
  bool is_strict = rational_sign(limit->delta) == -side_sign(side);
  DeltaRational upper = {rational_copy(limit->value), rational_of(is_strict == (side == UPPER) ? -1 : 0)};
  if (simplex_variable(&atoms->simplex, variable)->is_integer) {
    delta_floor(&upper.value, &upper);
    rational_clear(&upper.delta);
  }
  // On the lower side, `upper` is the greatest upper limit that is false.
  const IntVector *ladder = &atoms->ladders.items[variable];
  int place = find_rung(atoms, ladder, &upper);
  if (side == LOWER && (place == ladder->count || delta_compare(&atom_of(atoms, ladder->items[place])->limits[UPPER], &upper) > 0))
    place--;
  delta_clear(&upper);
  if (place < 0 || place == ladder->count || sat_value(atoms->sat, ladder->items[place]))
    return 0;
  return side_sign(side) * atom_of(atoms, ladder->items[place])->upper;
}
