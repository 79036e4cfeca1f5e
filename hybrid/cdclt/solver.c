#include "hybrid/cdclt/solver.h"

#include "hybrid/cdclt/state.h"
#include "theory/catalogue.h"

// With its slack and its share of the clauses.
enum { BYTES_PER_ATOM = 800 };

// The theories go in reverse, since a later one reasons about less and finds its conflicts sooner.
static bool propagate_theories(Cdclt *solver) {
  for (int i = solver->internaliser.theories.count - 1; i >= 0; i--) {
    Theory *theory = solver->internaliser.theories.items[i];
    if (theory->table->propagate && !theory->table->propagate(theory))
      return false;
  }
  return true;
}

static void propagate(void *client) {
  propagate_theories(client);
}

static void explain(Implication implication, IntVector *causes) {
  Theory *theory = implication.theory;
  theory->table->explain(theory, implication.literal, implication.token, causes);
}

static void backtracked(void *client) {
  FOR_EACH_THEORY (theory, &((Cdclt *)client)->internaliser, backtrack)
    (*theory)->table->backtrack(*theory);
}

void cdclt_conclude(Cdclt *solver, const Assignment *solution) {
  solver->solution = solution;
  sat_stop(&solver->sat);
}

static FinalCheck ask_theories(Cdclt *solver) {
  FinalCheck verdict = FINAL_ACCEPTED;
  FOR_EACH_THEORY (theory, &solver->internaliser, final_check)
    if (verdict == FINAL_ACCEPTED)
      verdict = (*theory)->table->final_check(*theory);
  return verdict;
}

static void check_complete(void *client) {
  Cdclt *solver = client;
  FinalCheck verdict = propagate_theories(solver) ? FINAL_REPAIRED : FINAL_REJECTED;
  while (verdict == FINAL_REPAIRED && !budget_expired(&solver->context->budget))
    verdict = ask_theories(solver);
  const Assignment *candidate = &solver->internaliser.candidate;
  if (verdict == FINAL_ACCEPTED && (!solver->accept || solver->accept(solver->client, candidate)))
    cdclt_conclude(solver, candidate);
}

static Literal choose_phase(void *client, Literal saved) {
  Cdclt *solver = client;
  Literal otherwise = solver->prefers_false ? -literal_boolean(saved) : saved, chosen = 0;
  FOR_EACH_THEORY (theory, &solver->internaliser, phase)
    if (!chosen)
      chosen = (*theory)->table->phase(*theory, otherwise);
  return chosen ? chosen : otherwise;
}

static void before_decision(void *client) {
  const Cdclt *solver = client;
  if (solver->before_decision)
    solver->before_decision(solver->client);
}

static void restarted(void *client) {
  const Cdclt *solver = client;
  if (solver->restarted)
    solver->restarted(solver->client);
}

// A Boolean that nobody knows activates clauses that need not be valid, so it counts as false.
static bool witnesses(void *client, Literal literal) {
  Cdclt *solver = client;
  Literal original = cdclt_original(solver, literal);
  if (original)
    return solver->context->witness->solution->truths.items[literal_boolean(original)] ==
           (original > 0);
  int truth = 0;
  FOR_EACH_THEORY (theory, &solver->internaliser, witness)
    if (!truth)
      truth = (*theory)->table->witness(*theory, literal);
  return truth ? truth > 0 : literal < 0;
}

// New atoms and branches do best with our own decisions. Of the two searches in the linear plan,
// one has the rows of small domains and the other has not.
CdcltSettings cdclt_settings_for(const Problem *problem, Enforcement enforcement) {
  Decider for_cases = enforcement == ENFORCE_ALL ? DECIDER_MIXED : DECIDER_TURNS;
  bool has_cases = problem_is_linear(problem) && problem_has_disjunction(problem);
  return (CdcltSettings){.decider = has_cases ? for_cases : DECIDER_OWN,
                         .theories = {.enforcement = enforcement,
                                      .is_without_domain_rows = enforcement == ENFORCE_ALL}};
}

Cdclt *cdclt_new(const Problem *problem, Context *context, CdcltSettings settings) {
  static const SatCallbacks callbacks = {.propagate = propagate,
                                         .explain = explain,
                                         .backtracked = backtracked,
                                         .check_complete = check_complete,
                                         .choose_phase = choose_phase,
                                         .before_decision = before_decision,
                                         .restarted = restarted,
                                         .witnesses = witnesses};
  Cdclt *solver = ALLOCATE(Cdclt, 1);
  *solver = (Cdclt){.context = context, .prefers_false = settings.prefers_false};
  sat_init(&solver->sat, context, settings.decider, &callbacks, solver);
  internaliser_init(&solver->internaliser, &solver->sat, problem, settings.theories);
  register_standard_theories(&solver->internaliser);
  if (settings.extra_theory)
    internaliser_register(&solver->internaliser, settings.extra_theory, settings.extra_argument);
  cdclt_add(solver, (Clause){0});
  return solver;
}

void cdclt_delete(Cdclt *solver) {
  if (!solver)
    return;
  sat_free(&solver->sat);
  internaliser_free(&solver->internaliser);
  VECTOR_FREE(&solver->assumed);
  VECTOR_FREE(&solver->assumptions);
  free(solver);
}

void cdclt_set_hooks(Cdclt *solver, CdcltHooks hooks) {
  solver->accept = hooks.accept;
  solver->before_decision = hooks.before_decision;
  solver->restarted = hooks.restarted;
  solver->client = hooks.client;
}

