// The inequalities on each variable of the simplex, kept in order, and the loading of a problem.
#include "theory/atoms.h"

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
  Rational *next =
      simplex_variable(&atoms->simplex, variable)->is_integer ? &lower->value : &lower->delta;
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

Literal atoms_bound(Atoms *atoms, int variable, Side side, Rational limit) {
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
    link_rungs(atoms, ladder, place - 1);
    link_rungs(atoms, ladder, place);
  }
  return side_sign(side) * atom_of(atoms, ladder->items[place])->upper;
}

// An inequality that the problem has, or with no literal, one that an equality needs.
typedef struct {
  int variable;
  DeltaRational limit;
  Literal upper;
} Rung;

typedef struct {
  Atoms *atoms;
  const Problem *problem;
  IntVector variables;   // by form
  IntVector atom_counts; // by form
  CharVector occurs;     // by literal_index
  VECTOR(Rung) rungs;
} Loader;

static bool is_out_of_time(const Loader *loader) {
  budget_spend(&loader->atoms->sat->context->budget, 20);
  return budget_expired(&loader->atoms->sat->context->budget);
}

// An equality that is only ever required, on a form that nothing else bounds, asserts both limits
// itself. Any other is tied to two inequalities.
static bool stands_alone(const Loader *loader, Literal equality) {
  return loader->atom_counts.items[loader->problem->atoms.items[equality].form] == 1 &&
         !loader->occurs.items[literal_index(-equality)];
}

static void collect_rungs(Loader *loader, int boolean) {
  const Atom *atom = &loader->problem->atoms.items[boolean];
  if (atom->relation == RELATION_NONE ||
      (atom->relation == RELATION_EQUAL && stands_alone(loader, boolean)))
    return;
  int variable = loader->variables.items[atom->form];
  for (Side side = LOWER; side <= UPPER; side++)
    if (atom->relation != (side == UPPER ? RELATION_AT_LEAST : RELATION_AT_MOST))
      VECTOR_PUSH(&loader->rungs,
                  (Rung){variable, upper_limit(loader->atoms, variable, side, atom->bound),
                         atom->relation == RELATION_EQUAL ? 0 : side_sign(side) * boolean});
}

static int compare_rungs(const void *left, const void *right) {
  const Rung *a = left, *b = right;
  int order =
      a->variable != b->variable ? a->variable - b->variable : delta_compare(&a->limit, &b->limit);
  return order ? order : abs(b->upper) - abs(a->upper);
}

static void build_ladders(Loader *loader) {
  Atoms *atoms = loader->atoms;
  VECTOR_SORT(&loader->rungs, compare_rungs);
  FOR_EACH (rung, &loader->rungs) {
    IntVector *ladder = ladder_of(atoms, rung->variable);
    bool exists =
        !rung->upper && ladder->count &&
        delta_compare(&atom_of(atoms, VECTOR_LAST(ladder))->limits[UPPER], &rung->limit) == 0;
    if (exists || is_out_of_time(loader)) {
      delta_clear(&rung->limit);
      continue;
    }
    Literal upper = rung->upper ? rung->upper : sat_new_boolean(atoms->sat);
    define_inequality(atoms, upper, rung->variable, rung->limit);
    VECTOR_PUSH(ladder, literal_boolean(upper));
    link_rungs(atoms, ladder, ladder->count - 2);
  }
}

static void define_equality(const Loader *loader, Literal equality) {
  Atoms *atoms = loader->atoms;
  const Atom *atom = &loader->problem->atoms.items[equality];
  int variable = loader->variables.items[atom->form];
  if (stands_alone(loader, equality)) {
    *atom_of(atoms, equality) = (BoundAtom){
        .variable = variable,
        .upper = equality,
        .is_equality = true,
        .limits = {{.value = rational_copy(atom->bound)}, {.value = rational_copy(atom->bound)}}};
    return;
  }
  Literal at_least = atoms_bound(atoms, variable, LOWER, atom->bound),
          at_most = atoms_bound(atoms, variable, UPPER, atom->bound);
  if (loader->occurs.items[literal_index(equality)]) {
    ATOMS_LEMMA(atoms, -equality, at_least);
    ATOMS_LEMMA(atoms, -equality, at_most);
  }
  if (loader->occurs.items[literal_index(-equality)])
    ATOMS_LEMMA(atoms, equality, -at_least, -at_most);
}

