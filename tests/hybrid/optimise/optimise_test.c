#include "core/support/random.h"
#include "tests/support/scripts.h"

// Two objectives over x and y in a box, cut by one constraint.
enum { RADIUS = 4, SOFTS = 7, WIDTH = 2 * RADIUS + 1, POINTS = WIDTH * WIDTH };

typedef struct {
  int x, y, product, constant;
} Quadric;

typedef struct {
  Quadric constraint, first, softs[SOFTS]; // the second objective is that of the soft ones
  int weights[SOFTS];
} Instance;

static Quadric random_quadric(Random *random, bool has_product) {
  Quadric quadric = {.x = random_between(random, -3, 3)};
  quadric.y = random_between(random, -3, 3);
  quadric.product = has_product * random_between(random, -1, 1);
  quadric.constant = random_between(random, -6, 6);
  return quadric;
}

static Instance random_instance(uint64_t seed) {
  Random random = {seed};
  Instance instance = {.constraint = random_quadric(&random, seed % 2)};
  instance.first = random_quadric(&random, seed % 2);
  for (int i = 0; i < SOFTS; i++) {
    instance.softs[i] = random_quadric(&random, seed % 2);
    instance.weights[i] = random_between(&random, -1, 6);
  }
  return instance;
}

static int value_at(Quadric quadric, int point) {
  int x = point / WIDTH - RADIUS, y = point % WIDTH - RADIUS;
  return quadric.x * x + quadric.y * y + quadric.product * x * y + quadric.constant;
}

static int cost_at(const Instance *instance, int objective, int point) {
  int cost = 0;
  for (int i = 0; i < SOFTS; i++)
    cost += (value_at(instance->softs[i], point) > 0) * instance->weights[i];
  return objective ? cost : value_at(instance->first, point);
}

static void write_quadric(Text *text, const char *before, Quadric quadric, const char *after) {
  text_format(text, "%s(+ (* %d x) (* %d y) (* %d x y) %d)%s", before, quadric.x, quadric.y,
              quadric.product, quadric.constant, after);
}

static Tandem *load(const Instance *instance, const char *priority) {
  Text text = {0};
  text_format(&text,
              "(set-option :opt.priority %s)(declare-const x Int)(declare-const y Int)(assert (and "
              "(<= -%d x %d) (<= -%d y %d)))",
              priority, RADIUS, RADIUS, RADIUS, RADIUS);
  write_quadric(&text, "(assert (<= ", instance->constraint, " 0))");
  write_quadric(&text, "(minimize ", instance->first, ")");
  for (int i = 0; i < SOFTS; i++) {
    write_quadric(&text, "(assert-soft (<= ", instance->softs[i], " 0)");
    text_format(&text, " :weight %d)", instance->weights[i]);
  }
  Tandem *solver = tandem_new();
  run_script(solver, text_string(&text));
  VECTOR_FREE(&text);
  return solver;
}

static int optimum(Tandem *solver, int objective) {
  long lower = strtol(tandem_lower(solver, objective), NULL, 10);
  cr_assert_eq(lower, strtol(tandem_upper(solver, objective), NULL, 10));
  return (int)lower;
}

// The least cost of the objective, where the other costs at most so much.
static int least_cost(const Instance *instance, int objective, int other_at_most) {
  int least = INT32_MAX;
  for (int point = 0; point < POINTS; point++)
    if (value_at(instance->constraint, point) <= 0 &&
        cost_at(instance, !objective, point) <= other_at_most)
      least = MIN(least, cost_at(instance, objective, point));
  return least;
}

Test(optimise, lex_and_box_agree_with_brute_force) {
  for (uint64_t seed = 0; seed < 300; seed++) {
    Instance instance = random_instance(seed);
    bool is_box = seed % 3 == 0;
    Tandem *solver = load(&instance, is_box ? "box" : "lex");
    int first = least_cost(&instance, 0, INT32_MAX);
    cr_assert_eq(tandem_check(solver, NULL, 0), first == INT32_MAX ? TANDEM_UNSAT : TANDEM_SAT);
    cr_assert(first == INT32_MAX ||
                  (optimum(solver, 0) == first &&
                   optimum(solver, 1) == least_cost(&instance, 1, is_box ? INT32_MAX : first)),
              "seed %d", (int)seed);
    tandem_delete(solver);
  }
}

Test(optimise, pareto_gives_the_whole_front_once) {
  int points = 0;
  for (uint64_t seed = 0; seed < 60; seed++) {
    Instance instance = random_instance(seed);
    Tandem *solver = load(&instance, "pareto");
    for (int below = INT32_MAX, first; (first = least_cost(&instance, 0, below - 1)) != INT32_MAX;
         points++) {
      below = least_cost(&instance, 1, first);
      cr_assert_eq(tandem_check(solver, NULL, 0), TANDEM_SAT);
      cr_assert(optimum(solver, 0) == first && optimum(solver, 1) == below, "seed %d", (int)seed);
    }
    cr_assert_eq(tandem_check(solver, NULL, 0), TANDEM_UNSAT);
    tandem_delete(solver);
  }
  cr_expect_gt(points, 100);
}

typedef struct {
  TandemTerm cost;
  int calls;
  long last;
} Listener;

static void stop_at_third(void *context, Tandem *solver) {
  Listener *listener = context;
  long cost = strtol(tandem_value(solver, listener->cost), NULL, 10);
  cr_expect(!listener->calls || cost < listener->last);
  cr_expect_not(tandem_push(solver) || tandem_integer(solver, 99));
  listener->last = cost;
  if (++listener->calls == 3)
    tandem_interrupt(solver);
}

Test(optimise, an_interruption_leaves_the_best_model_that_the_listener_saw) {
  Tandem *solver = tandem_new();
  Listener listener = {.cost = tandem_variable(solver, TANDEM_INT, "c")};
  run_script(solver, "(declare-const x Int)(assert (= (+ c (* x x)) 0))");
  cr_assert_eq(tandem_minimize(solver, listener.cost), 0);
  tandem_listen(solver, stop_at_third, &listener);
  cr_expect_eq(tandem_check(solver, NULL, 0), TANDEM_UNKNOWN);
  cr_expect_eq(listener.calls, 3);
  cr_expect_eq(strtol(tandem_value(solver, listener.cost), NULL, 10), listener.last);
  cr_expect_eq(strtol(tandem_upper(solver, 0), NULL, 10), listener.last);
  cr_expect_str_eq(tandem_lower(solver, 0), "-oo");
  cr_expect_null(tandem_lower(solver, 1));
  tandem_delete(solver);
}
