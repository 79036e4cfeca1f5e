#include "hybrid/quantifiers/matching.h"

enum { TICKS_PER_LOOKUP = 40, TICKS_PER_GOAL = 6, NO_CLASS = -1 };

void matcher_free(Matcher *matcher) {
  VECTOR_FREE(&matcher->bindings);
  VECTOR_FREE(&matcher->matched);
  numbering_free(&matcher->values);
  partition_free(&matcher->classes);
  VECTOR_FREE(&matcher->lookups);
  VECTOR_FREE(&matcher->goals);
}

static int class_of(Matcher *matcher, Term ground) {
  Real value;
  if (!evaluate(matcher->evaluator, ground, &value))
    return NO_CLASS;
  return partition_find(
      &matcher->classes,
      numbering_add(&matcher->values, MAX(term_type(matcher->terms, ground), SORT_REAL), value));
}

static int head_of(const Terms *terms, Term lookup) {
  Term first = term_child(terms, lookup, 0);
  return term_kind(terms, lookup) == KIND_APPLY ? first : -term_type(terms, first);
}

static int compare_lookups(const void *left, const void *right) {
  const GroundLookup *first = left, *second = right;
  if (first->head != second->head)
    return first->head < second->head ? -1 : 1;
  return first->value != second->value ? first->value - second->value : first->term - second->term;
}

// Says whether no congruent lookup has been noted in the table, whose points are lists of classes.
static bool note_lookup(Matcher *matcher, Model *table, GroundLookup lookup) {
  const Terms *terms = matcher->terms;
  RealVector point = {0};
  VECTOR_PUSH(&point, real_of(rational_of(lookup.value)));
  VECTOR_PUSH(&point,
              real_of(rational_of(lookup.head > 0
                                      ? lookup.head
                                      : -class_of(matcher, term_child(terms, lookup.term, 0)))));
  for (int i = 1; i <= term_argument_count(terms, lookup.term); i++)
    VECTOR_PUSH(&point, real_of(rational_of(class_of(matcher, term_child(terms, lookup.term, i)))));
  int count = table->entries.count;
  model_set_entry(table, lookup.head > 0, point.items, point.count, (Real){0});
  VECTOR_FREE(&point);
  return table->entries.count > count;
}

void matcher_index(Matcher *matcher, const IntVector *ground_terms) {
  const Terms *terms = matcher->terms;
  numbering_free(&matcher->values);
  partition_free(&matcher->classes);
  matcher->lookups.count = 0;
  FOR_EACH (term, ground_terms) {
    if (term_kind(terms, *term) != KIND_STORE)
      continue;
    int after = class_of(matcher, *term), before = class_of(matcher, term_child(terms, *term, 0));
    if (after != NO_CLASS && before != NO_CLASS)
      partition_join(&matcher->classes, after, before);
  }
  Model table = {0};
  FOR_EACH (term, ground_terms) {
    if (!term_argument_count(terms, *term))
      continue;
    Term result = term_kind(terms, *term) == KIND_STORE ? term_child(terms, *term, 2) : *term;
    GroundLookup lookup = {head_of(terms, *term), class_of(matcher, result), *term};
    budget_spend(matcher->evaluator->budget, TICKS_PER_LOOKUP);
    if (lookup.value != NO_CLASS && note_lookup(matcher, &table, lookup))
      VECTOR_PUSH(&matcher->lookups, lookup);
  }
  model_free(&table);
  VECTOR_SORT(&matcher->lookups, compare_lookups);
}

