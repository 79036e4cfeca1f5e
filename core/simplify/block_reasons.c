// The search that justifies a lemma does not learn, so the argument is given in small steps: each
// case implies its projection, each disjunct implies the result, and then the whole block does.
#include "core/simplify/block_reasons.h"

#include "core/simplify/reasons.h"

// A disjunct of more cases is left to the search that closes holes, which does learn.
enum { MOST_JUSTIFIED_CASES = 4 };

// States that the premises imply the conclusion, for the reason that has been collected.
static Step state_implication(ProofLogger *logger, IntSpan premises, Term conclusion) {
  IntVector clause = {0};
  FOR_EACH (premise, &premises)
    VECTOR_PUSH(&clause, logger_term(logger, term_not(*premise)));
  VECTOR_PUSH(&clause, logger_term(logger, conclusion));
  Step step = proof_passing_lemma(logger->proof, SPAN_OF(&clause), &logger->reason);
  VECTOR_FREE(&clause);
  return step;
}

static void open_if_connective(const Simplified *simplified, Term formula) {
  if (term_kind(simplified->terms, formula) == KIND_AND)
    logger_open(simplified->logger, formula);
}

// Opens the conjunctions and disjunctions that the normal form multiplies out.
static void open_connectives(const Simplified *simplified, Term formula) {
  IntVector stack = {0};
  VECTOR_PUSH(&stack, formula);
  while (stack.count) {
    Term part = VECTOR_POP(&stack);
    if (term_kind(simplified->terms, part) != KIND_AND)
      continue;
    logger_open(simplified->logger, part);
    for (int i = 0; i < term_arity(simplified->terms, part); i++)
      VECTOR_PUSH(&stack, term_child(simplified->terms, part, i));
  }
  VECTOR_FREE(&stack);
}

static void cite_steps(ProofLogger *logger, IntSpan steps) {
  FOR_EACH (step, &steps)
    reason_cite(&logger->reason, *step);
}

// `steps` show that each case of the disjunct implies a projection.
static Step state_disjunct(Simplified *simplified, const Block *block, Term whole, Term disjunct,
                           IntSpan steps, Term result) {
  cite_steps(simplified->logger, steps);
  FOR_EACH (variable, &block->variables)
    cite_ranges(simplified, *variable);
  FOR_EACH (place, &block->places) {
    Term assertion = simplified->assertions.items[*place];
    if (assertion == whole)
      continue;
    logger_cite(simplified->logger, assertion);
    open_connectives(simplified, assertion);
  }
  open_connectives(simplified, disjunct);
  simplified->logger->reason.is_trusted = steps.count > MOST_JUSTIFIED_CASES;
  open_if_connective(simplified, result);
  return state_implication(simplified->logger, SPAN(disjunct), result);
}

void state_projected_block(Simplified *simplified, const Dnf *dnf, const Block *block,
                           const BlockCases *cases, Term result) {
  const Terms *terms = simplified->terms;
  IntVector of_cases = {0}, of_disjuncts = {0};
  FOR_EACH (own, cases) {
    open_if_connective(simplified, own->projection);
    VECTOR_PUSH(&of_cases,
                state_implication(simplified->logger, SPAN_OF(&own->literals), own->projection));
  }
  // The assertion that has the block's cases need not be a disjunction: it may be an atom, or a
  // conjunction that an earlier pass of the round has left unsplit. It is then its own disjunct.
  Term whole = TERM_NONE;
  FOR_EACH (place, &block->places)
    if (dnf_case_count(dnf, simplified->assertions.items[*place]) == cases->count)
      whole = simplified->assertions.items[*place];
  bool is_disjunction = term_is(terms, term_not(whole), KIND_AND);
  for (int i = 0, first = 0; first < cases->count; i++) {
    Term disjunct = is_disjunction ? term_not(term_child(terms, whole, i)) : whole;
    IntSpan steps = {of_cases.items + first, dnf_case_count(dnf, disjunct)};
    VECTOR_PUSH(&of_disjuncts, state_disjunct(simplified, block, whole, disjunct, steps, result));
    first += steps.count;
  }
  cite_steps(simplified->logger, SPAN_OF(&of_disjuncts));
  logger_cite(simplified->logger, whole);
  open_if_connective(simplified, whole);
  logger_state(simplified->logger, result);
  VECTOR_FREE(&of_cases);
  VECTOR_FREE(&of_disjuncts);
}
