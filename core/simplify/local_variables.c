#include "core/simplify/local_variables.h"

#include "core/simplify/block_reasons.h"
#include "core/simplify/bounds.h"
#include "core/simplify/connectives.h"
#include "core/terms/polynomial.h"

// A block is left as it is if its cases together are more than MOST_EXPANSION times its size, or if
// its projection has more than MOST_GROWTH times its atoms.
enum { MOST_EXPANSION = 16, MOST_GROWTH = 2 };
// The ticks that one run of the pass may take.
enum { ALLOWANCE_AT_LEAST = 2000000, ALLOWANCE_PER_TERM = 500 };

typedef struct {
  Simplified *simplified;
  Terms *terms;
  Budget *budget;
  Dnf dnf;
  uint64_t last_tick; // of the allowance
  BlockCases cases;   // of the block at hand
  IntVector scratch;
} Projector;

static bool must_stop(Projector *projector) {
  return projector->budget->ticks > projector->last_tick || budget_expired(projector->budget);
}

static bool bounds_side(const Terms *terms, Term literal, Side side) {
  return term_kind(terms, literal) == KIND_EQUAL ||
         (atom_is_lower_bound(terms, literal) != term_is_negated(literal)) == (side == LOWER);
}

// Whether the premise is the conclusion, or limits the same form at least as tightly.
static bool literal_implies(const Terms *terms, Term premise, Term conclusion) {
  if (!is_convex_literal(terms, premise) || !is_convex_literal(terms, conclusion) ||
      atom_form(terms, premise) != atom_form(terms, conclusion))
    return premise == conclusion || premise == TERM_FALSE || conclusion == TERM_TRUE;
  int order = rational_compare(atom_bound(terms, premise), atom_bound(terms, conclusion));
  bool is_looser_at_tie = term_is_negated(conclusion) && !term_is_negated(premise);
  for (Side side = LOWER; side <= UPPER; side++)
    if (bounds_side(terms, conclusion, side) &&
        (!bounds_side(terms, premise, side) || order == side_sign(side) ||
         (order == 0 && is_looser_at_tie)))
      return false;
  return true;
}

static bool some_implies(Projector *projector, const IntVector *premises, Term conclusion) {
  budget_spend(projector->budget, premises->count);
  FOR_EACH (premise, premises)
    if (literal_implies(projector->terms, *premise, conclusion))
      return true;
  return false;
}

static bool conjunction_implies(Projector *projector, const IntVector *premises,
                                const IntVector *conclusions) {
  FOR_EACH (conclusion, conclusions)
    if (!some_implies(projector, premises, *conclusion))
      return false;
  return true;
}

// Drops the literals that another implies, and leaves only TERM_FALSE if two exclude each other.
static void tighten_conjunction(Projector *projector, IntVector *literals) {
  for (int i = literals->count - 1; i >= 0; i--) {
    Term literal = literals->items[i];
    if (some_implies(projector, literals, term_not(literal))) {
      literals->items[0] = TERM_FALSE;
      literals->count = 1;
      return;
    }
    literals->items[i] = VECTOR_POP(literals);
    if (literal != TERM_TRUE && !some_implies(projector, literals, literal))
      VECTOR_PUSH(literals, literal);
  }
}

// Lists the cases of a block, each with the bounds of the local variables. Fails if they are too
// large.
static bool read_cases(Projector *projector, const Block *block) {
  Simplified *simplified = projector->simplified;
  Terms *terms = projector->terms;
  int count = 1, room = MOST_EXPANSION * block->variables.count;
  FOR_EACH (place, &block->places) {
    Term assertion = simplified->assertions.items[*place];
    count = MAX(count, dnf_case_count(&projector->dnf, assertion));
    room += MOST_EXPANSION * dnf_tree_size(&projector->dnf, assertion);
  }
  IntVector *bounds = &projector->scratch;
  bounds->count = 0;
  FOR_EACH (variable, &block->variables)
    append_bounds(terms, *variable, ranges_of_variable(&simplified->ranges, terms, *variable),
                  bounds);
  for (int number = 0; number < count && room >= 0; number++) {
    BlockCase own = {.subsumed_by = number};
    FOR_EACH (bound, bounds)
      VECTOR_PUSH(&own.literals, *bound);
    // All assertions but one have a single case, which the remainder selects.
    FOR_EACH (place, &block->places) {
      Term assertion = simplified->assertions.items[*place];
      dnf_append_case(&projector->dnf, terms, assertion,
                      number % dnf_case_count(&projector->dnf, assertion), &own.literals);
    }
    own.literals.count = sort_unique_ints(own.literals.items, own.literals.count);
    budget_spend(projector->budget, own.literals.count);
    room -= own.literals.count;
    VECTOR_PUSH(&projector->cases, own);
  }
  return room >= 0;
}

static bool project_cases(Projector *projector, const Block *block) {
  FOR_EACH (own, &projector->cases) {
    ExistentialConjunction conjunction = {own->literals, block->variables};
    if (must_stop(projector) || !fourier_motzkin_project(projector->terms, &conjunction,
                                                         &own->projected, projector->budget))
      return false;
    tighten_conjunction(projector, &own->projected);
  }
  return true;
}

static bool is_kept(const Projector *projector, int number) {
  return projector->cases.items[number].subsumed_by == number;
}

