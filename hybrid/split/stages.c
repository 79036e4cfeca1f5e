#include "hybrid/split/stages.h"

#include "core/simplify/simplify.h"

// This bounds the memory, however deep the tree is.
enum { MOST_STAGES = 40 };

void stages_init(Stages *stages, const Problem *problem, Context *context) {
  *stages = (Stages){.context = context};
  formula_init(&stages->formula, problem, &context->budget);
}

void stages_free(Stages *stages) {
  while (stages->stack.count)
    stages_pop(stages);
  VECTOR_FREE(&stages->stack);
  formula_free(&stages->formula);
}

static bool leads_to(const Stage *stage, const Claims *cube) {
  bool leads = stage->cube.count <= cube->count;
  for (int i = stage->cube.count - 1; leads && i >= 0; i--)
    leads = !claim_compare(&stage->cube.items[i], &cube->items[i]);
  return leads;
}

static bool simplify_stage(Stages *stages, Stage *stage) {
  Formula *formula = &stages->formula;
  if (!stages->stack.count) {
    assert(!stage->cube.count);
    return specialise(&stage->simplified,
                      &(Simplified){.terms = &formula->terms, .context = stages->context},
                      formula->assertions.items, formula->assertions.count);
  }
  const Stage *parent = &VECTOR_LAST(&stages->stack);
  while (!leads_to(parent, &stage->cube))
    parent--;
  IntVector claims = {0};
  for (int i = parent->cube.count; i < stage->cube.count; i++)
    VECTOR_PUSH(&claims, formula_claim(formula, stage->cube.items[i]));
  bool finished = specialise(&stage->simplified, &parent->simplified, claims.items, claims.count);
  VECTOR_FREE(&claims);
  return finished;
}

static bool push_stage(Stages *stages, const Claims *cube) {
  Stage stage = {.term_count = terms_size(&stages->formula.terms)};
  FOR_EACH (claim, cube)
    VECTOR_PUSH(&stage.cube, *claim);
  bool finished = simplify_stage(stages, &stage);
  VECTOR_PUSH(&stages->stack, stage);
  if (!finished)
    stages_pop(stages);
  return finished;
}

bool stages_push(Stages *stages, const Claims *cube) {
  bool needs_root = !stages->stack.count && cube->count;
  return (!needs_root || push_stage(stages, &(Claims){0})) && push_stage(stages, cube);
}

void stages_pop(Stages *stages) {
  Stage stage = VECTOR_POP(&stages->stack);
  simplified_free(&stage.simplified);
  VECTOR_FREE(&stage.cube);
  terms_truncate(&stages->formula.terms, stage.term_count);
}

bool stages_move_to(Stages *stages, const Claims *cube) {
  while (stages->stack.count && !leads_to(&VECTOR_LAST(&stages->stack), cube))
    stages_pop(stages);
  if (stages->stack.count && VECTOR_LAST(&stages->stack).cube.count == cube->count)
    return true;
  while (stages->stack.count >= MOST_STAGES)
    stages_pop(stages);
  return stages_push(stages, cube);
}
