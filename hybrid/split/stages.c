#include "hybrid/split/stages.h"

#include "core/problem/meanings.h"
#include "core/simplify/simplify.h"

// This bounds the memory, however deep the tree is.
enum { MOST_STAGES = 40 };

void stages_init(Stages *stages, const Problem *problem, Context *context) {
  *stages = (Stages){.context = context};
  formula_init(&stages->formula, problem, &context->budget);
  if (!problem->meanings.proof || budget_expired(&context->budget))
    return;
  stages->logger = ALLOCATE(ProofLogger, 1);
  logger_init(stages->logger, problem->meanings.proof, &stages->formula.terms);
  formula_state(&stages->formula, stages->logger);
}

void stages_free(Stages *stages) {
  while (stages->stack.count)
    stages_pop(stages);
  VECTOR_FREE(&stages->stack);
  formula_free(&stages->formula);
  if (stages->logger)
    logger_free(stages->logger);
  free(stages->logger);
}

static bool leads_to(const Stage *stage, const SharedLiterals *cube) {
  bool leads = stage->cube.count <= cube->count;
  for (int i = stage->cube.count - 1; leads && i >= 0; i--)
    leads = !shared_literal_compare(&stage->cube.items[i], &cube->items[i]);
  return leads;
}

void stages_enter(const Stages *stages) {
  if (stages->logger)
    stages->logger->proof->current = VECTOR_LAST(&stages->stack).proof_case;
}

void stages_leave(const Stages *stages) {
  if (stages->logger)
    stages->logger->proof->current = &stages->logger->proof->whole->root;
}

void stages_conclude(const Stages *stages) {
  if (!stages->logger)
    return;
  Proof *proof = stages->logger->proof;
  stages_enter(stages);
  Step refutation = proof_find(proof, (IntSpan){0});
  stages_leave(stages);
  proof_chain(proof, SPAN_OF(&VECTOR_LAST(&stages->stack).proof_case->escapes), SPAN(refutation),
              true);
}

// Enters the case of the stage, which has no parent if it is the first.
static void open_case(const Stages *stages, Stage *stage, const Stage *parent) {
  Proof *proof = stages->logger->proof;
  proof->current = stage->proof_case = ALLOCATE(ProofCase, 1);
  stage->proof_case->outer = parent ? parent->proof_case : &proof->whole->root;
  FOR_EACH (shared, &stage->cube)
    VECTOR_PUSH(&stage->proof_case->escapes,
                term_not(meaning_of_shared_literal(stages->formula.problem, *shared)));
}

static bool simplify_stage(Stages *stages, Stage *stage) {
  Formula *formula = &stages->formula;
  const Stage *parent = stages->stack.count ? &VECTOR_LAST(&stages->stack) : NULL;
  while (parent && !leads_to(parent, &stage->cube))
    parent--;
  if (stages->logger)
    open_case(stages, stage, parent);
  if (!parent) {
    assert(!stage->cube.count);
    Simplified empty = {
        .terms = &formula->terms, .context = stages->context, .logger = stages->logger};
    return specialise(&stage->simplified, &empty, formula->assertions.items,
                      formula->assertions.count);
  }
  IntVector shared_literals = {0};
  for (int i = parent->cube.count; i < stage->cube.count; i++) {
    VECTOR_PUSH(&shared_literals, formula_shared_literal(formula, stage->cube.items[i]));
    logger_state(stages->logger, VECTOR_LAST(&shared_literals));
  }
  bool finished = specialise(&stage->simplified, &parent->simplified, shared_literals.items,
                             shared_literals.count);
  VECTOR_FREE(&shared_literals);
  return finished;
}

static bool push_stage(Stages *stages, const SharedLiterals *cube) {
  Stage stage = {.term_count = terms_size(&stages->formula.terms)};
  FOR_EACH (shared, cube)
    VECTOR_PUSH(&stage.cube, *shared);
  bool finished = simplify_stage(stages, &stage);
  stages_leave(stages);
  VECTOR_PUSH(&stages->stack, stage);
  if (!finished)
    stages_pop(stages);
  return finished;
}

bool stages_push(Stages *stages, const SharedLiterals *cube) {
  bool needs_root = !stages->stack.count && cube->count;
  return (!needs_root || push_stage(stages, &(SharedLiterals){0})) && push_stage(stages, cube);
}

void stages_pop(Stages *stages) {
  Stage stage = VECTOR_POP(&stages->stack);
  simplified_free(&stage.simplified);
  VECTOR_FREE(&stage.cube);
  terms_truncate(&stages->formula.terms, stage.term_count);
  if (!stages->logger)
    return;
  copier_truncate(&stages->logger->copier);
  proof_case_free(stage.proof_case);
  free(stage.proof_case);
}

bool stages_move_to(Stages *stages, const SharedLiterals *cube) {
  while (stages->stack.count && !leads_to(&VECTOR_LAST(&stages->stack), cube))
    stages_pop(stages);
  if (stages->stack.count && VECTOR_LAST(&stages->stack).cube.count == cube->count)
    return true;
  while (stages->stack.count >= MOST_STAGES)
    stages_pop(stages);
  return stages_push(stages, cube);
}
