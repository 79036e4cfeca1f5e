#include "theory/arrays/arrays.h"

#include "core/problem/array_violations.h"
#include "theory/combination.h"

typedef struct {
  Theory theory;
  Internaliser *internaliser;
  Parting parting;
  // If a constant array has indices that may be finitely many: a Boolean that says that they are
  // not. Every model makes it true, so it is assumed. But a refutation that needs it proves
  // nothing, and the search then goes on without it until the next batch.
  Literal infinity;
  bool assumes_infinity;
} Arrays;

static void destroy(Theory *theory) {
  free(theory);
}

static void new_terms(Theory *theory, const Batch *batch) {
  Arrays *arrays = (Arrays *)theory;
  const Applications *applications = &arrays->internaliser->problem->applications;
  for (int i = batch->first_application; i < applications->count && !arrays->infinity; i++) {
    Interpretation meaning = applications->items[i].interpretation;
    if (meaning.operation == OPERATION_CONSTANT_ARRAY && !meaning.has_infinite_index)
      arrays->infinity = sat_new_boolean(arrays->internaliser->sat);
  }
  arrays->assumes_infinity = arrays->infinity != 0;
}

// Says whether any index has moved away from that of an access which contradicts it.
static bool part_indices(Arrays *arrays, const ArrayViolations *violations) {
  const ArrayGraph *graph = &violations->graph;
  if (!parting_goes_on(&arrays->parting, array_violations_count(violations)))
    return false;
  bool has_moved = false;
  FOR_EACH (place, &violations->accesses) {
    const Access *access = &graph->accesses.items[*place];
    int other = graph->classes.items[access->class].access;
    has_moved |=
        other != NO_PLACE &&
        part_variables(arrays->internaliser, graph->accesses.items[other].index, access->index);
  }
  return has_moved;
}

static FinalCheck final_check(Theory *theory) {
  Arrays *arrays = (Arrays *)theory;
  Internaliser *internaliser = arrays->internaliser;
  Context *context = internaliser->sat->context;
  ArrayViolations violations;
  array_violations_find(&violations, internaliser->problem, &internaliser->candidate,
                        &context->budget);
  bool is_violated = array_violations_count(&violations) || context->budget.expiry;
  FinalCheck verdict = is_violated ? FINAL_REJECTED : FINAL_ACCEPTED;
  if (is_violated && part_indices(arrays, &violations)) {
    verdict = FINAL_REPAIRED;
  } else {
    arrays->parting = (Parting){0};
    LemmaSink sink = lemma_sink_of(internaliser);
    internaliser->sat->source = "arrays";
    context->statistics->array_lemmas += (uint64_t)array_violations_forbid(
        &violations, &sink, arrays->assumes_infinity ? arrays->infinity : 0, &context->budget);
  }
  array_violations_free(&violations);
  return verdict;
}

static void assume(Theory *theory, IntVector *assumptions) {
  const Arrays *arrays = (Arrays *)theory;
  if (arrays->assumes_infinity)
    VECTOR_PUSH(assumptions, arrays->infinity);
}

static bool relax(Theory *theory, bool is_refuted) {
  Arrays *arrays = (Arrays *)theory;
  bool is_blamed = is_refuted && arrays->assumes_infinity &&
                   sat_failed(arrays->internaliser->sat, arrays->infinity);
  arrays->assumes_infinity &= !is_blamed;
  return is_blamed;
}

Theory *arrays_theory_new(Internaliser *internaliser, void *argument) {
  static const TheoryTable table = {.destroy = destroy,
                                    .new_terms = new_terms,
                                    .final_check = final_check,
                                    .assume = assume,
                                    .relax = relax};
  (void)argument;
  Arrays *arrays = ALLOCATE(Arrays, 1);
  *arrays = (Arrays){.theory = {&table}, .internaliser = internaliser};
  return &arrays->theory;
}
