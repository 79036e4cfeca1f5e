// Jobs in windows, against a search through all their orders.
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

enum { JOBS = 6 };

typedef struct {
  int release[JOBS], latest[JOBS]; // starts
  int gaps[JOBS][JOBS];            // from the first's start to the second's, if that is the order
} Shop;

// `starts` has -1 for a job that is not placed yet.
static bool can_schedule(const Shop *shop, int *starts, int placed) {
  bool can = placed == JOBS;
  for (int job = 0; job < JOBS && !can; job++) {
    if (starts[job] >= 0)
      continue;
    int start = shop->release[job];
    for (int other = 0; other < JOBS; other++)
      start = starts[other] < 0 ? start : MAX(start, starts[other] + shop->gaps[other][job]);
    starts[job] = start;
    can = start <= shop->latest[job] && can_schedule(shop, starts, placed + 1);
    starts[job] = -1;
  }
  return can;
}

// The windows are relative to `zero`, which may be a number or a term.
static void write_shop(Text *script, const Shop *shop, const char *sort, const char *zero) {
  text_format(script, "(declare-const a %s)(declare-const b %s)", sort, sort);
  for (int i = 0; i < JOBS; i++) {
    text_format(script, "(declare-const t%d %s)(assert (<= %d (- t%d %s) %d))", i, sort,
                shop->release[i], i, zero, shop->latest[i]);
    for (int j = 0; j < i; j++)
      text_format(script, "(assert (or (<= (+ t%d %d) t%d) (<= (+ t%d %d) t%d)))", i,
                  shop->gaps[i][j], j, j, shop->gaps[j][i], i);
  }
  text_append(script, "(check-sat)");
}

Test(machines, agree_with_trying_all_orders) {
  static const char *const zeros[] = {"0", "a", "(+ a b)"};
  int satisfiable = 0, at_once = 0, rounds = 240;
  for (int seed = 0; seed < rounds; seed++) {
    Random random = {(uint64_t)seed};
    Shop shop;
    int starts[JOBS];
    for (int i = 0; i < JOBS; i++) {
      int length = random_between(&random, 1, 3);
      starts[i] = -1;
      shop.release[i] = random_below(&random, 3);
      shop.latest[i] = random_between(&random, 7, 10);
      for (int j = 0; j < JOBS; j++)
        shop.gaps[i][j] = length + !random_below(&random, 8);
    }
    bool expected = can_schedule(&shop, starts, 0);
    Text script = {0};
    write_shop(&script, &shop, seed % 2 ? "Int" : "Real", zeros[seed % 3]);
    Tandem *solver = tandem_new();
    cr_assert_str_eq(run_script(solver, text_string(&script)), expected ? "sat\n" : "unsat\n",
                     "seed %d", seed);
    satisfiable += expected;
    at_once += !expected && !strcmp(solver->statistics.answered_by, "simplify");
    tandem_delete(solver);
    VECTOR_FREE(&script);
  }
  cr_expect(satisfiable > rounds / 5 && satisfiable < rounds * 4 / 5 && at_once > 10, "%d and %d",
            satisfiable, at_once);
}