// The place of the first lookup that has at least this head and value.
static int first_lookup(const Matcher *matcher, int head, int value) {
  int low = 0, high = matcher->lookups.count;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (compare_lookups(&matcher->lookups.items[middle], &(GroundLookup){head, value, TERM_NONE}) <
        0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

// These functions meet the goal in place `next` and all later ones in every way. They say whether
// to look for more matches.
static bool match_goals(Matcher *matcher, int next);

static bool match_further(Matcher *matcher, int next, Term pattern, Term ground) {
  VECTOR_PUSH(&matcher->goals, (MatchingGoal){pattern, ground});
  bool goes_on = match_goals(matcher, next + 1);
  matcher->goals.count--;
  return goes_on;
}

static bool match_lookup(Matcher *matcher, int next, MatchingGoal goal) {
  const Terms *terms = matcher->terms;
  int head = head_of(terms, goal.pattern), value = goal.ground ? class_of(matcher, goal.ground) : 0;
  int end =
          goal.ground ? first_lookup(matcher, head, value + 1) : first_lookup(matcher, head + 1, 0),
      height = matcher->goals.count;
  bool goes_on = true;
  for (int place = first_lookup(matcher, head, value); goes_on && place < end; place++) {
    Term ground = matcher->lookups.items[place].term;
    for (int i = head > 0; i <= term_argument_count(terms, goal.pattern); i++)
      VECTOR_PUSH(&matcher->goals,
                  (MatchingGoal){term_child(terms, goal.pattern, i), term_child(terms, ground, i)});
    VECTOR_PUSH(&matcher->matched, ground);
    goes_on = match_goals(matcher, next + 1);
    matcher->matched.count--;
    matcher->goals.count = height;
  }
  return goes_on;
}

static bool match_variable(Matcher *matcher, int next, MatchingGoal goal) {
  const Terms *terms = matcher->terms;
  int ordinal = term_ordinal(terms, goal.pattern);
  Term known = int_map_get(&matcher->bindings, ordinal);
  if (known)
    return match_further(matcher, next, known, goal.ground);
  // An instance at a term of another sort would be false.
  if (!type_fits(term_type(terms, goal.ground), term_type(terms, goal.pattern)))
    return true;
  int_map_set(&matcher->bindings, ordinal, goal.ground);
  bool goes_on = match_goals(matcher, next + 1);
  matcher->bindings.items[ordinal] = TERM_NONE;
  return goes_on;
}

// The term for the open summand at which the sum equals the ground term.
static Term solve_for_summand(Terms *terms, MatchingGoal goal, int place) {
  Term rest = goal.ground;
  Rational coefficient = {0};
  for (int i = 1; i < term_arity(terms, goal.pattern); i += 2) {
    rational_negate(&coefficient, term_value(terms, term_child(terms, goal.pattern, i - 1)));
    if (i != place)
      rest = terms_add_multiple(terms, rest, coefficient, term_child(terms, goal.pattern, i));
  }
  rational_clear(&coefficient);
  if (rational_sign(term_value(terms, term_child(terms, goal.pattern, place - 1))) > 0)
    return rest;
  return terms_add_multiple(terms, terms_constant(terms, rational_of(0)), rational_of(-1), rest);
}

// A part of the trigger becomes a goal only after the arguments of those before it, which may rule
// out much.
static bool match_next_part(Matcher *matcher) {
  if (matcher->part == term_arity(matcher->terms, matcher->trigger))
    return matcher->accept(matcher->client);
  bool goes_on =
      match_further(matcher, matcher->goals.count - 1,
                    term_child(matcher->terms, matcher->trigger, matcher->part++), TERM_NONE);
  matcher->part--;
  return goes_on;
}

static bool match_goals(Matcher *matcher, int next) {
  Terms *terms = matcher->terms;
  budget_spend(matcher->evaluator->budget, TICKS_PER_GOAL);
  if (budget_expired(matcher->evaluator->budget))
    return false;
  if (next == matcher->goals.count)
    return match_next_part(matcher);
  MatchingGoal goal = matcher->goals.items[next];
  if (!int_map_get(matcher->is_open, term_index(goal.pattern)))
    return class_of(matcher, goal.pattern) != class_of(matcher, goal.ground) ||
           match_goals(matcher, next + 1);
  if (is_lookup(terms, goal.pattern))
    return match_lookup(matcher, next, goal);
  if (term_kind(terms, goal.pattern) == KIND_VARIABLE)
    return match_variable(matcher, next, goal);
  Term flag = indicated_variable(terms, goal.pattern);
  if (flag)
    return match_further(matcher, next, flag,
                         terms_equal(terms, goal.ground, terms_constant(terms, rational_of(1))));
  int place = offset_place(terms, matcher->is_open, goal.pattern);
  if (place)
    return match_further(matcher, next, term_child(terms, goal.pattern, place),
                         solve_for_summand(terms, goal, place));
  // Any other operator over bound variables matches every term.
  return match_goals(matcher, next + 1);
}

void matcher_match(Matcher *matcher, Term trigger) {
  matcher->trigger = trigger;
  match_goals(matcher, 0);
}
