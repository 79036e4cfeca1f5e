#include "core/projection/projection.h"

#include "core/projection/elimination.h"
#include "core/projection/nonlinear.h"
#include "core/projection/space.h"
#include "core/projection/substitution.h"

typedef struct {
  System system;
  IntVector quotients; // by index of a `div` or a floor: the target that stands for it
} Reader;

// What is left of the dividend after the quotient of a `div` or a floor, which becomes a target.
static Term remainder_of(Reader *reader, Term division) {
  System *system = &reader->system;
  Terms *terms = system->terms;
  bool is_new = !int_map_get(&reader->quotients, term_index(division));
  if (is_new)
    int_map_set(&reader->quotients, term_index(division),
                add_target(system, SORT_INT, real_in_model(system, division)));
  Rational step = rational_of(-1);
  if (term_kind(terms, division) == KIND_DIV)
    rational_negate(&step, value_in_model(system, term_child(terms, division, 1)));
  Term remainder = terms_add_multiple(terms, term_child(terms, division, 0), step,
                                      reader->quotients.items[term_index(division)]);
  rational_absolute(&step, step);
  if (is_new) {
    list_literal(system, terms_less_equal(terms, terms_constant(terms, rational_of(0)), remainder));
    list_literal(system, term_not(terms_less_equal(terms, terms_constant(terms, step), remainder)));
  }
  rational_clear(&step);
  return remainder;
}

// A term that equals this one under the literals, and has one operator less above its targets.
static Term unwrap(Reader *reader, Term term) {
  Terms *terms = reader->system.terms;
  if (term_kind(terms, term) == KIND_ITE)
    return choose_branch(&reader->system, term);
  if (term_kind(terms, term) == KIND_MOD)
    return remainder_of(reader, terms_binary(terms, KIND_DIV, SORT_INT, term_child(terms, term, 0),
                                             term_child(terms, term, 1)));
  assert(term_kind(terms, term) == KIND_DIV || term_kind(terms, term) == KIND_FLOOR);
  remainder_of(reader, term);
  return reader->quotients.items[term_index(term)];
}

static Summand *find_wrapped_target(System *system, const Polynomial *sum) {
  for (int i = sum->count - 1; i >= 0; i--)
    if (has_target(system, sum->items[i].variable) &&
        term_kind(system->terms, sum->items[i].variable) != KIND_VARIABLE)
      return &sum->items[i];
  return NULL;
}

static void read_literal(Reader *reader, Term literal) {
  System *system = &reader->system;
  if (!has_target(system, literal)) {
    if (!is_closed(system, literal))
      VECTOR_PUSH(system->result, literal);
    return;
  }
  if (term_kind(system->terms, literal) == KIND_VARIABLE)
    return;
  Constraint constraint = {0};
  constraint_of_literal(system, literal, &constraint);
  for (Summand *summand;
       !system->has_failed && (summand = find_wrapped_target(system, &constraint.sum));) {
    Rational coefficient = {0};
    SWAP(coefficient, summand->coefficient);
    add_linear_form(system, &constraint.sum, coefficient, unwrap(reader, summand->variable));
    rational_clear(&coefficient);
  }
  VECTOR_PUSH(&system->constraints, constraint);
}

bool project(Projector *projector, const IntVector *literals, const IntVector *variables,
             IntVector *result) {
  Reader reader = {.system = {.projector = projector, .terms = projector->terms, .result = result}};
  System *system = &reader.system;
  FOR_EACH (variable, variables)
    int_map_set(&system->is_target, term_ordinal(system->terms, *variable), true);
  FOR_EACH (literal, literals)
    list_literal(system, *literal);
  eliminate_nonlinear_targets(system);
  substitute_nonlinear_targets(system, &system->literals);
  while (system->literals.count && !system->has_failed)
    read_literal(&reader, VECTOR_POP(&system->literals));
  if (!system->has_failed)
    eliminate_targets(system);
  result->count = sort_unique_ints(result->items, result->count);
  // A literal that is false here would be a bug, or the work of a solver that has relaxed a power.
  FOR_EACH (literal, result)
    system->has_failed |= !holds_in_model(system, *literal);
  bool has_succeeded = !system->has_failed;
  system_free(system);
  VECTOR_FREE(&reader.quotients);
  return has_succeeded;
}

// The literals keep their truth from the variable's value down to the nearest root of their
// polynomials.
static bool find_root_below(System *system, Term variable, Extended *end) {
  Space space;
  space_init(&space, system);
  int line = space_coordinate(&space, variable);
  bool is_found = space_read(&space) && space_is_free(&space, line);
  Real value = real_in_model(system, variable);
  RealVector roots = {0};
  extended_set(end, extended_infinity(-1));
  for (int i = 0; is_found && i < space.conditions.count; i++) {
    sample_roots(&space.sample, space.conditions.items[i].poly, line, &roots);
    FOR_EACH (root, &roots)
      if (real_compare(*root, value) <= 0 && extended_compare((Extended){.value = *root}, *end) > 0)
        extended_set(end, (Extended){*root, .epsilon = 1});
  }
  is_found = is_found && !space_has_failed(&space) &&
             extended_compare(*end, (Extended){.value = value}) < 0;
  real_vector_free(&roots);
  space_free(&space);
  return is_found;
}

bool project_downward(Projector *projector, const IntVector *literals, Term variable,
                      Extended *end) {
  Terms *terms = projector->terms;
  IntVector reached = terms_reachable(terms, literals), others = {0}, region = {0};
  FOR_EACH (term, &reached)
    if (term_kind(terms, *term) == KIND_VARIABLE && *term != variable)
      VECTOR_PUSH(&others, *term);
  System system = {.projector = projector, .terms = terms};
  int_map_set(&system.is_target, term_ordinal(terms, variable), true);
  bool is_found = project(projector, literals, &others, &region);
  FOR_EACH (literal, &region)
    list_literal(&system, *literal);
  is_found = is_found && find_root_below(&system, variable, end);
  system_free(&system);
  VECTOR_FREE(&reached);
  VECTOR_FREE(&others);
  VECTOR_FREE(&region);
  return is_found;
}
