// The real mode of LocalSMT(RA), Algorithm 1. Beyond the paper, it has a tabu list, and moves for
// higher degrees and integer variables.
#include "sls/real/intervals.h"
#include "sls/real/values.h"
#include "sls/walk/numbers.h"

#include <math.h>

enum {
  SAMPLED_CLAUSES = 20,
  SAMPLED_MOVES = 45,
  ESCAPE_SAMPLE = 3,
  MODE_LENGTH = 20,
  COARSEST_DELTA = 256,
  FINEST_DELTA = 1 << 16
};
static const double SMOOTHING = 0.0003;

typedef struct {
  Numbers numbers;
  RealValues values;
  const Problem *problem;
  Context *context;
  Rational delta; // stands for the infinitesimal
  Thresholds thresholds;
  VECTOR(RealMove) moves;
  bool respects_tabu;
  uint64_t (*frozen_until)[2]; // by variable and the Side toward which it would move
  RealVector roots;
} RealSearch;

static Rational value_of(const RealSearch *search, int variable) {
  return search->values.monomials.items[variable];
}
static bool is_integer(const RealSearch *search, int variable) {
  return search->problem->monomials.items[variable].is_integer;
}

static bool is_tabu(const RealSearch *search, int variable, Side side) {
  return search->respects_tabu && search->frozen_until[variable][side] > search->values.walk->steps;
}

static void offer(RealSearch *search, int variable, Rational value) {
  if (!is_modest_value(value) || (is_integer(search, variable) && !rational_is_integer(value)))
    return;
  int order = rational_compare(value, value_of(search, variable));
  if (order && !is_tabu(search, variable, order > 0 ? UPPER : LOWER))
    VECTOR_PUSH(&search->moves, (RealMove){variable, value});
}

static void offer_neighbours(RealSearch *search, int variable) {
  Rational value = {0};
  for (int step = -1; step <= 1; step += 2) {
    rational_add(&value, value_of(search, variable), rational_of(step));
    offer(search, variable, value);
  }
  rational_clear(&value);
}

// The multiples of the infinitesimal just below and above a number.
static void offer_beside(RealSearch *search, int variable, Real number) {
  double steps = real_to_double(number) / rational_to_double(search->delta);
  Rational value = {0};
  for (int above = 0; above < 2 && fabs(steps) < INT32_MAX; above++) {
    rational_multiply(&value, search->delta,
                      rational_of((int64_t)(above ? floor(steps) + 1 : ceil(steps) - 1)));
    offer(search, variable, value);
  }
  rational_clear(&value);
}

// Beyond the paper: each rational root, a value on either side of each root, and a simple value
// between each two.
static void offer_between_roots(RealSearch *search, int variable) {
  const RealVector *roots = &search->roots;
  Rational value = {0};
  real_roots_of_coefficients(&search->roots, &search->values.coefficients,
                             &search->context->budget);
  for (int i = 0; roots->count && i <= roots->count; i++) {
    real_simplest_between(&value, i ? &roots->items[i - 1] : NULL,
                          i < roots->count ? &roots->items[i] : NULL);
    offer(search, variable, value);
    if (i < roots->count)
      offer_beside(search, variable, roots->items[i]);
    if (i < roots->count && !roots->items[i].root)
      offer(search, variable, roots->items[i].value);
  }
  budget_spend(&search->context->budget, 300 * (int64_t)roots->count);
  rational_clear(&value);
  real_vector_clear(&search->roots);
}

