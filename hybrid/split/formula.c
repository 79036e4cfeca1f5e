#include "hybrid/split/formula.h"

#include "core/problem/clause_form.h"
#include "core/problem/meanings.h"

enum { TICKS_PER_CHILD = 10 };

static Sort sort_of(const Problem *problem, int monomial) {
  return problem->monomials.items[monomial].is_integer ? SORT_INT : SORT_REAL;
}

static Term take_children(Formula *formula, TermKind kind, Sort sort, IntVector *children,
                          Budget *budget) {
  Term term = terms_make(&formula->terms, kind, sort, children->items, children->count);
  budget_spend(budget, (int64_t)TICKS_PER_CHILD * children->count);
  children->count = 0;
  return term;
}

static Term monomial_term(Formula *formula, int monomial, IntVector *children, Budget *budget) {
  Sort sort = sort_of(formula->problem, monomial);
  FOR_EACH (factor, &formula->problem->monomials.items[monomial].factors)
    VECTOR_PUSH(children, formula->monomials.items[*factor]);
  return children->count ? take_children(formula, KIND_PRODUCT, sort, children, budget)
                         : terms_variable(&formula->terms, sort);
}

static Term form_term(Formula *formula, const Linear *form, IntVector *children, Budget *budget) {
  Sort sort = SORT_INT;
  FOR_EACH (summand, form) {
    VECTOR_PUSH(children, terms_constant(&formula->terms, summand->coefficient));
    VECTOR_PUSH(children, formula->monomials.items[summand->variable]);
    sort = sort == SORT_INT ? sort_of(formula->problem, summand->variable) : sort;
  }
  return take_children(formula, KIND_SUM, sort, children, budget);
}

static Term boolean_term(Terms *terms, const Atom *atom, const IntVector *forms) {
  return atom->relation == RELATION_NONE ? terms_variable(terms, SORT_BOOL)
                                         : term_of_atom(terms, atom, forms->items[atom->form]);
}

static Term literal_term(const Formula *formula, Literal literal) {
  return term_not_if(formula->booleans.items[literal_boolean(literal)], literal < 0);
}

static Term clause_term(Formula *formula, Clause clause, IntVector *children, Budget *budget) {
  if (clause.count <= 1)
    return clause.count ? literal_term(formula, clause.items[0]) : TERM_FALSE;
  FOR_EACH (literal, &clause)
    VECTOR_PUSH(children, literal_term(formula, -*literal));
  return term_not(take_children(formula, KIND_AND, SORT_BOOL, children, budget));
}

bool formula_fits(const Problem *problem) {
  const Proof *proof = problem->meanings.proof;
  FOR_EACH (application, &problem->applications)
    if (proof &&
        term_kind(&proof->terms, meaning_of_monomial(problem, application->result)) != KIND_APPLY)
      return false;
  return problem_is_uninterpreted(problem);
}

// `functions` is by the problem's ordinal.
static Term application_term(Formula *formula, const Application *application, IntVector *functions,
                             IntVector *children, Budget *budget) {
  Sort sort = sort_of(formula->problem, application->result);
  if (!int_map_get(functions, application->function))
    int_map_set(functions, application->function, terms_function(&formula->terms, sort));
  VECTOR_PUSH(children, functions->items[application->function]);
  FOR_EACH (argument, &application->arguments)
    VECTOR_PUSH(children, formula->monomials.items[*argument]);
  return terms_equal(&formula->terms, formula->monomials.items[application->result],
                     take_children(formula, KIND_APPLY, sort, children, budget));
}

void formula_init(Formula *formula, const Problem *problem, Budget *budget) {
  *formula = (Formula){.problem = problem};
  terms_init(&formula->terms);
  IntVector forms = {0}, functions = {0}, children = {0};
  for (int i = 0; i < problem->monomials.count && !budget_expired(budget); i++)
    VECTOR_PUSH(&formula->monomials, monomial_term(formula, i, &children, budget));
  for (int i = 0; i < problem->forms.count && !budget_expired(budget); i++)
    VECTOR_PUSH(&forms, form_term(formula, &problem->forms.items[i], &children, budget));
  for (int i = 0; i < problem->atoms.count && !budget_expired(budget); i++) {
    VECTOR_PUSH(&formula->booleans,
                boolean_term(&formula->terms, &problem->atoms.items[i], &forms));
    budget_spend(budget, TICKS_PER_CHILD);
  }
  for (int i = 0; i < problem_clause_count(problem) && !budget_expired(budget); i++)
    VECTOR_PUSH(&formula->assertions,
                clause_term(formula, problem_clause(problem, i), &children, budget));
  for (int i = 0; i < problem->applications.count && !budget_expired(budget); i++)
    VECTOR_PUSH(&formula->assertions, application_term(formula, &problem->applications.items[i],
                                                       &functions, &children, budget));
  VECTOR_FREE(&functions);
  VECTOR_FREE(&forms);
  VECTOR_FREE(&children);
}

void formula_free(Formula *formula) {
  terms_free(&formula->terms);
  VECTOR_FREE(&formula->monomials);
  VECTOR_FREE(&formula->booleans);
  VECTOR_FREE(&formula->assertions);
}

// The result of an application means that very application, so only its function needs a meaning.
static void state_application(const Formula *formula, int place, ProofLogger *logger) {
  const Terms *terms = &formula->terms;
  Term equation = formula->assertions.items[problem_clause_count(formula->problem) + place];
  Term application = term_child(terms, equation, 1),
       meaning = logger_term(logger, term_child(terms, equation, 0));
  logger_bind(logger, term_child(terms, application, 0),
              term_child(&logger->proof->terms, meaning, 0));
  logger_state(logger, equation);
}

void formula_state(const Formula *formula, ProofLogger *logger) {
  const Problem *problem = formula->problem;
  for (int i = 0; i < problem->monomials.count; i++)
    if (!problem->monomials.items[i].factors.count)
      logger_bind(logger, formula->monomials.items[i], meaning_of_monomial(problem, i));
  for (int boolean = 1; boolean < problem->atoms.count; boolean++)
    logger_bind(logger, formula->booleans.items[boolean], meaning_of_literal(problem, boolean));
  for (int i = 0; i < problem->applications.count; i++)
    state_application(formula, i, logger);
  for (int i = 0; i < problem_clause_count(problem); i++) {
    cite_clause(problem, problem_clause(problem, i), &logger->reason);
    logger_open(logger, formula->assertions.items[i]);
    logger_state(logger, formula->assertions.items[i]);
  }
}

Term formula_shared_literal(Formula *formula, SharedLiteral shared) {
  if (shared.literal)
    return literal_term(formula, shared.literal);
  Side side = shared.is_strict ? side_opposite(shared.side) : shared.side;
  return term_not_if(
      term_of_bound(&formula->terms, formula->monomials.items[shared.variable], side, shared.limit),
      shared.is_strict);
}

void formula_read_model(const Formula *formula, const Model *model, Assignment *assignment) {
  const Terms *terms = &formula->terms;
  for (int i = 0; i < formula->monomials.count; i++)
    if (!formula->problem->monomials.items[i].factors.count)
      assignment_set_value(assignment, i,
                           model_get(model, term_ordinal(terms, formula->monomials.items[i])));
  for (int i = 1; i < formula->booleans.count; i++)
    if (formula->problem->atoms.items[i].relation == RELATION_NONE)
      assignment->truths.items[i] =
          !real_is_zero(model_get(model, term_ordinal(terms, formula->booleans.items[i])));
}
