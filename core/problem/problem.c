#include "core/problem/problem.h"

enum { LONGEST_PRODUCT_BITS = 50000 };

Slot application_slot(const Application *application, int place) {
  assert(application->interpretation.array_type);
  if (application->interpretation.operation == OPERATION_CONSTANT_ARRAY)
    return place == 0 ? SLOT_ELEMENT : SLOT_ARRAY;
  // A read has the operands of a store, but for the last.
  return (Slot[]){SLOT_ARRAY, SLOT_INDEX, SLOT_ELEMENT, SLOT_ARRAY}[place];
}

Application *applications_add(Applications *applications, int function, const IntVector *arguments,
                              int result) {
  Application application = {.function = function, .result = result};
  FOR_EACH (argument, arguments)
    VECTOR_PUSH(&application.arguments, *argument);
  VECTOR_PUSH(applications, application);
  return &VECTOR_LAST(applications);
}

void applications_free(Applications *applications) {
  FOR_EACH (application, applications)
    VECTOR_FREE(&application->arguments);
  VECTOR_FREE(applications);
}

void problem_init(Problem *problem) {
  *problem = (Problem){0};
  VECTOR_EXTEND(&problem->atoms, 1);
}

void problem_free(Problem *problem) {
  FOR_EACH (monomial, &problem->monomials)
    VECTOR_FREE(&monomial->factors);
  FOR_EACH (form, &problem->forms)
    linear_free(form);
  FOR_EACH (atom, &problem->atoms)
    rational_clear(&atom->bound);
  intervals_free(&problem->domains);
  VECTOR_FREE(&problem->monomials);
  VECTOR_FREE(&problem->forms);
  VECTOR_FREE(&problem->atoms);
  VECTOR_FREE(&problem->literals);
  VECTOR_FREE(&problem->clause_ends);
  applications_free(&problem->applications);
  VECTOR_FREE(&problem->meanings.booleans);
  VECTOR_FREE(&problem->meanings.variables);
  VECTOR_FREE(&problem->meanings.domain_units[LOWER]);
  VECTOR_FREE(&problem->meanings.domain_units[UPPER]);
}

static int add_monomial(Problem *problem, Monomial monomial) {
  VECTOR_PUSH(&problem->monomials, monomial);
  VECTOR_PUSH(&problem->domains, (Interval){0});
  return problem->monomials.count - 1;
}

int problem_add_variable(Problem *problem, bool is_integer) {
  return add_monomial(problem, (Monomial){.is_integer = is_integer});
}

int problem_add_product(Problem *problem, const int *factors, int count) {
  assert(count >= 2);
  Monomial product = {.is_integer = true};
  for (int i = 0; i < count; i++) {
    assert(problem->monomials.items[factors[i]].factors.count == 0);
    product.is_integer &= problem->monomials.items[factors[i]].is_integer;
    VECTOR_PUSH(&product.factors, factors[i]);
  }
  sort_ints(product.factors.items, count);
  return add_monomial(problem, product);
}

int problem_add_form(Problem *problem, const Linear *form) {
  assert(form->count > 0 && rational_sign(form->items[0].coefficient) > 0);
  Linear copy = {0};
  linear_add_multiple(&copy, rational_of(1), form);
  VECTOR_PUSH(&problem->forms, copy);
  return problem->forms.count - 1;
}

Literal problem_add_boolean(Problem *problem) {
  return problem_add_atom(problem, 0, RELATION_NONE, rational_of(0));
}

Literal problem_add_atom(Problem *problem, int form, Relation relation, Rational bound) {
  VECTOR_PUSH(&problem->atoms, (Atom){relation, form, rational_copy(bound)});
  return problem->atoms.count - 1;
}

static void tighten_domain(Problem *problem, Literal unit) {
  const Atom *atom = &problem->atoms.items[literal_boolean(unit)];
  bool negated = unit < 0;
  if (atom->relation == RELATION_NONE || problem->forms.items[atom->form].count != 1 ||
      (negated && atom->relation == RELATION_EQUAL))
    return;
  int monomial = problem->forms.items[atom->form].items[0].variable;
  Rational limit = {0};
  rational_add(&limit, atom->bound,
               rational_of(negated && problem->monomials.items[monomial].is_integer));
  for (Side side = LOWER; side <= UPPER; side++)
    if (atom->relation != (negated == (side == LOWER) ? RELATION_AT_LEAST : RELATION_AT_MOST) &&
        interval_tighten(&problem->domains.items[monomial], side, limit) && problem->meanings.proof)
      int_map_set(&problem->meanings.domain_units[side], monomial, unit);
  rational_clear(&limit);
}

