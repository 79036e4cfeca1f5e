#include "hybrid/quantifiers/triggers.h"

#include "core/terms/binders.h"

// The size of a trigger, as a tree, bounds the depth of matching.
enum { MOST_VARIABLES = 30, LARGEST_LOOKUP = 64, LONGEST_TRIGGER = 8, TICKS_PER_TERM = 20 };

// What matching a term does. Its sets of variables are masks.
typedef struct {
  int binds;
  int binds_plainly; // without solving for a summand
  int size;          // of its open part
} Coverage;

typedef struct {
  Terms *terms;
  Axiom *axiom;
  IntVector *is_open;
  IntVector reached;
  Coverage *coverages; // by place among those
} Chooser;

int offset_place(const Terms *terms, const IntVector *is_open, Term term) {
  int place = 0;
  for (int i = 1; term_kind(terms, term) == KIND_SUM && i < term_arity(terms, term); i += 2) {
    if (!int_map_get(is_open, term_index(term_child(terms, term, i))))
      continue;
    Rational coefficient = term_value(terms, term_child(terms, term, i - 1));
    if (place || !(rational_is(coefficient, 1) || rational_is(coefficient, -1)))
      return 0;
    place = i;
  }
  return place;
}

Term indicated_variable(const Terms *terms, Term term) {
  Term formula = term_indicated(terms, term);
  return formula && term_is(terms, formula, KIND_VARIABLE) ? formula : TERM_NONE;
}

static Coverage *coverage_of(const Chooser *chooser, Term term) {
  const Term *found = bsearch(&(Term){term_positive(term)}, chooser->reached.items,
                              (size_t)chooser->reached.count, sizeof(Term), compare_ints);
  return &chooser->coverages[found - chooser->reached.items];
}

static void measure(Chooser *chooser, Term term) {
  const Terms *terms = chooser->terms;
  Coverage *coverage = coverage_of(chooser, term);
  bool is_plain = is_lookup(terms, term) || term_kind(terms, term) == KIND_PATTERN ||
                  indicated_variable(terms, term);
  bool is_matched = is_plain || offset_place(terms, chooser->is_open, term);
  for (int i = 0; i < term_arity(terms, term); i++) {
    Term child = term_child(terms, term, i);
    if (int_map_get(chooser->is_open, term_index(child)))
      int_map_set(chooser->is_open, term_index(term), true);
    const Coverage *part = coverage_of(chooser, child);
    coverage->binds |= is_matched ? part->binds : 0;
    coverage->binds_plainly |= is_plain ? part->binds_plainly : 0;
    coverage->size =
        MIN(coverage->size + 1 + (is_matched ? part->size : 0), LARGEST_LOOKUP * LONGEST_TRIGGER);
  }
  if (!int_map_get(chooser->is_open, term_index(term)))
    coverage->size = 0;
}

// The variables that a term binds if it is a part of a trigger.
static int bound_by(const Chooser *chooser, Term term, bool is_plain) {
  const Coverage *coverage = coverage_of(chooser, term);
  if (!is_lookup(chooser->terms, term) || coverage->size > LARGEST_LOOKUP)
    return 0;
  return is_plain ? coverage->binds_plainly : coverage->binds;
}

static int all_variables(const Chooser *chooser) {
  return (1 << chooser->axiom->variables.count) - 1;
}

static bool is_usable(const Chooser *chooser, Term pattern) {
  const Terms *terms = chooser->terms;
  for (int i = 0; i < term_arity(terms, pattern); i++)
    if (i == LONGEST_TRIGGER || !bound_by(chooser, term_child(terms, pattern, i), false))
      return false;
  return coverage_of(chooser, pattern)->binds == all_variables(chooser);
}

