#include "core/numbers/rational.h"

#include "core/support/hash_index.h"

_Static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8, "a word must be one GMP limb");

typedef __int128 Wide;

// Storage through which GMP reads a small rational without allocating.
typedef struct {
  mpq_t number;
  mp_limb_t limbs[2];
} View;

static int64_t denominator_of(Rational value) {
  return value.excess + 1;
}

static int64_t gcd_of(int64_t left, int64_t right) {
  return (int64_t)word_gcd((uint64_t)labs(left), (uint64_t)labs(right));
}

// Division is slow, and most gcds are 1.
static int64_t divide_out(int64_t value, int64_t divisor) {
  return divisor == 1 ? value : value / divisor;
}

static mpq_srcptr view_of(View *view, Rational value) {
  if (rational_is_big(value))
    return value.big;
  view->limbs[0] = (mp_limb_t)labs(value.numerator);
  view->limbs[1] = (mp_limb_t)denominator_of(value);
  mpz_roinit_n(mpq_numref(view->number), &view->limbs[0], rational_sign(value));
  mpz_roinit_n(mpq_denref(view->number), &view->limbs[1], 1);
  return view->number;
}

static bool fits_word(mpz_srcptr value) {
  return mpz_size(value) <= 1 && mpz_getlimbn(value, 0) <= (mp_limb_t)INT64_MAX;
}

// Gives `result` big storage to be written and then handed to `shrink`.
static mpq_ptr make_big(Rational *result) {
  if (!rational_is_big(*result)) {
    result->big = ALLOCATE(__mpq_struct, 1);
    result->excess = RATIONAL_BIG;
    mpq_init(result->big);
  }
  return result->big;
}

static bool set_if_small(Rational *result, mpq_srcptr value) {
  if (!fits_word(mpq_numref(value)) || !fits_word(mpq_denref(value)))
    return false;
  rational_set(result, (Rational){.numerator = mpz_get_si(mpq_numref(value)),
                                  .excess = mpz_get_si(mpq_denref(value)) - 1});
  return true;
}

static void shrink(Rational *result) {
  set_if_small(result, result->big);
}

// The fraction is in lowest terms with a positive denominator.
static bool set_if_fits(Rational *result, Wide numerator, Wide denominator) {
  if (numerator > INT64_MAX || numerator < -INT64_MAX || denominator > INT64_MAX)
    return false;
  rational_set(result,
               (Rational){.numerator = (int64_t)numerator, .excess = (int64_t)denominator - 1});
  return true;
}

static void apply_big(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Rational *result,
                      Rational left, Rational right) {
  View left_view, right_view;
  operation(make_big(result), view_of(&left_view, left), view_of(&right_view, right));
  shrink(result);
}

void rational_free_big(Rational *value) {
  mpq_clear(value->big);
  free(value->big);
}

void rational_set_mpq(Rational *result, mpq_srcptr value) {
  if (!set_if_small(result, value))
    mpq_set(make_big(result), value);
}

void rational_set_mpz(Rational *result, mpz_srcptr value) {
  if (fits_word(value))
    rational_set(result, rational_of(mpz_get_si(value)));
  else
    mpq_set_z(make_big(result), value);
}

void rational_get_mpq(mpq_ptr result, Rational value) {
  View view;
  mpq_set(result, view_of(&view, value));
}

void rational_set_fraction(Rational *result, int64_t numerator, int64_t denominator) {
  assert(denominator != 0 && numerator != INT64_MIN && denominator != INT64_MIN);
  if (denominator < 0) {
    numerator = -numerator;
    denominator = -denominator;
  }
  int64_t shared = gcd_of(numerator, denominator);
  set_if_fits(result, divide_out(numerator, shared), divide_out(denominator, shared));
}

// Knuth's method: only the gcd of the denominators can divide the new numerator.
static bool add_small(Rational *result, Rational left, Rational right) {
  int64_t shared = left.excess == right.excess
                       ? denominator_of(left)
                       : gcd_of(denominator_of(left), denominator_of(right));
  int64_t left_part = divide_out(denominator_of(left), shared);
  Wide numerator = (Wide)left.numerator * divide_out(denominator_of(right), shared) +
                   (Wide)right.numerator * left_part;
  if (shared == 1)
    return set_if_fits(result, numerator, (Wide)left_part * denominator_of(right));
  if (numerator > INT64_MAX || numerator < -INT64_MAX)
    return false;
  int64_t common = gcd_of((int64_t)numerator, shared);
  return set_if_fits(result, divide_out((int64_t)numerator, common),
                     (Wide)left_part * divide_out(denominator_of(right), common));
}

