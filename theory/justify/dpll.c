#include "theory/justify/dpll.h"

static void assign(Dpll *dpll, Term literal, int cause) {
  int_map_set(&dpll->is_true, literal, true);
  int_map_set(&dpll->causes, term_index(literal), cause + 1);
  VECTOR_PUSH(&dpll->trail, literal);
}

void dpll_decide(Dpll *dpll, Term literal) {
  assert(dpll_is_open(dpll, literal));
  int_map_set(&dpll->satisfied_before, dpll->trail.count, dpll->satisfied);
  assign(dpll, literal, -1);
}

static void cut_trail(Dpll *dpll, int length) {
  while (dpll->trail.count > length)
    dpll->is_true.items[VECTOR_POP(&dpll->trail)] = false;
  dpll->propagated = MIN(dpll->propagated, length);
  dpll->satisfied = int_map_get(&dpll->satisfied_before, length);
}

void dpll_start(Dpll *dpll, IntSpan goal) {
  dpll->goal = goal;
  FOR_EACH (literal, &goal)
    dpll_decide(dpll, term_not(*literal));
}

Derivation dpll_finish(Dpll *dpll) {
  Derivation derivation = dpll->derivation;
  cut_trail(dpll, 0);
  for (int place = 0; place < derivation.inferences.count; place++) {
    IntSpan clause = inference_literals(&derivation, place);
    FOR_EACH (literal, &clause)
      int_map_set(&dpll->latest, *literal, 0);
  }
  dpll->occurrences.count = dpll->examined = dpll->satisfied = 0;
  dpll->derivation = (Derivation){0};
  return derivation;
}

void dpll_free(Dpll *dpll) {
  VECTOR_FREE(&dpll->trail);
  VECTOR_FREE(&dpll->satisfied_before);
  VECTOR_FREE(&dpll->is_true);
  VECTOR_FREE(&dpll->latest);
  VECTOR_FREE(&dpll->causes);
  VECTOR_FREE(&dpll->is_needed);
  VECTOR_FREE(&dpll->occurrences);
  VECTOR_FREE(&dpll->clause);
  VECTOR_FREE(&dpll->chain);
}

int dpll_add(Dpll *dpll, InferenceKind kind, IntSpan literals, IntSpan operands) {
  int place = derivation_add(&dpll->derivation, kind, literals, operands);
  FOR_EACH (literal, &literals) {
    VECTOR_PUSH(&dpll->occurrences, (Occurrence){place, int_map_get(&dpll->latest, *literal)});
    int_map_set(&dpll->latest, *literal, dpll->occurrences.count);
  }
  return place;
}

// Counts the open literals up to `most`, and gives the first. -1 if it meets a true one before
// that.
static int count_open(const Dpll *dpll, int clause, int most, Term *first) {
  IntSpan literals = inference_literals(&dpll->derivation, clause);
  int count = 0;
  for (int i = 0; i < literals.count && count < most; i++) {
    if (dpll_is_true(dpll, literals.items[i]))
      return -1;
    if (!dpll_is_true(dpll, term_not(literals.items[i])) && !count++)
      *first = literals.items[i];
  }
  return count;
}

// Fails if the clause is false.
static bool examine(Dpll *dpll, int clause) {
  Term first = TERM_NONE;
  int open = count_open(dpll, clause, 2, &first);
  if (open == 1)
    assign(dpll, first, clause);
  return open != 0;
}

static int propagate(Dpll *dpll) {
  for (; dpll->examined < dpll->derivation.inferences.count; dpll->examined++)
    if (!examine(dpll, dpll->examined))
      return dpll->examined;
  for (; dpll->propagated < dpll->trail.count; dpll->propagated++) {
    int place = int_map_get(&dpll->latest, term_not(dpll->trail.items[dpll->propagated]));
    for (; place; place = dpll->occurrences.items[place - 1].previous)
      if (!examine(dpll, dpll->occurrences.items[place - 1].clause))
        return dpll->occurrences.items[place - 1].clause;
  }
  return NO_CONFLICT;
}

int dpll_satisfy(Dpll *dpll) {
  int conflict = propagate(dpll);
  for (; conflict == NO_CONFLICT && dpll->satisfied < dpll->derivation.inferences.count;
       dpll->satisfied++) {
    Term first = TERM_NONE;
    if (count_open(dpll, dpll->satisfied, INT32_MAX, &first) < 0)
      continue;
    dpll_decide(dpll, first);
    conflict = propagate(dpll);
  }
  return conflict;
}

static void need_all(Dpll *dpll, int clause) {
  IntSpan literals = inference_literals(&dpll->derivation, clause);
  FOR_EACH (literal, &literals)
    int_map_set(&dpll->is_needed, term_index(*literal), true);
}

// Sets `clause` to the negated decisions behind the conflict, and `chain` to the way from them.
// Returns the place of the last on the trail, or -1.
static int analyse(Dpll *dpll, int conflict) {
  int last = -1;
  dpll->clause.count = dpll->chain.count = 0;
  VECTOR_PUSH(&dpll->chain, conflict);
  need_all(dpll, conflict);
  for (int place = dpll->trail.count - 1; place >= 0; place--) {
    Term literal = dpll->trail.items[place];
    if (!int_map_get(&dpll->is_needed, term_index(literal)))
      continue;
    int cause = dpll->causes.items[term_index(literal)] - 1;
    if (cause >= 0) {
      VECTOR_PUSH(&dpll->chain, cause);
      need_all(dpll, cause);
    } else {
      VECTOR_PUSH(&dpll->clause, term_not(literal));
      last = MAX(last, place);
    }
    dpll->is_needed.items[term_index(literal)] = false;
  }
  for (int low = 0, high = dpll->chain.count - 1; low < high; low++, high--)
    SWAP(dpll->chain.items[low], dpll->chain.items[high]);
  return last;
}

// A sum needs no chain after it, as its clause may have more literals than it uses.
static void derive_goal(Dpll *dpll) {
  Derivation *derivation = &dpll->derivation;
  InferenceKind kind = INFERENCE_CHAIN;
  if (dpll->chain.count == 1 &&
      derivation->inferences.items[dpll->chain.items[0]].kind == INFERENCE_SUM) {
    IntSpan summands = inference_operands(derivation, VECTOR_POP(&dpll->chain));
    FOR_EACH (word, &summands)
      VECTOR_PUSH(&dpll->chain, *word);
    kind = INFERENCE_SUM;
  }
  derivation_add(derivation, kind, dpll->goal, SPAN_OF(&dpll->chain));
}

bool dpll_resolve(Dpll *dpll, int conflict) {
  int last = analyse(dpll, conflict);
  if (last < dpll->goal.count) {
    derive_goal(dpll);
    return true;
  }
  if (dpll->chain.count > 1)
    conflict = dpll_add(dpll, INFERENCE_CHAIN, SPAN_OF(&dpll->clause), SPAN_OF(&dpll->chain));
  cut_trail(dpll, last);
  dpll->examined = MIN(dpll->examined, conflict);
  return false;
}
