#include "hybrid/cluster/parcel.h"
#include "tests/support/problems.h"

enum { DIGEST = 77, CLAUSES = 5, LONGEST = 4 };

// Variable 0 is an integer, 1 is real, and 2 is their product.
static Problem small_problem(void) {
  Problem problem;
  problem_init(&problem);
  int factors[] = {problem_add_variable(&problem, true), problem_add_variable(&problem, false)};
  problem_add_product(&problem, factors, 2);
  problem_add_boolean(&problem);
  problem_add_boolean(&problem);
  return problem;
}

static SharedLiteral random_shared_literal(const Problem *problem, Random *random) {
  if (random_below(random, 2))
    return (SharedLiteral){.literal =
                               random_between(random, 1, 2) * (random_below(random, 2) ? 1 : -1)};
  Rational limit = {0};
  int64_t numerator = (int64_t)random_next(random) / (INT64_C(16) << random_below(random, 58));
  rational_divide(&limit, rational_of(numerator), rational_of(random_between(random, 1, 3)));
  return shared_literal_of_bound(problem, random_below(random, 2),
                                 random_below(random, 2) ? UPPER : LOWER, limit,
                                 random_below(random, 2));
}

static void random_clause(const Problem *problem, Random *random, SharedLiterals *clause) {
  clause->count = 0;
  for (int length = random_below(random, LONGEST + 1); length > 0; length--)
    VECTOR_PUSH(clause, random_shared_literal(problem, random));
}

// Returns how many clauses come out. They must be the first that were packed.
static int count_clauses(const Parcel *parcel, const Problem *problem, int64_t digest, int seed) {
  Random random = {(uint64_t)seed};
  SharedLiterals read = {0}, packed = {0};
  int count = 0;
  for (Unpacker unpacker = parcel_open(parcel, problem, digest); parcel_unpack(&unpacker, &read);
       count++) {
    random_clause(problem, &random, &packed);
    cr_assert_eq(read.count, packed.count);
    for (int i = 0; i < read.count; i++)
      cr_assert_eq(shared_literal_compare(&read.items[i], &packed.items[i]), 0, "seed %d", seed);
  }
  VECTOR_FREE(&read);
  VECTOR_FREE(&packed);
  return count;
}

Test(parcel, gives_back_whole_clauses_and_only_to_its_own_problem) {
  Problem problem = small_problem();
  Parcel parcel = {0};
  SharedLiterals clause = {0};
  for (int seed = 0; seed < 200; seed++) {
    Random random = {(uint64_t)seed};
    parcel_address(&parcel, DIGEST);
    for (int i = 0; i < CLAUSES; i++) {
      random_clause(&problem, &random, &clause);
      parcel_pack(&parcel, &clause);
    }
    cr_assert_eq(count_clauses(&parcel, &problem, DIGEST, seed), CLAUSES);
    cr_assert_eq(count_clauses(&parcel, &problem, DIGEST + 1, seed), 0);
    while (parcel.count-- > 0)
      cr_assert_lt(count_clauses(&parcel, &problem, DIGEST, seed), CLAUSES);
  }
  VECTOR_FREE(&parcel);
  VECTOR_FREE(&clause);
  problem_free(&problem);
}

Test(parcel, is_not_read_past_what_its_problem_lacks) {
  enum { WORDS = 10 };
  int64_t damaged[][WORDS] = {{DIGEST, -1},
                              {DIGEST, 1, 3},
                              {DIGEST, 1, INT64_MIN},
                              {DIGEST, 1, 0, 2, 1, 0, 1, 1},
                              {DIGEST, 1, 0, 3, 1, 0, 1, 1},
                              {DIGEST, 1, 0, -1, 1, 0, 1, 1},
                              {DIGEST, 1, 0, 1, 1, 0, 1, 0},
                              {DIGEST, 1, 0, 0, 0, 1, INT64_MAX, 1}};
  Problem problem = small_problem();
  SharedLiterals clause = {0};
  for (int i = 0; i < COUNT_OF(damaged); i++) {
    Parcel parcel = {damaged[i], WORDS, WORDS};
    Unpacker unpacker = parcel_open(&parcel, &problem, DIGEST);
    cr_expect_not(parcel_unpack(&unpacker, &clause), "%d", i);
    // The zeros that follow would be empty clauses.
    cr_expect_not(parcel_unpack(&unpacker, &clause), "%d", i);
  }
  VECTOR_FREE(&clause);
  problem_free(&problem);
}
