#include "theory/arrays/arrays.h"

#include "core/problem/array_violations.h"
#include "theory/combination.h"

typedef struct {
  Theory theory;
  Internaliser *internaliser;
  Parting parting;
} Arrays;

static void destroy(Theory *theory) {
  free(theory);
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
    context->statistics->array_lemmas +=
        (uint64_t)array_violations_forbid(&violations, &sink, &context->budget);
  }
  array_violations_free(&violations);
  return verdict;
}

Theory *arrays_theory_new(Internaliser *internaliser, void *argument) {
  static const TheoryTable table = {.destroy = destroy, .final_check = final_check};
  (void)argument;
  Arrays *arrays = ALLOCATE(Arrays, 1);
  *arrays = (Arrays){.theory = {&table}, .internaliser = internaliser};
  return &arrays->theory;
}
