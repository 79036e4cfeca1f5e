// The CDCL(T) solver through its own interface, against brute force.
#include "core/problem/atom_index.h"
#include "core/problem/refinement.h"
#include "hybrid/cdclt/solver.h"
#include "tests/support/problems.h"
#include "theory/internaliser.h"

static Outcome outcome_for(bool is_satisfiable) {
  return is_satisfiable ? OUTCOME_SAT : OUTCOME_UNSAT;
}

static Literal random_literal(const Problem *problem, Random *random) {
  int boolean = random_between(random, 1, problem_boolean_count(problem));
  return random_below(random, 2) ? boolean : -boolean;
}

static bool is_congruent(const Assignment *assignment, const Problem *problem) {
  Budget unlimited = budget_start((Limits){0});
  return assignment_obeys_applications(assignment, problem, &unlimited);
}

// The solver's own view of the products and atoms is not trusted, so they are computed again.
static bool model_solves(const Cdclt *solver, const Problem *problem) {
  Assignment model;
  assignment_copy(&model, cdclt_model(solver));
  bool solves = assignment_complete(&model, problem) && is_congruent(&model, problem);
  assignment_free(&model);
  return solves;
}

// Each seed picks one combination of the settings.
static CdcltSettings varied_settings(int seed) {
  return (CdcltSettings){.decider = (Decider)(seed % 3),
                         .theories = {.enforcement = seed / 2 % 2 ? ENFORCE_ALL : ENFORCE_NEEDED,
                                      .has_many_lemma_atoms = seed % 5 == 0}};
}

Test(cdclt, two_solvers_take_turns_without_disturbing_each_other) {
  int shared_turns = 0;
  for (int seed = 0; seed < 150; seed++) {
    TestContext test;
    Context *context = test_context(&test);
    Problem problems[2];
    Cdclt *solvers[2];
    Outcome outcomes[2] = {OUTCOME_PAUSED, OUTCOME_PAUSED};
    for (int i = 0; i < 2; i++) {
      random_problem(&problems[i], 2 * (uint64_t)seed + (uint64_t)i, 1 + (seed + i) % 3);
      solvers[i] = cdclt_new(&problems[i], context, varied_settings(seed + i));
    }
    for (uint64_t slice = 50; outcomes[0] == OUTCOME_PAUSED || outcomes[1] == OUTCOME_PAUSED;
         slice += slice / 4) {
      for (int i = 0; i < 2; i++) {
        context->budget.pause_at = context->budget.ticks + slice;
        if (outcomes[i] == OUTCOME_PAUSED)
          outcomes[i] = cdclt_run(solvers[i]);
      }
      shared_turns += outcomes[0] == OUTCOME_PAUSED && outcomes[1] == OUTCOME_PAUSED;
    }
    for (int i = 0; i < 2; i++) {
      cr_assert_eq(outcomes[i], outcome_for(has_solution(&problems[i])), "seed %d", seed);
      cr_assert(outcomes[i] == OUTCOME_UNSAT || model_solves(solvers[i], &problems[i]));
      cdclt_delete(solvers[i]);
      problem_free(&problems[i]);
    }
  }
  cr_expect_gt(shared_turns, 300);
}

// Gives `part` the atoms of `whole` up to this Boolean, with the forms and monomials they need.
static void copy_atoms(Problem *part, const Problem *whole, int last) {
  while (problem_boolean_count(part) < last) {
    const Atom *atom = &whole->atoms.items[part->atoms.count];
    while (atom->relation != RELATION_NONE && part->forms.count <= atom->form) {
      const Linear *form = &whole->forms.items[part->forms.count];
      while (part->monomials.count <= VECTOR_LAST(form).variable) {
        const IntVector *factors = &whole->monomials.items[part->monomials.count].factors;
        if (factors->count)
          problem_add_product(part, factors->items, factors->count);
        else
          problem_add_variable(part, true);
      }
      problem_add_form(part, form);
    }
    problem_add_atom(part, atom->form, atom->relation, atom->bound);
  }
}

