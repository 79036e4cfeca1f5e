#include "core/projection/substitution.h"

#include "core/terms/copier.h"

enum { TICKS_PER_TERM = 10 };
// Projections at plain values can go on for ever, so a projector gives up after so many.
enum { MOST_VALUES = 300 };

// A target in the term, which has one. A divisor goes before its dividend, which may then be
// linear.
static Term target_in(System *system, Term term) {
  while (term_kind(system->terms, term) != KIND_VARIABLE) {
    int place = term_arity(system->terms, term) - 1;
    while (!has_target(system, term_child(system->terms, term, place)))
      place--;
    term = term_child(system->terms, term, place);
  }
  return term_positive(term);
}

// The term for which the sum is 0 if it stands for the variable. TERM_NONE if there is none of the
// variable's sort, or if it would have a target that is not allowed. Of the other targets, only
// variables are allowed, so that the term cannot have this one.
static Term solved_for(System *system, const Polynomial *sum, Term variable, bool allows_targets) {
  Terms *terms = system->terms;
  Rational own = linear_coefficient(sum, variable);
  Polynomial rest = {0};
  bool exists = !rational_is_zero(own);
  FOR_EACH (summand, sum) {
    if (!exists || summand->variable == variable)
      continue;
    exists = !has_target(system, summand->variable) ||
             (allows_targets && term_kind(terms, summand->variable) == KIND_VARIABLE);
    linear_add_product(&rest, rational_of(-1), summand->coefficient, summand->variable);
    rational_divide(&VECTOR_LAST(&rest).coefficient, VECTOR_LAST(&rest).coefficient, own);
  }
  Term term = exists ? polynomial_term(terms, &rest) : TERM_NONE;
  linear_free(&rest);
  return term && term_sort(terms, term) <= term_sort(terms, variable) ? term : TERM_NONE;
}

// The term that makes this argument one of the ground arguments that have its value.
static Term match_argument(System *system, Term argument, Term variable) {
  const Terms *terms = system->terms;
  Type type = term_type(terms, argument);
  Term found = TERM_NONE;
  FOR_EACH (ground, system->projector->ground_arguments) {
    if (found || term_type(terms, *ground) != type || has_target(system, *ground) ||
        !rational_equal(value_in_model(system, *ground), value_in_model(system, argument)))
      continue;
    if (argument == variable || !type_is_number(type))
      return argument == variable ? *ground : TERM_NONE;
    Polynomial difference = {0};
    add_linear_form(system, &difference, rational_of(1), argument);
    add_linear_form(system, &difference, rational_of(-1), *ground);
    found = solved_for(system, &difference, variable, false);
    linear_free(&difference);
  }
  return found;
}

static Term find_by_arguments(System *system, const IntVector *reached, Term variable) {
  const Terms *terms = system->terms;
  Term found = TERM_NONE;
  FOR_EACH (term, reached)
    for (int i = 1; !found && i <= term_argument_count(terms, *term); i++)
      if (has_target(system, term_child(terms, *term, i)))
        found = match_argument(system, term_child(terms, *term, i), variable);
  return found;
}

// The term that a literal equates the variable with, or, with `is_bound`, bounds it by where the
// model is on that bound.
static Term read_literal(System *system, Term literal, Term variable, bool is_bound) {
  const Terms *terms = system->terms;
  if (is_bound ? term_kind(terms, literal) != KIND_LESS_EQUAL
               : !term_is(terms, literal, KIND_EQUAL))
    return TERM_NONE;
  Term left = term_child(terms, literal, 0), right = term_child(terms, literal, 1);
  if (!type_is_number(term_type(terms, left))) {
    Term other = left == variable ? right : left;
    return (left == variable || right == variable) && other != variable &&
                   (!has_target(system, other) || term_kind(terms, other) == KIND_VARIABLE)
               ? other
               : TERM_NONE;
  }
  Constraint constraint = {0};
  Rational value = {0};
  constraint_of_literal(system, literal, &constraint);
  tighten(system, &constraint);
  polynomial_value(system, &constraint.sum, &value);
  Term found = rational_is_zero(value) ? solved_for(system, &constraint.sum, variable, !is_bound)
                                       : TERM_NONE;
  linear_free(&constraint.sum);
  rational_clear(&value);
  return found;
}

static Term find_by_literals(System *system, const IntVector *literals, Term variable,
                             bool is_bound) {
  Term found = TERM_NONE;
  FOR_EACH (literal, literals)
    if (!found && has_target(system, *literal))
      found = read_literal(system, *literal, variable, is_bound);
  return found;
}

// A term stands for more models than a value does. An element of a declared sort must be given by a
// term, since a model need not have an element for each number.
static Term find_term(System *system, const IntVector *literals, const IntVector *reached,
                      Term variable) {
  Type type = term_type(system->terms, variable);
  if (type == SORT_BOOL)
    return rational_is_zero(value_in_model(system, variable)) ? TERM_FALSE : TERM_TRUE;
  Term found = find_by_literals(system, literals, variable, false);
  found = found ? found : find_by_arguments(system, reached, variable);
  found = found ? found : find_by_literals(system, literals, variable, true);
  if (found || !type_is_number(type))
    return found ? found : match_argument(system, variable, variable);
  system->has_failed |= ++system->projector->value_count > MOST_VALUES;
  return terms_constant(system->terms, value_in_model(system, variable));
}

typedef struct {
  System *system;
  Term variable, replacement;
} Substitution;

static Term replace(void *client, Term term) {
  const Substitution *substitution = client;
  if (term == substitution->variable)
    return substitution->replacement;
  return term_arity(substitution->system->terms, term) && has_target(substitution->system, term)
             ? TERM_NONE
             : term;
}

static void substitute(Substitution substitution, IntVector *literals) {
  System *system = substitution.system;
  Copier copier = {.source = system->terms,
                   .target = system->terms,
                   .replace = replace,
                   .client = &substitution};
  FOR_EACH (literal, literals)
    system->has_failed |=
        !(*literal = copier_copy(&copier, *literal, INT32_MAX, system->projector->budget));
  copier_free(&copier);
}

void substitute_nonlinear_targets(System *system, IntVector *literals) {
  for (Term variable = TERM_TRUE; variable && !system->has_failed;) {
    IntVector reached = terms_reachable(system->terms, literals);
    variable = TERM_NONE;
    FOR_EACH (term, &reached)
      if (!variable && has_target(system, *term) && !is_linear_operation(system, *term))
        variable = target_in(system, *term);
    Term replacement = variable ? find_term(system, literals, &reached, variable) : TERM_NONE;
    system->has_failed |= variable && !replacement;
    if (!system_must_stop(system, (int64_t)TICKS_PER_TERM * reached.count) && variable)
      substitute((Substitution){system, variable, replacement}, literals);
    VECTOR_FREE(&reached);
  }
}
