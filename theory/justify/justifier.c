#include "theory/justify/justifier.h"

#include "core/proof/definitions.h"

enum { IS_REACHED = 1, IS_OPENED = 2, HAS_SIDES = 4 };
// The effort for one lemma.
enum {
  FIRST_WAVE = 4,
  MOST_OPENED = 4000,
  MOST_SPLITS = 200,
  ROUNDS_AT_LEAST = 5000,
  ROUNDS_PER_PREMISE = 200
};

void justifier_init(Justifier *justifier, Proof *proof, Context *context) {
  *justifier =
      (Justifier){.proof = proof, .context = context, .farkas.expander.terms = &proof->terms};
}

void justifier_free(Justifier *justifier) {
  dpll_free(&justifier->dpll);
  farkas_free(&justifier->farkas);
  VECTOR_FREE(&justifier->hints);
  VECTOR_FREE(&justifier->reached);
  VECTOR_FREE(&justifier->marks);
  VECTOR_FREE(&justifier->hypotheses);
  VECTOR_FREE(&justifier->broken);
  VECTOR_FREE(&justifier->clause);
  VECTOR_FREE(&justifier->operands);
}

// Reaches the term, and says whether the mark is new.
static bool mark(Justifier *justifier, Term term, int flag) {
  int marks = int_map_get(&justifier->marks, term_index(term));
  if (!marks)
    VECTOR_PUSH(&justifier->reached, term_positive(term));
  int_map_set(&justifier->marks, term_index(term), marks | flag | IS_REACHED);
  return !(marks & flag);
}

static void reach_all(Justifier *justifier, IntSpan literals) {
  FOR_EACH (literal, &literals)
    mark(justifier, *literal, IS_REACHED);
}

static void add_clause(Justifier *justifier, InferenceKind kind, IntSpan literals,
                       IntSpan operands) {
  reach_all(justifier, literals);
  dpll_add(&justifier->dpll, kind, literals, operands);
}

static void add_definitions(Justifier *justifier, Term term) {
  Terms *terms = &justifier->proof->terms;
  IntVector *clause = &justifier->clause;
  for (int which = first_definition(terms, term); which < definition_end(terms, term); which++) {
    definition_clause(terms, term, which, clause);
    clause->count = sort_unique_ints(clause->items, clause->count);
    add_clause(justifier, INFERENCE_DEFINITION, SPAN_OF(clause), SPAN(term_positive(term), which));
  }
}

static void open_term(Justifier *justifier, Term term) {
  Terms *terms = &justifier->proof->terms;
  TermKind kind = term_kind(terms, term);
  if (!mark(justifier, term, IS_OPENED))
    return;
  if (kind == KIND_EQUAL || kind == KIND_LESS_EQUAL || kind == KIND_SUM || kind == KIND_PRODUCT) {
    for (int i = 0; i < term_arity(terms, term); i++)
      mark(justifier, term_child(terms, term, i), IS_REACHED);
    return;
  }
  justifier->opened += first_definition(terms, term) < definition_end(terms, term);
  add_definitions(justifier, term);
  // Each of the two has a half of their definition.
  if (kind == KIND_DIV || kind == KIND_MOD) {
    Term twin = terms_binary(terms, kind == KIND_DIV ? KIND_MOD : KIND_DIV, SORT_INT,
                             term_child(terms, term, 0), term_child(terms, term, 1));
    if (mark(justifier, twin, IS_OPENED))
      add_definitions(justifier, twin);
  }
}

static void add_hint(Justifier *justifier, Term literal, Term factor) {
  VECTOR_PUSH(&justifier->hints, (Hint){.literal = literal, .factor = factor});
  mark(justifier, literal, IS_REACHED);
  if (factor)
    mark(justifier, factor, IS_REACHED);
}

static bool is_literal(const Justifier *justifier, Term factor) {
  return factor && term_sort(&justifier->proof->terms, factor) == SORT_BOOL;
}

// A hinted literal mostly follows, so its negation is tried first.
static bool decide_hint(Justifier *justifier) {
  Dpll *dpll = &justifier->dpll;
  FOR_EACH (hint, &justifier->hints) {
    Term literal = is_literal(justifier, hint->factor) && dpll_is_open(dpll, hint->factor)
                       ? hint->factor
                       : hint->literal;
    if (dpll_is_open(dpll, literal)) {
      dpll_decide(dpll, term_not(literal));
      return true;
    }
  }
  return false;
}

static void activate(Justifier *justifier, int *known, Term literal, Term factor) {
  if (!*known)
    *known = 2 + farkas_add(&justifier->farkas, literal, factor);
  if (*known - 2 != NO_HYPOTHESIS)
    VECTOR_PUSH(&justifier->operands, *known - 2);
}

// One step for an equation that follows from others spares the two for its sides.
static bool refute_disequality(Justifier *justifier) {
  justifier->broken.count = 0;
  FOR_EACH (literal, &justifier->dpll.trail) {
    Term equation = term_not(*literal);
    if (term_is(&justifier->proof->terms, equation, KIND_EQUAL) &&
        !(int_map_get(&justifier->marks, term_index(equation)) & HAS_SIDES) &&
        farkas_satisfies(&justifier->farkas, equation))
      VECTOR_PUSH(&justifier->broken, equation);
  }
  FOR_EACH (equation, &justifier->broken)
    if (farkas_equates(&justifier->farkas, &justifier->operands, *equation))
      return true;
  return false;
}

