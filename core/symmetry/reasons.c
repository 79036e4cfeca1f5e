#include "core/symmetry/reasons.h"

void restrict_to_clauses(const Problem *problem, const IntVector *variables) {
  IntVector clauses = {0}, order = {0};
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    FOR_EACH (literal, &clause)
      VECTOR_PUSH(&clauses, meaning_of_literal(problem, *literal));
    VECTOR_PUSH(&clauses, TERM_NONE);
  }
  FOR_EACH (variable, variables)
    VECTOR_PUSH(&order, meaning_of_monomial(problem, *variable));
  proof_restrict(problem->meanings.proof, SPAN_OF(&clauses), SPAN_OF(&order));
  VECTOR_FREE(&clauses);
  VECTOR_FREE(&order);
}

// A symbol must have a symbol as its image. The image of an ite or a connective follows from those
// of its parts, by its definition alone.
static bool map_term(SymmetryLog *log, Term term, Term image) {
  const Terms *terms = log->images.source;
  if (term == image)
    return true;
  if (term_kind(terms, term) != KIND_VARIABLE)
    return term_kind(terms, image) != KIND_VARIABLE &&
           (term_sort(terms, term) == SORT_BOOL || term_kind(terms, term) == KIND_ITE);
  copier_set(&log->images, term, image);
  return term_is(terms, image, KIND_VARIABLE) && term_type(terms, term) <= SORT_REAL &&
         term_type(terms, term) == term_type(terms, image);
}

static bool map_symbols(SymmetryLog *log, const Graph *graph, const int *image) {
  const Problem *problem = log->problem;
  bool is_mapped = true;
  for (int i = 0; i < problem->monomials.count; i++)
    if (!problem->monomials.items[i].factors.count)
      is_mapped &=
          map_term(log, meaning_of_monomial(problem, i), meaning_of_monomial(problem, image[i]));
  for (int boolean = 1; boolean < problem->atoms.count; boolean++) {
    int vertex = int_map_get(&graph->literals, literal_index(boolean)) - 1;
    if (vertex >= 0 && problem->atoms.items[boolean].relation == RELATION_NONE)
      is_mapped &= map_term(log, meaning_of_literal(problem, boolean),
                            meaning_of_literal(problem, graph->origins.items[image[vertex]]));
  }
  return is_mapped;
}

static IntVector cycles_of(const Copier *permutation) {
  IntVector cycles = {0}, is_listed = {0};
  FOR_EACH (first, &permutation->copied) {
    if (int_map_get(&is_listed, term_index(*first)))
      continue;
    for (Term symbol = *first; !int_map_get(&is_listed, term_index(symbol));
         symbol = copier_get(permutation, symbol)) {
      int_map_set(&is_listed, term_index(symbol), true);
      VECTOR_PUSH(&cycles, symbol);
    }
    VECTOR_PUSH(&cycles, TERM_NONE);
  }
  VECTOR_FREE(&is_listed);
  return cycles;
}

static Term image_of(SymmetryLog *log, Term term) {
  return copier_copy(&log->images, term, INT32_MAX, &(Budget){.next_poll = UINT64_MAX});
}

// The image of a clause follows from the problem's clause that the automorphism gives it. It is
// stated anew, since the proof may know it only from a clause that breaks another symmetry. Gives
// NO_STEP for a trivial clause, which the restriction has not kept.
static Step state_image(SymmetryLog *log, Clause clause, Clause counterpart) {
  const Problem *problem = log->problem;
  Reason reason = {.topic = TOPIC_SYMMETRY};
  IntVector images = {0};
  bool moves = false;
  FOR_EACH (literal, &clause) {
    VECTOR_PUSH(&images, image_of(log, meaning_of_literal(problem, *literal)));
    moves |= VECTOR_LAST(&images) != meaning_of_literal(problem, *literal);
  }
  cite_clause(problem, counterpart, &reason);
  Step step = moves ? proof_passing_lemma(problem->meanings.proof, SPAN_OF(&images), &reason)
                    : proof_find(problem->meanings.proof, SPAN_OF(&images));
  reason_free(&reason);
  VECTOR_FREE(&images);
  return step;
}

bool symmetry_log_start(SymmetryLog *log, const Problem *problem, const IntVector *variables,
                        const Graph *graph, const int *image) {
  Proof *proof = problem->meanings.proof;
  *log = (SymmetryLog){
      .problem = problem, .variables = variables, .images = copier_in_place(&proof->terms)};
  if (!map_symbols(log, graph, image))
    return false;
  IntVector cycles = cycles_of(&log->images), premises = {0};
  VECTOR_PUSH(&premises, proof->whole->restriction);
  for (int i = 0; i < problem_clause_count(problem); i++) {
    int counterpart = graph->origins.items[image[graph->clauses.items[i]]];
    Step step = state_image(log, problem_clause(problem, i), problem_clause(problem, counterpart));
    if (step)
      VECTOR_PUSH(&premises, step);
  }
  log->step =
      proof_symmetry_step(proof, STEP_SYMMETRY, (IntSpan){0}, SPAN_OF(&premises), SPAN_OF(&cycles));
  VECTOR_FREE(&cycles);
  VECTOR_FREE(&premises);
  return true;
}

void symmetry_log_free(SymmetryLog *log) {
  copier_free(&log->images);
  VECTOR_FREE(&log->order);
  VECTOR_FREE(&log->lex_steps);
}

static void extend_order(SymmetryLog *log) {
  Proof *proof = log->problem->meanings.proof;
  Term term = meaning_of_monomial(log->problem, log->variables->items[log->order.count]);
  IntVector clause = {0};
  FOR_EACH (earlier, &log->order)
    if (image_of(log, *earlier) != *earlier)
      VECTOR_PUSH(&clause, term_not(terms_equal(&proof->terms, *earlier, image_of(log, *earlier))));
  VECTOR_PUSH(&clause, terms_less_equal(&proof->terms, term, image_of(log, term)));
  VECTOR_PUSH(&log->order, term);
  if (image_of(log, term) != term)
    VECTOR_PUSH(&log->lex_steps, proof_symmetry_step(proof, STEP_LEX, SPAN_OF(&clause),
                                                     SPAN(log->step), SPAN_OF(&log->order)));
  VECTOR_FREE(&clause);
}

void symmetry_log_exclude(SymmetryLog *log, const SharedLiterals *cube, int place) {
  const Problem *problem = log->problem;
  Reason reason = {.topic = TOPIC_SYMMETRY};
  IntVector clause = {0};
  while (log->order.count <= place)
    extend_order(log);
  FOR_EACH (step, &log->lex_steps)
    reason_cite(&reason, *step);
  FOR_EACH (variable, log->variables) {
    Term term = meaning_of_monomial(problem, *variable);
    if (image_of(log, term) != term)
      cite_domain(problem, *variable, &reason);
  }
  FOR_EACH (shared, cube)
    VECTOR_PUSH(&clause, term_not(meaning_of_shared_literal(problem, *shared)));
  proof_lemma(problem->meanings.proof, SPAN_OF(&clause), &reason);
  reason_free(&reason);
  VECTOR_FREE(&clause);
}
