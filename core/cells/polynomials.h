// Hash-consed polynomials with integer coefficients, up to a constant factor.
//
// Cells depend only on signs, so a polynomial is stored primitive, and a handle carries the sign of
// the factor that was taken out. A problem may have thousands of variables, so the form is sparse;
// FLINT gets a copy in the few variables of one operation.
#pragma once

#include "core/numbers/linear.h"
#include "core/support/budget.h"
#include "core/support/hash_index.h"

typedef struct {
  int variable, exponent;
} Power;

typedef struct {
  const Power *items; // by ascending variable
  int count;
} Powers;

// The place of a stored polynomial, negated for its negative.
typedef int Poly;
enum { POLY_ZERO = 0, POLY_ONE = 1 };
enum { MONOMIAL_ONE = 0 };
enum { LONGEST_COMBINED_BITS = 150000 };

// A set of signs is a bit mask, and this is the bit of one sign.
static inline int sign_bit(int sign) {
  return 1 << (sign + 1);
}
enum { NEGATIVE = 1, ZERO = 2, POSITIVE = 4, ANY_SIGN = 7 };
// The signs that the negative of a polynomial may have.
static inline int signs_mirrored(int signs) {
  return (signs & ZERO) | (signs & NEGATIVE ? POSITIVE : 0) | (signs & POSITIVE ? NEGATIVE : 0);
}

// The sign of the polynomial is one of `signs`.
typedef struct {
  Poly poly;
  int signs;
} Condition;

typedef struct {
  Linear sum;          // over monomials
  IntVector variables; // ascending
  bool is_integer;     // all its variables are
  int degree;
  IntVector factors; // irreducible and positive handles, with repeats; empty until asked for
  bool is_unwieldy;  // a coefficient is so long that combining it could outlast a time limit
} StoredPolynomial;

typedef enum {
  OPERATION_COEFFICIENT,
  OPERATION_REDUCTUM,
  OPERATION_DERIVATIVE,
  OPERATION_CROSSING,
  OPERATION_SUBRESULTANT
} Operation;

typedef struct {
  Operation operation;
  Poly left, right;
  int variable, number;
} Question;

typedef struct {
  Question question;
  Poly answer;
} Answered;

typedef struct {
  Budget *budget;
  CharVector is_integer; // by variable
  VECTOR(Power) powers;
  IntVector monomial_ends; // by monomial: where its powers end
  HashIndex monomial_index;
  VECTOR(StoredPolynomial *) stored;
  HashIndex index;
  VECTOR(Answered) answers;
  HashIndex answer_index;
  int64_t size; // in summands, a long one counting for several

  VECTOR(Power) product; // the monomial being built
  Linear sum;            // the polynomial being built
} Polynomials;

void polynomials_init(Polynomials *store, Budget *budget);
void polynomials_free(Polynomials *store);
// Variables are numbered from 0.
static inline int polynomials_add_variable(Polynomials *store, bool is_integer) {
  VECTOR_PUSH(&store->is_integer, (char)is_integer);
  return store->is_integer.count - 1;
}

// These intern the monomial in `product` and the polynomial in `sum`, whose entries may be in any
// order. Each leaves its input empty.
int polynomials_take_monomial(Polynomials *store);
Poly polynomials_take(Polynomials *store);
// variable - value
Poly poly_difference(Polynomials *store, int variable, Rational value);

static inline StoredPolynomial *poly_stored(const Polynomials *store, Poly poly) {
  assert(poly != POLY_ZERO);
  return store->stored.items[abs(poly)];
}
static inline bool poly_is_constant(Poly poly) {
  return abs(poly) <= POLY_ONE;
}
static inline int poly_handle_sign(Poly poly) {
  return (poly > 0) - (poly < 0);
}

static inline Powers monomial_powers(const Polynomials *store, int monomial) {
  int start = monomial ? store->monomial_ends.items[monomial - 1] : 0;
  return (Powers){store->powers.items + start, store->monomial_ends.items[monomial] - start};
}
int monomial_exponent(const Polynomials *store, int monomial, int variable);

int poly_degree(const Polynomials *store, Poly poly, int variable);
Poly poly_coefficient(Polynomials *store, Poly poly, int variable, int degree);
// The terms below this degree.
Poly poly_reductum(Polynomials *store, Poly poly, int variable, int degree);
// Divides the polynomial by a variable that occurs in each of its terms.
Poly poly_divide_by_variable(Polynomials *store, Poly poly, int variable);
Poly poly_derivative(Polynomials *store, Poly poly, int variable);
// For a*x + b and c*x + d: a*d - b*c, which is a*c times the first root less the second. For two
// polynomials of one higher degree with the leading coefficients a and c, it is a times the second,
// less c times the first.
Poly poly_crossing(Polynomials *store, Poly left, Poly right, int variable);

// The principal subresultant coefficient of this index, up to sign; 0 gives the resultant. Fails if
// that would be too large to compute.
bool poly_subresultant(Polynomials *store, Poly left, Poly right, int variable, int index,
                       Poly *result);
// Fills `factors`. A large polynomial is left whole, and one in over two variables is only split
// if it has a content. What remains counts as irreducible, which costs no soundness.
const StoredPolynomial *poly_factored(Polynomials *store, Poly poly);

// The cache of operations.
const Answered *polynomials_recall(const Polynomials *store, Question question);
Poly polynomials_remember(Polynomials *store, Question question, Poly answer);
