#include "hybrid/quantifiers/miniscope.h"

#include "core/support/partition.h"
#include "core/terms/binders.h"
#include "core/terms/copier.h"
#include "core/terms/polarity.h"

// A quantifier moves inward through at most so many disjunctions, each of which may be shared.
enum { DEEPEST_DISTRIBUTION = 3, TICKS_PER_TERM = 10 };

typedef struct {
  Terms *terms;
  Budget *budget;
  Copier substitution;
  IntVector variables; // of the quantifier at hand
  IntVector places;    // by ordinal: 1 + the place among those
  IntVector owners;    // by index of term: 1 + the place of one of them that it has, or 0
} Scoper;

// 0 for any other term.
static int place_of(const Scoper *scoper, Term term) {
  return term_kind(scoper->terms, term) == KIND_VARIABLE
             ? int_map_get(&scoper->places, term_ordinal(scoper->terms, term))
             : 0;
}

static void split_conjunctions(Scoper *scoper, IntVector *formulas) {
  budget_spend(scoper->budget, terms_size(scoper->terms) / 64);
  terms_split_conjunctions(scoper->terms, formulas);
}

// The substitution takes a definition only for a variable that it has not met. So no copy is out of
// date, and no definition is circular.
static bool define(Scoper *scoper, Term variable, Term value) {
  const Terms *terms = scoper->terms;
  Copier *substitution = &scoper->substitution;
  if (!place_of(scoper, variable) || copier_get(substitution, variable) ||
      !type_fits(term_type(terms, value), term_type(terms, variable)))
    return false;
  value = copier_copy(substitution, value, INT32_MAX, scoper->budget);
  if (!value || copier_get(substitution, variable))
    return false;
  copier_set(substitution, term_positive(variable), term_not_if(value, term_is_negated(variable)));
  return true;
}

static bool read_definition(Scoper *scoper, Term conjunct) {
  const Terms *terms = scoper->terms;
  TermKind kind = term_kind(terms, conjunct);
  if (kind != KIND_XOR && !term_is(terms, conjunct, KIND_EQUAL))
    return define(scoper, conjunct, TERM_TRUE);
  Term left = term_child(terms, conjunct, 0), right = term_child(terms, conjunct, 1);
  right = term_not_if(right, term_is(terms, conjunct, KIND_XOR));
  // A definition with a quantifier could come to stand within one of the same variables.
  return (place_of(scoper, left) || place_of(scoper, right)) &&
         !has_quantifier(terms, &conjunct, 1) &&
         (define(scoper, left, right) || define(scoper, right, left));
}

// Says whether it has removed a variable.
static bool substitute_definitions(Scoper *scoper, IntVector *conjuncts) {
  copier_clear(&scoper->substitution);
  int count = conjuncts->count;
  conjuncts->count = 0;
  for (int i = 0; i < count; i++)
    if (!read_definition(scoper, conjuncts->items[i]))
      conjuncts->items[conjuncts->count++] = conjuncts->items[i];
  if (conjuncts->count == count)
    return false;
  FOR_EACH (conjunct, conjuncts)
    if (!(*conjunct = copier_copy(&scoper->substitution, *conjunct, INT32_MAX, scoper->budget)))
      *conjunct = TERM_TRUE;
  return !budget_expired(scoper->budget);
}

// A conjunct or a variable, and the group of variables that it belongs to.
typedef struct {
  int group;
  Term term;
  bool is_variable;
} GroupMember;

typedef VECTOR(GroupMember) Groups;

static int compare_members(const void *left, const void *right) {
  const GroupMember *first = left, *second = right;
  return first->group != second->group ? first->group - second->group : first->term - second->term;
}