// Each lookup that binds all variables is a trigger, unless one of its arguments is.
static void infer_single_triggers(Chooser *chooser, bool is_plain) {
  FOR_EACH (term, &chooser->reached) {
    bool is_trigger = bound_by(chooser, *term, is_plain) == all_variables(chooser);
    for (int i = 0; is_trigger && i < term_arity(chooser->terms, *term); i++)
      is_trigger = bound_by(chooser, term_child(chooser->terms, *term, i), is_plain) !=
                   all_variables(chooser);
    if (is_trigger)
      VECTOR_PUSH(&chooser->axiom->triggers,
                  terms_make(chooser->terms, KIND_PATTERN, SORT_BOOL, term, 1));
  }
}

// Takes again and again the oldest lookup that binds the most of the remaining variables.
static void infer_joint_trigger(Chooser *chooser, bool is_plain) {
  Term parts[LONGEST_TRIGGER];
  int count = 0, missing = all_variables(chooser);
  while (missing && count < LONGEST_TRIGGER) {
    int best = 0;
    FOR_EACH (term, &chooser->reached) {
      int gained = bound_by(chooser, *term, is_plain) & missing;
      if (__builtin_popcount((unsigned)gained) > __builtin_popcount((unsigned)best)) {
        best = gained;
        parts[count] = *term;
      }
    }
    missing ^= best;
    count++;
  }
  if (!missing)
    VECTOR_PUSH(&chooser->axiom->triggers,
                terms_make(chooser->terms, KIND_PATTERN, SORT_BOOL, parts, count));
}

static void choose_triggers(Chooser *chooser, Term quantifier) {
  const Terms *terms = chooser->terms;
  IntVector *triggers = &chooser->axiom->triggers;
  for (int i = 1; i < term_arity(terms, quantifier); i++)
    if (term_kind(terms, term_child(terms, quantifier, i)) == KIND_PATTERN &&
        is_usable(chooser, term_child(terms, quantifier, i)))
      VECTOR_PUSH(triggers, term_child(terms, quantifier, i));
  for (int attempt = 0; attempt < 4 && !triggers->count; attempt++)
    (attempt % 2 ? infer_joint_trigger : infer_single_triggers)(chooser, attempt < 2);
}

void axiom_init(Axiom *axiom, Terms *terms, Term quantifier, IntVector *is_open, Budget *budget) {
  *axiom = (Axiom){0};
  Chooser chooser = {terms, axiom, is_open, terms_reachable_from(terms, quantifier), NULL};
  chooser.coverages = ALLOCATE(Coverage, chooser.reached.count);
  budget_spend(budget, (int64_t)TICKS_PER_TERM * chooser.reached.count);
  IntVector bound = {0};
  FOR_EACH (term, &chooser.reached)
    if (term_kind(terms, *term) == KIND_EXISTS)
      append_bound_variables(terms, *term, &bound);
  FOR_EACH (variable, &bound)
    int_map_set(is_open, term_index(*variable), true);
  // A quantifier without patterns is merged with one that is its body.
  while (append_bound_variables(terms, quantifier, &axiom->variables) ==
             term_arity(terms, quantifier) &&
         term_is(terms, term_child(terms, quantifier, 0), KIND_EXISTS))
    quantifier = term_child(terms, quantifier, 0);
  axiom->formula = term_not(term_child(terms, quantifier, 0));
  for (int i = 0; i < MIN(axiom->variables.count, MOST_VARIABLES); i++)
    *coverage_of(&chooser, axiom->variables.items[i]) = (Coverage){1 << i, 1 << i, 1};
  FOR_EACH (term, &chooser.reached)
    measure(&chooser, *term);
  if (axiom->variables.count <= MOST_VARIABLES)
    choose_triggers(&chooser, quantifier);
  VECTOR_FREE(&bound);
  VECTOR_FREE(&chooser.reached);
  free(chooser.coverages);
}

void axiom_free(Axiom *axiom) {
  VECTOR_FREE(&axiom->variables);
  VECTOR_FREE(&axiom->triggers);
}
