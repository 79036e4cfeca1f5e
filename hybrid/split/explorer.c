#include "hybrid/split/explorer.h"

#include "core/symmetry/symmetry.h"
#include "hybrid/split/branching.h"

#include <math.h>

enum { LITERALS_OF_SMALL_NODE = 10000 };
static const double MOST_TICKS = 1e15;
// A hard split, whose branches may be no easier than the node, waits until the node has been tried
// with this effort. Near the root it is made at once if a thread is idle. Deeper down it always
// waits, so that the effort grows along every infinite path.
enum { EFFORT_BEFORE_HARD_SPLIT = 2, DEEPEST_EARLY_SPLIT = 12 };
// The inner nodes of one depth may have this many failed attempts for each successful one, and one
// more for every so many visits.
enum { FAILURES_PER_WIN = 2, VISITS_PER_FAILURE = 10 };
// The share of the work that shrinking cores may waste.
enum { SHRINKING_PERCENT = 3 };

void explorer_init(Explorer *explorer, const Problem *problem, Context *context, Tree *tree,
                   Port *port) {
  *explorer = (Explorer){.problem = problem, .context = context, .tree = tree, .port = port};
  stages_init(&explorer->stages, problem, context);
  assignment_init(&explorer->guide, problem);
  assignment_init(&explorer->solution, problem);
}

void explorer_free(Explorer *explorer) {
  stages_free(&explorer->stages);
  task_free(&explorer->task);
  VECTOR_FREE(&explorer->levels);
  VECTOR_FREE(&explorer->core);
  VECTOR_FREE(&explorer->shared_literals);
  VECTOR_FREE(&explorer->branches);
  assignment_free(&explorer->guide);
  assignment_free(&explorer->solution);
}

// Turns a cube into the clause that excludes it, and back.
static void negate_shared_literals(Explorer *explorer) {
  FOR_EACH (shared, &explorer->shared_literals)
    *shared = shared_literal_negated(explorer->problem, *shared);
}

void explorer_read_pool(Explorer *explorer) {
  port_receive_incumbent(explorer->port, &explorer->guide);
  while (port_receive(explorer->port, &explorer->shared_literals)) {
    bool is_about_bounds = true;
    FOR_EACH (shared, &explorer->shared_literals)
      is_about_bounds &= !shared->literal;
    negate_shared_literals(explorer);
    if (is_about_bounds)
      tree_add_core(explorer->tree, &explorer->shared_literals);
  }
}

static void read_shared_literals(Explorer *explorer, const IntVector *places) {
  explorer->shared_literals.count = 0;
  FOR_EACH (place, places)
    VECTOR_PUSH(&explorer->shared_literals, explorer->task.cube.items[*place]);
}

// Publishes the clause that excludes the core. The tree keeps the core only if it is no prefix of
// the cube, since a prefix closes nothing but an ancestor.
static void learn_core(Explorer *explorer) {
  read_shared_literals(explorer, &explorer->core);
  if (explorer->core.count && VECTOR_LAST(&explorer->core) >= explorer->core.count)
    tree_add_core(explorer->tree, &explorer->shared_literals);
  negate_shared_literals(explorer);
  shared_literals_check(&explorer->shared_literals, explorer->context->witness,
                        "the splitting tree");
  port_publish(explorer->port, &explorer->shared_literals);
  explorer->context->statistics->split_cores++;
}

// Closes the node by the core in `shared_literals`. Says whether that closed an ancestor too.
static bool close_node(Explorer *explorer) {
  return tree_close(explorer->tree, explorer->problem, &explorer->task, &explorer->shared_literals,
                    &explorer->core);
}

static void close_task(Explorer *explorer) {
  learn_core(explorer);
  read_shared_literals(explorer, &explorer->core);
  if (close_node(explorer) && explorer->core.count)
    learn_core(explorer);
}

static Outcome try_shared_literals(Explorer *explorer, uint64_t ticks) {
  if (!stages_push(&explorer->stages, &explorer->shared_literals))
    return OUTCOME_PAUSED;
  Attempt attempt;
  attempt_init(&attempt, &explorer->stages);
  Outcome outcome = attempt_run(&attempt, ticks, &explorer->record, &explorer->solution);
  attempt_free(&attempt);
  stages_pop(&explorer->stages);
  return outcome;
}

// Tries the core without one branch on the way, and adopts that if it is refuted.
static Outcome try_without(Explorer *explorer, int branch, uint64_t ticks) {
  const int *starts = explorer->task.starts.items + branch;
  IntVector rest = {0};
  FOR_EACH (place, &explorer->core)
    if (*place < starts[0] || *place >= starts[1])
      VECTOR_PUSH(&rest, *place);
  read_shared_literals(explorer, &rest);
  Outcome outcome = try_shared_literals(explorer, ticks);
  if (outcome == OUTCOME_UNSAT)
    SWAP(rest, explorer->core);
  VECTOR_FREE(&rest);
  return outcome;
}

