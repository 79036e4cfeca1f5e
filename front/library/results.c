// The public functions that read what a check has found.
#include "front/api/certificates.h"
#include "front/api/values.h"
#include "front/library/handles.h"
#include "front/smtlib/printer.h"

static const char *describe_end(Tandem *solver, int objective, Side side) {
  if (!solver || !solver_require_optima(solver))
    return NULL;
  if (objective < 0 || objective >= objectives_count(&solver->objectives)) {
    solver_fail(solver, "there is no objective %d", objective);
    return NULL;
  }
  Extended end = solver->objectives.optima.items[objective].ends[side];
  solver->reply.count = 0;
  if (end.infinity)
    text_append(&solver->reply, end.infinity > 0 ? "oo" : "-oo");
  else if (end.value.root)
    print_exact(&solver->reply, SORT_REAL, end.value);
  else
    text_append_rational(&solver->reply, end.value.value);
  text_append(&solver->reply, (const char *[]){"-epsilon", "", "+epsilon"}[end.epsilon + 1]);
  return text_string(&solver->reply);
}

const char *tandem_lower(Tandem *solver, int objective) {
  return describe_end(solver, objective, LOWER);
}

const char *tandem_upper(Tandem *solver, int objective) {
  return describe_end(solver, objective, UPPER);
}

const char *tandem_value(Tandem *solver, TandemTerm term) {
  Term evaluated = term_of(solver, term);
  Real value;
  if (!evaluated || !solver_evaluate(solver, evaluated, &value))
    return NULL;
  solver->reply.count = 0;
  print_plain_value(&solver->reply, solver, term_type(&solver->terms, evaluated), value);
  return text_string(&solver->reply);
}

static bool evaluate_number(Tandem *solver, TandemTerm term, const void *destination, Real *value) {
  Term evaluated = term_of(solver, term);
  if (evaluated && term_is_array(&solver->terms, evaluated))
    return solver_fail(solver, "an array is no number");
  return evaluated && is_given(solver, destination, "the number") &&
         solver_evaluate(solver, evaluated, value);
}

bool tandem_value_mpq(Tandem *solver, TandemTerm term, mpq_ptr value) {
  Real exact = {0};
  if (!evaluate_number(solver, term, value, &exact))
    return false;
  if (exact.root)
    return solver_fail(solver, "the value is irrational");
  rational_get_mpq(value, exact.value);
  return true;
}

bool tandem_value_double(Tandem *solver, TandemTerm term, double *value) {
  Real exact = {0};
  if (!evaluate_number(solver, term, value, &exact))
    return false;
  *value = real_to_double(exact);
  return true;
}

const TandemTerm *tandem_core(Tandem *solver, size_t *count) {
  if (!is_given(solver, count, "the count") || !solver_require(solver, ANSWER_UNSAT))
    return NULL;
  IntVector core = solver_core(solver, false);
  solver->handles.count = 0;
  VECTOR_RESERVE(&solver->handles, 1); // an empty core is not NULL
  FOR_EACH (place, &core)
    VECTOR_PUSH(&solver->handles, publish(solver, solver->assumptions.items[*place]));
  *count = (size_t)core.count;
  VECTOR_FREE(&core);
  return solver->handles.items;
}

bool tandem_certificate(Tandem *solver, TandemWriter write, void *context) {
  if (!may_change(solver))
    return false;
  return write ? solver_certify(solver, solver_limits(solver), write, context)
               : solver_fail(solver, "the writer is NULL");
}

const char *tandem_reason_unknown(Tandem *solver) {
  return may_change(solver) && solver_require(solver, ANSWER_UNKNOWN) ? solver->reason_unknown
                                                                      : NULL;
}

const char *tandem_statistics(Tandem *solver) {
  if (!solver)
    return NULL;
  solver->reply.count = 0;
  print_statistics(&solver->reply, &solver->statistics, LAYOUT_JSON);
  return text_string(&solver->reply);
}