bool cdclt_add(Cdclt *solver, Clause assumable) {
  // New terms may bring no clause, and without one the SAT solver would keep its assignment.
  if (solver->sat.searching)
    sat_add_forgettable(&solver->sat, (Literal[]){1, -1}, 2);
  return internaliser_load(&solver->internaliser, assumable);
}

Literal cdclt_literal(const Cdclt *solver, Literal of_problem) {
  return internaliser_literal(&solver->internaliser, of_problem);
}

Literal cdclt_bound(Cdclt *solver, int variable, Side side, Rational limit, bool is_strict) {
  Literal literal = 0;
  FOR_EACH_THEORY (theory, &solver->internaliser, bound)
    if (!literal)
      literal =
          (*theory)->table->bound(*theory, variable, is_strict ? side_opposite(side) : side, limit);
  literal = is_strict ? -literal : literal;
  internaliser_need(&solver->internaliser, literal);
  return literal;
}

Literal cdclt_new_boolean(Cdclt *solver) {
  return sat_new_boolean(&solver->sat);
}

void cdclt_add_clause(Cdclt *solver, const Literal *literals, int count) {
  sat_add_clause(&solver->sat, literals, count);
}

void cdclt_add_forgettable(Cdclt *solver, const Literal *literals, int count) {
  solver->sat.source = "sharing";
  sat_add_forgettable(&solver->sat, literals, count);
}

void cdclt_assume(Cdclt *solver, Literal literal) {
  VECTOR_PUSH(&solver->assumed, literal);
}

void cdclt_guess(Cdclt *solver, Literal literal) {
  assert(solver->is_guessing || !solver->assumed.count);
  solver->is_guessing = true;
  cdclt_assume(solver, literal);
}

static bool has_failed_guess(const Cdclt *solver) {
  FOR_EACH (literal, &solver->assumed)
    if (solver->is_guessing && cdclt_failed(solver, *literal))
      return true;
  return false;
}

// One search of the SAT solver. A refutation that rests on a theory's assumption is only a pause,
// unless it rests on a guess too, which the client then withdraws.
static Outcome search(Cdclt *solver) {
  Budget *budget = &solver->context->budget;
  uint64_t pause_at = budget->pause_at;
  solver->assumptions.count = 0;
  FOR_EACH (literal, &solver->assumed)
    VECTOR_PUSH(&solver->assumptions, *literal);
  FOR_EACH_THEORY (theory, &solver->internaliser, assume)
    (*theory)->table->assume(*theory, &solver->assumptions);
  Outcome outcome = sat_solve(&solver->sat, &solver->assumptions);
  budget->pause_at = pause_at;
  bool blames_guess = outcome == OUTCOME_UNSAT && has_failed_guess(solver);
  FOR_EACH_THEORY (theory, &solver->internaliser, relax)
    if ((*theory)->table->relax(*theory, outcome == OUTCOME_UNSAT && !blames_guess))
      outcome = OUTCOME_PAUSED;
  if (solver->solution)
    return OUTCOME_SAT;
  // A theory has rejected the assignment, and has no lemma against it.
  if (outcome == OUTCOME_SAT)
    return budget_expired(budget) ? OUTCOME_PAUSED : OUTCOME_GAVE_UP;
  return outcome;
}

// A solution must satisfy the assumed literals of the problem exactly, products and all.
static void note_assumed(Cdclt *solver) {
  Internaliser *internaliser = &solver->internaliser;
  internaliser->assumed.count = 0;
  FOR_EACH (literal, &solver->assumed) {
    Literal original = internaliser_original(internaliser, *literal);
    if (original && internaliser_is_used(internaliser, original))
      VECTOR_PUSH(&internaliser->assumed, original);
  }
}

Outcome cdclt_run(Cdclt *solver) {
  Budget *budget = &solver->context->budget;
  Outcome outcome = OUTCOME_PAUSED;
  solver->solution = NULL;
  note_assumed(solver);
  while (outcome == OUTCOME_PAUSED && !budget_wants_pause(budget))
    outcome = search(solver);
  solver->assumed.count = 0;
  solver->is_guessing = false;
  return budget_guard(budget, outcome);
}

const Assignment *cdclt_model(const Cdclt *solver) {
  return solver->solution;
}

bool cdclt_failed(const Cdclt *solver, Literal assumption) {
  return sat_failed(&solver->sat, assumption);
}

// A literal of the problem that no clause needs stays unenforced, as it was where it was learned.
Literal cdclt_import(Cdclt *solver, SharedLiteral shared) {
  return shared.literal
             ? cdclt_literal(solver, shared.literal)
             : cdclt_bound(solver, shared.variable, shared.side, shared.limit, shared.is_strict);
}

ShortClauses *cdclt_short_clauses(Cdclt *solver) {
  return &solver->sat.short_clauses;
}

Literal cdclt_original(const Cdclt *solver, Literal literal) {
  return internaliser_original(&solver->internaliser, literal);
}

bool cdclt_read_bound(const Cdclt *solver, Literal literal, SharedLiteral *bound) {
  FOR_EACH_THEORY (theory, &solver->internaliser, read_bound)
    if ((*theory)->table->read_bound(*theory, literal, bound))
      return true;
  return false;
}

int cdclt_boolean_count(const Cdclt *solver) {
  return sat_boolean_count(&solver->sat);
}

int64_t cdclt_derived_bytes(const Cdclt *solver) {
  return (int64_t)BYTES_PER_ATOM *
         (cdclt_boolean_count(solver) - solver->internaliser.loaded_booleans);
}
