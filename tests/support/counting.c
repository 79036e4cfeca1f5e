#include "tests/support/counting.h"

#include "core/problem/atom_index.h"
#include "core/terms/evaluator.h"
#include "hybrid/cdclt/solver.h"
#include "hybrid/prepare.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

// The points of the box are numbered from 0. Fails past the last.
static bool set_box_point(const Counter *counter, int number, Model *model) {
  int width = counter->high - counter->low + 1;
  for (int i = 0; i < counter->variables; i++, number /= width)
    model_set(model, i, real_of(rational_of(counter->low + number % width)));
  return number == 0;
}

static int count_by_evaluation(const Counter *counter, const Tandem *solver) {
  Model model = {0};
  Evaluator evaluator = {.terms = &solver->terms, .model = &model};
  int count = 0;
  for (int number = 0; set_box_point(counter, number, &model); number++) {
    Real holds;
    evaluator_rewind(&evaluator, 0);
    cr_assert(evaluate(&evaluator, VECTOR_LAST(&solver->formulas), &holds));
    count += !real_is_zero(holds);
  }
  evaluator_free(&evaluator);
  model_free(&model);
  return count;
}

static void exclude(AtomIndex *index, const IntVector *variables, const Assignment *solution) {
  IntVector clause = {0};
  FOR_EACH (variable, variables) {
    int64_t value = solution->values.items[*variable].numerator;
    VECTOR_PUSH(&clause, atom_index_bound(index, *variable, UPPER, rational_of(value - 1)));
    VECTOR_PUSH(&clause, atom_index_bound(index, *variable, LOWER, rational_of(value + 1)));
  }
  problem_add_clause(index->problem, clause.items, clause.count);
  VECTOR_FREE(&clause);
}

static int count_by_search(const Counter *counter, ClauseForm *form, const Terms *terms,
                           Context *context) {
  IntVector variables = {0};
  for (int place = 1; place < form->places.count; place++)
    if (term_kind(terms, term_at(place)) == KIND_VARIABLE &&
        term_ordinal(terms, term_at(place)) < counter->variables)
      VECTOR_PUSH(&variables, form->places.items[place] - 1);
  cr_assert_eq(variables.count, counter->variables);
  AtomIndex index;
  atom_index_init(&index, &form->problem);
  Cdclt *solver =
      cdclt_new(&form->problem, context, (CdcltSettings){.theories = counter->settings});
  int count = 0;
  Outcome outcome;
  for (; (outcome = cdclt_run(solver)) == OUTCOME_SAT; count++) {
    exclude(&index, &variables, cdclt_model(solver));
    cr_assert(cdclt_add(solver, (Clause){0}));
  }
  cr_assert_eq(outcome, OUTCOME_UNSAT);
  cdclt_delete(solver);
  atom_index_free(&index);
  VECTOR_FREE(&variables);
  return count;
}

void expect_same_count(Counter *counter, const char *formula, uint64_t seed) {
  Text script = {0};
  for (int i = 0; i < counter->variables; i++)
    text_format(&script, "(declare-const x%d Int)(assert (<= (- %d) x%d %d))", i, -counter->low, i,
                counter->high);
  text_format(&script, "(assert %s)", formula);
  Tandem *solver = tandem_new();
  run_script(solver, text_string(&script));
  int expected = count_by_evaluation(counter, solver), found = 0;
  TestContext test;
  Context *context = test_context(&test);
  context->random.state = seed;
  // Without the passes, every variable reaches the solver.
  test.options.disabled_passes = -1;
  Simplified simplified;
  ClauseForm form;
  if (prepare(&simplified, &form, &solver->terms, solver->formulas.items, solver->formulas.count,
              KEEP_VALUES, context) == PREPARATION_READY)
    found = count_by_search(counter, &form, &solver->terms, context);
  cr_expect_eq(found, expected, "%d solutions for %d of %s", found, expected, formula);
  statistics_add(&counter->statistics, &test.statistics);
  counter->solutions += expected;
  clause_form_free(&form);
  simplified_free(&simplified);
  tandem_delete(solver);
  VECTOR_FREE(&script);
}
