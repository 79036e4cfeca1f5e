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
  problem->meanings.proof->is_restricted_to_problem = true;
  VECTOR_FREE(&clauses);
  VECTOR_FREE(&order);
}

// A symbol must have a symbol as its image. The image of an ite or a connective follows from those
// of its parts, by its definition alone.
static bool map_term(SymmetryLog *log, Term term, Term image) {
  const Terms *terms = &log->permutation.proof->terms;
  if (term == image)
    return true;
  if (term_kind(terms, term) != KIND_VARIABLE)
    return term_kind(terms, image) != KIND_VARIABLE &&
           (term_sort(terms, term) == SORT_BOOL || term_kind(terms, term) == KIND_ITE);
  permutation_map(&log->permutation, term, image);
  return term_is(terms, image, KIND_VARIABLE) && term_type(terms, term) == term_type(terms, image);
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

bool symmetry_log_start(SymmetryLog *log, const Problem *problem, const IntVector *variables,
                        const Graph *graph, const int *image) {
  *log = (SymmetryLog){.problem = problem,
                       .variables = variables,
                       .permutation = permutation_new(problem->meanings.proof)};
  if (!map_symbols(log, graph, image))
    return false;
  for (int i = 0; i < problem_clause_count(problem); i++) {
    int counterpart = graph->origins.items[image[graph->clauses.items[i]]];
    IntVector clause = meanings_of_clause(problem, problem_clause(problem, i));
    permutation_keep(&log->permutation, SPAN_OF(&clause),
                     find_clause(problem, problem_clause(problem, counterpart)));
    VECTOR_FREE(&clause);
  }
  return true;
}

void symmetry_log_free(SymmetryLog *log) {
  permutation_free(&log->permutation);
  VECTOR_FREE(&log->order);
  VECTOR_FREE(&log->lex_steps);
}

static bool moves(SymmetryLog *log, int variable) {
  Term term = meaning_of_monomial(log->problem, variable);
  return permutation_image(&log->permutation, term) != term;
}

static void extend_order(SymmetryLog *log) {
  int variable = log->variables->items[log->order.count];
  VECTOR_PUSH(&log->order, meaning_of_monomial(log->problem, variable));
  if (moves(log, variable))
    VECTOR_PUSH(&log->lex_steps, permutation_break(&log->permutation, SPAN_OF(&log->order)));
}

void symmetry_log_exclude(SymmetryLog *log, const SharedLiterals *cube, int place) {
  const Problem *problem = log->problem;
  Reason reason = {.topic = TOPIC_SYMMETRY};
  IntVector clause = {0};
  while (log->order.count <= place)
    extend_order(log);
  FOR_EACH (step, &log->lex_steps)
    reason_cite(&reason, *step);
  FOR_EACH (variable, log->variables)
    if (moves(log, *variable))
      cite_domain(problem, *variable, &reason);
  FOR_EACH (shared, cube)
    VECTOR_PUSH(&clause, term_not(meaning_of_shared_literal(problem, *shared)));
  proof_lemma(problem->meanings.proof, SPAN_OF(&clause), &reason);
  reason_free(&reason);
  VECTOR_FREE(&clause);
}