static void copy_next_clause(Problem *part, const Problem *whole) {
  Clause clause = problem_clause(whole, problem_clause_count(part));
  IntVector literals = {0};
  FOR_EACH (literal, &clause) {
    copy_atoms(part, whole, literal_boolean(*literal));
    VECTOR_PUSH(&literals, *literal);
  }
  problem_add_clause(part, literals.items, literals.count);
  VECTOR_FREE(&literals);
}

// Checks one run under assumptions. Says whether it was refuted by some but not all of them.
static bool check_under(Cdclt *solver, const Problem *problem, Clause assumed, int seed) {
  cr_assert(cdclt_add(solver, assumed));
  FOR_EACH (literal, &assumed)
    cdclt_assume(solver, cdclt_literal(solver, *literal));
  Outcome outcome = cdclt_run(solver);
  cr_assert(outcome == OUTCOME_SAT || outcome == OUTCOME_UNSAT, "seed %d", seed);
  // A model must satisfy all the assumptions, and a refutation must do with the failed ones.
  Problem restricted;
  problem_copy(&restricted, problem);
  FOR_EACH (literal, &assumed)
    if (outcome == OUTCOME_SAT || cdclt_failed(solver, cdclt_literal(solver, *literal)))
      problem_add_clause(&restricted, (Literal[]){*literal}, 1);
  cr_assert(outcome == OUTCOME_SAT ? model_solves(solver, &restricted) : !has_solution(&restricted),
            "seed %d", seed);
  int kept = problem_clause_count(&restricted) - problem_clause_count(problem);
  problem_free(&restricted);
  return kept > 0 && kept < assumed.count;
}

// The first batch has only the domains, so products come to a solver that has begun without any.
Test(cdclt, a_growing_problem_has_the_right_models_and_failed_assumptions) {
  int proper_cores = 0, models = 0;
  for (int seed = 0; seed < 120; seed++) {
    TestContext test;
    Random random = {(uint64_t)seed};
    Problem whole, part;
    random_problem(&whole, (uint64_t)seed, 1 + seed % 3);
    problem_init(&part);
    while (problem_clause_count(&part) < 2 * PROBLEM_VARIABLES)
      copy_next_clause(&part, &whole);
    Cdclt *solver = cdclt_new(&part, test_context(&test), varied_settings(seed));
    test.options.restart_conflicts = 1 + seed % 7;
    while (problem_clause_count(&part) < problem_clause_count(&whole)) {
      Literal assumed[4];
      int count = random_between(&random, 0, COUNT_OF(assumed));
      for (int i = 0; i < count; i++)
        assumed[i] = random_literal(&part, &random);
      proper_cores += check_under(solver, &part, (Clause){assumed, count}, seed);
      models += cdclt_model(solver) != NULL;
      copy_next_clause(&part, &whole);
    }
    cdclt_delete(solver);
    problem_free(&part);
    problem_free(&whole);
  }
  cr_expect_gt(proper_cores, 200);
  cr_expect_gt(models, 200);
}

// Each variable takes one of so many values. Equalities say so, which leaves it to the closure
// alone until a bound mentions it or a related variable.
enum { VALUES = 3, FIRST_VARIABLES = 2, MOST_VARIABLES = 7 };

// A client that answers each solution with a new application and new clauses.
typedef struct {
  Problem problem;
  Cdclt *solver;
  Random random;
} Grower;

static int add_enumerated_variable(Problem *problem) {
  int variable = problem_add_variable(problem, true);
  int form = problem_add_form(problem, &(Linear){(Summand[]){{rational_of(1), variable}}, 1, 1});
  Literal cases[VALUES];
  for (int value = 0; value < VALUES; value++)
    cases[value] = problem_add_atom(problem, form, RELATION_EQUAL, rational_of(value));
  problem_add_clause(problem, cases, VALUES);
  return variable;
}

