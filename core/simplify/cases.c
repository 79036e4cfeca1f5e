#include "core/simplify/cases.h"

#include "core/simplify/connectives.h"
#include "core/terms/polynomial.h"

// Each tail of a chain may be read again as a chain of its own. Without a limit on the arms, that
// would take quadratic time.
enum { MOST_ARMS = 1000 };

void cases_free(Cases *cases) {
  VECTOR_FREE(&cases->equations);
  VECTOR_FREE(&cases->seen_in);
  VECTOR_FREE(&cases->operands);
  VECTOR_FREE(&cases->arms);
}

void cases_note(Cases *cases, const Terms *terms, Term formula, Term equation) {
  if (term_is(terms, equation, KIND_EQUAL))
    int_map_set(&cases->equations, formula, equation);
}

// The subject is the term that the chain compares with constants, and the first condition sets it.
// Says whether this condition equates the subject with a new constant, and if so records that.
static bool is_new_case(Cases *cases, const Terms *terms, Term condition, Term *subject) {
  Term equation = int_map_get(&cases->equations, condition);
  if (!equation || (*subject && atom_form(terms, equation) != *subject) ||
      int_map_get(&cases->seen_in, term_index(equation)) == cases->readings)
    return false;
  *subject = atom_form(terms, equation);
  int_map_set(&cases->seen_in, term_index(equation), cases->readings);
  return true;
}

static void take_arm(Cases *cases, const Terms *terms, bool is_else) {
  Term ite = cases->rest;
  VECTOR_PUSH(&cases->arms, (Arm){term_not_if(term_child(terms, ite, 0), is_else),
                                  term_child(terms, ite, 1 + is_else)});
  cases->rest = term_child(terms, ite, 2 - is_else);
}

void cases_read(Cases *cases, const Terms *terms, Term ite) {
  Term subject = TERM_NONE;
  cases->readings++;
  cases->arms.count = 0;
  cases->rest = ite;
  while (term_kind(terms, cases->rest) == KIND_ITE && cases->arms.count < MOST_ARMS) {
    Term condition = term_child(terms, cases->rest, 0);
    bool is_else = !is_new_case(cases, terms, condition, &subject);
    if (is_else && !is_new_case(cases, terms, term_not(condition), &subject))
      break;
    take_arm(cases, terms, is_else);
  }
  if (!cases->arms.count)
    take_arm(cases, terms, false);
}

static Term both(Terms *terms, Term left, Term right) {
  return connect_and(terms, (Term[]){left, right}, 2);
}

// The formula for the rest, together with the denial of every condition.
static Term guarded_rest(Cases *cases, Terms *terms) {
  Term equation = int_map_get(&cases->equations, cases->rest),
       first = cases->equations.items[cases->arms.items[0].condition];
  if (equation && atom_form(terms, equation) == atom_form(terms, first))
    return int_map_get(&cases->seen_in, term_index(equation)) == cases->readings ? TERM_FALSE
                                                                                 : cases->rest;
  if (cases->rest == TERM_FALSE)
    return TERM_FALSE;
  cases->operands.count = 0;
  FOR_EACH (arm, &cases->arms)
    VECTOR_PUSH(&cases->operands, term_not(arm->condition));
  return both(terms, connect_and(terms, cases->operands.items, cases->operands.count), cases->rest);
}

Term cases_join(Cases *cases, Terms *terms) {
  if (cases->arms.count == 1)
    return connect_ite(terms, cases->arms.items[0].condition, cases->arms.items[0].branch,
                       cases->rest);
  Term rest = guarded_rest(cases, terms);
  cases->operands.count = 0;
  VECTOR_PUSH(&cases->operands, term_not(rest));
  FOR_EACH (arm, &cases->arms)
    if (arm->branch != TERM_FALSE)
      VECTOR_PUSH(&cases->operands, term_not(both(terms, arm->condition, arm->branch)));
  return term_not(connect_and(terms, cases->operands.items, cases->operands.count));
}
