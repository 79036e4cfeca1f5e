#include "hybrid/optimise/hyperreal.h"

static Term zero(Terms *terms) {
  return terms_constant(terms, rational_of(0));
}

static Term limit_of_part(Terms *terms, int part, Rational limit) {
  return part == PART_STANDARD ? terms_constant(terms, limit) : zero(terms);
}

// The order of hyperreals is the lexicographic order of their parts.
Term hyperreal_bound(Terms *terms, Hyperreal number, Side side, Rational limit) {
  Term rest = TERM_TRUE;
  for (int part = PARTS - 1; part >= 0; part--) {
    Term low = number.parts[part], high = limit_of_part(terms, part, limit);
    if (side == LOWER)
      SWAP(low, high);
    Term is_decided = terms_or(terms, term_not(terms_less_equal(terms, high, low)), rest);
    rest = terms_and(terms, terms_less_equal(terms, low, high), is_decided);
  }
  return rest;
}

static Term equation(Terms *terms, Hyperreal number, Rational value) {
  Term all = TERM_TRUE;
  for (int part = 0; part < PARTS; part++)
    all = terms_and(terms, all,
                    terms_equal(terms, number.parts[part], limit_of_part(terms, part, value)));
  return all;
}

static Hyperreal new_variable(Terms *terms, bool is_integer) {
  Hyperreal variable;
  for (int part = 0; part < PARTS; part++)
    variable.parts[part] = is_integer && part == PART_INFINITESIMAL
                               ? zero(terms)
                               : terms_variable(terms, is_integer ? SORT_INT : SORT_REAL);
  return variable;
}

static Term is_standard(Terms *terms, Hyperreal number) {
  Term is_finite = terms_equal(terms, number.parts[PART_INFINITE], zero(terms));
  return terms_and(terms, is_finite,
                   terms_equal(terms, number.parts[PART_INFINITESIMAL], zero(terms)));
}

static Term times(Terms *terms, Term left, Term right) {
  bool is_integer = term_sort(terms, left) == SORT_INT && term_sort(terms, right) == SORT_INT;
  return terms_binary(terms, KIND_PRODUCT, is_integer ? SORT_INT : SORT_REAL, left, right);
}

static Hyperreal multiply(HyperrealProblem *lifted, Hyperreal left, Hyperreal right) {
  Terms *terms = lifted->terms;
  Term left_is_standard = is_standard(terms, left);
  VECTOR_PUSH(&lifted->formulas, terms_or(terms, left_is_standard, is_standard(terms, right)));
  Hyperreal product;
  for (int part = 0; part < PARTS; part++) {
    Term first = times(terms, left.parts[PART_STANDARD], right.parts[part]);
    product.parts[part] =
        part == PART_STANDARD
            ? first
            : terms_add_multiple(terms, first, rational_of(1),
                                 times(terms, left.parts[part], right.parts[PART_STANDARD]));
  }
  return product;
}

static Hyperreal lift_monomial(HyperrealProblem *lifted, const Monomial *monomial) {
  if (!monomial->factors.count)
    return new_variable(lifted->terms, monomial->is_integer);
  Hyperreal product = lifted->values.items[monomial->factors.items[0]];
  for (int i = 1; i < monomial->factors.count; i++)
    product = multiply(lifted, product, lifted->values.items[monomial->factors.items[i]]);
  return product;
}

static Term lift_atom(HyperrealProblem *lifted, const Problem *problem, const Atom *atom) {
  Terms *terms = lifted->terms;
  if (atom->relation == RELATION_NONE)
    return terms_variable(terms, SORT_BOOL);
  Hyperreal sum;
  for (int part = 0; part < PARTS; part++) {
    sum.parts[part] = zero(terms);
    FOR_EACH (summand, &problem->forms.items[atom->form])
      sum.parts[part] = terms_add_multiple(terms, sum.parts[part], summand->coefficient,
                                           lifted->values.items[summand->variable].parts[part]);
  }
  if (atom->relation == RELATION_EQUAL)
    return equation(terms, sum, atom->bound);
  return hyperreal_bound(terms, sum, atom->relation == RELATION_AT_MOST ? UPPER : LOWER,
                         atom->bound);
}

static void lift_clauses(HyperrealProblem *lifted, const Problem *problem) {
  IntVector atoms = {0};
  for (int boolean = 1; boolean < problem->atoms.count; boolean++)
    int_map_set(&atoms, boolean, lift_atom(lifted, problem, &problem->atoms.items[boolean]));
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    Term disjunction = TERM_FALSE;
    FOR_EACH (literal, &clause)
      disjunction =
          terms_or(lifted->terms, disjunction,
                   term_not_if(int_map_get(&atoms, literal_boolean(*literal)), *literal < 0));
    VECTOR_PUSH(&lifted->formulas, disjunction);
  }
  VECTOR_FREE(&atoms);
}

