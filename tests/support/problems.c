#include "tests/support/problems.h"

Context *test_context(TestContext *test) {
  *test = (TestContext){.options = options_default()};
  test->context = context_start(&test->options, &test->statistics, (Limits){0});
  return &test->context;
}

static int find_or_add_form(Problem *problem, Linear *form) {
  Rational divisor = {0};
  linear_make_primitive(form, &divisor);
  rational_clear(&divisor);
  int place = 0;
  while (place < problem->forms.count && !linear_equal(&problem->forms.items[place], form))
    place++;
  if (place == problem->forms.count)
    problem_add_form(problem, form);
  linear_free(form);
  return place;
}

static Literal find_or_add_atom(Problem *problem, int form, Relation relation, int bound) {
  for (int boolean = 1; boolean < problem->atoms.count; boolean++) {
    const Atom *atom = &problem->atoms.items[boolean];
    if (atom->relation == relation && atom->form == form && rational_is(atom->bound, bound))
      return boolean;
  }
  return problem_add_atom(problem, form, relation, rational_of(bound));
}

static Literal random_literal(Problem *problem, Random *random) {
  int sign = random_below(random, 2) ? 1 : -1;
  if (random_below(random, 5) == 0)
    return sign * random_between(random, 1, PROBLEM_BOOLEANS);
  Linear form = {0};
  for (int monomial = 0; monomial < problem->monomials.count; monomial++)
    if (random_below(random, 2) || (!form.count && monomial == problem->monomials.count - 1))
      linear_add(
          &form,
          rational_of((int64_t)random_between(random, 1, 5) * (random_below(random, 2) ? 1 : -1)),
          monomial);
  Relation relation = random_below(random, 3) ? RELATION_AT_MOST : RELATION_EQUAL;
  return sign * find_or_add_atom(problem, find_or_add_form(problem, &form), relation,
                                 random_between(random, -6, 6));
}

static void add_bounded_variable(Problem *problem, int radius) {
  Linear form = {0};
  linear_add(&form, rational_of(1), problem_add_variable(problem, true));
  int place = find_or_add_form(problem, &form);
  problem_add_clause(problem,
                     (Literal[]){find_or_add_atom(problem, place, RELATION_AT_MOST, radius)}, 1);
  problem_add_clause(
      problem, (Literal[]){-find_or_add_atom(problem, place, RELATION_AT_MOST, -radius - 1)}, 1);
}

static int radius_of(const Problem *problem, int variable) {
  return (int)problem->atoms.items[1 + PROBLEM_BOOLEANS + 2 * variable].bound.numerator;
}

static void start_problem(Problem *problem, const int radii[PROBLEM_VARIABLES]) {
  problem_init(problem);
  for (int i = 0; i < PROBLEM_BOOLEANS; i++)
    problem_add_boolean(problem);
  for (int i = 0; i < PROBLEM_VARIABLES; i++)
    add_bounded_variable(problem, radii[i]);
}

void random_problem(Problem *problem, uint64_t seed, int highest_degree) {
  random_problem_within(problem, seed, highest_degree,
                        (int[]){DOMAIN_RADIUS, DOMAIN_RADIUS, DOMAIN_RADIUS});
}

void random_problem_within(Problem *problem, uint64_t seed, int highest_degree,
                           const int radii[PROBLEM_VARIABLES]) {
  Random random = {seed};
  start_problem(problem, radii);
  // The first factors differ, so the products do.
  for (int first = 0; highest_degree > 1 && first < PROBLEM_VARIABLES; first++) {
    int factors[] = {first, random_between(&random, first, PROBLEM_VARIABLES - 1),
                     PROBLEM_VARIABLES - 1};
    problem_add_product(problem, factors, random_between(&random, 2, highest_degree));
  }
  for (int clauses = random_between(&random, 4, 16); clauses > 0; clauses--) {
    Literal literals[3];
    int count = random_between(&random, 1, 3);
    for (int i = 0; i < count; i++)
      literals[i] = random_literal(problem, &random);
    problem_add_clause(problem, literals, count);
  }
}

// The literal with the first two variables, their products and the two Booleans exchanged.
static Literal mirror_literal(Problem *problem, Literal literal) {
  static const int images[] = {1, 0, 2, 4, 3};
  Atom atom = problem->atoms.items[literal_boolean(literal)];
  int sign = literal > 0 ? 1 : -1, bound = (int)atom.bound.numerator;
  if (atom.relation == RELATION_NONE)
    return sign * (PROBLEM_BOOLEANS + 1) - literal;
  Linear form = {0};
  FOR_EACH (summand, &problem->forms.items[atom.form])
    linear_add(&form, summand->coefficient, images[summand->variable]);
  linear_normalise(&form);
  if (rational_sign(form.items[0].coefficient) < 0) {
    bound = -bound - (atom.relation == RELATION_AT_MOST);
    sign = atom.relation == RELATION_AT_MOST ? -sign : sign;
  }
  return sign * find_or_add_atom(problem, find_or_add_form(problem, &form), atom.relation, bound);
}

void symmetric_problem(Problem *problem, uint64_t seed, int other_clauses) {
  Random random = {seed};
  start_problem(problem, (int[]){DOMAIN_RADIUS, DOMAIN_RADIUS, DOMAIN_RADIUS});
  for (int first = 0; first < 2; first++)
    problem_add_product(problem, (int[]){first, 2}, 2);
  for (int clauses = random_between(&random, 2, 5) + other_clauses; clauses > 0; clauses--) {
    Literal literals[2], mirrored[2];
    for (int i = 0; i < 2; i++) {
      literals[i] = random_literal(problem, &random);
      mirrored[i] = clauses > other_clauses ? mirror_literal(problem, literals[i]) : literals[i];
    }
    problem_add_clause(problem, literals, 2);
    problem_add_clause(problem, mirrored, 2);
  }
}

bool set_point(Assignment *assignment, const Problem *problem, int number) {
  for (int boolean = 1; boolean <= PROBLEM_BOOLEANS; boolean++, number /= 2)
    assignment->truths.items[boolean] = number % 2;
  for (int i = 0; i < PROBLEM_VARIABLES; i++) {
    int radius = radius_of(problem, i);
    assignment->values.items[i] = rational_of(number % (2 * radius + 1) - radius);
    number /= 2 * radius + 1;
  }
  return number == 0;
}

bool has_solution(const Problem *problem) {
  Assignment assignment;
  assignment_init(&assignment, problem);
  bool solved = false;
  for (int number = 0; !solved && set_point(&assignment, problem, number); number++)
    solved = assignment_complete(&assignment, problem);
  assignment_free(&assignment);
  return solved;
}