int atom_set_bound(Atom *atom, bool is_integer, Side side, Rational limit) {
  bool is_negated = side == LOWER && is_integer;
  atom->relation = side == UPPER || is_integer ? RELATION_AT_MOST : RELATION_AT_LEAST;
  rational_subtract(&atom->bound, limit, rational_of(is_negated));
  return is_negated ? -1 : 1;
}

Literal problem_add_bound(Problem *problem, int form, bool is_integer, Side side, Rational limit) {
  Atom atom = {.form = form};
  int sign = atom_set_bound(&atom, is_integer, side, limit);
  VECTOR_PUSH(&problem->atoms, atom);
  return sign * (problem->atoms.count - 1);
}

void problem_add_clause(Problem *problem, Literal *literals, int count) {
  count = sort_unique_ints(literals, count);
  // Sorted, the negative literals descend in Boolean and the positive ones ascend.
  for (int low = 0, high = count - 1; low < high && literals[low] < 0 && literals[high] > 0;) {
    if (literals[low] == -literals[high])
      return;
    if (-literals[low] > literals[high])
      low++;
    else
      high--;
  }
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&problem->literals, literals[i]);
  VECTOR_PUSH(&problem->clause_ends, problem->literals.count);
  if (count == 1)
    tighten_domain(problem, literals[0]);
}

void problem_copy(Problem *copy, const Problem *problem) {
  *copy = (Problem){0};
  FOR_EACH (monomial, &problem->monomials) {
    int own = monomial->factors.count
                  ? problem_add_product(copy, monomial->factors.items, monomial->factors.count)
                  : problem_add_variable(copy, monomial->is_integer);
    interval_set(&copy->domains.items[own], &problem->domains.items[own]);
  }
  FOR_EACH (form, &problem->forms)
    problem_add_form(copy, form);
  FOR_EACH (atom, &problem->atoms)
    problem_add_atom(copy, atom->form, atom->relation, atom->bound);
  FOR_EACH (literal, &problem->literals)
    VECTOR_PUSH(&copy->literals, *literal);
  FOR_EACH (end, &problem->clause_ends)
    VECTOR_PUSH(&copy->clause_ends, *end);
  FOR_EACH (application, &problem->applications)
    applications_add(&copy->applications, application->function, &application->arguments,
                     application->result)
        ->interpretation = application->interpretation;
  const Meanings *meanings = &problem->meanings;
  copy->meanings = (Meanings){.proof = meanings->proof,
                              .booleans = ints_copy(&meanings->booleans),
                              .variables = ints_copy(&meanings->variables),
                              .domain_units = {ints_copy(&meanings->domain_units[LOWER]),
                                               ints_copy(&meanings->domain_units[UPPER])}};
}

bool problem_is_uninterpreted(const Problem *problem) {
  FOR_EACH (application, &problem->applications)
    if (application->interpretation.operation != OPERATION_UNINTERPRETED &&
        application->interpretation.operation != OPERATION_SELECT)
      return false;
  return true;
}

bool problem_has_exponential(const Problem *problem) {
  FOR_EACH (application, &problem->applications)
    if (application->interpretation.operation == OPERATION_EXPONENTIAL)
      return true;
  return false;
}

bool problem_is_linear(const Problem *problem) {
  FOR_EACH (monomial, &problem->monomials)
    if (monomial->factors.count)
      return false;
  return true;
}

bool form_is_integer(const Problem *problem, const Linear *form) {
  FOR_EACH (summand, form)
    if (!problem->monomials.items[summand->variable].is_integer)
      return false;
  return true;
}

bool problem_has_disjunction(const Problem *problem) {
  if (problem->literals.count > problem_clause_count(problem))
    return true;
  FOR_EACH (literal, &problem->literals)
    if (*literal < 0 && problem->atoms.items[-*literal].relation == RELATION_EQUAL)
      return true;
  return false;
}

void narrow_by_literal(const Problem *problem, Literal literal, Interval *range) {
  const Atom *atom = &problem->atoms.items[literal_boolean(literal)];
  assert(atom->relation != RELATION_NONE);
  if (literal < 0 && atom->relation == RELATION_EQUAL)
    return;
  Rational limit = {0};
  rational_add(
      &limit, atom->bound,
      rational_of(literal < 0 && form_is_integer(problem, &problem->forms.items[atom->form])));
  for (Side side = LOWER; side <= UPPER; side++)
    if (relation_limits(atom->relation, literal > 0, side))
      interval_tighten(range, side, limit);
  rational_clear(&limit);
}

