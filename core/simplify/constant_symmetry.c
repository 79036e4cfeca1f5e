#include "core/simplify/constant_symmetry.h"

#include "core/proof/permutation.h"
#include "core/terms/polynomial.h"

enum { FEWEST_CONSTANTS = 3, MOST_CONSTANTS = 63, MOST_FLATTENED_CHILDREN = 5000000 };

// That a member equals one of the allowed constants, of which `newest` is in no member so far.
typedef struct {
  Term member;
  uint64_t allowed;
  int newest;
} Confinement;

typedef struct {
  Simplified *simplified;
  Terms *terms;
  IntVector uses;   // by index of term
  IntVector images; // likewise: its canonical form, under the permutation at hand
  IntVector children;
  IntVector constants; // ascending
  IntVector members;   // the terms that must equal one of them
  VECTOR(Confinement) confinements;
  int64_t work;
} Breaker;

static Term image_of(const Breaker *breaker, Term term) {
  return term_not_if(breaker->images.items[term_index(term)], term_is_negated(term));
}

static bool is_element(const Terms *terms, Term term) {
  return term_type(terms, term) > SORT_REAL;
}

static bool equates_elements(const Terms *terms, Term term) {
  if (term_kind(terms, term) != KIND_EQUAL)
    return false;
  Term form = atom_form(terms, term);
  return term_kind(terms, form) == KIND_SUM && term_arity(terms, form) == 4 &&
         is_element(terms, term_child(terms, form, 1)) &&
         rational_is(term_value(terms, term_child(terms, form, 2)), -1) &&
         rational_is(term_value(terms, term_child(terms, form, 0)), 1) &&
         rational_is_zero(atom_bound(terms, term));
}

static void add_conjunct(Breaker *breaker, Term image) {
  if (!term_is(breaker->terms, image, KIND_AND))
    VECTOR_PUSH(&breaker->children, image);
  else
    for (int i = 0; i < term_arity(breaker->terms, image); i++)
      VECTOR_PUSH(&breaker->children, term_child(breaker->terms, image, i));
}

// Conjunctions are flattened, and the children of what is symmetric are sorted.
static Term canonical(Breaker *breaker, Term term) {
  Terms *terms = breaker->terms;
  IntVector *children = &breaker->children;
  TermKind kind = term_kind(terms, term);
  bool is_equation = equates_elements(terms, term);
  Term parent = is_equation ? atom_form(terms, term) : term;
  children->count = 0;
  for (int i = is_equation; i < term_arity(terms, parent); i += 1 + is_equation)
    if (kind == KIND_AND)
      add_conjunct(breaker, image_of(breaker, term_child(terms, parent, i)));
    else
      VECTOR_PUSH(children, image_of(breaker, term_child(terms, parent, i)));
  if (kind == KIND_AND)
    children->count = sort_unique_ints(children->items, children->count);
  else if (kind == KIND_XOR || is_equation)
    sort_ints(children->items, children->count);
  breaker->work += children->count;
  budget_spend(&breaker->simplified->context->budget, 10 + children->count);
  return terms_make(terms, kind, term_sort(terms, term), children->items, children->count);
}

// The conjunction of all assertions, after these constants have each moved on by one. TERM_NONE if
// that takes too long.
static Term rotate(Breaker *breaker, const Term *cycle, int count) {
  for (int index = 1; index < breaker->uses.count; index++)
    int_map_set(&breaker->images, index, term_at(index));
  for (int i = 0; i < count; i++)
    breaker->images.items[term_index(cycle[i])] = cycle[(i + 1) % count];
  for (int index = 1; index < breaker->uses.count; index++) {
    if (breaker->work > MOST_FLATTENED_CHILDREN ||
        budget_expired(&breaker->simplified->context->budget))
      return TERM_NONE;
    if (breaker->uses.items[index] && term_arity(breaker->terms, term_at(index)))
      breaker->images.items[index] = canonical(breaker, term_at(index));
  }
  IntVector *children = &breaker->children;
  children->count = 0;
  FOR_EACH (assertion, &breaker->simplified->assertions)
    add_conjunct(breaker, image_of(breaker, *assertion));
  return terms_make(breaker->terms, KIND_AND, SORT_BOOL, children->items,
                    sort_unique_ints(children->items, children->count));
}

