#include "hybrid/engines/walksmt/walksmt_engine.h"

#include "hybrid/engines/walksmt/preparation.h"

enum { FLIPS_PER_TRY = 10000000 };

static void begin_try(WalkSmt *search) {
  Walk *walk = &search->walk;
  for (int boolean = 1; boolean < walk->booleans.count; boolean++) {
    const char *units = search->is_unit.items + literal_index(boolean);
    walk_boolean(walk, boolean)->truth =
        units[0] || (!units[1] && random_below(&search->context->random, 2));
  }
  walk_reset(walk);
  walk->steps = 0;
  search->novelty = (Novelty){0};
  novelty_rebase(&search->novelty, walk);
}

// Filters out a true literal if each of its original clauses has another.
static bool is_ghost(WalkSmt *search, Literal literal) {
  const Walk *walk = &search->walk;
  const int *starts = walk->occurrence_starts.items + literal_index(literal),
            *clauses = walk->occurrences.items;
  int end = starts[0];
  for (; end < starts[1] && clauses[end] < search->original_count; end++)
    if (search->support.items[clauses[end]] == 1)
      return false;
  for (int i = starts[0]; i < end; i++)
    search->support.items[clauses[i]]--;
  return true;
}

static void choose_literal(WalkSmt *search, Literal literal) {
  bool is_disequality =
      literal < 0 && search->skeleton.atoms.items[-literal].relation == RELATION_EQUAL;
  if (is_disequality || search->is_unit.items[literal_index(literal)] ||
      (search->context->options->walk_filtering && is_ghost(search, literal)))
    return;
  VECTOR_PUSH(&search->chosen, literal);
}

// Section 4.3. A pure literal of the unneeded sign is in no original clause, so it is a ghost too.
// Those that the present values break are offered to the filter first, and checked last.
static void choose_literals(WalkSmt *search) {
  Walk *walk = &search->walk;
  search->chosen.count = search->support.count = 0;
  for (int i = 0; i < search->original_count; i++)
    VECTOR_PUSH(&search->support, walk->clauses.items[i].true_count);
  for (int satisfied = 0; satisfied < 2; satisfied++) {
    for (int boolean = 1; boolean < walk->booleans.count; boolean++) {
      Literal literal = walk_holds(walk, boolean) ? boolean : -boolean;
      bool is_needed = search->occurs.items[literal_index(literal)];
      if (!walk_boolean(walk, boolean)->is_plain && walk_mentions(walk, boolean) &&
          (is_needed && conjunctions_satisfy(&search->conjunctions, literal)) == satisfied)
        choose_literal(search, literal);
    }
  }
  for (int low = 0, high = search->chosen.count - 1; low < high; low++, high--)
    SWAP(search->chosen.items[low], search->chosen.items[high]);
  budget_spend(&search->context->budget,
               walk->literals.count / 2 + 3 * (int64_t)walk->booleans.count);
}

// The conflict as a clause, resolved with the units.
static void derive_lemma(WalkSmt *search) {
  IntVector *lemma = &search->lemma;
  lemma->count = 0;
  FOR_EACH (cause, &search->conjunctions.simplex.conflict)
    if (!search->is_unit.items[literal_index(*cause)])
      VECTOR_PUSH(lemma, -*cause);
  lemma->count = sort_unique_ints(lemma->items, lemma->count);
  search->context->statistics->theory_conflicts++;
  if (search->context->options->walk_learning)
    walk_add_clause(&search->walk, lemma->items, lemma->count);
}

// Section 4.2: drops the literal that failed, and a share of the others in the lemma. Returns where
// checking goes on.
static int drop_literals(WalkSmt *search, int failed) {
  IntVector *chosen = &search->chosen;
  int resume = failed, kept = 0;
  for (int i = 0; i < chosen->count; i++) {
    bool is_dropped = i == failed;
    for (int j = 0; i < failed && j < search->lemma.count; j++)
      is_dropped |=
          search->lemma.items[j] == -chosen->items[i] &&
          random_below(&search->context->random, 100) < search->context->options->walk_drop_percent;
    if (is_dropped)
      resume = MIN(resume, i);
    else
      chosen->items[kept++] = chosen->items[i];
  }
  budget_spend(&search->context->budget, (int64_t)chosen->count * (1 + search->lemma.count) / 16);
  chosen->count = kept;
  return resume;
}