// Adds the values of the variable that make a false literal true to the satisfying domain of its
// clause. The literal's form is linear in the variable.
static void add_domain(RealSearch *search, int variable, Literal literal, int clause) {
  const Rational *coefficients = search->values.coefficients.items;
  Relation relation = search->problem->atoms.items[literal_boolean(literal)].relation;
  Side form_side = (relation == RELATION_AT_MOST) == (literal > 0) ? LOWER : UPPER;
  Threshold threshold = {.variable = variable,
                         .side = side_scaled(form_side, rational_sign(coefficients[1])),
                         .clause = clause};
  rational_divide(&threshold.value, coefficients[0], coefficients[1]);
  rational_negate(&threshold.value, threshold.value);
  budget_spend(&search->context->budget, rational_extra_ticks(threshold.value));
  if (relation == RELATION_EQUAL) {
    offer(search, variable, threshold.value);
  } else if (!is_tabu(search, variable, threshold.side)) {
    rational_add_product(&threshold.value, rational_of(literal < 0 ? side_sign(threshold.side) : 0),
                         search->delta);
    if (is_integer(search, variable))
      (threshold.side == UPPER ? rational_ceiling : rational_floor)(&threshold.value,
                                                                    threshold.value);
    thresholds_unite(&search->thresholds, threshold);
  }
  rational_clear(&threshold.value);
}

static void collect(RealSearch *search, Clause clause, int number) {
  FOR_EACH (literal, &clause) {
    const Atom *atom = &search->problem->atoms.items[literal_boolean(*literal)];
    Slices slices = atom->relation == RELATION_NONE
                        ? (Slices){0}
                        : incidence_slices(search->values.incidence, atom->form);
    FOR_EACH (slice, &slices) {
      if (budget_expired(&search->context->budget))
        return;
      int degree = atom->relation == RELATION_EQUAL && *literal < 0
                       ? 0
                       : real_values_restrict(&search->values, slice, atom->bound);
      if (degree == 0)
        offer_neighbours(search, slice->variable);
      else if (degree == 1)
        add_domain(search, slice->variable, *literal, number);
      else
        offer_between_roots(search, slice->variable);
    }
  }
}

static void offer_interval(RealSearch *search, const Threshold *start) {
  Rational values[CANDIDATE_KINDS] = {0};
  int count = interval_candidates(start, thresholds_next(&search->thresholds, start), values);
  for (int i = 0; i < count; i++) {
    if (i == 0 || search->context->options->interval_moves)
      offer(search, start->variable, values[i]);
    rational_clear(&values[i]);
  }
  budget_spend(&search->context->budget,
               20 + search->thresholds.count / 4 + rational_extra_ticks(start->value));
}

// Fills `moves` from at most this many false clauses.
static void collect_moves(RealSearch *search, int clauses, bool respects_tabu) {
  const Walk *walk = search->values.walk;
  const Thresholds *thresholds = &search->thresholds;
  search->respects_tabu = respects_tabu;
  search->moves.count = 0;
  for (int i = 0; i < walk_sample_size(walk, clauses); i++)
    collect(search, walk_sample(walk, clauses, i), i);
  for (int i = 0;
       i < MIN(thresholds->count, SAMPLED_MOVES) && !budget_expired(&search->context->budget); i++)
    offer_interval(
        search, &thresholds->items[thresholds->count > SAMPLED_MOVES
                                       ? random_below(&search->context->random, thresholds->count)
                                       : i]);
  thresholds_clear(&search->thresholds);
}

static void make_move(RealSearch *search, RealMove move) {
  Side back = rational_compare(move.value, value_of(search, move.variable)) > 0 ? LOWER : UPPER;
  search->frozen_until[move.variable][back] =
      search->values.walk->steps +
      (uint64_t)random_between(&search->context->random, SHORTEST_TABU, LONGEST_TABU);
  real_values_move(&search->values, move);
}