// The term that a canonical clause equates with each of some constants, which it lists; or
// TERM_NONE.
static Term read_membership(const Terms *terms, Term clause, IntVector *constants) {
  if (!term_is(terms, term_not(clause), KIND_AND) || term_arity(terms, clause) < FEWEST_CONSTANTS ||
      term_arity(terms, clause) > MOST_CONSTANTS)
    return TERM_NONE;
  for (int i = 0; i < term_arity(terms, clause); i++) {
    Term equation = term_not(term_child(terms, clause, i));
    if (!term_is(terms, equation, KIND_EQUAL) || !is_element(terms, term_child(terms, equation, 0)))
      return TERM_NONE;
  }
  for (int side = 0; side < 2; side++) {
    Term member = term_child(terms, term_child(terms, clause, 0), side);
    constants->count = 0;
    for (int i = 0; i < term_arity(terms, clause); i++) {
      Term left = term_child(terms, term_child(terms, clause, i), 0),
           right = term_child(terms, term_child(terms, clause, i), 1);
      if ((left == member || right == member) &&
          term_kind(terms, left ^ right ^ member) == KIND_VARIABLE)
        VECTOR_PUSH(constants, left ^ right ^ member);
    }
    if (sort_unique_ints(constants->items, constants->count) == term_arity(terms, clause))
      return member;
  }
  return TERM_NONE;
}

static bool has_all_constants(const Breaker *breaker, const IntVector *constants) {
  return constants->count == breaker->constants.count &&
         memcmp(constants->items, breaker->constants.items,
                (size_t)constants->count * sizeof(Term)) == 0;
}

// Takes the constants of the first clause `t = c1 or ... or t = cn`, and collects the term t of
// every such clause over those same constants.
static void collect_members(Breaker *breaker, Term formula) {
  IntVector constants = {0};
  for (int i = 0; i < term_arity(breaker->terms, formula); i++) {
    Term member =
        read_membership(breaker->terms, term_child(breaker->terms, formula, i), &constants);
    for (int k = 0; member && !breaker->members.count && k < constants.count; k++)
      VECTOR_PUSH(&breaker->constants, constants.items[k]);
    if (member && has_all_constants(breaker, &constants))
      VECTOR_PUSH(&breaker->members, member);
  }
  VECTOR_FREE(&constants);
}

// By index of term: a bit for each of the constants in it. The caller frees it.
static uint64_t *find_occurrences(const Breaker *breaker) {
  const Terms *terms = breaker->terms;
  uint64_t *sets = ALLOCATE(uint64_t, terms_size(terms));
  for (int i = 0; i < breaker->constants.count; i++)
    sets[term_index(breaker->constants.items[i])] = UINT64_C(1) << i;
  for (int index = 1; index < terms_size(terms); index++)
    for (int i = 0; i < term_arity(terms, term_at(index)); i++)
      sets[index] |= sets[term_index(term_child(terms, term_at(index), i))];
  return sets;
}

// Removes and returns the member that contains the fewest constants that are not yet used.
static Term take_member(Breaker *breaker, const uint64_t *sets, uint64_t used) {
  Term *best = breaker->members.items;
  FOR_EACH (member, &breaker->members)
    if (__builtin_popcountll(sets[term_index(*member)] & ~used) <
        __builtin_popcountll(sets[term_index(*best)] & ~used))
      best = member;
  Term taken = *best;
  *best = VECTOR_POP(&breaker->members);
  return taken;
}

// Confines each member in turn to the used constants and one more. That keeps a model, because the
// formula is still symmetric in the unused constants.
static void confine_members(Breaker *breaker) {
  uint64_t *sets = find_occurrences(breaker), used = 0,
           all = (UINT64_C(1) << breaker->constants.count) - 1;
  while (breaker->members.count) {
    Term member = take_member(breaker, sets, used);
    used |= sets[term_index(member)];
    int newest = __builtin_ctzll(~used);
    used |= (used + 1) & all;
    if (used == all)
      break;
    VECTOR_PUSH(&breaker->confinements, (Confinement){member, used, newest});
  }
  free(sets);
}

static Term clause_of(const Breaker *breaker, Confinement confinement) {
  Term clause = TERM_FALSE;
  for (int i = 0; i < breaker->constants.count; i++)
    if (confinement.allowed >> i & 1)
      clause =
          terms_or(breaker->terms, clause,
                   terms_equal(breaker->terms, confinement.member, breaker->constants.items[i]));
  return clause;
}

// What a proof of the confinements needs.
typedef struct {
  IntVector order;       // for each confinement: 0 if its member is the newest constant, and else 1
  IntVector steps;       // by canonical formula: the step of the assertion that has it
  IntVector memberships; // by index of member: the step of its clause over all constants
} Argument;

