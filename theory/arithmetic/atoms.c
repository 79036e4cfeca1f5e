#include "theory/arithmetic/atoms.h"

#include "theory/arithmetic/ordered_bounds.h"

// The bits of an equality's state.
enum { IS_TAKEN = 1, STANDS_ALONE = 2, IMPLIES_BOUNDS = 4, IS_IMPLIED = 8 };

// An inequality that the problem has, or with no literal, one that an equality needs.
typedef struct {
  int variable;
  DeltaRational limit;
  Literal upper;
} Inequality;

typedef VECTOR(Inequality) Inequalities;

void atom_loader_free(AtomLoader *loader) {
  VECTOR_FREE(&loader->variables);
  VECTOR_FREE(&loader->atom_counts);
  VECTOR_FREE(&loader->states);
  VECTOR_FREE(&loader->symbolic);
}

static const Atom *atom_at(const AtomLoader *loader, Literal original) {
  return &loader->lra->problem->atoms.items[literal_boolean(original)];
}

static int variable_of(AtomLoader *loader, int form) {
  LraSolver *lra = loader->lra;
  if (!int_map_get(&loader->variables, form)) {
    assert(!lra->sum.count);
    lra_add_form(lra, &lra->problem->forms.items[form]);
    int_map_set(&loader->variables, form, 1 + simplex_name(&lra->simplex, &lra->sum));
    linear_clear(&lra->sum);
  }
  return loader->variables.items[form] - 1;
}

static void name_forms(AtomLoader *loader, int first) {
  const Problem *problem = loader->lra->problem;
  for (int form = first;
       form < problem->forms.count && !internaliser_must_stop(loader->internaliser); form++)
    if (role_of(&loader->internaliser->roles, problem->forms.items[form].items[0].variable) !=
        ROLE_SYMBOLIC)
      variable_of(loader, form);
}

// The atoms that the simplex is to take now: new ones, and old ones whose variables it has come to
// see.
static IntVector take_numeric(AtomLoader *loader, int first) {
  const Problem *problem = loader->lra->problem;
  VECTOR_EXTEND(&loader->atom_counts, problem->forms.count);
  VECTOR_EXTEND(&loader->states, problem->atoms.count);
  for (int boolean = first; boolean < problem->atoms.count; boolean++) {
    if (atom_at(loader, boolean)->relation == RELATION_NONE)
      continue;
    loader->atom_counts.items[atom_at(loader, boolean)->form]++;
    VECTOR_PUSH(&loader->symbolic, boolean);
  }
  IntVector numeric = {0};
  int kept = 0;
  FOR_EACH (boolean, &loader->symbolic)
    if (role_of_atom(&loader->internaliser->roles, problem, atom_at(loader, *boolean)) ==
        ROLE_SYMBOLIC)
      loader->symbolic.items[kept++] = *boolean;
    else
      VECTOR_PUSH(&numeric, *boolean);
  loader->symbolic.count = kept;
  return numeric;
}

// An equality on a form that nothing else bounds asserts both limits itself, unless its negation
// must be split from the start. Any other is tied to two inequalities.
static bool may_stand_alone(const AtomLoader *loader, int boolean) {
  const Atom *atom = atom_at(loader, boolean);
  return atom->relation == RELATION_EQUAL && loader->lra->enforcement == ENFORCE_NEEDED &&
         loader->atom_counts.items[atom->form] == 1 &&
         (atom_loader_splits_on_demand(loader) ||
          !internaliser_is_used(loader->internaliser, -boolean));
}

static void collect_inequalities(AtomLoader *loader, int boolean, Inequalities *inequalities) {
  const Atom *atom = atom_at(loader, boolean);
  int variable = variable_of(loader, atom->form);
  Literal literal =
      atom->relation == RELATION_EQUAL ? 0 : internaliser_literal(loader->internaliser, boolean);
  for (Side side = LOWER; side <= UPPER; side++)
    if (atom->relation != (side == UPPER ? RELATION_AT_LEAST : RELATION_AT_MOST))
      VECTOR_PUSH(inequalities,
                  (Inequality){variable,
                               ordered_bounds_limit(loader->lra, variable, side, atom->bound),
                               side_sign(side) * literal});
}

