#include "theory/arithmetic/loading.h"

#include "theory/arithmetic/meanings.h"
#include "theory/arithmetic/ordered_bounds.h"

// An inequality that the problem has, or with no literal, one that an equality needs.
typedef struct {
  int variable;
  DeltaRational limit;
  Literal upper;
} Inequality;

typedef struct {
  LraSolver *lra;
  const Problem *problem;
  IntVector variables;   // by form
  IntVector atom_counts; // by form
  CharVector occurs;     // by literal_index
  VECTOR(Inequality) inequalities;
} Loader;

bool loading_must_stop(LraSolver *lra) {
  budget_spend(&lra->sat->context->budget, 20);
  return budget_expired(&lra->sat->context->budget);
}

// An equality that is only ever required, on a form that nothing else bounds, asserts both limits
// itself. Any other is tied to two inequalities.
static bool stands_alone(const Loader *loader, Literal equality) {
  return loader->lra->enforcement == ENFORCE_NEEDED &&
         loader->atom_counts.items[loader->problem->atoms.items[equality].form] == 1 &&
         !loader->occurs.items[literal_index(-equality)];
}

static bool is_numeric(const Loader *loader, const Atom *atom) {
  return atom->relation != RELATION_NONE &&
         role_of_atom(&loader->lra->roles, loader->problem, atom) != ROLE_SYMBOLIC;
}

static int name_form(LraSolver *lra, const Linear *form) {
  bool is_symbolic = int_map_get(&lra->roles, form->items[0].variable) == ROLE_SYMBOLIC;
  return is_symbolic ? NO_VARIABLE : simplex_name(&lra->simplex, form);
}

static void collect_inequalities(Loader *loader, int boolean) {
  const Atom *atom = &loader->problem->atoms.items[boolean];
  if (!is_numeric(loader, atom) ||
      (atom->relation == RELATION_EQUAL && stands_alone(loader, boolean)))
    return;
  int variable = loader->variables.items[atom->form];
  for (Side side = LOWER; side <= UPPER; side++)
    if (atom->relation != (side == UPPER ? RELATION_AT_LEAST : RELATION_AT_MOST))
      VECTOR_PUSH(&loader->inequalities,
                  (Inequality){variable,
                               ordered_bounds_limit(loader->lra, variable, side, atom->bound),
                               atom->relation == RELATION_EQUAL ? 0 : side_sign(side) * boolean});
}

static int compare_inequalities(const void *left, const void *right) {
  const Inequality *a = left, *b = right;
  int order =
      a->variable != b->variable ? a->variable - b->variable : delta_compare(&a->limit, &b->limit);
  return order ? order : abs(b->upper) - abs(a->upper);
}

static void order_inequalities(Loader *loader) {
  VECTOR_SORT(&loader->inequalities, compare_inequalities);
  FOR_EACH (inequality, &loader->inequalities)
    if (loading_must_stop(loader->lra))
      delta_clear(&inequality->limit);
    else
      ordered_bounds_append(loader->lra, inequality->variable, inequality->limit,
                            inequality->upper);
}

static void define_equality(const Loader *loader, Literal equality) {
  LraSolver *lra = loader->lra;
  const Atom *atom = &loader->problem->atoms.items[equality];
  int variable = loader->variables.items[atom->form];
  if (stands_alone(loader, equality)) {
    lra_define(lra, (BoundAtom){.variable = variable,
                                .upper = equality,
                                .is_equality = true,
                                .limits = {{.value = rational_copy(atom->bound)},
                                           {.value = rational_copy(atom->bound)}}});
    return;
  }
  Literal at_least = lra_bound(lra, variable, LOWER, atom->bound),
          at_most = lra_bound(lra, variable, UPPER, atom->bound);
  for (int sign = 1; sign >= -1; sign -= 2)
    if (loader->occurs.items[literal_index(sign * equality)])
      lra_tie_equality(lra, sign * equality, at_least, at_most);
}

static void load(Loader *loader) {
  LraSolver *lra = loader->lra;
  const Problem *problem = loader->problem;
  for (int form = 0; form < problem->forms.count && !loading_must_stop(lra); form++)
    VECTOR_PUSH(&loader->variables, name_form(lra, &problem->forms.items[form]));
  for (int boolean = 1; boolean < problem->atoms.count && !loading_must_stop(lra); boolean++)
    collect_inequalities(loader, boolean);
  order_inequalities(loader);
  for (int boolean = 1; boolean < problem->atoms.count && !loading_must_stop(lra); boolean++)
    if (problem->atoms.items[boolean].relation == RELATION_EQUAL &&
        is_numeric(loader, &problem->atoms.items[boolean]))
      define_equality(loader, boolean);
  for (int i = 0; i < problem_clause_count(problem) && !loading_must_stop(lra); i++)
    lra_add_lemma(lra, problem_clause(problem, i).items, problem_clause(problem, i).count);
}

void lra_init(LraSolver *lra, Sat *sat, const Problem *problem, Enforcement enforcement) {
  *lra = (LraSolver){.sat = sat, .enforcement = enforcement, .roles = assign_roles(problem)};
  Loader loader = {.lra = lra, .problem = problem};
  VECTOR_PUSH(&lra->list, (BoundAtom){.variable = NO_VARIABLE});
  simplex_init(&lra->simplex, sat->context);
  FOR_EACH (monomial, &problem->monomials)
    simplex_add_variable(&lra->simplex, monomial->is_integer);
  if (problem_is_differences(problem))
    difference_graph_init(&lra->graph, &lra->simplex);
  if (problem->meanings.proof)
    lra_start_proof(lra, problem);
  while (sat_boolean_count(sat) < problem_boolean_count(problem) && !loading_must_stop(lra))
    sat_new_boolean(sat);
  lra->truth = sat_new_boolean(sat);
  if (problem->meanings.proof)
    trace_set_meaning(&sat->trace, lra->truth, TERM_TRUE);
  LRA_LEMMA(lra, lra->truth);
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
  VECTOR_FREE(&loader.inequalities);
}
