#include "core/simplify/equations.h"

#include "core/terms/polynomial.h"

#include <limits.h>

// How many summands one substitution may add to the formula.
enum { MOST_FILL = 8 };
enum { MOST_PRODUCTS = 16, HIGHEST_DEGREE = 4, MOST_DIVISION_SUMMANDS = 6, DIVIDEND_COST = -1000 };

typedef enum {
  IS_FACTOR = 1,
  // The variable has been defined by a sum in this round, or occurs in such a sum. No variable may
  // be both, or the growth of one substitution would multiply that of the next.
  DEFINED_BY_SUM = 2,
  IN_DEFINING_SUM = 4,
  ON_PATH = 8,
  ACYCLIC = 16,
} Mark;

typedef struct {
  Simplified *simplified;
  Terms *terms;
  IntVector uses;    // by index of term
  IntVector marks;   // likewise
  IntVector defined; // the variables defined in this round
  // If the products are few: by index of term, how many asserted equations have it as a summand.
  IntVector equation_counts;
  // This round has substituted a dividend into products. A second one could compound the degree.
  bool has_expanded;
  Polynomial polynomial;
} Solver;

static bool has_mark(const Solver *solver, Term term, Mark mark) {
  return int_map_get(&solver->marks, term_index(term)) & (int)mark;
}

static void set_mark(Solver *solver, Term term, Mark mark, bool value) {
  int marks = int_map_get(&solver->marks, term_index(term));
  int_map_set(&solver->marks, term_index(term), value ? marks | (int)mark : marks & ~(int)mark);
}

static Term definition_of(const Solver *solver, Term term) {
  if (term_kind(solver->terms, term) != KIND_VARIABLE)
    return TERM_NONE;
  return int_map_get(&solver->simplified->definitions, term_ordinal(solver->terms, term));
}

static bool is_free_variable(const Solver *solver, Term term) {
  return term_kind(solver->terms, term) == KIND_VARIABLE && !definition_of(solver, term);
}

static void set_definition(Solver *solver, Term variable, Term definition) {
  int_map_set(&solver->simplified->definitions, term_ordinal(solver->terms, variable), definition);
}

static void define(Solver *solver, Term assertion, Term variable, Term definition) {
  ProofLogger *logger = solver->simplified->logger;
  logger_cite(logger, assertion);
  logger_open(logger, assertion);
  logger_state_equality(logger, variable, definition);
  set_definition(solver, variable, term_not_if(definition, term_is_negated(variable)));
  VECTOR_PUSH(&solver->defined, term_positive(variable));
}

static void mark_factors(Solver *solver) {
  for (int index = 1; index < solver->uses.count; index++) {
    Term term = term_at(index);
    if (solver->uses.items[index] && term_kind(solver->terms, term) == KIND_PRODUCT)
      for (int i = 0; i < term_arity(solver->terms, term); i++)
        set_mark(solver, term_child(solver->terms, term, i), IS_FACTOR, true);
  }
}

// A factor of a product may only be replaced by a number or by a multiple of another variable, so
// that the product need not be multiplied out.
static bool keeps_products_small(const Solver *solver, Rational bound) {
  FOR_EACH (summand, &solver->polynomial)
    if (term_kind(solver->terms, summand->variable) == KIND_PRODUCT)
      return false;
  return solver->polynomial.count + !rational_is_zero(bound) <= 2;
}

// Whether there are products, but few, short and over the integers, and the divisions are few too.
static bool has_few_products(const Solver *solver) {
  const Terms *terms = solver->terms;
  int count = 0;
  for (int index = 1; index < solver->uses.count; index++) {
    Term term = term_at(index);
    if (!solver->uses.items[index] || term_kind(terms, term) != KIND_PRODUCT)
      continue;
    if (term_sort(terms, term) != SORT_INT || term_arity(terms, term) > HIGHEST_DEGREE ||
        term_arity(terms, term) == 1 || ++count > MOST_PRODUCTS)
      return false;
  }
  return count > 0 && solver->simplified->divisions.count <= MOST_PRODUCTS;
}

