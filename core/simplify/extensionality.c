#include "core/simplify/extensionality.h"

#include "core/proof/definitions.h"
#include "core/terms/polarity.h"

enum { TICKS_PER_TERM = 5 };

void extensionality_free(Extensionality *state) {
  VECTOR_FREE(&state->is_visited);
  VECTOR_FREE(&state->is_argument);
  FOR_EACH (arguments, &state->arguments)
    VECTOR_FREE(arguments);
  VECTOR_FREE(&state->arguments);
  VECTOR_FREE(&state->stack);
}

// Sets the mark, and says whether it is new.
static bool mark(CharVector *marks, int place) {
  VECTOR_EXTEND(marks, place + 1);
  bool is_new = !marks->items[place];
  marks->items[place] = true;
  return is_new;
}

static void note_argument(Extensionality *state, Terms *terms, Term argument) {
  if (!term_is_array(terms, argument) || !mark(&state->is_argument, term_index(argument)))
    return;
  VECTOR_EXTEND(&state->arguments, terms->array_sorts.count);
  IntVector *others = &state->arguments.items[term_type(terms, argument) - FIRST_ARRAY_TYPE];
  FOR_EACH (other, others)
    VECTOR_PUSH(&state->stack, term_not(terms_equal(terms, *other, argument)));
  VECTOR_PUSH(others, argument);
}

// The new variable means the index of the format's axiom, or for a Bool index that this is 1.
static Term new_index(Terms *terms, ProofLogger *logger, const Term arrays[2]) {
  bool is_bool = term_array_sort(terms, arrays[0]).index == SORT_BOOL;
  Term variable = terms_variable(terms, term_array_sort(terms, arrays[0]).index);
  Term index = is_bool ? terms_indicator(terms, variable) : variable;
  if (!logger)
    return index;
  Terms *store = &logger->proof->terms;
  const Term meanings[] = {logger_term(logger, arrays[0]), logger_term(logger, arrays[1])};
  Term difference = terms_array_difference(store, meanings[0], meanings[1]);
  logger_bind(logger, variable,
              is_bool ? terms_equal(store, difference, terms_constant(store, rational_of(1)))
                      : difference);
  VECTOR_PUSH(&logger->reason.opened, difference);
  for (int i = 0; is_bool && i < 2; i++)
    reason_cite_same_read(&logger->reason, logger->proof, meanings[i], difference, meanings[i],
                          logger_term(logger, index));
  return index;
}

static Term differ_somewhere(Terms *terms, ProofLogger *logger, Term left, Term right) {
  ArraySort sort = term_array_sort(terms, left);
  Term index = new_index(terms, logger, (Term[]){left, right});
  Term first = terms_select(terms, left, index), second = terms_select(terms, right, index);
  if (sort.element != SORT_BOOL)
    return term_not(terms_equal(terms, first, second));
  Term one = terms_constant(terms, rational_of(1)), first_holds = terms_equal(terms, first, one);
  return terms_binary(terms, KIND_XOR, SORT_BOOL, first_holds, terms_equal(terms, second, one));
}

// A formula is visited in each polarity in which it occurs.
static void schedule_children(Extensionality *state, Terms *terms, Term term) {
  append_polar_children(terms, term, &state->stack);
  for (int i = 1; i <= term_argument_count(terms, term); i++)
    note_argument(state, terms, term_child(terms, term, i));
}

void extensionality_instantiate(Extensionality *state, Terms *terms, Term formula,
                                IntVector *instances, Budget *budget) {
  if (terms->array_sorts.count)
    VECTOR_PUSH(&state->stack, formula);
  for (; state->stack.count && !budget_expired(budget); budget_spend(budget, TICKS_PER_TERM)) {
    Term term = VECTOR_POP(&state->stack);
    if (!mark(&state->is_visited, term))
      continue;
    schedule_children(state, terms, term);
    if (!term_is(terms, term_not(term), KIND_EQUAL) ||
        !term_is_array(terms, term_child(terms, term, 0)))
      continue;
    Term witness = differ_somewhere(terms, state->logger, term_child(terms, term, 0),
                                    term_child(terms, term, 1));
    VECTOR_PUSH(instances, terms_or(terms, term_not(term), witness));
    logger_state(state->logger, VECTOR_LAST(instances));
    VECTOR_PUSH(&state->stack, witness);
  }
}