static void load(Loader *loader) {
  Atoms *atoms = loader->atoms;
  const Problem *problem = loader->problem;
  for (int form = 0; form < problem->forms.count && !is_out_of_time(loader); form++)
    VECTOR_PUSH(&loader->variables, simplex_name(&atoms->simplex, &problem->forms.items[form]));
  for (int boolean = 1; boolean < problem->atoms.count && !is_out_of_time(loader); boolean++)
    collect_rungs(loader, boolean);
  build_ladders(loader);
  for (int boolean = 1; boolean < problem->atoms.count && !is_out_of_time(loader); boolean++)
    if (problem->atoms.items[boolean].relation == RELATION_EQUAL)
      define_equality(loader, boolean);
  for (int i = 0; i < problem_clause_count(problem) && !is_out_of_time(loader); i++)
    atoms_add_lemma(atoms, problem_clause(problem, i).items, problem_clause(problem, i).count);
}

void atoms_init(Atoms *atoms, Sat *sat, const Problem *problem) {
  *atoms = (Atoms){.sat = sat};
  Loader loader = {.atoms = atoms, .problem = problem};
  simplex_init(&atoms->simplex, sat->context);
  FOR_EACH (monomial, &problem->monomials)
    simplex_add_variable(&atoms->simplex, monomial->is_integer);
  while (sat_boolean_count(sat) < problem_boolean_count(problem) && !is_out_of_time(&loader))
    sat_new_boolean(sat);
  atoms->truth = sat_new_boolean(sat);
  ATOMS_LEMMA(atoms, atoms->truth);
  VECTOR_EXTEND(&loader.occurs, literal_index(problem->atoms.count));
  VECTOR_EXTEND(&loader.atom_counts, problem->forms.count);
  FOR_EACH (literal, &problem->literals)
    loader.occurs.items[literal_index(*literal)] = true;
  FOR_EACH (atom, &problem->atoms)
    if (atom->relation != RELATION_NONE)
      loader.atom_counts.items[atom->form]++;
  load(&loader);
  VECTOR_FREE(&loader.variables);
  VECTOR_FREE(&loader.atom_counts);
  VECTOR_FREE(&loader.occurs);
  VECTOR_FREE(&loader.rungs);
}

// Only the sign of an infinitesimal part counts: `x <= k - 2d` is `x < k`, and so is `x <= k -
// d/2`.
Literal atoms_implied(Atoms *atoms, int variable, Side side, const DeltaRational *limit) {
  bool is_strict = rational_sign(limit->delta) == -side_sign(side);
  DeltaRational upper = {rational_copy(limit->value),
                         rational_of(is_strict == (side == UPPER) ? -1 : 0)};
  if (simplex_variable(&atoms->simplex, variable)->is_integer) {
    delta_floor(&upper.value, &upper);
    rational_clear(&upper.delta);
  }
  // On the lower side, `upper` is the greatest upper limit that is false.
  const IntVector *ladder = &atoms->ladders.items[variable];
  int place = find_rung(atoms, ladder, &upper);
  if (side == LOWER &&
      (place == ladder->count ||
       delta_compare(&atom_of(atoms, ladder->items[place])->limits[UPPER], &upper) > 0))
    place--;
  delta_clear(&upper);
  if (place < 0 || place == ladder->count || sat_value(atoms->sat, ladder->items[place]))
    return 0;
  return side_sign(side) * atom_of(atoms, ladder->items[place])->upper;
}