static void count_equations(Solver *solver) {
  const Terms *terms = solver->terms;
  FOR_EACH (assertion, &solver->simplified->assertions) {
    if (!term_is(terms, *assertion, KIND_EQUAL))
      continue;
    linear_clear(&solver->polynomial);
    polynomial_add_term(terms, &solver->polynomial, rational_of(1), atom_form(terms, *assertion));
    FOR_EACH (summand, &solver->polynomial) {
      int index = term_index(summand->variable);
      int_map_set(&solver->equation_counts, index,
                  int_map_get(&solver->equation_counts, index) + 1);
    }
  }
}

// Whether the equation is like `a = n*q + r` or `a = 2*q + 1`, among few products.
static bool is_division(const Solver *solver, const Summand *dividend) {
  if (!solver->equation_counts.count || solver->polynomial.count > MOST_DIVISION_SUMMANDS)
    return false;
  bool has_multiple = false;
  FOR_EACH (summand, &solver->polynomial) {
    if (summand == dividend)
      continue;
    int degree = monomial_degree(solver->terms, summand->variable);
    for (int i = 0; i < degree; i++)
      if (monomial_factor(solver->terms, summand->variable, i) == dividend->variable)
        return false;
    has_multiple |= degree > 1 || rational_bits(summand->coefficient) > 1;
  }
  return has_multiple;
}

static bool is_remainder(const Solver *solver, Term variable) {
  FOR_EACH (division, &solver->simplified->divisions)
    if (division->remainder == variable)
      return true;
  return false;
}

// Replacing the dividend a by `n*q + r` relates two divisions of a, and shows the residues of a
// product, so it is preferred even where a is a factor. A remainder is never replaced, because its
// bounds are useful as they are.
static int cost_of_dividend(const Solver *solver, Term variable) {
  bool is_factor = has_mark(solver, variable, IS_FACTOR);
  int links = int_map_get(&solver->equation_counts, term_index(variable)) - 1 + is_factor;
  if (!links || is_remainder(solver, variable) || has_mark(solver, variable, IN_DEFINING_SUM) ||
      (is_factor && solver->has_expanded))
    return INT_MAX;
  return DIVIDEND_COST - links;
}

// The fill that solving for this summand causes, or INT_MAX if that is not allowed.
static int cost_of_solving(const Solver *solver, Term equation, const Summand *summand) {
  const Terms *terms = solver->terms;
  Term variable = summand->variable;
  int length = solver->polynomial.count;
  if (!is_free_variable(solver, variable))
    return INT_MAX;
  if (term_sort(terms, variable) == SORT_INT &&
      (term_sort(terms, atom_form(terms, equation)) != SORT_INT ||
       !(rational_is(summand->coefficient, 1) || rational_is(summand->coefficient, -1))))
    return INT_MAX;
  if (is_division(solver, summand))
    return cost_of_dividend(solver, variable);
  if (has_mark(solver, variable, IS_FACTOR) &&
      !keeps_products_small(solver, atom_bound(terms, equation)))
    return INT_MAX;
  if (length <= 2)
    return has_mark(solver, variable, IS_FACTOR);
  int64_t fill =
      (int64_t)(int_map_get(&solver->uses, term_index(variable)) - 1) * (length - 2) - length;
  return fill > MOST_FILL || has_mark(solver, variable, IN_DEFINING_SUM) ? INT_MAX : (int)fill;
}

static void solve_for(Solver *solver, Term equation, Term variable) {
  bool is_sum = solver->polynomial.count > 2;
  FOR_EACH (summand, &solver->polynomial)
    if (is_sum && summand->variable != variable)
      set_mark(solver, summand->variable, IN_DEFINING_SUM, true);
  set_mark(solver, variable, DEFINED_BY_SUM, is_sum);
  define(solver, equation, variable, equation_solved_for(solver->terms, equation, variable));
}

