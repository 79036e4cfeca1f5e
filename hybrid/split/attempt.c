#include "hybrid/split/attempt.h"

#include "hybrid/portfolio/schedule.h"
#include "hybrid/prepare.h"

enum { FAVOUR = 5 };

void attempt_init(Attempt *attempt, Stages *stages) {
  *attempt = (Attempt){.stages = stages};
  stages_enter(stages);
  attempt->is_refuted =
      prepare_simplified(stages_top(stages), &attempt->form) == PREPARATION_REFUTED;
  stages_leave(stages);
}

void attempt_free(Attempt *attempt) {
  clause_form_free(&attempt->form);
}

// Turns a solution of the node into one of the whole problem. Fails like `evaluate`.
static bool lift_to_root(const Attempt *attempt, const Assignment *part, Assignment *whole) {
  const Stages *stages = attempt->stages;
  Model model = {0};
  bool finished =
      lift_solution(stages_top(stages), &attempt->form, part, &model, &stages->context->budget);
  if (finished)
    formula_read_model(&stages->formula, &model, whole);
  model_free(&model);
  return finished;
}

static uint64_t ticks_for_a_win(const Record *record, EngineChoice engine) {
  return record->ticks[engine] / (record->wins[engine] + 1);
}

// The nodes of a tree resemble each other, so the engine that has needed the fewest ticks for a
// refutation goes first, and gets a larger share.
static Plan favour_best(Plan plan, const Record *record) {
  FOR_EACH (entry, &plan)
    if (ticks_for_a_win(record, entry->engine) < ticks_for_a_win(record, plan.items[0].engine))
      SWAP(*entry, plan.items[0]);
  plan.items[0].share *= FAVOUR;
  return plan;
}

static void keep_record(Record *record, const Schedule *schedule, Outcome outcome) {
  FOR_EACH (member, &schedule->members) {
    record->ticks[member->entry.engine] += member->ticks;
    record->wins[member->entry.engine] +=
        outcome == OUTCOME_UNSAT && member->engine == schedule->winner;
  }
}

static Outcome run_plan(Attempt *attempt, Record *record, Assignment *solution) {
  const Problem *problem = &attempt->form.problem;
  Context *context = attempt->stages->context;
  Schedule schedule;
  random_next(&context->random);
  schedule_init(&schedule, problem, favour_best(plan_of_node(problem), record), context);
  Outcome outcome = schedule_run(&schedule);
  keep_record(record, &schedule, outcome);
  if (outcome == OUTCOME_SAT && !lift_to_root(attempt, schedule.winner->solution, solution))
    outcome = OUTCOME_GAVE_UP;
  schedule_free(&schedule);
  return outcome;
}

Outcome attempt_run(Attempt *attempt, uint64_t ticks, Record *record, Assignment *solution) {
  Context *context = attempt->stages->context;
  Budget *budget = &context->budget;
  // The lemmas of a node hold only under its cube, so they are not checked against the witness.
  Witness *witness = context->witness;
  context->witness = NULL;
  uint64_t pause_at = budget_pause_at(budget, budget->ticks + ticks);
  stages_enter(attempt->stages);
  Outcome outcome = attempt->is_refuted ? OUTCOME_UNSAT : run_plan(attempt, record, solution);
  stages_leave(attempt->stages);
  if (outcome == OUTCOME_UNSAT)
    stages_conclude(attempt->stages);
  budget->pause_at = pause_at;
  context->witness = witness;
  return outcome;
}