// Each part of a result is a function of all parts of the arguments.
static void lift_applications(HyperrealProblem *lifted, const Problem *problem) {
  Terms *terms = lifted->terms;
  IntVector functions = {0}, children = {0}; // `functions` is by ordinal and part
  FOR_EACH (application, &problem->applications) {
    if (application->interpretation.operation != OPERATION_UNINTERPRETED)
      continue;
    children.count = 0;
    VECTOR_PUSH(&children, TERM_NONE);
    FOR_EACH (argument, &application->arguments)
      for (int part = 0; part < PARTS; part++)
        VECTOR_PUSH(&children, lifted->values.items[*argument].parts[part]);
    for (int part = 0; part < PARTS; part++) {
      int place = PARTS * application->function + part;
      if (!int_map_get(&functions, place))
        int_map_set(&functions, place, terms_function(terms, SORT_REAL));
      children.items[0] = int_map_get(&functions, place);
      Term result = terms_make(terms, KIND_APPLY, SORT_REAL, children.items, children.count);
      VECTOR_PUSH(
          &lifted->formulas,
          terms_equal(terms, result, lifted->values.items[application->result].parts[part]));
    }
  }
  VECTOR_FREE(&functions);
  VECTOR_FREE(&children);
}

// Lifted arrays map codes to codes. A code is an integer that only equal hyperreals share.
typedef struct {
  HyperrealProblem *lifted;
  Type type;
  Term encode, decode[PARTS];
  IntVector arrays; // by array type from FIRST_ARRAY_TYPE on: a function from the code of a name
} Coder;

static Term code_of(const Coder *coder, int variable) {
  Terms *terms = coder->lifted->terms;
  const Term *parts = coder->lifted->values.items[variable].parts;
  Term code = terms_make(terms, KIND_APPLY, SORT_INT,
                         (Term[]){coder->encode, parts[0], parts[1], parts[2]}, 1 + PARTS);
  for (int part = 0; part < PARTS; part++)
    VECTOR_PUSH(&coder->lifted->formulas,
                terms_equal(terms, parts[part],
                            terms_binary(terms, KIND_APPLY, SORT_REAL, coder->decode[part], code)));
  return code;
}

static Term lift_operand(Coder *coder, const Application *application, int place) {
  Terms *terms = coder->lifted->terms;
  Term code = code_of(coder, application_operand(application, place));
  if (application_slot(application, place) != SLOT_ARRAY)
    return code;
  int sort = application->interpretation.array_type - FIRST_ARRAY_TYPE;
  if (!int_map_get(&coder->arrays, sort))
    int_map_set(&coder->arrays, sort, terms_function(terms, coder->type));
  return terms_binary(terms, KIND_APPLY, SORT_INT, coder->arrays.items[sort], code);
}

static void lift_array_operation(Coder *coder, const Application *application) {
  Terms *terms = coder->lifted->terms;
  Term operands[4] = {0};
  for (int place = 0; place <= application->arguments.count; place++)
    operands[place] = lift_operand(coder, application, place);
  TheoryOperation operation = application->interpretation.operation;
  Term value = TERM_NONE;
  if (operation == OPERATION_SELECT)
    value = terms_select(terms, operands[0], operands[1]);
  else if (operation == OPERATION_STORE)
    value = terms_store(terms, operands[0], operands[1], operands[2]);
  else
    value = terms_constant_array(terms, coder->type, operands[0]);
  VECTOR_PUSH(&coder->lifted->formulas,
              terms_equal(terms, value, operands[application->arguments.count]));
}

static void lift_arrays(HyperrealProblem *lifted, const Problem *problem) {
  Terms *terms = lifted->terms;
  Coder coder = {.lifted = lifted,
                 .type = terms_array_type(terms, SORT_INT, SORT_INT),
                 .encode = terms_function(terms, SORT_INT)};
  for (int part = 0; part < PARTS; part++)
    coder.decode[part] = terms_function(terms, SORT_REAL);
  FOR_EACH (application, &problem->applications)
    if (application->interpretation.array_type)
      lift_array_operation(&coder, application);
  VECTOR_FREE(&coder.arrays);
}

// Codes are infinitely many, which would decide too much for a constant array over a declared sort.
bool hyperreal_problem_exists(const Problem *problem, const Terms *terms) {
  FOR_EACH (application, &problem->applications)
    if (application->interpretation.operation == OPERATION_CONSTANT_ARRAY &&
        !application->interpretation.has_infinite_index)
      return false;
  return !problem_has_exponential(problem) && terms->array_sorts.count < MOST_ARRAY_TYPES;
}

void hyperreal_problem_init(HyperrealProblem *lifted, const Problem *problem, Terms *terms) {
  *lifted = (HyperrealProblem){.terms = terms};
  FOR_EACH (monomial, &problem->monomials) {
    Hyperreal value = lift_monomial(lifted, monomial);
    VECTOR_PUSH(&lifted->values, value);
  }
  lift_clauses(lifted, problem);
  lift_applications(lifted, problem);
  if (terms->array_sorts.count)
    lift_arrays(lifted, problem);
}

void hyperreal_problem_free(HyperrealProblem *lifted) {
  VECTOR_FREE(&lifted->values);
  VECTOR_FREE(&lifted->formulas);
}