static void solve_arithmetic(Solver *solver, Term equation) {
  Polynomial *polynomial = &solver->polynomial;
  linear_clear(polynomial);
  polynomial_add_term(solver->terms, polynomial, rational_of(1),
                      atom_form(solver->terms, equation));
  Summand *best = NULL;
  int best_cost = INT_MAX - 1;
  FOR_EACH (summand, polynomial) {
    if (polynomial->count > 2 && has_mark(solver, summand->variable, DEFINED_BY_SUM))
      return;
    int cost = cost_of_solving(solver, equation, summand);
    if (cost <= best_cost) {
      best = summand;
      best_cost = cost;
    }
  }
  if (!best)
    return;
  solver->has_expanded |= is_division(solver, best) && has_mark(solver, best->variable, IS_FACTOR);
  solve_for(solver, equation, best->variable);
}

static void solve(Solver *solver, Term assertion) {
  const Terms *terms = solver->terms;
  if (is_free_variable(solver, assertion)) {
    define(solver, assertion, assertion, TERM_TRUE);
  } else if (term_is(terms, assertion, KIND_EQUAL)) {
    solve_arithmetic(solver, assertion);
  } else if (term_kind(terms, assertion) == KIND_XOR) {
    int position = is_free_variable(solver, term_child(terms, assertion, 1));
    Term variable = term_child(terms, assertion, position);
    if (is_free_variable(solver, variable))
      define(solver, assertion, variable,
             term_not_if(term_child(terms, assertion, 1 - position), !term_is_negated(assertion)));
  }
}

typedef struct {
  Term term;
  int next_child;
} Visit;

typedef VECTOR(Visit) Path;

static Term next_successor(const Solver *solver, Visit *visit) {
  int position = visit->next_child++;
  if (position < term_arity(solver->terms, visit->term))
    return term_child(solver->terms, visit->term, position);
  return position == 0 ? definition_of(solver, visit->term) : TERM_NONE;
}

// Every cycle passes through a definition; the last one on the path is withdrawn.
static void cut_cycle(Solver *solver, Path *path) {
  while (!definition_of(solver, VECTOR_LAST(path).term))
    set_mark(solver, VECTOR_POP(path).term, ON_PATH, false);
  set_definition(solver, VECTOR_LAST(path).term, TERM_NONE);
}

static void withdraw_cyclic_definitions(Solver *solver, Term root, Path *path) {
  Budget *budget = &solver->simplified->context->budget;
  for (Term next = root; !budget_expired(budget); budget_spend(budget, 2)) {
    if (!next) {
      set_mark(solver, VECTOR_POP(path).term, ACYCLIC, true);
    } else if (has_mark(solver, next, ACYCLIC)) {
      // Already explored.
    } else if (has_mark(solver, next, ON_PATH)) {
      cut_cycle(solver, path);
    } else {
      set_mark(solver, next, ON_PATH, true);
      VECTOR_PUSH(path, (Visit){.term = next});
    }
    if (!path->count)
      return;
    next = next_successor(solver, &VECTOR_LAST(path));
  }
}

int solve_equations(Simplified *simplified) {
  Solver solver = {.simplified = simplified, .terms = simplified->terms};
  solver.uses = terms_count_uses(solver.terms, &simplified->assertions);
  mark_factors(&solver);
  if (has_few_products(&solver))
    count_equations(&solver);
  FOR_EACH (assertion, &simplified->assertions)
    solve(&solver, *assertion);
  // If time runs out here, cycles may remain, but the next round of rewriting does not start.
  Path path = {0};
  FOR_EACH (variable, &solver.defined)
    withdraw_cyclic_definitions(&solver, *variable, &path);
  int eliminated = 0;
  FOR_EACH (variable, &solver.defined)
    eliminated += definition_of(&solver, *variable) != TERM_NONE;
  VECTOR_FREE(&path);
  VECTOR_FREE(&solver.uses);
  VECTOR_FREE(&solver.marks);
  VECTOR_FREE(&solver.equation_counts);
  VECTOR_FREE(&solver.defined);
  linear_free(&solver.polynomial);
  return eliminated;
}