bool form_is_difference(const Problem *problem, const Linear *form) {
  if (form->count != 2 || !rational_is(form->items[0].coefficient, 1) ||
      !rational_is(form->items[1].coefficient, -1))
    return false;
  const Monomial *left = &problem->monomials.items[form->items[0].variable],
                 *right = &problem->monomials.items[form->items[1].variable];
  return left->is_integer == right->is_integer && !left->factors.count && !right->factors.count;
}

bool problem_fits_words(const Problem *problem, int bits) {
  FOR_EACH (monomial, &problem->monomials)
    if (!monomial->is_integer)
      return false;
  FOR_EACH (form, &problem->forms)
    FOR_EACH (summand, form)
      if (rational_bits(summand->coefficient) > bits)
        return false;
  FOR_EACH (atom, &problem->atoms)
    if (rational_bits(atom->bound) > bits)
      return false;
  return true;
}

bool atom_holds(const Atom *atom, Rational value) {
  assert(atom->relation != RELATION_NONE);
  int order = rational_compare(value, atom->bound);
  return order == 0 || atom->relation == (order < 0 ? RELATION_AT_MOST : RELATION_AT_LEAST);
}

void assignment_init(Assignment *assignment, const Problem *problem) {
  *assignment = (Assignment){0};
  VECTOR_EXTEND(&assignment->values, problem->monomials.count);
  VECTOR_EXTEND(&assignment->truths, problem->atoms.count);
}

void assignment_copy(Assignment *copy, const Assignment *assignment) {
  *copy = (Assignment){0};
  FOR_EACH (value, &assignment->values)
    VECTOR_PUSH(&copy->values, rational_copy(*value));
  FOR_EACH (truth, &assignment->truths)
    VECTOR_PUSH(&copy->truths, *truth);
  FOR_EACH (value, &assignment->irrationals)
    VECTOR_PUSH(&copy->irrationals, real_copy(*value));
}

void assignment_free(Assignment *assignment) {
  rational_vector_free(&assignment->values);
  VECTOR_FREE(&assignment->truths);
  real_vector_free(&assignment->irrationals);
}

void assignment_set_value(Assignment *assignment, int variable, Real value) {
  rational_set(&assignment->values.items[variable], value.value);
  if (!value.root)
    return;
  VECTOR_EXTEND(&assignment->irrationals, variable + 1);
  real_set(&assignment->irrationals.items[variable], value);
}

// Whether the product would be too long to compute in a moment.
static bool is_too_long(const Rational *values, const Monomial *monomial) {
  int64_t bits = 0;
  FOR_EACH (factor, &monomial->factors)
    bits += MAX(rational_bits(values[*factor]), 1) - 1;
  return bits > LONGEST_PRODUCT_BITS;
}

bool assignment_is_tractable(const Assignment *assignment, const Problem *problem) {
  FOR_EACH (monomial, &problem->monomials)
    if (is_too_long(assignment->values.items, monomial))
      return false;
  return true;
}

// Fails if an integer variable has a fractional value.
static bool compute_products(Assignment *assignment, const Problem *problem) {
  Rational *values = assignment->values.items;
  bool integral = true;
  for (int i = 0; i < problem->monomials.count; i++) {
    const Monomial *monomial = &problem->monomials.items[i];
    if (monomial->factors.count)
      rational_set(&values[i], rational_of(1));
    FOR_EACH (factor, &monomial->factors)
      rational_multiply(&values[i], values[i], values[*factor]);
    integral &= !monomial->is_integer || rational_is_integer(values[i]);
  }
  return integral;
}

static void compute_atoms(Assignment *assignment, const Problem *problem) {
  RationalVector forms = {0};
  VECTOR_EXTEND(&forms, problem->forms.count);
  for (int i = 0; i < forms.count; i++)
    linear_evaluate(&problem->forms.items[i], assignment->values.items, &forms.items[i]);
  for (int i = 1; i < problem->atoms.count; i++) {
    const Atom *atom = &problem->atoms.items[i];
    if (atom->relation != RELATION_NONE)
      assignment->truths.items[i] = atom_holds(atom, forms.items[atom->form]);
  }
  rational_vector_free(&forms);
}

bool assignment_satisfies(const Assignment *assignment, Clause clause) {
  FOR_EACH (literal, &clause)
    if (assignment->truths.items[literal_boolean(*literal)] == (*literal > 0))
      return true;
  return false;
}

bool assignment_complete(Assignment *assignment, const Problem *problem) {
  bool solved = compute_products(assignment, problem);
  compute_atoms(assignment, problem);
  for (int i = 0; solved && i < problem_clause_count(problem); i++)
    solved = assignment_satisfies(assignment, problem_clause(problem, i));
  return solved;
}
