#include "theory/tightening/tightening.h"

#include "theory/arithmetic/meanings.h"
#include "theory/tightening/envelopes.h"
#include "theory/tightening/tables.h"

// Each of the four steps may take STEP_TICKS, and so many more for each literal of the problem.
enum { CONFLICTS_BEFORE = 50, STEP_TICKS = 3000000, TICKS_PER_LITERAL = 30 };

void tightening_free(Tightening *tightening) {
  choices_free(&tightening->choices);
}

static uint64_t end_of_step(const LraSolver *lra) {
  return lra->sat->context->budget.ticks + STEP_TICKS +
         TICKS_PER_LITERAL * (uint64_t)lra->problem->literals.count;
}

// A problem in difference logic is not tightened, since its graph can take no rows.
void tighten_if_due(Tightening *tightening) {
  LraSolver *lra = tightening->choices.lra;
  Context *context = lra->sat->context;
  if (tightening->is_done || lra->sat->conflicts < CONFLICTS_BEFORE || lra->graph.simplex ||
      lra_proof(lra) || !context->options->tightening)
    return;
  tightening->is_done = true;
  lra->sat->source = "tightening";
  Prober prober;
  ConflictGraph graph = {.choices = &tightening->choices};
  prober_init(&prober, lra->problem, &context->budget);
  choices_collect(&tightening->choices);
  add_envelopes(lra, &prober, end_of_step(lra));
  if (tightening->choices.has_rows)
    add_tables(&graph, &prober, end_of_step(lra));
  conflict_graph_read_clauses(&graph, end_of_step(lra));
  conflict_graph_add_cliques(&graph, end_of_step(lra));
  conflict_graph_free(&graph);
  prober_free(&prober);
}
