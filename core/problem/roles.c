#include "core/problem/roles.h"

#include "core/terms/terms.h"

enum { HAS_ARITHMETIC = 1, HAS_APPLICATION = 2, HAS_INTEGER = 4, HAS_REAL = 8 };

bool atom_is_plain_equality(const Problem *problem, const Atom *atom) {
  if (atom->relation != RELATION_EQUAL)
    return false;
  const Linear *form = &problem->forms.items[atom->form];
  if (form->count == 1)
    return !problem->monomials.items[form->items[0].variable].factors.count;
  return rational_is_zero(atom->bound) && form_is_difference(problem, form);
}

Role role_of(Roles *roles, int monomial) {
  if (!roles->has_closure)
    return ROLE_ARITHMETIC;
  int traits = roles->traits.items[partition_find(&roles->groups, monomial)];
  if (!(traits & HAS_ARITHMETIC) && !((traits & HAS_INTEGER) && (traits & HAS_REAL)))
    return ROLE_SYMBOLIC;
  return traits & HAS_APPLICATION ? ROLE_SHARED : ROLE_ARITHMETIC;
}

Role role_of_atom(Roles *roles, const Problem *problem, const Atom *atom) {
  if (!roles->has_closure || !atom_is_plain_equality(problem, atom))
    return ROLE_ARITHMETIC;
  return role_of(roles, problem->forms.items[atom->form].items[0].variable);
}

static bool has_other_atom(const Problem *problem, int first) {
  for (int boolean = first; boolean < problem->atoms.count; boolean++) {
    const Atom *atom = &problem->atoms.items[boolean];
    if (atom->relation != RELATION_NONE && !atom_is_plain_equality(problem, atom))
      return true;
  }
  return false;
}

static bool needs_closure(const Problem *problem, bool has_other) {
  return problem->applications.count ||
         (!has_other && problem->forms.count && !problem->is_partial);
}

bool problem_needs_closure(const Problem *problem) {
  return needs_closure(problem, has_other_atom(problem, 0));
}

static void add_trait(Roles *roles, int variable, int trait) {
  roles->traits.items[partition_find(&roles->groups, variable)] |= trait;
}

static void join(Roles *roles, int left, int right) {
  int traits = roles->traits.items[partition_find(&roles->groups, left)] |
               roles->traits.items[partition_find(&roles->groups, right)];
  roles->traits.items[partition_join(&roles->groups, left, right)] = traits;
}

static void add_monomial(Roles *roles, const Monomial *monomial, bool is_in_simplex) {
  VECTOR_PUSH(&roles->traits, (monomial->is_integer ? HAS_INTEGER : HAS_REAL) |
                                  (is_in_simplex || monomial->factors.count ? HAS_ARITHMETIC : 0));
  FOR_EACH (factor, &monomial->factors)
    add_trait(roles, *factor, HAS_ARITHMETIC);
}

static void add_atom(Roles *roles, const Problem *problem, const Atom *atom) {
  if (atom->relation == RELATION_NONE)
    return;
  const Linear *form = &problem->forms.items[atom->form];
  if (atom_is_plain_equality(problem, atom))
    join(roles, form->items[0].variable, VECTOR_LAST(form).variable);
  else
    FOR_EACH (summand, form)
      add_trait(roles, summand->variable, HAS_ARITHMETIC);
}

// A variable that has been in this place of the same function, or of any operation on such arrays.
static int partner_at(Roles *roles, const Problem *problem, const Application *application,
                      int place) {
  int type = application->interpretation.array_type, own = application_operand(application, place);
  if (type) {
    int key = SLOTS * (type - FIRST_ARRAY_TYPE) + (int)application_slot(application, place);
    if (!int_map_get(&roles->slots, key))
      int_map_set(&roles->slots, key, own + 1);
    return roles->slots.items[key] - 1;
  }
  int latest = int_map_get(&roles->latest, application->function);
  return latest ? application_operand(&problem->applications.items[latest - 1], place) : own;
}

static void add_application(Roles *roles, const Problem *problem, int number) {
  const Application *application = &problem->applications.items[number];
  bool is_arithmetic = application->interpretation.operation == OPERATION_EXPONENTIAL;
  for (int place = 0; place <= application->arguments.count; place++) {
    int operand = application_operand(application, place);
    join(roles, operand, partner_at(roles, problem, application, place));
    add_trait(roles, operand, HAS_APPLICATION | (is_arithmetic ? HAS_ARITHMETIC : 0));
  }
  int_map_set(&roles->latest, application->function, number + 1);
}

void roles_extend(Roles *roles, const Problem *problem) {
  bool had_closure = roles->has_closure;
  roles->has_other_atom = roles->has_other_atom || has_other_atom(problem, roles->boolean_count);
  roles->has_closure = had_closure || needs_closure(problem, roles->has_other_atom);
  if (roles->has_closure) {
    // What was there before the closure is in the simplex already.
    for (int i = roles->traits.count; i < problem->monomials.count; i++)
      add_monomial(roles, &problem->monomials.items[i], i < roles->monomial_count);
    for (int i = had_closure ? roles->boolean_count : 0; i < problem->atoms.count; i++)
      add_atom(roles, problem, &problem->atoms.items[i]);
    while (roles->application_count < problem->applications.count)
      add_application(roles, problem, roles->application_count++);
  }
  roles->monomial_count = problem->monomials.count;
  roles->boolean_count = problem->atoms.count;
}

void roles_free(Roles *roles) {
  partition_free(&roles->groups);
  VECTOR_FREE(&roles->traits);
  VECTOR_FREE(&roles->latest);
  VECTOR_FREE(&roles->slots);
}
