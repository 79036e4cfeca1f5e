// The critical moves of the integer search. A wrong move would cost a step and never an answer, so
// floating point may locate the roots.
#include "sls/integer/values.h"

#include <math.h>

// A form as the variable changes by d: square * d^2 + slope * d + its value now.
typedef struct {
  int64_t square, slope;
  bool is_higher; // the degree is above 2, or a number overflowed
} Parabola;

static Parabola parabola_of(const IntegerValues *values, const Slice *slice) {
  if (values->slopes.variables.items[slice->variable].has_slopes)
    return (Parabola){.slope = slopes_get(&values->slopes, slice)};
  const Monomial *monomials = values->incidence->problem->monomials.items;
  int64_t by_degree[3] = {0}, doubled;
  bool overflow = false;
  FOR_EACH (piece, slice) {
    int64_t cofactor = piece->coefficient.numerator;
    FOR_EACH (factor, &monomials[piece->monomial].factors)
      if (*factor != slice->variable)
        overflow |= __builtin_mul_overflow(cofactor, values->monomials[*factor], &cofactor);
    if (piece->exponent > 2)
      overflow |= cofactor != 0;
    else
      overflow |=
          __builtin_add_overflow(by_degree[piece->exponent], cofactor, &by_degree[piece->exponent]);
  }
  overflow |=
      __builtin_mul_overflow(by_degree[2], 2 * values->monomials[slice->variable], &doubled);
  overflow |= __builtin_add_overflow(by_degree[1], doubled, &by_degree[1]);
  return (Parabola){by_degree[2], by_degree[1], overflow || by_degree[1] == INT64_MIN};
}

// `gap` is what the form must gain, exactly or at least. Returns how many changes it wrote.
static int solve_linear(int64_t slope, int64_t gap, bool exactly, int64_t changes[2]) {
  if (slope == 1 || slope == -1) {
    changes[0] = gap * slope;
    return 1;
  }
  bool divides = gap % slope == 0;
  changes[0] = gap / slope + !divides * ((gap < 0) == (slope < 0) ? 1 : -1);
  return divides || !exactly;
}

static int solve_quadratic(Parabola parabola, int64_t gap, bool exactly, int64_t changes[2]) {
  double square = (double)parabola.square, slope = (double)parabola.slope;
  double discriminant = slope * slope + 4 * square * (double)gap;
  int count = 0;
  for (int sign = -1; sign <= 1 && discriminant >= 0; sign += 2) {
    double root = (-slope + sign * sqrt(discriminant)) / (2 * square);
    for (int above = 0; above < 2 && fabs(root) < INT32_MAX; above++) {
      int64_t change = (int64_t)floor(root) + above;
      __int128 excess = ((__int128)parabola.square * change + parabola.slope) * change - gap;
      if (excess == 0 || (!exactly && (excess > 0) == (gap > 0))) {
        changes[count++] = change;
        break;
      }
    }
  }
  return count;
}

int integer_critical_values(const IntegerValues *values, const Slice *slice, Literal literal,
                            int64_t found[2]) {
  IntegerAtom atom = values->atoms.items[literal_boolean(literal)];
  bool is_equality = atom.low == atom.high;
  Parabola parabola = parabola_of(values, slice);
  int64_t gap, changes[2] = {-1, 1};
  if (__builtin_sub_overflow(atom.high + (literal < 0), values->forms[slice->form], &gap) ||
      gap == INT64_MIN)
    return 0;
  int count = 2, kept = 0;
  if (!parabola.is_higher && (parabola.square || parabola.slope) && !(is_equality && literal < 0))
    count = parabola.square ? solve_quadratic(parabola, gap, is_equality, changes)
                            : solve_linear(parabola.slope, gap, is_equality, changes);
  for (int i = 0; i < count; i++)
    kept += !__builtin_add_overflow(values->monomials[slice->variable], changes[i], &found[kept]);
  return kept;
}