static void add_application(Problem *problem, int function, int argument, int result) {
  applications_add(&problem->applications, function, &(IntVector){.items = &argument, .count = 1},
                   result);
}

static Literal random_comparison(AtomIndex *index, Random *random) {
  int count = index->problem->monomials.count, left = random_below(random, count);
  int right = (left + random_between(random, 1, count - 1)) % count;
  Literal literal = random_below(random, 12)
                        ? atom_index_equality(index, left, right)
                        : atom_index_bound(index, left, UPPER, rational_of(right % (VALUES - 1)));
  return random_below(random, 5) < 2 ? literal : -literal;
}

static bool grow(void *client, const Assignment *solution) {
  Grower *grower = client;
  Problem *problem = &grower->problem;
  cr_assert(is_congruent(solution, problem));
  if (problem->monomials.count == MOST_VARIABLES)
    return true;
  int result = add_enumerated_variable(problem);
  int function = random_below(&grower->random, 5) == 0;
  add_application(problem, function, random_below(&grower->random, result), result);
  AtomIndex index;
  atom_index_init(&index, problem);
  for (int length = 1; length <= 2; length++) {
    Literal clause[2];
    for (int i = 0; i < length; i++)
      clause[i] = random_comparison(&index, &grower->random);
    problem_add_clause(problem, clause, length);
  }
  atom_index_free(&index);
  cr_assert(cdclt_add(grower->solver, (Clause){0}));
  return false;
}

static bool has_congruent_solution(const Problem *problem) {
  Assignment point;
  assignment_init(&point, problem);
  bool is_solved = false;
  for (int number = 0, rest = 0; !is_solved && !rest; number++) {
    rest = number;
    for (int i = 0; i < problem->monomials.count; i++, rest /= VALUES)
      point.values.items[i] = rational_of(rest % VALUES);
    is_solved = is_congruent(&point, problem) && assignment_complete(&point, problem);
  }
  assignment_free(&point);
  return is_solved;
}

static bool give_two_results(void *client, const Assignment *solution) {
  (void)solution;
  Grower *grower = client;
  if (grower->problem.applications.count)
    return true;
  add_application(&grower->problem, 0, 0, 1);
  add_application(&grower->problem, 0, 0, 2);
  cdclt_add(grower->solver, (Clause){0});
  return false;
}

Test(cdclt, the_search_goes_on_after_a_hook_has_added_only_applications) {
  TestContext test;
  Grower grower = {0};
  problem_init(&grower.problem);
  for (int i = 0; i < 3; i++)
    add_enumerated_variable(&grower.problem);
  // These Booleans give the two results different values.
  problem_add_clause(&grower.problem, (Literal[]){4}, 1);
  problem_add_clause(&grower.problem, (Literal[]){8}, 1);
  grower.solver = cdclt_new(&grower.problem, test_context(&test), (CdcltSettings){0});
  cdclt_set_hooks(grower.solver, (CdcltHooks){.accept = give_two_results, .client = &grower});
  cr_expect_eq(cdclt_run(grower.solver), OUTCOME_UNSAT);
  cdclt_delete(grower.solver);
  problem_free(&grower.problem);
}

Test(cdclt, applications_and_atoms_can_be_added_during_search) {
  int satisfiable = 0, rounds = 300;
  for (int seed = 0; seed < rounds; seed++) {
    TestContext test;
    Grower grower = {.random = {(uint64_t)seed}};
    problem_init(&grower.problem);
    for (int i = 0; i < FIRST_VARIABLES; i++)
      add_enumerated_variable(&grower.problem);
    // A partial problem starts without a closure, which then comes with the first application.
    grower.problem.is_partial = seed % 3 == 0;
    grower.solver = cdclt_new(&grower.problem, test_context(&test), varied_settings(seed));
    cdclt_set_hooks(grower.solver, (CdcltHooks){.accept = grow, .client = &grower});
    Outcome outcome = cdclt_run(grower.solver);
    cr_assert_eq(outcome, outcome_for(has_congruent_solution(&grower.problem)), "seed %d", seed);
    if (outcome == OUTCOME_SAT) {
      cr_assert_eq(grower.problem.monomials.count, MOST_VARIABLES);
      cr_assert(model_solves(grower.solver, &grower.problem), "seed %d", seed);
      satisfiable++;
    }
    cdclt_delete(grower.solver);
    problem_free(&grower.problem);
  }
  cr_expect(satisfiable > rounds / 5 && satisfiable < rounds * 4 / 5);
}

