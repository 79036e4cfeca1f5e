#include "core/problem/cover.h"

enum { WIDEST_SMALL_DOMAIN = 8 };

typedef enum { TIER_SMALL, TIER_INTEGER, TIER_REAL } Tier;

typedef struct {
  int variable, products;
} Candidate;

typedef struct {
  const Problem *problem;
  IntVector *occurrences; // by variable: its products, once for each time that it is a factor
  int *degrees;           // by monomial: how many of its factors are outside the cover
  IntVector cover;
} Coverer;

bool has_small_domain(const Problem *problem, int variable) {
  if (variable >= problem->domains.count || !problem->monomials.items[variable].is_integer)
    return false;
  const Interval *domain = &problem->domains.items[variable];
  for (Side side = LOWER; side <= UPPER; side++)
    if (!domain->finite[side] || !rational_is_word(domain->end[side]) ||
        llabs(domain->end[side].numerator) > INT32_MAX)
      return false;
  return domain->end[UPPER].numerator - domain->end[LOWER].numerator <= WIDEST_SMALL_DOMAIN;
}

static Tier tier_of(const Problem *problem, int variable) {
  if (has_small_domain(problem, variable))
    return TIER_SMALL;
  return problem->monomials.items[variable].is_integer ? TIER_INTEGER : TIER_REAL;
}

static int count_open_products(const Coverer *coverer, int variable) {
  int count = 0;
  FOR_EACH (monomial, &coverer->occurrences[variable])
    count += coverer->degrees[*monomial] > 1;
  return count;
}

static int compare_candidates(const void *left, const void *right) {
  const Candidate *a = left, *b = right;
  return a->products != b->products ? b->products - a->products : a->variable - b->variable;
}

static void cover_with(Coverer *coverer, Tier tier) {
  VECTOR(Candidate) candidates = {0};
  for (int variable = 0; variable < coverer->problem->monomials.count; variable++)
    if (coverer->occurrences[variable].count && tier_of(coverer->problem, variable) == tier)
      VECTOR_PUSH(&candidates, (Candidate){variable, count_open_products(coverer, variable)});
  VECTOR_SORT(&candidates, compare_candidates);
  FOR_EACH (candidate, &candidates) {
    if (!count_open_products(coverer, candidate->variable))
      continue;
    VECTOR_PUSH(&coverer->cover, candidate->variable);
    FOR_EACH (monomial, &coverer->occurrences[candidate->variable])
      coverer->degrees[*monomial]--;
  }
  VECTOR_FREE(&candidates);
}

IntVector cover_products(const Problem *problem) {
  int count = problem->monomials.count;
  Coverer coverer = {.problem = problem,
                     .occurrences = ALLOCATE(IntVector, count),
                     .degrees = ALLOCATE(int, count)};
  for (int i = 0; i < count; i++) {
    coverer.degrees[i] = problem->monomials.items[i].factors.count;
    FOR_EACH (factor, &problem->monomials.items[i].factors)
      VECTOR_PUSH(&coverer.occurrences[*factor], i);
  }
  for (Tier tier = TIER_SMALL; tier <= TIER_REAL; tier++)
    cover_with(&coverer, tier);
  for (int i = 0; i < count; i++)
    VECTOR_FREE(&coverer.occurrences[i]);
  free(coverer.occurrences);
  free(coverer.degrees);
  return coverer.cover;
}
