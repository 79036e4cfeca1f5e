#include "theory/extension.h"

#include "theory/arithmetic/ordered_bounds.h"

void extension_free(Extension *extension) {
  VECTOR_FREE(&extension->variables);
  VECTOR_FREE(&extension->literals);
  VECTOR_FREE(&extension->is_defined);
  VECTOR_FREE(&extension->clause);
}

// The literal that bounds the atom's form by its bound on this side.
static Literal bound_of(Extension *extension, const Atom *atom, Side side) {
  LraSolver *lra = &extension->arithmetic->lra;
  const Linear *form = &extension->problem->forms.items[atom->form];
  if (form->count > 1 && !form_is_difference(extension->problem, form))
    difference_graph_free(&lra->graph);
  FOR_EACH (summand, form)
    linear_add(&lra->sum, summand->coefficient, extension->variables.items[summand->variable]);
  return lra_compare(lra, side, atom->bound);
}

static Literal new_literal(Extension *extension, const Atom *atom) {
  const Problem *problem = extension->problem;
  if (atom->relation != RELATION_NONE && atom->relation != RELATION_EQUAL)
    return bound_of(extension, atom, atom->relation == RELATION_AT_MOST ? UPPER : LOWER);
  int boolean = sat_new_boolean(extension->arithmetic->lra.sat);
  if (problem->applications.count && atom_is_plain_equality(problem, atom))
    congruence_add_equality(&extension->arithmetic->congruence, problem, atom,
                            &extension->variables, boolean);
  return boolean;
}

Literal extension_literal(Extension *extension, Literal literal) {
  int boolean = literal_boolean(literal);
  const Atom *atom = &extension->problem->atoms.items[boolean];
  if (!int_map_get(&extension->literals, boolean))
    int_map_set(&extension->literals, boolean, new_literal(extension, atom));
  Literal own = extension->literals.items[boolean] * (literal > 0 ? 1 : -1);
  VECTOR_EXTEND(&extension->is_defined, literal_index(boolean + 1));
  if (atom->relation == RELATION_EQUAL && !extension->is_defined.items[literal_index(literal)]) {
    extension->is_defined.items[literal_index(literal)] = true;
    Literal at_least = bound_of(extension, atom, LOWER);
    lra_tie_equality(&extension->arithmetic->lra, own, at_least, bound_of(extension, atom, UPPER));
  }
  lra_enforce(&extension->arithmetic->lra, own);
  return own;
}

static void load_applications(Extension *extension) {
  Congruence *congruence = &extension->arithmetic->congruence;
  const Applications *applications = &extension->problem->applications;
  while (congruence->applications.count < applications->count) {
    // Lemmas may compare an integer with a real.
    difference_graph_free(&extension->arithmetic->lra.graph);
    congruence_add_application(congruence, &applications->items[congruence->applications.count],
                               &extension->variables);
  }
}

bool extension_load(Extension *extension) {
  const Problem *problem = extension->problem;
  LraSolver *lra = &extension->arithmetic->lra;
  Budget *budget = &lra->sat->context->budget;
  while (extension->variables.count < problem->monomials.count)
    VECTOR_PUSH(
        &extension->variables,
        simplex_add_variable(&lra->simplex,
                             problem->monomials.items[extension->variables.count].is_integer));
  VECTOR_EXTEND(&extension->arithmetic->values, lra->simplex.variables.count);
  load_applications(extension);
  while (extension->clause_count < problem_clause_count(problem) && !budget_expired(budget)) {
    Clause clause = problem_clause(problem, extension->clause_count++);
    extension->clause.count = 0;
    FOR_EACH (literal, &clause)
      VECTOR_PUSH(&extension->clause, extension_literal(extension, *literal));
    lra_add_lemma(lra, extension->clause.items, extension->clause.count);
  }
  return !budget_expired(budget);
}
