#include "hybrid/split/branching.h"

#include "core/deduction/narrowing.h"
#include "core/problem/cover.h"

#include <math.h>

// Beyond this, and between two ends that are closer than its inverse, a range is not split.
static const double WIDEST_RANGE = 0x1p24;

typedef struct {
  const Attempt *attempt;
  const Formula *formula;
  const Problem *whole, *node;
  Context *context;
  const SharedLiterals *cube;
  const Taboo *taboo;
  Branches *branches;
  IntVector
      origins;  // by variable of the node: 1 + that of the whole problem, unless it names a term
  int variable; // of the whole problem: the one being split
} Brancher;

static SharedLiteral bound(const Brancher *brancher, Side side, Rational limit, bool is_strict) {
  return shared_literal_of_bound(brancher->whole, brancher->variable, side, limit, is_strict);
}

static void add_point(const Brancher *brancher, Rational value) {
  VECTOR_PUSH(brancher->branches, (Branch){.items = {bound(brancher, LOWER, value, false),
                                                     bound(brancher, UPPER, value, false)},
                                           .count = 2});
}

// Adds a branch for the values beyond this one, unless the domain in the whole problem has none.
static void add_beyond(const Brancher *brancher, Side side, Rational value, bool is_hard) {
  if (!interval_within(&brancher->whole->domains.items[brancher->variable], side, value))
    VECTOR_PUSH(brancher->branches,
                (Branch){.items = {bound(brancher, side_opposite(side), value, true)},
                         .count = 1,
                         .is_hard = is_hard});
}

// Adds a branch for each value, and one on each side of the domain. Those two are refuted at once,
// but their cores record which part of the cube made the domain so small.
static void split_into_values(const Brancher *brancher, const Interval *domain) {
  for (int64_t value = domain->end[LOWER].numerator; value <= domain->end[UPPER].numerator; value++)
    add_point(brancher, rational_of(value));
  for (Side side = LOWER; side <= UPPER; side++)
    add_beyond(brancher, side, domain->end[side], false);
}

static double end_of(const Interval *domain, Side side) {
  return domain->finite[side] ? rational_to_double(domain->end[side])
                              : side_sign(side) * (double)INFINITY;
}

// A domain is closed, so it may still end at 0 after a real variable has been split there.
static bool was_split_at_zero(const Brancher *brancher) {
  FOR_EACH (shared, brancher->cube)
    if (shared->is_strict && shared->variable == brancher->variable &&
        rational_is_zero(shared->limit))
      return true;
  return false;
}

// Chooses a simple number well inside the domain: 0 if possible, else about twice the end that is
// nearer to 0, or else a number near the middle.
static bool choose_pivot(const Brancher *brancher, const Interval *domain, Rational *pivot) {
  double low = end_of(domain, LOWER), high = end_of(domain, UPPER), value = 0, unit = 1;
  if (!(high - low > 1 / WIDEST_RANGE))
    return false;
  if (low > 0 || high < 0 || was_split_at_zero(brancher)) {
    double near = fmin(fabs(low), fabs(high)), far = fmax(fabs(low), fabs(high));
    unit = fmin(exp2(floor(log2((far - near) / 2))), 1);
    value = copysign(fmin(2 * near + 1, (near + far) / 2), low >= 0 ? 1 : -1);
  }
  if (!(fabs(value) < WIDEST_RANGE))
    return false;
  rational_set_fraction(pivot, llround(value / unit), llround(1 / unit));
  return true;
}

// The pivot gets a branch of its own, in which the variable is gone.
static void split_range(const Brancher *brancher, const Interval *domain) {
  Rational pivot = {0};
  if (!choose_pivot(brancher, domain, &pivot))
    return;
  add_point(brancher, pivot);
  bool is_hard =
      !rational_is_zero(pivot) || !brancher->whole->monomials.items[brancher->variable].is_integer;
  add_beyond(brancher, UPPER, pivot, is_hard);
  add_beyond(brancher, LOWER, pivot, is_hard);
}

static int place_in_node(const Brancher *brancher, Term term) {
  return int_map_get(&brancher->attempt->form.places, term_index(term));
}

static IntVector find_origins(const Brancher *brancher) {
  IntVector origins = {0};
  for (int i = 0; i < brancher->whole->monomials.count; i++) {
    int place = place_in_node(brancher, brancher->formula->monomials.items[i]);
    if (place && !brancher->whole->monomials.items[i].factors.count &&
        !int_map_get(&brancher->taboo->variables, i))
      int_map_set(&origins, place - 1, i + 1);
  }
  return origins;
}

// Splits on a small domain and on the sign of an integer cannot be repeated, so they come before
// splits of a range, which can go on for ever.
static bool has_finite_split(const Problem *node, int variable, const Interval *domain) {
  return has_small_domain(node, variable) ||
         (node->monomials.items[variable].is_integer && end_of(domain, LOWER) <= 0 &&
          end_of(domain, UPPER) >= 0);
}

