#include "hybrid/optimise/tightening.h"

#include "theory/bridge/ordered_bounds.h"

// MCSat on a conjunction sees the problem's literals, and not the caps.
static const Assignment *accept_under_caps(void *client, const Assignment *candidate) {
  const Tightening *tightening = client;
  FOR_EACH (cap, &tightening->caps)
    if (extended_compare((Extended){.value = assignment_value(candidate, cap->variable)},
                         cap->limit) >= 0)
      return NULL;
  return candidate;
}

void tightening_init(Tightening *tightening, const Problem *problem, LoopStyle style,
                     Context *context) {
  *tightening = (Tightening){0};
  style.hooks.accept = accept_under_caps;
  style.client = tightening;
  loop_init(&tightening->loop, problem, context, style);
}

void tightening_free(Tightening *tightening) {
  loop_free(&tightening->loop);
  probe_free(&tightening->probe);
  cores_free(&tightening->cores);
  VECTOR_FREE(&tightening->caps);
  VECTOR_FREE(&tightening->assumptions);
}

void tightening_aim(Tightening *tightening, Target *target) {
  probe_free(&tightening->probe);
  cores_free(&tightening->cores);
  tightening->target = target;
  tightening->probe = (Probe){0};
  tightening->ticks = 0;
  cores_init(&tightening->cores, &tightening->loop.arithmetic.atoms, target);
}

bool tightening_applies(const Tightening *tightening, const Caps *settled) {
  FOR_EACH (cap, settled)
    if (cap->limit.value.root)
      return false;
  return !tightening->target->ends[UPPER].value.root;
}

static void assume_cap(Tightening *tightening, Cap cap) {
  Atoms *atoms = &tightening->loop.arithmetic.atoms;
  if (cap.limit.infinity)
    return;
  Literal literal = side_sign(cap_side(cap)) *
                    atoms_bound(atoms, cap.variable, cap_side(cap), cap.limit.value.value);
  atoms_enforce(atoms, literal);
  VECTOR_PUSH(&tightening->caps, cap);
  VECTOR_PUSH(&tightening->assumptions, literal);
}

static Outcome search_under(Tightening *tightening, const Caps *settled, Extended limit) {
  IntVector *assumptions = &tightening->assumptions;
  assumptions->count = tightening->caps.count = 0;
  FOR_EACH (cap, settled)
    assume_cap(tightening, *cap);
  assume_cap(tightening, (Cap){tightening->target->variable, limit});
  cores_assume(&tightening->cores, assumptions);
  const Budget *budget = &tightening->loop.sat.context->budget;
  uint64_t start = budget->ticks;
  Outcome outcome = loop_run(&tightening->loop, (Clause){assumptions->items, assumptions->count});
  tightening->ticks += budget->ticks - start;
  // A limit may have cut a step short.
  return outcome == OUTCOME_UNSAT && budget->expiry ? OUTCOME_PAUSED : outcome;
}

// The cores hold only of solutions below the upper end, so their bound may pass that.
static Outcome run_cores(Tightening *tightening, const Caps *settled) {
  Extended *ends = tightening->target->ends;
  Outcome outcome = search_under(tightening, settled, ends[UPPER]);
  if (outcome == OUTCOME_SAT)
    cores_admit_lighter(&tightening->cores);
  if (outcome != OUTCOME_UNSAT)
    return outcome;
  bool has_core = cores_relax(&tightening->cores);
  Extended bound = {.value = real_of(tightening->cores.bound)};
  if (!has_core || extended_compare(bound, ends[UPPER]) > 0)
    bound = ends[UPPER];
  if (extended_compare(bound, ends[LOWER]) > 0)
    extended_set(&ends[LOWER], bound);
  return outcome;
}

Outcome tightening_run(Tightening *tightening, const Caps *settled) {
  if (tightening->target->penalties.count)
    return run_cores(tightening, settled);
  uint64_t start = tightening->ticks;
  probe_update(&tightening->probe, tightening->target, false,
               &tightening->loop.sat.context->budget);
  Outcome outcome = search_under(tightening, settled, tightening->probe.limit);
  probe_record(&tightening->probe, tightening->target, outcome, tightening->ticks - start,
               tightening->ticks);
  return outcome;
}