// The selection rules, on a sample of the moves in random order. The score must reach `least`.
static bool make_best_move(RealSearch *search, int sample, int64_t least) {
  RealValues *values = &search->values;
  RealMove *moves = search->moves.items, best = {.variable = -1};
  for (int i = 0; i < MIN(search->moves.count, sample) && !budget_expired(&search->context->budget);
       i++) {
    int drawn = random_between(&search->context->random, i, search->moves.count - 1);
    SWAP(moves[i], moves[drawn]);
    real_values_try(values, moves[i]);
    int64_t score =
        incidence_score(values->incidence, values->walk, moves[i].variable, &values->flips);
    if (score > least ||
        (score == least &&
         (best.variable < 0 || (search->context->options->tie_breaking &&
                                compare_simplicity(moves[i].value, best.value) < 0)))) {
      best = moves[i];
      least = score;
    }
  }
  if (best.variable >= 0)
    make_move(search, best);
  return best.variable >= 0;
}

static bool improve(Numbers *numbers) {
  RealSearch *search = (RealSearch *)numbers;
  collect_moves(search, SAMPLED_CLAUSES, true);
  return make_best_move(search, SAMPLED_MOVES, 1);
}

static bool escape(Numbers *numbers) {
  RealSearch *search = (RealSearch *)numbers;
  collect_moves(search, 1, false);
  return make_best_move(search, ESCAPE_SAMPLE, INT64_MIN);
}

static void shake(Numbers *numbers, int boolean) {
  RealSearch *search = (RealSearch *)numbers;
  Random *random = &search->context->random;
  Slices slices =
      incidence_slices(search->values.incidence, search->problem->atoms.items[boolean].form);
  int variable = slices.items[random_below(random, slices.count)].variable;
  make_move(search, (RealMove){variable, rational_of(random_between(random, -1, 1))});
}

static bool reset(Numbers *numbers, const Assignment *initial) {
  RealSearch *search = (RealSearch *)numbers;
  memset(search->frozen_until, 0,
         (size_t)search->problem->monomials.count * sizeof *search->frozen_until);
  real_values_reset(&search->values, initial);
  return true;
}

static Rational present_value(const Numbers *numbers, int variable) {
  return ((const RealSearch *)numbers)->values.monomials.items[variable];
}

static void keep_best(Numbers *numbers) {
  real_values_keep_best(&((RealSearch *)numbers)->values);
}

static void read_best(const Numbers *numbers, Assignment *assignment) {
  const RationalVector *best = &((const RealSearch *)numbers)->values.best;
  for (int i = 0; i < best->count; i++)
    rational_set(&assignment->values.items[i], best->items[i]);
}

static void destroy(Numbers *numbers) {
  RealSearch *search = (RealSearch *)numbers;
  real_values_free(&search->values);
  VECTOR_FREE(&search->thresholds);
  VECTOR_FREE(&search->moves);
  VECTOR_FREE(&search->roots);
  free(search->frozen_until);
  free(search);
}

// One over the largest coefficient, as a power of two, which keeps denominators from multiplying.
static Rational choose_delta(const Incidence *incidence) {
  int64_t inverse = COARSEST_DELTA;
  FOR_EACH (piece, &incidence->pieces)
    while (inverse < FINEST_DELTA && fabs(rational_to_double(piece->coefficient)) > (double)inverse)
      inverse *= 2;
  Rational delta = {0};
  rational_set_fraction(&delta, 1, inverse);
  return delta;
}

Numbers *real_numbers_new(Walk *walk, const Incidence *incidence) {
  RealSearch *search = ALLOCATE(RealSearch, 1);
  *search = (RealSearch){.numbers = {.reset = reset,
                                     .improve = improve,
                                     .escape = escape,
                                     .shake = shake,
                                     .value = present_value,
                                     .keep_best = keep_best,
                                     .read_best = read_best,
                                     .destroy = destroy,
                                     .smoothing = SMOOTHING,
                                     .boolean_turn = MODE_LENGTH,
                                     .own_turn = MODE_LENGTH},
                         .problem = incidence->problem,
                         .context = walk->context,
                         .delta = choose_delta(incidence)};
  search->frozen_until =
      memory_allocate((size_t)incidence->problem->monomials.count, sizeof *search->frozen_until);
  real_values_init(&search->values, walk, incidence);
  return &search->numbers;
}
