#include "core/simplify/implications.h"

enum { MOST_REACHED = 32 };

static void note(Implications *implications, Term premise, Term conclusion, int place) {
  if (!term_is(implications->terms, conclusion, KIND_EQUAL) &&
      !term_is(implications->terms, conclusion, KIND_AND))
    return;
  VECTOR_PUSH(&implications->list,
              (Implication){conclusion, place, int_map_get(&implications->latest, premise)});
  int_map_set(&implications->latest, premise, implications->list.count);
}

void implications_init(Implications *implications, const Terms *terms,
                       const IntVector *assertions) {
  *implications = (Implications){.terms = terms};
  for (int place = 0; place < assertions->count; place++) {
    Term assertion = assertions->items[place];
    bool is_binary =
        term_is(terms, term_not(assertion), KIND_AND) && term_arity(terms, assertion) == 2;
    for (int i = 0; i < 2; i++) {
      if (is_binary)
        note(implications, term_child(terms, assertion, i),
             term_not(term_child(terms, assertion, 1 - i)), place);
      if (term_kind(terms, assertion) == KIND_ITE)
        note(implications, term_not_if(term_child(terms, assertion, 0), i),
             term_not_if(term_child(terms, assertion, 1 + i), term_is_negated(assertion)), place);
    }
  }
}

void implications_free(Implications *implications) {
  VECTOR_FREE(&implications->list);
  VECTOR_FREE(&implications->latest);
  VECTOR_FREE(&implications->reached);
  VECTOR_FREE(&implications->used);
}

// Fails once the search is full.
static bool reach(IntVector *reached, Term term) {
  FOR_EACH (known, reached)
    if (*known == term)
      return true;
  VECTOR_PUSH(reached, term);
  return reached->count < MOST_REACHED;
}

static bool reach_consequences(Implications *implications, Term term) {
  const Terms *terms = implications->terms;
  bool has_room = implications->reached.count < MOST_REACHED;
  for (int i = 0; has_room && term_is(terms, term, KIND_AND) && i < term_arity(terms, term); i++)
    has_room = reach(&implications->reached, term_child(terms, term, i));
  for (int place = int_map_get(&implications->latest, term); has_room && place;
       place = implications->list.items[place - 1].previous) {
    has_room = reach(&implications->reached, implications->list.items[place - 1].conclusion);
    VECTOR_PUSH(&implications->used, implications->list.items[place - 1].place);
  }
  return has_room;
}

void implied_equations(Implications *implications, Term premise, IntVector *equations) {
  IntVector *reached = &implications->reached;
  reached->count = equations->count = 0;
  VECTOR_PUSH(reached, premise);
  for (int i = 0; i < reached->count && reach_consequences(implications, reached->items[i]); i++)
    continue;
  FOR_EACH (term, reached)
    if (term_is(implications->terms, *term, KIND_EQUAL))
      VECTOR_PUSH(equations, *term);
}
