// Real roots: FLINT factors the polynomial, and Descartes' rule of signs isolates them.
#include "core/numbers/algebraic/real.h"
#include "core/numbers/flint_numbers.h"

#include <flint/fmpz_poly_factor.h>

// Factoring cannot be interrupted. The size is the degree times the bits of the coefficients.
// Nor can the refinement of a root, which may need a halving for each bit.
enum { LONGEST_COEFFICIENT = 4000 };
enum { HIGHEST_DEGREE = 160, LARGEST_SIZE = 100000 };

// The roots of `polynomial` in (0, 1) stand for those between `start` and `start + width`.
typedef struct {
  fmpz_poly_struct polynomial;
  Rational start, width;
} Window;

typedef VECTOR(Window) Windows;

static void shift_by_one(fmpz_poly_t polynomial) {
  fmpz_poly_taylor_shift(polynomial, polynomial, &(fmpz){1});
}

// At least the number of roots in (0, 1), and exact if it is 0 or 1.
static int sign_changes(const fmpz_poly_t polynomial) {
  fmpz_poly_t image;
  fmpz_poly_init(image);
  fmpz_poly_reverse(image, polynomial, polynomial->length);
  shift_by_one(image);
  int changes = 0;
  for (int i = 0, last = 0; i < image->length; i++) {
    int sign = fmpz_sgn(image->coeffs + i);
    changes += sign * last < 0;
    last = sign ? sign : last;
  }
  fmpz_poly_clear(image);
  return changes;
}

// From -2^k to 2^k, around all roots.
static Window whole_window(const fmpz_poly_t polynomial) {
  Window window = {0};
  fmpz bound = 0;
  fmpz_poly_bound_roots(&bound, polynomial);
  ulong bits = fmpz_bits(&bound);
  fmpz_one(&bound);
  fmpz_mul_2exp(&bound, &bound, bits);
  fmpz_neg(&bound, &bound);
  fmpz_poly_init(&window.polynomial);
  fmpz_poly_taylor_shift(&window.polynomial, polynomial, &bound);
  for (slong i = 0; i < polynomial->length; i++)
    fmpz_mul_2exp(window.polynomial.coeffs + i, window.polynomial.coeffs + i,
                  (bits + 1) * (ulong)i);
  rational_set_fmpz(&window.start, &bound);
  rational_multiply(&window.width, window.start, rational_of(-2));
  fmpz_clear(&bound);
  return window;
}

// Takes over the window. The lower half ends up on top.
static void push_halves(Windows *windows, Window lower) {
  fmpz_poly_struct *polynomial = &lower.polynomial;
  for (slong i = 0; i < polynomial->length; i++)
    fmpz_mul_2exp(polynomial->coeffs + i, polynomial->coeffs + i,
                  (ulong)(polynomial->length - 1 - i));
  rational_divide(&lower.width, lower.width, rational_of(2));
  Window upper = {.width = rational_copy(lower.width)};
  rational_add(&upper.start, lower.start, lower.width);
  fmpz_poly_init(&upper.polynomial);
  fmpz_poly_set(&upper.polynomial, polynomial);
  shift_by_one(&upper.polynomial);
  VECTOR_PUSH(windows, upper);
  VECTOR_PUSH(windows, lower);
}

static Real root_in(const Window *window, const fmpz_poly_t polynomial, int index) {
  Root *root = ALLOCATE(Root, 1);
  *root = (Root){.references = 1, .index = index, .lower_sign = sign_at(polynomial, window->start)};
  fmpz_poly_init(root->polynomial);
  fmpz_poly_set(root->polynomial, polynomial);
  interval_set_point(&root->interval, window->start);
  rational_add(&root->interval.end[UPPER], window->start, window->width);
  return (Real){.root = root};
}

// No end of a window is a root, since an irreducible polynomial has no rational one.
static void isolate(RealVector *roots, const fmpz_poly_t polynomial, Budget *budget) {
  Windows windows = {0};
  VECTOR_PUSH(&windows, whole_window(polynomial));
  for (int found = 0; windows.count;) {
    Window window = VECTOR_POP(&windows);
    int changes = budget_expired(budget) ? 0 : sign_changes(&window.polynomial);
    budget_spend(budget, 50 + polynomial->length * polynomial->length *
                                  (1 + labs(fmpz_poly_max_bits(&window.polynomial)) / 256));
    if (changes > 1) {
      push_halves(&windows, window);
      continue;
    }
    if (changes == 1)
      VECTOR_PUSH(roots, root_in(&window, polynomial, ++found));
    fmpz_poly_clear(&window.polynomial);
    rational_clear(&window.start);
    rational_clear(&window.width);
  }
  VECTOR_FREE(&windows);
}

static void add_roots_of_factor(RealVector *roots, fmpz_poly_t factor, Budget *budget) {
  fmpz_poly_primitive_part(factor, factor);
  if (factor->length > 2) {
    isolate(roots, factor, budget);
    return;
  }
  Real root = {0};
  Rational lead = {0};
  rational_set_fmpz(&root.value, factor->coeffs);
  rational_set_fmpz(&lead, factor->coeffs + 1);
  rational_divide(&root.value, root.value, lead);
  rational_negate(&root.value, root.value);
  VECTOR_PUSH(roots, root);
  rational_clear(&lead);
}

int compare_reals(const void *left, const void *right) {
  return real_compare(*(const Real *)left, *(const Real *)right);
}

bool real_roots(RealVector *roots, const fmpz_poly_t polynomial, Budget *budget) {
  assert(!roots->count && polynomial->length > 0);
  slong degree = fmpz_poly_degree(polynomial),
        size = degree * labs(fmpz_poly_max_bits(polynomial)) / budget->lenience;
  if (degree > HIGHEST_DEGREE || size > LARGEST_SIZE ||
      (degree > 1 && size / degree > LONGEST_COEFFICIENT))
    return false;
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  fmpz_poly_factor(factors, polynomial);
  budget_spend(budget, (degree > 3 ? 400 * degree : 100) + size * degree / 4);
  for (slong i = 0; i < factors->num; i++)
    add_roots_of_factor(roots, factors->p + i, budget);
  fmpz_poly_factor_clear(factors);
  if (budget->expiry)
    real_vector_clear(roots);
  VECTOR_SORT(roots, compare_reals);
  return !budget->expiry;
}

bool real_roots_of_coefficients(RealVector *roots, const RationalVector *coefficients,
                                Budget *budget) {
  Rational unit = {0}, scaled = {0};
  if (coefficients->count == 2) {
    rational_divide(&scaled, coefficients->items[0], coefficients->items[1]);
    rational_negate(&scaled, scaled);
    VECTOR_PUSH(roots, real_of(scaled));
    return true;
  }
  fmpz_poly_t polynomial;
  fmpz_poly_init2(polynomial, coefficients->count);
  FOR_EACH (coefficient, coefficients)
    rational_gcd(&unit, unit, *coefficient);
  for (int i = 0; i < coefficients->count; i++) {
    rational_divide(&scaled, coefficients->items[i], unit);
    rational_get_fmpz(polynomial->coeffs + i, scaled);
  }
  _fmpz_poly_set_length(polynomial, coefficients->count);
  bool found = real_roots(roots, polynomial, budget);
  fmpz_poly_clear(polynomial);
  rational_clear(&unit);
  rational_clear(&scaled);
  return found;
}
