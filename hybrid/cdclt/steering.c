#include "hybrid/cdclt/steering.h"

#include "hybrid/cdclt/state.h"

uint64_t cdclt_conflicts(const Cdclt *solver) {
  return solver->sat.conflicts;
}

// The search that takes turns is there to find models, and the others refute faster.
uint64_t cdclt_progress(const Cdclt *solver) {
  const Sat *sat = &solver->sat;
  return sat->decider == DECIDER_TURNS ? (uint64_t)sat->longest_trail : sat->short_clause_count;
}

uint64_t cdclt_restarts(const Cdclt *solver) {
  return solver->sat.restart_count;
}

int cdclt_value(const Cdclt *solver, Literal literal) {
  return sat_value(&solver->sat, literal);
}

bool cdclt_is_fixed(const Cdclt *solver, Literal literal) {
  return sat_is_fixed(&solver->sat, literal);
}

const Assignment *cdclt_current_point(Cdclt *solver) {
  internaliser_read_candidate(&solver->internaliser);
  return &solver->internaliser.candidate;
}

bool cdclt_is_saved_phase(const Cdclt *solver, Literal literal) {
  return sat_saved_phase(&solver->sat, literal_boolean(literal)) == literal;
}

void cdclt_impose_phase(Cdclt *solver, Literal literal) {
  sat_set_phase(&solver->sat, literal);
}

void cdclt_suggest_phase(Cdclt *solver, Literal literal) {
  FOR_EACH_THEORY (theory, &solver->internaliser, phase)
    if ((*theory)->table->phase(*theory, literal))
      return;
  cdclt_impose_phase(solver, literal);
}

double cdclt_conflict_count(const Cdclt *solver, int boolean) {
  return solver->sat.conflict_counts.items[boolean];
}

void cdclt_forget_conflicts(Cdclt *solver, int boolean) {
  solver->sat.conflict_counts.items[boolean] = 0;
}

void cdclt_bump(Cdclt *solver, Literal literal, double weight) {
  sat_bump(&solver->sat, literal_boolean(literal), weight);
}

void cdclt_bump_variable(Cdclt *solver, int variable, double weight) {
  FOR_EACH_THEORY (theory, &solver->internaliser, bounds_of) {
    Clause bounds = (*theory)->table->bounds_of(*theory, variable);
    FOR_EACH (boolean, &bounds)
      cdclt_bump(solver, *boolean, weight);
  }
}
