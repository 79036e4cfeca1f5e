#include "core/simplify/blocks.h"

#include "core/simplify/fourier_motzkin.h"
#include "core/support/partition.h"
#include "core/terms/polynomial.h"

enum { MOST_ASSERTIONS = 48 };
// Each assertion is read as a tree. Where they share so much that the trees together are more than
// this many times the number of their formulas, the remaining ones are left alone.
enum { MOST_UNFOLDING = 32 };

typedef struct {
  Term variable;
  IntVector places; // of the assertions that have it, ascending
} Candidate;

// What a set of the partition contains.
typedef struct {
  int assertions, disjunctions;
} Contents;

typedef struct {
  const Terms *terms;
  VECTOR(Candidate) candidates; // by ordinal, until they are sorted
  IntVector opaque;             // terms whose variables cannot be eliminated
  Partition partition;          // of the places of the assertions
  VECTOR(Contents) contents;    // by least place of a set
  int64_t unfolding_room;
  IntVector literals, sets;
  Polynomial form;
} BlockFinder;

static void note_summand(BlockFinder *finder, Term summand, int place) {
  const Terms *terms = finder->terms;
  if (term_kind(terms, summand) != KIND_VARIABLE || term_sort(terms, summand) != SORT_REAL) {
    VECTOR_PUSH(&finder->opaque, summand);
    return;
  }
  Candidate *candidate = &finder->candidates.items[term_ordinal(terms, summand)];
  candidate->variable = summand;
  // One place more than a block can have is enough to rule the variable out.
  if (candidate->places.count <= MOST_ASSERTIONS &&
      (!candidate->places.count || VECTOR_LAST(&candidate->places) != place))
    VECTOR_PUSH(&candidate->places, place);
}

static void note_assertion(BlockFinder *finder, Dnf *dnf, Term assertion, int place,
                           Budget *budget) {
  const Terms *terms = finder->terms;
  int cases = dnf_case_count(dnf, assertion);
  VECTOR_PUSH(&finder->contents, (Contents){1, cases > 1});
  finder->literals.count = 0;
  finder->unfolding_room -= cases ? dnf_tree_size(dnf, assertion) : 0;
  if (cases && finder->unfolding_room >= 0)
    dnf_append_literals(dnf, terms, assertion, &finder->literals);
  else
    VECTOR_PUSH(&finder->opaque, assertion);
  FOR_EACH (literal, &finder->literals) {
    linear_clear(&finder->form);
    if (is_convex_literal(terms, *literal))
      polynomial_add_term(terms, &finder->form, rational_of(1), atom_form(terms, *literal));
    else
      VECTOR_PUSH(&finder->opaque, *literal);
    FOR_EACH (summand, &finder->form)
      note_summand(finder, summand->variable, place);
    budget_spend(budget, 1 + finder->form.count);
  }
}

// Leaves the variables that can be eliminated.
static void keep_candidates(BlockFinder *finder) {
  IntVector hidden = terms_count_uses(finder->terms, &finder->opaque);
  int kept = 0;
  FOR_EACH (candidate, &finder->candidates)
    if (candidate->variable && !int_map_get(&hidden, term_index(candidate->variable)))
      finder->candidates.items[kept++] = *candidate;
    else
      VECTOR_FREE(&candidate->places);
  finder->candidates.count = kept;
  VECTOR_FREE(&hidden);
}

static int compare_candidates(const void *left, const void *right) {
  const Candidate *a = left, *b = right;
  return a->places.count != b->places.count ? a->places.count - b->places.count
                                            : a->variable - b->variable;
}

// Joins the sets that have the variable, unless their union would be no block.
static bool make_local(BlockFinder *finder, const Candidate *candidate) {
  IntVector *sets = &finder->sets;
  sets->count = 0;
  FOR_EACH (place, &candidate->places)
    VECTOR_PUSH(sets, partition_find(&finder->partition, *place));
  sets->count = sort_unique_ints(sets->items, sets->count);
  Contents total = {0};
  FOR_EACH (set, sets) {
    total.assertions += finder->contents.items[*set].assertions;
    total.disjunctions += finder->contents.items[*set].disjunctions;
  }
  if (total.assertions > MOST_ASSERTIONS || total.disjunctions > 1)
    return false;
  FOR_EACH (set, sets)
    finder->contents.items[partition_join(&finder->partition, sets->items[0], *set)] = total;
  return true;
}

static Blocks collect_blocks(BlockFinder *finder) {
  Blocks blocks = {0};
  IntVector numbers = {0}; // by least place of a set: 1 + its block
  FOR_EACH (candidate, &finder->candidates) {
    if (!candidate->variable)
      continue;
    int set = partition_find(&finder->partition, candidate->places.items[0]);
    if (!int_map_get(&numbers, set)) {
      VECTOR_PUSH(&blocks, (Block){0});
      int_map_set(&numbers, set, blocks.count);
    }
    VECTOR_PUSH(&blocks.items[numbers.items[set] - 1].variables, candidate->variable);
  }
  for (int place = 0; place < finder->contents.count; place++) {
    int number = int_map_get(&numbers, partition_find(&finder->partition, place));
    if (number)
      VECTOR_PUSH(&blocks.items[number - 1].places, place);
  }
  FOR_EACH (block, &blocks)
    sort_ints(block->variables.items, block->variables.count);
  VECTOR_FREE(&numbers);
  return blocks;
}

// The rarest variables go first, since a frequent one would use up the room of a block.
Blocks blocks_find(const Terms *terms, const IntVector *assertions, Dnf *dnf, Budget *budget) {
  BlockFinder finder = {.terms = terms,
                        .unfolding_room = MOST_UNFOLDING * (int64_t)dnf->formula_count};
  VECTOR_EXTEND(&finder.candidates, terms->variable_count);
  for (int place = 0; place < assertions->count && !budget_expired(budget); place++)
    note_assertion(&finder, dnf, assertions->items[place], place, budget);
  keep_candidates(&finder);
  VECTOR_SORT(&finder.candidates, compare_candidates);
  // If the budget has expired, a variable may occur in an assertion that has not been read.
  FOR_EACH (candidate, &finder.candidates)
    if (budget_expired(budget) || !make_local(&finder, candidate))
      candidate->variable = TERM_NONE;
  Blocks blocks = collect_blocks(&finder);
  FOR_EACH (candidate, &finder.candidates)
    VECTOR_FREE(&candidate->places);
  VECTOR_FREE(&finder.candidates);
  VECTOR_FREE(&finder.opaque);
  partition_free(&finder.partition);
  VECTOR_FREE(&finder.contents);
  VECTOR_FREE(&finder.literals);
  VECTOR_FREE(&finder.sets);
  linear_free(&finder.form);
  return blocks;
}

void blocks_free(Blocks *blocks) {
  FOR_EACH (block, blocks) {
    VECTOR_FREE(&block->places);
    VECTOR_FREE(&block->variables);
  }
  VECTOR_FREE(blocks);
}