static void drop_subsumed_cases(Projector *projector) {
  BlockCase *cases = projector->cases.items;
  for (int i = 0; i < projector->cases.count && !must_stop(projector); i++)
    for (int j = 0; j < projector->cases.count && is_kept(projector, i); j++)
      if (j != i && is_kept(projector, j) &&
          conjunction_implies(projector, &cases[i].projected, &cases[j].projected))
        cases[i].subsumed_by = j;
}

static int count_distinct_literals(Projector *projector, bool of_projection) {
  IntVector *all = &projector->scratch;
  all->count = 0;
  for (int i = 0; i < projector->cases.count; i++) {
    const BlockCase *own = &projector->cases.items[i];
    const IntVector *literals = of_projection ? &own->projected : &own->literals;
    if (!of_projection || is_kept(projector, i))
      FOR_EACH (literal, literals)
        VECTOR_PUSH(all, *literal);
  }
  return sort_unique_ints(all->items, all->count);
}

// Gives each case the formula of its projection, or that of the kept case that subsumes it. Returns
// their disjunction.
static Term connect_projections(Projector *projector) {
  BlockCase *cases = projector->cases.items;
  IntVector *denials = &projector->scratch;
  denials->count = 0;
  for (int i = 0; i < projector->cases.count; i++) {
    int kept = i;
    while (!is_kept(projector, kept))
      kept = cases[kept].subsumed_by;
    cases[i].projection =
        connect_and(projector->terms, cases[kept].projected.items, cases[kept].projected.count);
    VECTOR_PUSH(denials, term_not(cases[i].projection));
  }
  return term_not(connect_and(projector->terms, denials->items, denials->count));
}

// Replaces the block's assertions, and stores its kept cases for the way back to a model.
static void replace_block(Projector *projector, Block *block) {
  Simplified *simplified = projector->simplified;
  Term disjunction = connect_projections(projector);
  if (simplified->logger)
    state_projected_block(simplified, &projector->dnf, block, &projector->cases, disjunction);
  FOR_EACH (place, &block->places)
    simplified->assertions.items[*place] = TERM_TRUE;
  simplified->assertions.items[block->places.items[0]] = disjunction;
  FOR_EACH (variable, &block->variables)
    interval_clear(ranges_of_variable(&simplified->ranges, projector->terms, *variable));
  simplified->context->statistics->eliminated_variables += (uint64_t)block->variables.count;
  ProjectedBlock projected = {0};
  SWAP(projected.variables, block->variables);
  for (int i = 0; i < projector->cases.count; i++) {
    if (!is_kept(projector, i))
      continue;
    VECTOR_PUSH(&projected.cases,
                (ProjectedCase){.projection = projector->cases.items[i].projection});
    SWAP(VECTOR_LAST(&projected.cases).literals, projector->cases.items[i].literals);
  }
  VECTOR_PUSH(&simplified->projected_blocks, projected);
}

static void project_block(Projector *projector, Block *block) {
  if (read_cases(projector, block) && project_cases(projector, block)) {
    drop_subsumed_cases(projector);
    if (count_distinct_literals(projector, true) <=
        MOST_GROWTH * count_distinct_literals(projector, false))
      replace_block(projector, block);
  }
  FOR_EACH (own, &projector->cases) {
    VECTOR_FREE(&own->literals);
    VECTOR_FREE(&own->projected);
  }
  projector->cases.count = 0;
}

// A product could give the remaining variables irrational values, which the way back cannot use.
// Without a disjunction there is no search to speed up, and the simplex eliminates faster.
static bool may_pay(const Simplified *simplified, const IntVector *reachable) {
  const Terms *terms = simplified->terms;
  bool has_reals = false, has_disjunction = false;
  FOR_EACH (term, reachable) {
    if (term_kind(terms, *term) == KIND_PRODUCT && term_arity(terms, *term) > 1)
      return false;
    has_reals |= term_kind(terms, *term) == KIND_VARIABLE && term_sort(terms, *term) == SORT_REAL;
  }
  FOR_EACH (assertion, &simplified->assertions)
    has_disjunction |= term_kind(terms, *assertion) == KIND_AND;
  return has_reals && has_disjunction;
}

bool eliminate_local_variables(Simplified *simplified) {
  // Later rounds assert more about the operands of divisions and powers, so those are not local.
  if (simplified->divisions.count || simplified->open_powers.count)
    return false;
  Projector projector = {
      .simplified = simplified, .terms = simplified->terms, .budget = &simplified->context->budget};
  IntVector reachable = terms_reachable(projector.terms, &simplified->assertions);
  projector.last_tick =
      projector.budget->ticks + ALLOWANCE_AT_LEAST + ALLOWANCE_PER_TERM * (uint64_t)reachable.count;
  Blocks blocks = {0};
  if (may_pay(simplified, &reachable)) {
    dnf_measure(&projector.dnf, projector.terms, &reachable);
    blocks =
        blocks_find(projector.terms, &simplified->assertions, &projector.dnf, projector.budget);
  }
  int known = simplified->projected_blocks.count;
  FOR_EACH (block, &blocks)
    if (!must_stop(&projector))
      project_block(&projector, block);
  blocks_free(&blocks);
  VECTOR_FREE(&reachable);
  dnf_free(&projector.dnf);
  VECTOR_FREE(&projector.cases);
  VECTOR_FREE(&projector.scratch);
  return simplified->projected_blocks.count > known;
}
