#include "core/projection/projection.h"

#include "core/projection/elimination.h"
#include "core/projection/substitution.h"

typedef struct {
  System system;
  IntVector literals;  // that are still to become constraints
  IntVector is_listed; // by index of an atom: whether it has been among those
  IntVector quotients; // by index of a `div` or a floor: the target that stands for it
} Reader;

static void list_literal(Reader *reader, Term literal) {
  if (!int_map_get(&reader->is_listed, term_index(literal)))
    VECTOR_PUSH(&reader->literals, literal);
  int_map_set(&reader->is_listed, term_index(literal), true);
}

static bool holds(System *system, Term formula) {
  return !rational_is_zero(value_in_model(system, formula));
}

// The branch that the model takes. The values of the condition's atoms are what selects it.
static Term choose_branch(Reader *reader, Term ite) {
  System *system = &reader->system;
  const Terms *terms = system->terms;
  Term condition = term_child(terms, ite, 0);
  IntVector reached = terms_reachable_from(terms, condition);
  budget_spend(system->projector->budget, 10 * (int64_t)reached.count);
  FOR_EACH (term, &reached)
    if (term_is_atom(terms, *term))
      list_literal(reader, term_not_if(*term, !holds(system, *term)));
  VECTOR_FREE(&reached);
  return term_child(terms, ite, holds(system, condition) ? 1 : 2);
}

// What is left of the dividend after the quotient of a `div` or a floor, which becomes a target.
static Term remainder_of(Reader *reader, Term division) {
  System *system = &reader->system;
  Terms *terms = system->terms;
  bool is_new = !int_map_get(&reader->quotients, term_index(division));
  if (is_new)
    int_map_set(&reader->quotients, term_index(division),
                add_target(system, SORT_INT, value_in_model(system, division)));
  Rational step = rational_of(-1);
  if (term_kind(terms, division) == KIND_DIV)
    rational_negate(&step, value_in_model(system, term_child(terms, division, 1)));
  Term remainder = terms_add_multiple(terms, term_child(terms, division, 0), step,
                                      reader->quotients.items[term_index(division)]);
  rational_absolute(&step, step);
  if (is_new) {
    list_literal(reader, terms_less_equal(terms, terms_constant(terms, rational_of(0)), remainder));
    list_literal(reader, term_not(terms_less_equal(terms, terms_constant(terms, step), remainder)));
  }
  rational_clear(&step);
  return remainder;
}

// A term that equals this one under the literals, and has one operator less above its targets.
static Term unwrap(Reader *reader, Term term) {
  Terms *terms = reader->system.terms;
  if (term_kind(terms, term) == KIND_ITE)
    return choose_branch(reader, term);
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
    list_literal(&reader, *literal);
  substitute_nonlinear_targets(system, &reader.literals);
  while (reader.literals.count && !system->has_failed)
    read_literal(&reader, VECTOR_POP(&reader.literals));
  if (!system->has_failed)
    eliminate_targets(system);
  result->count = sort_unique_ints(result->items, result->count);
  // A literal that is false here would be a bug, or the work of a solver that has relaxed a power.
  FOR_EACH (literal, result)
    system->has_failed |= !holds(system, *literal);
  bool has_succeeded = !system->has_failed;
  system_free(system);
  VECTOR_FREE(&reader.literals);
  VECTOR_FREE(&reader.is_listed);
  VECTOR_FREE(&reader.quotients);
  return has_succeeded;
}