// Says whether the simplex accepts the assignment. If not, there is a lemma or time has run out.
static bool check_theory(WalkSmt *search) {
  const Options *options = search->context->options;
  Conjunctions *conjunctions = &search->conjunctions;
  int units = conjunctions_count(conjunctions);
  bool accepted = true;
  choose_literals(search);
  for (int next = 0; next < search->chosen.count;) {
    SimplexStatus status = conjunctions_add(conjunctions, search->chosen.items[next++]);
    if (status == SIMPLEX_FEASIBLE)
      continue;
    accepted = false;
    if (status == SIMPLEX_INFEASIBLE)
      derive_lemma(search);
    if (status != SIMPLEX_INFEASIBLE || !options->walk_learning || !options->walk_multiple_learning)
      break;
    next = drop_literals(search, next - 1);
    conjunctions_retract(conjunctions, units + next);
  }
  if (accepted)
    conjunctions_read(conjunctions, &search->solution);
  conjunctions_retract(conjunctions, units);
  return accepted;
}

// Fails if the simplex gave an integer variable a fraction.
static bool complete_solution(WalkSmt *search) {
  for (int boolean = 1; boolean < search->walk.booleans.count; boolean++)
    search->solution.truths.items[boolean] = walk_holds(&search->walk, boolean);
  assignment_complete(&search->solution, &search->skeleton);
  reduction_extend(&search->reduction, &search->solution);
  return assignment_complete(&search->solution, &search->skeleton);
}

static Outcome walk_until_pause(WalkSmt *search) {
  Walk *walk = &search->walk;
  Context *context = search->context;
  while (!budget_wants_pause(&context->budget)) {
    context->statistics->sls_steps++;
    if (++walk->steps > FLIPS_PER_TRY)
      begin_try(search);
    if (walk->false_clauses.count) {
      novelty_step(&search->novelty, walk, walk_random_false_clause(walk));
    } else if (check_theory(search)) {
      return complete_solution(search) ? OUTCOME_SAT : OUTCOME_GAVE_UP;
    } else if (context->options->walk_learning) {
      walk_index(walk);
      walk_reset(walk);
      novelty_rebase(&search->novelty, walk);
    } else if (!budget_expired(&context->budget)) {
      novelty_step(&search->novelty, walk, (Clause){search->lemma.items, search->lemma.count});
    }
  }
  return OUTCOME_PAUSED;
}

static Outcome run(Engine *engine) {
  WalkSmt *search = (WalkSmt *)engine;
  return search->is_refuted ? OUTCOME_UNSAT : walk_until_pause(search);
}

static void destroy(Engine *engine) {
  WalkSmt *search = (WalkSmt *)engine;
  conjunctions_free(&search->conjunctions);
  walk_free(&search->walk);
  reduction_free(&search->reduction);
  assignment_free(&search->solution);
  // The skeleton has only borrowed the monomials and forms of the problem, so it must not free
  // them.
  memset(&search->skeleton.monomials, 0, sizeof search->skeleton.monomials);
  memset(&search->skeleton.forms, 0, sizeof search->skeleton.forms);
  problem_free(&search->skeleton);
  VECTOR_FREE(&search->is_unit);
  VECTOR_FREE(&search->occurs);
  VECTOR_FREE(&search->chosen);
  VECTOR_FREE(&search->support);
  VECTOR_FREE(&search->lemma);
  free(search);
}

Engine *walksmt_engine_new(const Problem *problem, Context *context) {
  if (!context->options->sls || !problem_is_linear(problem))
    return NULL;
  WalkSmt *search = ALLOCATE(WalkSmt, 1);
  *search = (WalkSmt){.engine = {.run = run,
                                 .destroy = destroy,
                                 .name = "walksmt",
                                 .solution = &search->solution,
                                 .seconds = &context->statistics->walksmt_seconds},
                      .context = context};
  walksmt_prepare(search, problem);
  begin_try(search);
  return &search->engine;
}