static Argument restrict_to_assertions(Breaker *breaker) {
  ProofLogger *logger = breaker->simplified->logger;
  Argument argument = {0};
  IntVector clauses = {0}, constants = {0};
  FOR_EACH (assertion, &breaker->simplified->assertions) {
    VECTOR_PUSH(&clauses, logger_term(logger, *assertion));
    Step step = proof_find(logger->proof, SPAN(VECTOR_LAST(&clauses)));
    VECTOR_PUSH(&clauses, TERM_NONE);
    int_map_set(&argument.steps, image_of(breaker, *assertion), step);
    Term member = read_membership(breaker->terms, image_of(breaker, *assertion), &constants);
    if (member && has_all_constants(breaker, &constants))
      int_map_set(&argument.memberships, term_index(member), step);
  }
  FOR_EACH (confinement, &breaker->confinements) {
    Term is_newest = terms_equal(breaker->terms, confinement->member,
                                 breaker->constants.items[confinement->newest]);
    VECTOR_PUSH(&argument.order,
                logger_term(logger, terms_indicator(breaker->terms, term_not(is_newest))));
  }
  proof_restrict(logger->proof, SPAN_OF(&clauses), SPAN_OF(&argument.order));
  VECTOR_FREE(&clauses);
  VECTOR_FREE(&constants);
  return argument;
}

// States that if the member of this confinement equals another constant that is not allowed, it
// equals the newest too. Swapping the two moves no earlier term of the order.
static Step state_swap(Breaker *breaker, const Argument *argument, int place, int other) {
  ProofLogger *logger = breaker->simplified->logger;
  const Term pair[] = {breaker->constants.items[breaker->confinements.items[place].newest],
                       breaker->constants.items[other]};
  breaker->work = 0;
  if (!rotate(breaker, pair, 2))
    return NO_STEP;
  Permutation swap = permutation_new(logger->proof);
  for (int i = 0; i < 2; i++)
    permutation_map(&swap, logger_term(logger, pair[i]), logger_term(logger, pair[1 - i]));
  FOR_EACH (assertion, &breaker->simplified->assertions)
    permutation_keep(&swap, SPAN(logger_term(logger, *assertion)),
                     int_map_get(&argument->steps, image_of(breaker, *assertion)));
  Step step = permutation_break(&swap, (IntSpan){argument->order.items, place + 1});
  permutation_free(&swap);
  return step;
}

static void state_confinements(Breaker *breaker) {
  ProofLogger *logger = breaker->simplified->logger;
  breaker->work = 0;
  if (!rotate(breaker, NULL, 0))
    return;
  Argument argument = restrict_to_assertions(breaker);
  logger->reason.topic = TOPIC_SYMMETRY;
  for (int place = 0; place < breaker->confinements.count; place++) {
    Confinement confinement = breaker->confinements.items[place];
    for (int other = 0; other < breaker->constants.count; other++)
      if (!(confinement.allowed >> other & 1))
        reason_cite(&logger->reason, state_swap(breaker, &argument, place, other));
    reason_cite(&logger->reason,
                int_map_get(&argument.memberships, term_index(confinement.member)));
    logger_state(logger, clause_of(breaker, confinement));
  }
  logger->reason.topic = TOPIC_SIMPLIFICATION;
  VECTOR_FREE(&argument.order);
  VECTOR_FREE(&argument.steps);
  VECTOR_FREE(&argument.memberships);
}

// The format breaks symmetries only without arrays, and not within the case of a hole.
static bool suits_proof(const Simplified *simplified) {
  const Proof *proof = simplified->logger->proof;
  return !simplified->terms->array_sorts.count && proof->current == &proof->root;
}

static bool has_elements(const Breaker *breaker) {
  for (int index = 1; index < terms_size(breaker->terms); index++)
    if (is_element(breaker->terms, term_at(index)))
      return true;
  return false;
}

bool break_constant_symmetry(Simplified *simplified) {
  Breaker breaker = {.simplified = simplified, .terms = simplified->terms};
  int count = simplified->assertions.count;
  if (simplified->open_powers.count || !has_elements(&breaker) ||
      (simplified->logger && !suits_proof(simplified)))
    return false;
  breaker.uses = terms_count_uses(breaker.terms, &simplified->assertions);
  Term formula = rotate(&breaker, NULL, 0);
  if (formula)
    collect_members(&breaker, formula);
  // One swap and one rotation generate all permutations.
  if (breaker.members.count && rotate(&breaker, breaker.constants.items, 2) == formula &&
      rotate(&breaker, breaker.constants.items, breaker.constants.count) == formula)
    confine_members(&breaker);
  if (simplified->logger && breaker.confinements.count)
    state_confinements(&breaker);
  FOR_EACH (confinement, &breaker.confinements)
    VECTOR_PUSH(&simplified->assertions, clause_of(&breaker, *confinement));
  VECTOR_FREE(&breaker.confinements);
  VECTOR_FREE(&breaker.uses);
  VECTOR_FREE(&breaker.images);
  VECTOR_FREE(&breaker.children);
  VECTOR_FREE(&breaker.constants);
  VECTOR_FREE(&breaker.members);
  simplified->context->statistics->symmetry_clauses +=
      (uint64_t)(simplified->assertions.count - count);
  return simplified->assertions.count > count;
}
