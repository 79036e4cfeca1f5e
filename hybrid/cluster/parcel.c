#include "hybrid/cluster/parcel.h"

// A Boolean literal is packed as one word. A bound is packed as a 0, followed by these words.
enum { VARIABLE, IS_UPPER, IS_STRICT, NUMERATOR, DENOMINATOR, WORDS_OF_BOUND };
// Rounding and negation may have added a bit to what fits a shared literal.
enum { MOST_BITS = 62 };

void parcel_address(Parcel *parcel, int64_t digest) {
  parcel->count = 0;
  VECTOR_PUSH(parcel, digest);
}

static void pack_bound(Parcel *parcel, SharedLiteral shared) {
  const int64_t words[] = {[VARIABLE] = shared.variable,
                           [IS_UPPER] = shared.side == UPPER,
                           [IS_STRICT] = shared.is_strict,
                           [NUMERATOR] = shared.limit.numerator,
                           [DENOMINATOR] = shared.limit.excess + 1};
  for (int i = 0; i < WORDS_OF_BOUND; i++)
    VECTOR_PUSH(parcel, words[i]);
}

static void pack_shared_literal(Parcel *parcel, SharedLiteral shared) {
  VECTOR_PUSH(parcel, shared.literal);
  if (!shared.literal)
    pack_bound(parcel, shared);
}

void parcel_pack(Parcel *parcel, const SharedLiterals *clause) {
  VECTOR_PUSH(parcel, clause->count);
  FOR_EACH (shared, clause)
    pack_shared_literal(parcel, *shared);
}

void parcel_pack_divider(Parcel *parcel, int node, Divider divider) {
  if (!divider.version)
    return;
  VECTOR_PUSH(parcel, -divider.version);
  VECTOR_PUSH(parcel, node);
  pack_shared_literal(parcel, divider.shared);
}

static bool is_within(int64_t value, int64_t magnitude) {
  return -magnitude <= value && value <= magnitude;
}

static bool unpack_bound(const int64_t *words, const Problem *problem, SharedLiteral *shared) {
  int64_t variable = words[VARIABLE];
  if (variable < 0 || variable >= problem->monomials.count ||
      problem->monomials.items[variable].factors.count ||
      !is_within(words[NUMERATOR], INT64_C(1) << MOST_BITS) || words[DENOMINATOR] <= 0)
    return false;
  Rational limit = {0};
  rational_divide(&limit, rational_of(words[NUMERATOR]), rational_of(words[DENOMINATOR]));
  *shared = shared_literal_of_bound(problem, (int)variable, words[IS_UPPER] ? UPPER : LOWER, limit,
                                    words[IS_STRICT]);
  return true;
}

// Takes the next `count` words of the parcel, or returns NULL if fewer are left.
static const int64_t *take_words(Unpacker *unpacker, int count) {
  if (count > unpacker->parcel->count - unpacker->place)
    return NULL;
  unpacker->place += count;
  return unpacker->parcel->items + unpacker->place - count;
}

static bool unpack_shared_literal(Unpacker *unpacker, SharedLiteral *shared) {
  const int64_t *literal = take_words(unpacker, 1);
  if (!literal || !is_within(*literal, problem_boolean_count(unpacker->problem)))
    return false;
  *shared = (SharedLiteral){.literal = (Literal)*literal};
  if (*literal)
    return true;
  const int64_t *words = take_words(unpacker, WORDS_OF_BOUND);
  return words && unpack_bound(words, unpacker->problem, shared);
}

Unpacker parcel_open(const Parcel *parcel, const Problem *problem, int64_t digest) {
  bool is_ours = parcel->count && parcel->items[0] == digest;
  return (Unpacker){.parcel = parcel, .problem = problem, .place = is_ours ? 1 : parcel->count};
}

bool parcel_unpack(Unpacker *unpacker, SharedLiterals *clause) {
  const int64_t *head = take_words(unpacker, 1),
                *node = head && *head < 0 ? take_words(unpacker, 1) : NULL;
  bool is_whole = head && (*head >= 0 || (node && *node >= 0 && is_within(*head, INT32_MAX)));
  unpacker->version = is_whole && node ? -*head : 0;
  unpacker->node = node ? *node : 0;
  for (clause->count = 0; is_whole && clause->count < (node ? 1 : *head);) {
    VECTOR_PUSH(clause, (SharedLiteral){0});
    is_whole = unpack_shared_literal(unpacker, &VECTOR_LAST(clause));
  }
  if (!is_whole)
    unpacker->place = unpacker->parcel->count;
  return is_whole;
}