// Sorted by group. Group 0 has the conjuncts without a variable.
static Groups find_groups(Scoper *scoper, const IntVector *conjuncts) {
  const Terms *terms = scoper->terms;
  IntVector reached = terms_reachable(terms, conjuncts);
  Partition partition = {0};
  Groups groups = {0};
  budget_spend(scoper->budget, (int64_t)TICKS_PER_TERM * reached.count);
  FOR_EACH (term, &reached) {
    int owner = place_of(scoper, *term);
    if (owner)
      VECTOR_PUSH(&groups, (GroupMember){owner, *term, true});
    for (int i = 0; i < term_arity(terms, *term); i++) {
      int other = scoper->owners.items[term_index(term_child(terms, *term, i))];
      owner = owner && other ? partition_join(&partition, owner, other) : MAX(owner, other);
    }
    int_map_set(&scoper->owners, term_index(*term), owner);
  }
  FOR_EACH (conjunct, conjuncts)
    VECTOR_PUSH(&groups,
                (GroupMember){scoper->owners.items[term_index(*conjunct)], *conjunct, false});
  FOR_EACH (member, &groups)
    member->group = partition_find(&partition, member->group);
  VECTOR_SORT(&groups, compare_members);
  partition_free(&partition);
  VECTOR_FREE(&reached);
  return groups;
}

static Term scope_disjunction(Scoper *scoper, Term body, int depth);

static Term scope_conjunction(Scoper *scoper, Term body, int depth) {
  Terms *terms = scoper->terms;
  IntVector conjuncts = {0}, variables = {0}, parts = {0};
  VECTOR_PUSH(&conjuncts, body);
  do
    split_conjunctions(scoper, &conjuncts);
  while (substitute_definitions(scoper, &conjuncts));
  Groups groups = find_groups(scoper, &conjuncts);
  for (int next = 0; next < groups.count;) {
    conjuncts.count = variables.count = 0;
    for (int group = groups.items[next].group;
         next < groups.count && groups.items[next].group == group; next++) {
      IntVector *list = groups.items[next].is_variable ? &variables : &conjuncts;
      VECTOR_PUSH(list, groups.items[next].term);
    }
    Term part = terms_conjunction(terms, &conjuncts);
    bool goes_inward =
        variables.count && term_is(terms, term_not(part), KIND_AND) && depth < DEEPEST_DISTRIBUTION;
    VECTOR_PUSH(&parts, goes_inward ? scope_disjunction(scoper, part, depth + 1)
                                    : terms_exists(terms, part, &variables, NULL));
  }
  split_conjunctions(scoper, &parts);
  Term result = terms_conjunction(terms, &parts);
  VECTOR_FREE(&groups);
  VECTOR_FREE(&conjuncts);
  VECTOR_FREE(&variables);
  VECTOR_FREE(&parts);
  return result;
}

// The formula that the variables at hand have values for which the body holds. It is worthless once
// the budget has expired.
static Term scope_disjunction(Scoper *scoper, Term body, int depth) {
  IntVector denials = {0};
  VECTOR_PUSH(&denials, term_not(body));
  split_conjunctions(scoper, &denials);
  for (int i = 0; i < denials.count && !budget_expired(scoper->budget); i++)
    denials.items[i] = term_not(scope_conjunction(scoper, term_not(denials.items[i]), depth));
  split_conjunctions(scoper, &denials);
  Term result = term_not(terms_conjunction(scoper->terms, &denials));
  VECTOR_FREE(&denials);
  return result;
}

static Term scope_quantifier(void *client, Term quantifier, Term body) {
  Scoper *scoper = client;
  IntVector *variables = &scoper->variables;
  append_bound_variables(scoper->terms, quantifier, variables);
  for (int i = 0; i < variables->count; i++)
    int_map_set(&scoper->places, term_ordinal(scoper->terms, variables->items[i]), i + 1);
  Term result = scope_disjunction(scoper, body, 1);
  while (variables->count)
    scoper->places.items[term_ordinal(scoper->terms, VECTOR_POP(variables))] = 0;
  return result;
}

Term miniscope(Terms *terms, Term formula, Budget *budget) {
  Scoper scoper = {.terms = terms, .budget = budget, .substitution = copier_in_place(terms)};
  Term result = rewrite_quantifiers(terms, formula, scope_quantifier, &scoper, budget);
  copier_free(&scoper.substitution);
  VECTOR_FREE(&scoper.variables);
  VECTOR_FREE(&scoper.places);
  VECTOR_FREE(&scoper.owners);
  return budget->expiry ? TERM_NONE : result;
}