// Simplification removes a variable that the cube has fixed, unless the user has turned off a pass
// that this takes. Splitting such a variable again would give the same node for ever.
static bool is_fixed_by_cube(const Brancher *brancher) {
  const SharedLiterals *cube = brancher->cube;
  for (int i = 1; i < cube->count; i++) {
    SharedLiteral lower = cube->items[i - 1], upper = cube->items[i];
    if (!lower.literal && !upper.literal && lower.side == LOWER && upper.side == UPPER &&
        lower.variable == brancher->variable && upper.variable == brancher->variable &&
        rational_equal(lower.limit, upper.limit))
      return true;
  }
  return false;
}

static void split_node_variable(Brancher *brancher, int variable, const Interval *domain) {
  brancher->variable = int_map_get(&brancher->origins, variable) - 1;
  if (brancher->variable >= 0 && !is_fixed_by_cube(brancher))
    (has_small_domain(brancher->node, variable) ? split_into_values : split_range)(brancher,
                                                                                   domain);
}

// Splits the first of these variables of the node that has a finite split. If none has, it picks
// one at random, since a fixed choice would split the same range for ever.
static void split_one_of(Brancher *brancher, const IntVector *variables, const Interval *domains) {
  int offset = random_below(&brancher->context->random, variables->count);
  FOR_EACH (variable, variables)
    if (!brancher->branches->count &&
        has_finite_split(brancher->node, *variable, &domains[*variable]))
      split_node_variable(brancher, *variable, &domains[*variable]);
  for (int i = 0; i < variables->count && !brancher->branches->count; i++) {
    int variable = variables->items[(i + offset) % variables->count];
    split_node_variable(brancher, variable, &domains[variable]);
  }
}

// Splits one of the variables, and frees their list. It propagates intervals again, because
// deduction has kept only the bounds of integers.
static void split_variable(Brancher *brancher, IntVector variables) {
  Intervals domains = {0};
  if (variables.count && narrow_domains(brancher->node, &domains, &brancher->context->budget))
    split_one_of(brancher, &variables, domains.items);
  intervals_free(&domains);
  VECTOR_FREE(&variables);
}

// The Jeroslow-Wang weights, by literal_index. A literal that the cube or a unit clause has
// assigned gets -INFINITY.
static double *weigh_literals(const Problem *problem, const SharedLiterals *cube) {
  double *weights = ALLOCATE(double, literal_index(problem->atoms.count));
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    FOR_EACH (literal, &clause)
      weights[literal_index(*literal)] += clause.count == 1 ? -INFINITY : exp2(-clause.count);
  }
  FOR_EACH (shared, cube)
    weights[literal_index(shared->literal)] = -INFINITY;
  return weights;
}

static void split_boolean(const Brancher *brancher) {
  double *weights = weigh_literals(brancher->whole, brancher->cube), best_score = 0;
  int best = 0;
  for (int boolean = 1; boolean < brancher->whole->atoms.count; boolean++) {
    double positive = weights[literal_index(boolean)], negative = weights[literal_index(-boolean)];
    double score = positive + negative + 4 * fmin(positive, negative);
    if (score > best_score && !int_map_get(&brancher->taboo->booleans, boolean) &&
        (brancher->whole->atoms.items[boolean].relation != RELATION_NONE ||
         place_in_node(brancher, brancher->formula->booleans.items[boolean]))) {
      best = boolean;
      best_score = score;
    }
  }
  for (int sign = 1; best && sign >= -1; sign -= 2)
    VECTOR_PUSH(brancher->branches,
                (Branch){.items = {{.literal = sign * best}}, .count = 1, .is_hard = true});
  budget_spend(&brancher->context->budget, 2 * (int64_t)brancher->whole->literals.count);
  free(weights);
}

static IntVector integer_variables(const Problem *problem) {
  IntVector variables = {0};
  for (int i = 0; i < problem->monomials.count; i++)
    if (problem->monomials.items[i].is_integer && !problem->monomials.items[i].factors.count)
      VECTOR_PUSH(&variables, i);
  return variables;
}

static bool agrees(const Branch *branch, const Assignment *guide) {
  FOR_EACH (shared, branch)
    if (!shared_literal_holds(*shared, guide))
      return false;
  return true;
}

void choose_branches(const Attempt *attempt, const SharedLiterals *cube, const Taboo *taboo,
                     Branches *branches) {
  Brancher brancher = {.attempt = attempt,
                       .formula = &attempt->stages->formula,
                       .whole = attempt->stages->formula.problem,
                       .node = &attempt->form.problem,
                       .context = attempt->stages->context,
                       .cube = cube,
                       .taboo = taboo,
                       .branches = branches};
  branches->count = 0;
  brancher.origins = find_origins(&brancher);
  split_variable(&brancher, cover_products(brancher.node));
  if (!branches->count)
    split_boolean(&brancher);
  if (!branches->count)
    split_variable(&brancher, integer_variables(brancher.node));
  VECTOR_FREE(&brancher.origins);
}

void follow_guide(Branches *branches, const Assignment *guide) {
  FOR_EACH (branch, branches)
    if (agrees(branch, guide))
      SWAP(*branch, branches->items[0]);
}

bool has_hard_branch(const Branches *branches) {
  FOR_EACH (branch, branches)
    if (branch->is_hard)
      return true;
  return false;
}
