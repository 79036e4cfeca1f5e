// The public functions that make a solver, give it assertions and objectives, and check them.
#include "front/api/settings.h"
#include "front/library/handles.h"

const char *tandem_version(void) {
  return TANDEM_VERSION;
}

Tandem *tandem_new(void) {
  Tandem *solver = ALLOCATE(Tandem, 1);
  solver_init(solver);
  return solver;
}

void tandem_delete(Tandem *solver) {
  if (solver)
    solver_free(solver);
  free(solver);
}

const char *tandem_error(const Tandem *solver) {
  if (!solver)
    return "the solver is NULL";
  return solver->error.count ? solver->error.items : "";
}

bool tandem_set_option(Tandem *solver, const char *name, const char *value) {
  return may_change(solver) && is_given(solver, name, "the name") &&
         is_given(solver, value, "the value") && solver_set_option(solver, name, value);
}

bool tandem_assert(Tandem *solver, TandemTerm formula) {
  if (!may_change(solver))
    return false;
  Term term = formula_of(solver, formula);
  solver_assert(solver, (Assertion){term, NO_SYMBOL});
  return term;
}

bool tandem_push(Tandem *solver) {
  return may_change(solver) && solver_push(solver, 1);
}

bool tandem_pop(Tandem *solver) {
  return may_change(solver) && solver_pop(solver, 1);
}

int tandem_minimize(Tandem *solver, TandemTerm term) {
  return may_change(solver)
             ? solver_add_objective(solver, SYMBOL_MINIMISED, term_of(solver, term), "")
             : -1;
}

int tandem_maximize(Tandem *solver, TandemTerm term) {
  return may_change(solver)
             ? solver_add_objective(solver, SYMBOL_MAXIMISED, term_of(solver, term), "")
             : -1;
}

int tandem_assert_soft(Tandem *solver, TandemTerm formula, TandemTerm weight, const char *id) {
  if (!may_change(solver))
    return -1;
  Term term = formula_of(solver, formula);
  return solver_assert_soft(solver, term, term_of(solver, weight), id ? id : "");
}

bool tandem_listen(Tandem *solver, TandemListener listener, void *context) {
  if (!may_change(solver))
    return false;
  solver->listener = listener;
  solver->listener_context = context;
  return true;
}

TandemAnswer tandem_check(Tandem *solver, const TandemTerm *assumptions, size_t count) {
  IntVector formulas = {0};
  if (!terms_of(solver, assumptions, count, formula_of, &formulas))
    return TANDEM_ERROR;
  solver->assumption_text.count = 0;
  return (TandemAnswer[]){TANDEM_SAT, TANDEM_UNSAT,
                          TANDEM_UNKNOWN}[solver_check(solver, formulas, (Progress){0})];
}

bool tandem_interrupt(Tandem *solver) {
  int state = CHECK_RUNNING;
  return solver && (atomic_compare_exchange_strong(&solver->state, &state, CHECK_INTERRUPTED) ||
                    state == CHECK_INTERRUPTED);
}