static SimplexStatus check_arithmetic(Justifier *justifier) {
  const Dpll *dpll = &justifier->dpll;
  justifier->operands.count = 0;
  FOR_EACH (literal, &dpll->trail) {
    VECTOR_EXTEND(&justifier->hypotheses, *literal + 1);
    activate(justifier, &justifier->hypotheses.items[*literal], *literal, TERM_NONE);
  }
  FOR_EACH (hint, &justifier->hints) {
    bool is_false = !dpll_is_true(dpll, hint->literal),
         has_false_factor =
             is_literal(justifier, hint->factor) && !dpll_is_true(dpll, hint->factor);
    if (hint->factor)
      activate(justifier, &hint->hypotheses[is_false][has_false_factor],
               term_not_if(hint->literal, is_false), term_not_if(hint->factor, has_false_factor));
  }
  SimplexStatus status = farkas_check(&justifier->farkas, &justifier->operands);
  return status == SIMPLEX_FEASIBLE && refute_disequality(justifier) ? SIMPLEX_INFEASIBLE : status;
}

static int add_sum(Justifier *justifier) {
  RationalVector *coefficients = &justifier->dpll.derivation.coefficients;
  IntVector *clause = &justifier->clause, *operands = &justifier->operands;
  clause->count = operands->count = 0;
  FOR_EACH (multiplier, &justifier->farkas.multipliers) {
    const Hypothesis *hypothesis = &justifier->farkas.hypotheses.items[multiplier->variable];
    VECTOR_PUSH(operands, coefficients->count);
    VECTOR_PUSH(operands, hypothesis->literal);
    VECTOR_PUSH(operands, hypothesis->factor);
    VECTOR_PUSH(coefficients, rational_copy(multiplier->coefficient));
    VECTOR_PUSH(clause, term_not(hypothesis->literal));
    if (is_literal(justifier, hypothesis->factor))
      VECTOR_PUSH(clause, term_not(hypothesis->factor));
  }
  clause->count = sort_unique_ints(clause->items, clause->count);
  return dpll_add(&justifier->dpll, INFERENCE_SUM, SPAN_OF(clause), SPAN_OF(operands));
}

static bool split_disequalities(Justifier *justifier) {
  FOR_EACH (equation, &justifier->broken) {
    mark(justifier, *equation, HAS_SIDES);
    add_definitions(justifier, *equation);
  }
  return justifier->broken.count;
}

// Each wave opens as many terms as all before it.
static bool open_wave(Justifier *justifier) {
  int before = justifier->opened, end = MIN(FIRST_WAVE + 2 * before, MOST_OPENED);
  while (justifier->opened < end && justifier->next_reached < justifier->reached.count)
    open_term(justifier, justifier->reached.items[justifier->next_reached++]);
  return justifier->opened > before;
}

// After a model: says whether there is anything more to take in.
static bool take_more(Justifier *justifier, const StepRecord *lemma) {
  if (split_disequalities(justifier))
    return true;
  bool may_split = justifier->hints.count < lemma->hints.count + MOST_SPLITS;
  Term split = may_split ? farkas_split(&justifier->farkas) : TERM_NONE;
  if (split)
    add_hint(justifier, split, TERM_NONE);
  return open_wave(justifier) || split;
}

static bool refute(Justifier *justifier, const StepRecord *lemma) {
  int64_t rounds =
      ROUNDS_AT_LEAST + ROUNDS_PER_PREMISE * (int64_t)(lemma->premises.count + lemma->hints.count);
  for (Budget *budget = &justifier->context->budget; rounds-- && !budget_expired(budget);) {
    int conflict = dpll_satisfy(&justifier->dpll);
    budget_spend(budget, 10 + justifier->dpll.derivation.inferences.count);
    while (conflict == NO_CONFLICT && decide_hint(justifier))
      conflict = dpll_satisfy(&justifier->dpll);
    SimplexStatus status =
        conflict == NO_CONFLICT ? check_arithmetic(justifier) : SIMPLEX_INFEASIBLE;
    if (status == SIMPLEX_INFEASIBLE &&
        dpll_resolve(&justifier->dpll, conflict == NO_CONFLICT ? add_sum(justifier) : conflict))
      return true;
    if (status == SIMPLEX_FEASIBLE && !take_more(justifier, lemma))
      break;
  }
  return false;
}

static void start(Justifier *justifier, const StepRecord *lemma) {
  farkas_start(&justifier->farkas, justifier->context);
  dpll_start(&justifier->dpll, lemma->clause);
  reach_all(justifier, lemma->clause);
  FOR_EACH (term, &lemma->opened)
    open_term(justifier, *term);
  FOR_EACH (premise, &lemma->premises)
    if (*premise)
      add_clause(justifier, INFERENCE_PREMISE,
                 journal_read(&justifier->proof->journal, *premise).clause, SPAN(*premise));
  for (int i = 0; i < lemma->hints.count; i += 2)
    add_hint(justifier, lemma->hints.items[i], lemma->hints.items[i + 1]);
}

static Derivation finish(Justifier *justifier) {
  FOR_EACH (term, &justifier->reached) {
    justifier->marks.items[term_index(*term)] = 0;
    int_map_set(&justifier->hypotheses, term_not(*term), 0);
    int_map_set(&justifier->hypotheses, *term, 0);
  }
  justifier->reached.count = justifier->hints.count = 0;
  justifier->next_reached = justifier->opened = 0;
  farkas_finish(&justifier->farkas);
  return dpll_finish(&justifier->dpll);
}

Derivation justify(Justifier *justifier, const StepRecord *lemma) {
  start(justifier, lemma);
  bool is_refuted = refute(justifier, lemma);
  Derivation derivation = finish(justifier);
  if (!is_refuted)
    derivation_free(&derivation);
  return derivation;
}