// A theory under which at most MOST_TRUE of the problem's Booleans are true. Its token is the
// length that the trail had at the implication.
enum { BOOLEANS = 12, MOST_TRUE = 4 };

typedef struct {
  Theory theory;
  Internaliser *internaliser;
  int implications, explanations, late_explanations;
} Cardinality;

static void collect_true(const Cardinality *cardinality, int length, IntVector *causes) {
  const IntVector *trail = &cardinality->internaliser->sat->trail;
  cr_assert_leq(length, trail->count);
  for (int place = 0; place < length; place++)
    if (internaliser_original(cardinality->internaliser, trail->items[place]) > 0)
      VECTOR_PUSH(causes, trail->items[place]);
}

static bool propagate_cardinality(Theory *theory) {
  Cardinality *cardinality = (Cardinality *)theory;
  Internaliser *internaliser = cardinality->internaliser;
  Sat *sat = internaliser->sat;
  IntVector causes = {0};
  collect_true(cardinality, sat->trail.count, &causes);
  int count = causes.count;
  if (count > MOST_TRUE)
    sat_add_conflict(sat, &causes);
  VECTOR_FREE(&causes);
  for (int boolean = 1; count == MOST_TRUE && boolean <= BOOLEANS; boolean++) {
    if (internaliser_value(internaliser, boolean))
      continue;
    sat_imply(sat, internaliser_literal(internaliser, -boolean), theory, (Token)sat->trail.count);
    cardinality->implications++;
  }
  return count <= MOST_TRUE;
}

static void explain_cardinality(Theory *theory, Literal literal, Token token, IntVector *causes) {
  Cardinality *cardinality = (Cardinality *)theory;
  int known = causes->count;
  collect_true(cardinality, (int)token, causes);
  cr_assert_eq(causes->count - known, MOST_TRUE);
  cr_assert_lt(internaliser_original(cardinality->internaliser, literal), 0);
  cardinality->explanations++;
  cardinality->late_explanations += cardinality->internaliser->sat->trail.count > (int)token + 1;
}

static Theory *cardinality_new(Internaliser *internaliser, void *argument) {
  static const TheoryTable table = {.propagate = propagate_cardinality,
                                    .explain = explain_cardinality};
  Cardinality *cardinality = argument;
  cardinality->theory.table = &table;
  cardinality->internaliser = internaliser;
  return &cardinality->theory;
}

static int count_true(const Assignment *assignment) {
  int count = 0;
  for (int boolean = 1; boolean <= BOOLEANS; boolean++)
    count += assignment->truths.items[boolean];
  return count;
}

static bool has_sparse_solution(const Problem *problem) {
  Assignment point;
  assignment_init(&point, problem);
  bool is_solved = false;
  for (int bits = 0; !is_solved && bits < 1 << BOOLEANS; bits++) {
    for (int boolean = 1; boolean <= BOOLEANS; boolean++)
      point.truths.items[boolean] = bits >> (boolean - 1) & 1;
    is_solved = count_true(&point) <= MOST_TRUE && assignment_complete(&point, problem);
  }
  assignment_free(&point);
  return is_solved;
}

// Most literals are positive, so that the theory is what makes the clauses hard.
static void random_covering_problem(Problem *problem, uint64_t seed) {
  Random random = {seed};
  problem_init(problem);
  for (int i = 0; i < BOOLEANS; i++)
    problem_add_boolean(problem);
  for (int clauses = 0; clauses < 28; clauses++) {
    Literal clause[3];
    for (int i = 0; i < COUNT_OF(clause); i++)
      clause[i] = random_between(&random, 1, BOOLEANS) * (random_below(&random, 4) ? 1 : -1);
    problem_add_clause(problem, clause, COUNT_OF(clause));
  }
}