void rational_add_general(Rational *result, Rational left, Rational right, bool subtract) {
  if (rational_is_zero(right)) {
    rational_set(result, left);
    return;
  }
  if (!rational_is_big(left) && !rational_is_big(right)) {
    Rational addend = {.numerator = subtract ? -right.numerator : right.numerator,
                       .excess = right.excess};
    if (add_small(result, left, addend))
      return;
  }
  apply_big(subtract ? mpq_sub : mpq_add, result, left, right);
}

static bool multiply_small(Rational *result, Rational left, Rational right) {
  int64_t first = gcd_of(left.numerator, denominator_of(right));
  int64_t second = gcd_of(right.numerator, denominator_of(left));
  return set_if_fits(
      result, (Wide)divide_out(left.numerator, first) * divide_out(right.numerator, second),
      (Wide)divide_out(denominator_of(left), second) * divide_out(denominator_of(right), first));
}

void rational_multiply_general(Rational *result, Rational left, Rational right) {
  if (rational_is_zero(left) || rational_is_zero(right))
    rational_clear(result);
  else if (rational_is_big(left) || rational_is_big(right) || !multiply_small(result, left, right))
    apply_big(mpq_mul, result, left, right);
}

void rational_add_product_general(Rational *result, Rational left, Rational right) {
  if (rational_is_zero(left) || rational_is_zero(right))
    return;
  if (rational_is(left, 1) || rational_is(left, -1)) {
    rational_add_general(result, *result, right, left.numerator < 0);
    return;
  }
  Rational product = {0};
  rational_multiply_general(&product, left, right);
  rational_add_general(result, *result, product, false);
  rational_clear(&product);
}

// Adds numerator / denominator, unless the result would not fit.
static bool add_unreduced(RationalSum *sum, int64_t numerator, int64_t denominator) {
  int64_t total = sum->numerator, common = sum->denominator;
  if (denominator != common) {
    int64_t shared = common % denominator ? gcd_of(common, denominator) : denominator;
    int64_t growth = divide_out(denominator, shared);
    if (__builtin_mul_overflow(numerator, divide_out(common, shared), &numerator) ||
        __builtin_mul_overflow(total, growth, &total) ||
        __builtin_mul_overflow(common, growth, &common))
      return false;
  }
  if (__builtin_add_overflow(total, numerator, &total) || total == INT64_MIN)
    return false;
  sum->numerator = total;
  sum->denominator = common;
  return true;
}

void rational_sum_add_general(RationalSum *sum, Rational left, Rational right) {
  int64_t product;
  if (!rational_is_word(left) || rational_is_big(right) ||
      __builtin_mul_overflow(left.numerator, right.numerator, &product) ||
      !add_unreduced(sum, product, denominator_of(right)))
    rational_add_product(&sum->rest, left, right);
}

void rational_sum_finish(RationalSum *sum, Rational *result) {
  if (sum->denominator == 1)
    rational_set(result, rational_of(sum->numerator));
  else
    rational_set_fraction(result, sum->numerator, sum->denominator);
  if (rational_is_zero(sum->rest))
    return;
  rational_add(result, *result, sum->rest);
  rational_clear(&sum->rest);
}

void rational_divide(Rational *result, Rational left, Rational right) {
  assert(!rational_is_zero(right));
  if (rational_is_big(right)) {
    apply_big(mpq_div, result, left, right);
    return;
  }
  Rational inverse = {.numerator = rational_sign(right) * denominator_of(right),
                      .excess = labs(right.numerator) - 1};
  rational_multiply(result, left, inverse);
}

int rational_compare_general(Rational left, Rational right) {
  if (!rational_is_big(left) && !rational_is_big(right)) {
    Wide scaled_left = (Wide)left.numerator * denominator_of(right);
    Wide scaled_right = (Wide)right.numerator * denominator_of(left);
    return (scaled_left > scaled_right) - (scaled_left < scaled_right);
  }
  View left_view, right_view;
  int order = mpq_cmp(view_of(&left_view, left), view_of(&right_view, right));
  return (order > 0) - (order < 0);
}