// Tries to drop each branch but the last from the core, from the deepest upwards, unless such
// trials have wasted too much work. A trial gets twice the ticks of the refutation. Says whether a
// trial found a solution.
static bool shrink_core(Explorer *explorer, uint64_t ticks) {
  Budget *budget = &explorer->context->budget;
  Outcome outcome = OUTCOME_UNSAT;
  if (explorer->shrinking_balance + (int64_t)budget->ticks * SHRINKING_PERCENT / 100 <= 0)
    return false;
  for (int branch = explorer->task.depth - 2;
       branch >= 0 && outcome != OUTCOME_SAT && !budget_expired(budget); branch--) {
    uint64_t start = budget->ticks;
    outcome = try_without(explorer, branch, 2 * ticks);
    explorer->shrinking_balance +=
        (int64_t)(budget->ticks - start) * (outcome == OUTCOME_UNSAT ? 1 : -1);
  }
  return outcome == OUTCOME_SAT;
}

// The ticks for an attempt grow with the size of the node, and fourfold with each step of effort.
static uint64_t ticks_for(const Explorer *explorer, const Problem *node) {
  double first = (double)explorer->context->options->split_ticks *
                 (1 + (double)node->literals.count / LITERALS_OF_SMALL_NODE);
  return (uint64_t)fmin(ldexp(first, 2 * explorer->task.effort), MOST_TICKS);
}

static Outcome run_node(Explorer *explorer, Attempt *attempt) {
  return attempt_run(attempt, ticks_for(explorer, &attempt->form.problem), &explorer->record,
                     &explorer->solution);
}

// If every branch is easier than the node, an attempt at the node itself is only a shortcut. It is
// skipped at the depths where such attempts have mostly failed.
static Outcome try_shortcut(Explorer *explorer, Attempt *attempt) {
  VECTOR_EXTEND(&explorer->levels, explorer->task.depth + 1);
  Level *level = &explorer->levels.items[explorer->task.depth];
  if (level->failures > FAILURES_PER_WIN * level->wins + level->visits++ / VISITS_PER_FAILURE)
    return OUTCOME_PAUSED;
  Outcome outcome = run_node(explorer, attempt);
  level->wins += outcome == OUTCOME_UNSAT;
  level->failures += outcome != OUTCOME_UNSAT;
  return outcome;
}

static void split_or_postpone(Explorer *explorer) {
  const Task *task = &explorer->task;
  bool is_wanted =
      task->waiting + 1 < explorer->context->options->threads && task->depth < DEEPEST_EARLY_SPLIT;
  FOR_EACH (branch, &explorer->branches)
    branch->is_hard &= !is_wanted;
  if (!explorer->branches.count ||
      (has_hard_branch(&explorer->branches) && task->effort < EFFORT_BEFORE_HARD_SPLIT))
    tree_postpone(explorer->tree, task);
  else
    tree_split(explorer->tree, task, &explorer->branches);
}

static Outcome solve_node(Explorer *explorer) {
  Attempt attempt;
  attempt_init(&attempt, &explorer->stages);
  explorer->branches.count = 0;
  if (!attempt.is_refuted && !budget_expired(&explorer->context->budget))
    choose_branches(&attempt, &explorer->task.cube, &(Taboo){0}, &explorer->branches);
  follow_guide(&explorer->branches, &explorer->guide);
  bool gets_easier = explorer->branches.count && !has_hard_branch(&explorer->branches);
  Outcome outcome = (gets_easier ? try_shortcut : run_node)(explorer, &attempt);
  attempt_free(&attempt);
  return outcome;
}

static void exclude_image(void *client, const SharedLiterals *cube) {
  Explorer *explorer = client;
  tree_add_core(explorer->tree, cube);
  explorer->shared_literals.count = 0;
  FOR_EACH (shared, cube)
    VECTOR_PUSH(&explorer->shared_literals, shared_literal_negated(explorer->problem, *shared));
  port_publish(explorer->port, &explorer->shared_literals);
  explorer->context->statistics->symmetry_clauses++;
}

// Simplifies the parent first, so that its stage stays on the stack for the node's siblings.
static bool simplify_node(Explorer *explorer) {
  const Task *task = &explorer->task;
  SharedLiterals parent = {.items = task->cube.items,
                           .count = task->starts.items[MAX(task->depth - 1, 0)]};
  return stages_move_to(&explorer->stages, &parent) &&
         stages_move_to(&explorer->stages, &task->cube);
}

Outcome explorer_work(Explorer *explorer) {
  const Task *task = &explorer->task;
  Budget *budget = &explorer->context->budget;
  if (!task->depth && !task->effort)
    exclude_symmetric_cubes(explorer->problem, explorer->context, exclude_image, explorer);
  if (tree_find_core(explorer->tree, &task->cube, &explorer->shared_literals, &explorer->core,
                     budget)) {
    close_node(explorer);
    return OUTCOME_PAUSED;
  }
  explorer->context->statistics->split_nodes++;
  if (!simplify_node(explorer)) {
    tree_postpone(explorer->tree, task);
    return budget->expiry ? OUTCOME_PAUSED : OUTCOME_GAVE_UP;
  }
  uint64_t start = budget->ticks;
  Outcome outcome = solve_node(explorer);
  if (outcome == OUTCOME_SAT)
    return OUTCOME_SAT;
  if (outcome != OUTCOME_UNSAT) {
    split_or_postpone(explorer);
    return explorer->branches.count ? OUTCOME_PAUSED : outcome;
  }
  explorer->core.count = 0;
  for (int place = 0; place < task->cube.count; place++)
    VECTOR_PUSH(&explorer->core, place);
  if (shrink_core(explorer, budget->ticks - start))
    return OUTCOME_SAT;
  close_task(explorer);
  return OUTCOME_PAUSED;
}