Test(cdclt, an_extra_theory_explains_its_implications_only_on_request) {
  Cardinality cardinality = {0};
  int satisfiable = 0, rounds = 200;
  for (int seed = 0; seed < rounds; seed++) {
    TestContext test;
    Problem problem;
    random_covering_problem(&problem, (uint64_t)seed);
    CdcltSettings settings = varied_settings(seed);
    settings.extra_theory = cardinality_new;
    settings.extra_argument = &cardinality;
    Cdclt *solver = cdclt_new(&problem, test_context(&test), settings);
    test.options.restart_conflicts = 1 + seed % 7;
    Outcome outcome = cdclt_run(solver);
    cr_assert_eq(outcome, outcome_for(has_sparse_solution(&problem)), "seed %d", seed);
    if (outcome == OUTCOME_SAT) {
      cr_assert(model_solves(solver, &problem) && count_true(cdclt_model(solver)) <= MOST_TRUE);
      satisfiable++;
    }
    cdclt_delete(solver);
    problem_free(&problem);
  }
  cr_expect(satisfiable > rounds / 5 && satisfiable < rounds * 4 / 5);
  cr_expect_gt(cardinality.late_explanations, 100);
  cr_expect_lt(cardinality.explanations, cardinality.implications);
}

Test(cdclt, no_limit_on_the_ticks_leads_to_unsat) {
  int stopped = 0, refuted = 0;
  for (int seed = 0; seed < 60; seed++) {
    Problem problem;
    random_problem(&problem, (uint64_t)seed, 1 + seed % 3);
    Outcome expected = outcome_for(has_solution(&problem)), outcome = OUTCOME_PAUSED;
    for (uint64_t ticks = 20; outcome == OUTCOME_PAUSED; ticks += ticks / 4) {
      TestContext test;
      Context *context = test_context(&test);
      context->budget.limits.ticks = ticks;
      Cdclt *solver = cdclt_new(&problem, context, varied_settings(seed));
      outcome = cdclt_run(solver);
      cr_assert(outcome != OUTCOME_UNSAT || !context->budget.expiry, "seed %d", seed);
      stopped += outcome == OUTCOME_PAUSED;
      cdclt_delete(solver);
    }
    cr_assert_eq(outcome, expected, "seed %d", seed);
    refuted += outcome == OUTCOME_UNSAT;
    problem_free(&problem);
  }
  cr_expect_gt(stopped, 600);
  cr_expect_gt(refuted, 10);
}

// A client that adds the empty clause, as a step might that a limit has cut short.
typedef struct {
  Cdclt *solver;
  Budget *budget;
  Expiry expiry;
} Refuter;

static bool refute(void *client, const Assignment *solution) {
  (void)solution;
  const Refuter *refuter = client;
  refuter->budget->expiry = refuter->expiry;
  cdclt_add_clause(refuter->solver, NULL, 0);
  return false;
}

Test(cdclt, a_refutation_counts_only_while_the_budget_lasts) {
  for (Expiry expiry = EXPIRY_NONE; expiry <= EXPIRY_INTERRUPT; expiry++) {
    TestContext test;
    Context *context = test_context(&test);
    Problem problem;
    problem_init(&problem);
    add_enumerated_variable(&problem);
    Refuter refuter = {cdclt_new(&problem, context, (CdcltSettings){0}), &context->budget, expiry};
    cdclt_set_hooks(refuter.solver, (CdcltHooks){.accept = refute, .client = &refuter});
    cr_expect_eq(cdclt_run(refuter.solver), expiry ? OUTCOME_PAUSED : OUTCOME_UNSAT);
    cdclt_delete(refuter.solver);
    problem_free(&problem);
  }
}
