#include "core/problem/roles.h"

#include "core/support/partition.h"

enum { HAS_ARITHMETIC = 1, HAS_APPLICATION = 2, HAS_INTEGER = 4, HAS_REAL = 8 };

bool atom_is_plain_equality(const Problem *problem, const Atom *atom) {
  if (atom->relation != RELATION_EQUAL)
    return false;
  const Linear *form = &problem->forms.items[atom->form];
  if (form->count == 1)
    return !problem->monomials.items[form->items[0].variable].factors.count;
  return rational_is_zero(atom->bound) && form_is_difference(problem, form);
}

Role role_of_atom(const IntVector *roles, const Problem *problem, const Atom *atom) {
  if (!roles->count || !atom_is_plain_equality(problem, atom))
    return ROLE_ARITHMETIC;
  return (Role)roles->items[problem->forms.items[atom->form].items[0].variable];
}

bool problem_needs_closure(const Problem *problem) {
  if (problem->applications.count)
    return true;
  FOR_EACH (atom, &problem->atoms)
    if (atom->relation != RELATION_NONE && !atom_is_plain_equality(problem, atom))
      return false;
  return problem->forms.count > 0 && !problem->is_partial;
}

static void relate(const Problem *problem, Partition *groups) {
  FOR_EACH (atom, &problem->atoms)
    if (atom_is_plain_equality(problem, atom))
      partition_join(groups, problem->forms.items[atom->form].items[0].variable,
                     VECTOR_LAST(&problem->forms.items[atom->form]).variable);
  IntVector latest = {0}; // by function: 1 + the place of an application
  FOR_EACH (application, &problem->applications) {
    int place = int_map_get(&latest, application->function);
    const Application *other = place ? &problem->applications.items[place - 1] : application;
    partition_join(groups, application->result, other->result);
    for (int i = 0; i < application->arguments.count; i++)
      partition_join(groups, application->arguments.items[i], other->arguments.items[i]);
    int_map_set(&latest, application->function,
                1 + (int)(application - problem->applications.items));
  }
  VECTOR_FREE(&latest);
}

// `traits` is by the representative of a group.
static void collect_traits(const Problem *problem, Partition *groups, int *traits) {
  for (int variable = 0; variable < problem->monomials.count; variable++) {
    const Monomial *monomial = &problem->monomials.items[variable];
    traits[partition_find(groups, variable)] |= monomial->is_integer ? HAS_INTEGER : HAS_REAL;
    FOR_EACH (factor, &monomial->factors)
      traits[partition_find(groups, *factor)] |= HAS_ARITHMETIC;
  }
  FOR_EACH (atom, &problem->atoms)
    if (atom->relation != RELATION_NONE && !atom_is_plain_equality(problem, atom))
      FOR_EACH (summand, &problem->forms.items[atom->form])
        traits[partition_find(groups, summand->variable)] |= HAS_ARITHMETIC;
  FOR_EACH (application, &problem->applications) {
    traits[partition_find(groups, application->result)] |= HAS_APPLICATION;
    FOR_EACH (argument, &application->arguments)
      traits[partition_find(groups, *argument)] |= HAS_APPLICATION;
  }
}

IntVector assign_roles(const Problem *problem) {
  IntVector roles = {0};
  if (!problem_needs_closure(problem))
    return roles;
  int count = problem->monomials.count, *traits = ALLOCATE(int, count);
  Partition groups = {0};
  relate(problem, &groups);
  collect_traits(problem, &groups, traits);
  for (int variable = 0; variable < count; variable++) {
    int own = traits[partition_find(&groups, variable)];
    bool is_numeric = (own & HAS_ARITHMETIC) || ((own & HAS_INTEGER) && (own & HAS_REAL));
    Role numeric_role = own & HAS_APPLICATION ? ROLE_SHARED : ROLE_ARITHMETIC;
    VECTOR_PUSH(&roles, is_numeric ? numeric_role : ROLE_SYMBOLIC);
  }
  partition_free(&groups);
  free(traits);
  return roles;
}
