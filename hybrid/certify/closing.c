#include "hybrid/certify/closing.h"

#include "core/proof/logger.h"
#include "hybrid/from_scratch.h"

enum { TICKS_PER_HOLE = 3000000, TICKS_PER_SEARCH = 20000 };

// The premises and the negated clause of a hole, as formulas in a store of their own.
typedef struct {
  Terms terms;
  Copier copier; // from the proof
  ProofLogger logger;
  ProofCase proof_case;
  IntVector formulas;
} Obligation;

// Only a proof knows the index at which two arrays differ, so the search gets a variable for it.
static Term hide_differences(void *client, Term term) {
  Obligation *obligation = client;
  const Terms *source = obligation->copier.source;
  return term_kind(source, term) == KIND_DIFFERENCE
             ? terms_variable(&obligation->terms, term_type(source, term) == SORT_BOOL
                                                      ? SORT_INT
                                                      : term_type(source, term))
             : TERM_NONE;
}

// Each copy stands for its original, so that the search speaks of the very literals of the hole.
static Term copy_literal(Obligation *obligation, Term literal) {
  Copier *copier = &obligation->copier;
  copier->copied.count = 0;
  Term copy = copier_copy(copier, literal, INT32_MAX, &(Budget){.next_poll = UINT64_MAX});
  FOR_EACH (term, &copier->copied)
    logger_bind(&obligation->logger, copier_get(copier, *term), *term);
  return copy;
}

static void add_premise(Obligation *obligation, Step premise) {
  ProofLogger *logger = &obligation->logger;
  IntSpan clause = journal_read(&logger->proof->journal, premise).clause;
  IntVector denials = {0};
  FOR_EACH (literal, &clause)
    VECTOR_PUSH(&denials, term_not(copy_literal(obligation, *literal)));
  Term formula = term_not(terms_conjunction(&obligation->terms, &denials));
  VECTOR_PUSH(&obligation->formulas, formula);
  reason_cite(&logger->reason, premise);
  logger_open(logger, formula);
  logger_state(logger, formula);
  VECTOR_FREE(&denials);
}

// The case has no outer one, since what the proof knows already may rest on holes.
static void obligation_init(Obligation *obligation, Proof *proof, const StepRecord *hole) {
  *obligation = (Obligation){.copier = {.source = &proof->terms,
                                        .target = &obligation->terms,
                                        .replace = hide_differences,
                                        .client = obligation}};
  terms_init(&obligation->terms);
  logger_init(&obligation->logger, proof, &obligation->terms);
  proof->current = &obligation->proof_case;
  FOR_EACH (literal, &hole->clause) {
    VECTOR_PUSH(&obligation->proof_case.escapes, *literal);
    VECTOR_PUSH(&obligation->formulas, term_not(copy_literal(obligation, *literal)));
  }
  FOR_EACH (premise, &hole->premises)
    if (*premise)
      add_premise(obligation, *premise);
}

static void obligation_free(Obligation *obligation) {
  Proof *proof = obligation->logger.proof;
  proof->current = &proof->root;
  logger_free(&obligation->logger);
  copier_free(&obligation->copier);
  terms_free(&obligation->terms);
  proof_case_free(&obligation->proof_case);
  VECTOR_FREE(&obligation->formulas);
}

// The elimination of local variables is left out, since it would make further holes.
static Step refute_negation(Proof *proof, const StepRecord *hole, Context *outer) {
  Options options = options_default();
  options.disabled_passes = 1 << PASS_LOCAL_VARIABLES;
  Statistics statistics = {0};
  Context context = context_start(
      &options, &statistics, limits_with_ticks(budget_limits_left(&outer->budget), TICKS_PER_HOLE));
  Obligation obligation;
  obligation_init(&obligation, proof, hole);
  context.logger = &obligation.logger;
  Model model = {0};
  solve_from_scratch(&obligation.terms, obligation.formulas.items, obligation.formulas.count,
                     &context, &model);
  Step step = proof_find(proof, (IntSpan){0});
  model_free(&model);
  obligation_free(&obligation);
  budget_spend(&outer->budget, TICKS_PER_SEARCH + (int64_t)context.budget.ticks);
  return journal_map(&proof->journal) ? step : NO_STEP;
}

bool close_holes(Proof *proof, Step refutation, IntVector *replacements, Context *context) {
  IntVector stack = {0};
  CharVector is_reached = {0}; // by ordinal
  int first_closing = proof->journal.count;
  bool are_closed = true;
  proof->refuses_trust = true;
  VECTOR_PUSH(&stack, refutation);
  while (stack.count && !proof->journal.error) {
    StepRecord record = journal_read(&proof->journal, VECTOR_POP(&stack));
    VECTOR_EXTEND(&is_reached, record.ordinal + 1);
    if (is_reached.items[record.ordinal])
      continue;
    is_reached.items[record.ordinal] = true;
    if (record.kind != STEP_TRUST || record.topic == TOPIC_POWER) {
      FOR_EACH (premise, &record.premises)
        if (*premise)
          VECTOR_PUSH(&stack, *premise);
      continue;
    }
    bool may_search = record.ordinal < first_closing && !budget_expired(&context->budget);
    Step replacement = may_search ? refute_negation(proof, &record, context) : NO_STEP;
    int_map_set(replacements, record.ordinal, replacement);
    are_closed &= replacement != NO_STEP;
    if (replacement)
      VECTOR_PUSH(&stack, replacement);
  }
  VECTOR_FREE(&stack);
  VECTOR_FREE(&is_reached);
  return are_closed;
}
