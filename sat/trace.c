#include "sat/trace.h"

Term trace_meaning(Trace *trace, Literal literal) {
  int boolean = literal_boolean(literal);
  if (!int_map_get(&trace->meanings, boolean)) {
    Term meaning = trace->ask(trace->client, boolean);
    trace_set_meaning(trace, boolean, meaning ? meaning : TERM_FALSE);
  }
  return term_not_if(trace->meanings.items[boolean], literal < 0);
}

static IntSpan translate(Trace *trace, const Literal *literals, size_t count) {
  trace->clause.count = 0;
  for (size_t i = 0; i < count; i++)
    VECTOR_PUSH(&trace->clause, trace_meaning(trace, literals[i]));
  return SPAN_OF(&trace->clause);
}

static void on_clause(void *client, uint64_t id, const int *literals, size_t count,
                      const uint64_t *antecedents, size_t antecedent_count) {
  Trace *trace = client;
  // A clause that was put aside for an elimination comes back under its old id.
  if (int_map_get(&trace->steps, (int)id))
    return;
  IntSpan clause = translate(trace, literals, count);
  trace->premises.count = 0;
  for (size_t i = 0; i < antecedent_count; i++)
    VECTOR_PUSH(&trace->premises, int_map_get(&trace->steps, (int)antecedents[i]));
  // Whatever may be shared or end the search must be known by its literals.
  bool is_short = count <= LONGEST_SHARED_CLAUSE;
  Step step = antecedent_count
                  ? proof_chain(trace->proof, clause, SPAN_OF(&trace->premises), is_short)
                  : proof_find(trace->proof, clause);
  if (!step && !antecedent_count)
    step = (count <= 2 ? proof_lemma : proof_passing_lemma)(trace->proof, clause, &(Reason){0});
  int_map_set(&trace->steps, (int)id, step);
}

void trace_start(Trace *trace, Cadical *cadical, Proof *proof) {
  trace->proof = proof;
  cadical_trace(cadical, on_clause, trace);
}

void trace_free(Trace *trace) {
  reason_free(&trace->reason);
  VECTOR_FREE(&trace->meanings);
  VECTOR_FREE(&trace->steps);
  VECTOR_FREE(&trace->clause);
  VECTOR_FREE(&trace->premises);
}

void trace_lemma(Trace *trace, const Literal *literals, int count) {
  Reason *reason = &trace->reason;
  if (reason->premises.count || reason->hints.count || reason->opened.count || reason->is_trusted)
    proof_lemma(trace->proof, translate(trace, literals, (size_t)count), reason);
  reason->topic = TOPIC_THEORY;
}