static int compare_inequalities(const void *left, const void *right) {
  const Inequality *a = left, *b = right;
  int order =
      a->variable != b->variable ? a->variable - b->variable : delta_compare(&a->limit, &b->limit);
  return order ? order : abs(b->upper) - abs(a->upper);
}

// In ascending order, each inequality of a large batch is inserted at the end and gets one link.
static void define_inequalities(AtomLoader *loader, const IntVector *booleans) {
  Inequalities inequalities = {0};
  for (int i = 0; i < booleans->count && !internaliser_must_stop(loader->internaliser); i++)
    if (!may_stand_alone(loader, booleans->items[i]))
      collect_inequalities(loader, booleans->items[i], &inequalities);
  VECTOR_SORT(&inequalities, compare_inequalities);
  FOR_EACH (inequality, &inequalities)
    if (internaliser_must_stop(loader->internaliser))
      delta_clear(&inequality->limit);
    else
      ordered_bounds_insert(loader->lra, inequality->variable, inequality->limit,
                            inequality->upper);
  VECTOR_FREE(&inequalities);
}

// Has a literal of an equality mean what it says, if it is used and does not yet.
static void tie(AtomLoader *loader, Literal original) {
  LraSolver *lra = loader->lra;
  const Atom *atom = atom_at(loader, original);
  char *state = &loader->states.items[literal_boolean(original)];
  int direction = original > 0 ? IMPLIES_BOUNDS : IS_IMPLIED;
  if (!(*state & IS_TAKEN) || (*state & direction) ||
      !internaliser_is_used(loader->internaliser, original))
    return;
  *state = (char)(*state | direction);
  Literal literal = internaliser_literal(loader->internaliser, original);
  if (original > 0 && (*state & STANDS_ALONE)) {
    lra_enforce(lra, literal);
    return;
  }
  if ((*state & STANDS_ALONE) && atom_loader_splits_on_demand(loader)) {
    VECTOR_PUSH(&lra->disequalities, literal);
    return;
  }
  int variable = variable_of(loader, atom->form);
  Literal at_least = lra_bound(lra, variable, LOWER, atom->bound);
  lra_tie_equality(lra, literal, at_least, lra_bound(lra, variable, UPPER, atom->bound));
}

static void define_equality(AtomLoader *loader, int boolean) {
  const Atom *atom = atom_at(loader, boolean);
  bool stands_alone = may_stand_alone(loader, boolean);
  loader->states.items[boolean] = (char)(IS_TAKEN | (stands_alone ? STANDS_ALONE : 0));
  if (stands_alone)
    lra_define(loader->lra,
               (BoundAtom){.variable = variable_of(loader, atom->form),
                           .upper = internaliser_literal(loader->internaliser, boolean),
                           .is_equality = true,
                           .limits = {{.value = rational_copy(atom->bound)},
                                      {.value = rational_copy(atom->bound)}}});
  tie(loader, boolean);
  tie(loader, -boolean);
}

void atom_loader_load(AtomLoader *loader, const Batch *batch) {
  Internaliser *internaliser = loader->internaliser;
  name_forms(loader, batch->first_form);
  IntVector booleans = take_numeric(loader, batch->first_boolean);
  define_inequalities(loader, &booleans);
  for (int i = 0; i < booleans.count && !internaliser_must_stop(internaliser); i++)
    if (atom_at(loader, booleans.items[i])->relation == RELATION_EQUAL)
      define_equality(loader, booleans.items[i]);
  FOR_EACH (original, &batch->first_uses)
    if (!budget_expired(&internaliser->sat->context->budget))
      tie(loader, *original);
  VECTOR_FREE(&booleans);
}