void rational_absolute(Rational *result, Rational value) {
  if (rational_sign(value) < 0)
    rational_negate(result, value);
  else
    rational_set(result, value);
}

void rational_floor(Rational *result, Rational value) {
  if (rational_is_big(value)) {
    mpq_ptr floor = make_big(result);
    mpz_fdiv_q(mpq_numref(floor), mpq_numref(value.big), mpq_denref(value.big));
    mpz_set_ui(mpq_denref(floor), 1);
    shrink(result);
  } else if (value.excess == 0) {
    rational_set(result, value);
  } else {
    rational_set(result,
                 rational_of(value.numerator / denominator_of(value) - (value.numerator < 0)));
  }
}

void rational_ceiling(Rational *result, Rational value) {
  rational_negate(result, value);
  rational_floor(result, *result);
  rational_negate(result, *result);
}

void rational_round(Rational *result, Rational value) {
  rational_add(result, value, (Rational){.numerator = 1, .excess = 1});
  rational_floor(result, *result);
}

void rational_fraction(Rational *result, Rational value) {
  Rational floor = {0};
  rational_floor(&floor, value);
  rational_subtract(result, value, floor);
  rational_clear(&floor);
}

void rational_denominator(Rational *result, Rational value) {
  if (rational_is_big(value))
    rational_set_mpz(result, mpq_denref(value.big));
  else
    rational_set(result, rational_of(denominator_of(value)));
}

static void gcd_big(mpq_ptr result, mpq_srcptr left, mpq_srcptr right) {
  mpz_gcd(mpq_numref(result), mpq_numref(left), mpq_numref(right));
  mpz_lcm(mpq_denref(result), mpq_denref(left), mpq_denref(right));
}

void rational_gcd(Rational *result, Rational left, Rational right) {
  if (!rational_is_big(left) && !rational_is_big(right)) {
    int64_t shared = gcd_of(denominator_of(left), denominator_of(right));
    if (set_if_fits(result, gcd_of(left.numerator, right.numerator),
                    (Wide)divide_out(denominator_of(left), shared) * denominator_of(right)))
      return;
  }
  apply_big(gcd_big, result, left, right);
}

void rational_euclidean_div(Rational *result, Rational left, Rational right) {
  bool negative = rational_sign(right) < 0;
  rational_divide(result, left, right);
  if (negative)
    rational_ceiling(result, *result);
  else
    rational_floor(result, *result);
}

void rational_euclidean_mod(Rational *result, Rational left, Rational right) {
  Rational multiple = {0};
  rational_euclidean_div(&multiple, left, right);
  rational_multiply(&multiple, multiple, right);
  rational_subtract(result, left, multiple);
  rational_clear(&multiple);
}

int64_t rational_bits(Rational value) {
  if (!rational_is_big(value))
    return 64 - __builtin_clzll((uint64_t)labs(value.numerator) | (uint64_t)denominator_of(value));
  size_t numerator = mpz_sizeinbase(mpq_numref(value.big), 2);
  size_t denominator = mpz_sizeinbase(mpq_denref(value.big), 2);
  return (int64_t)MAX(numerator, denominator);
}

double rational_to_double(Rational value) {
  if (rational_is_big(value))
    return mpq_get_d(value.big);
  return (double)value.numerator / (double)denominator_of(value);
}

static uint32_t hash_limbs(uint32_t hash, mpz_srcptr value) {
  for (size_t i = 0; i < mpz_size(value); i++)
    hash = hash_combine(hash, mpz_getlimbn(value, (mp_size_t)i));
  return hash;
}

uint32_t rational_hash(Rational value) {
  if (!rational_is_big(value))
    return hash_combine(hash_combine(0, (uint64_t)value.excess), (uint64_t)value.numerator);
  uint32_t hash = hash_limbs((uint32_t)mpq_sgn(value.big), mpq_numref(value.big));
  return hash_limbs(hash, mpq_denref(value.big));
}

void rational_vector_free(RationalVector *vector) {
  FOR_EACH (value, vector)
    rational_clear(value);
  VECTOR_FREE(vector);
}
