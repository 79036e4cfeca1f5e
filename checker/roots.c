#include "roots.h"

enum { MOST_ROOT_DEGREE = 500 };

// The row after the last one of the chain is zero.
static Number *row_of(const Root *root, int row) {
  return root->chain + row * (root->degree + 1);
}

static int degree_of(const Root *root, int row) {
  int degree = root->degree;
  while (degree >= 0 && !number_sign(&row_of(root, row)[degree]))
    degree--;
  return degree;
}

// Leaves the row's value in `value`.
static int sign_at(Root *root, int row, const Number *point) {
  spend(root->guard, root->degree);
  number_clear(&root->value);
  for (int i = degree_of(root, row); i >= 0; i--) {
    number_multiply(root->guard, &root->value, point);
    number_add_product(root->guard, &root->value, &row_of(root, row)[i], WORD(1));
  }
  return number_sign(&root->value);
}

static void read_coefficients(Root *root, Expander *expander, int term, int variable) {
  const Polynomial *polynomial = expand(expander, term);
  int count;
  for (int i = 1; i < polynomial->count; i++) {
    const Power *power = ring_powers(&expander->ring, polynomial->summands[i].monomial, &count);
    if (count > 1 || power->variable != variable)
      FAIL(root->guard, "a root-obj has no polynomial in x");
    if (power->exponent > MOST_ROOT_DEGREE)
      GIVE_UP(root->guard, "a root-obj has a degree above %d", MOST_ROOT_DEGREE);
    root->degree = power->exponent > root->degree ? power->exponent : root->degree;
  }
  size_t size = (size_t)(root->degree + 2) * (root->degree + 1);
  spend(root->guard, 4 * (int64_t)size);
  root->chain = allocate_zeroed(size * sizeof(Number));
  for (int i = 0; i < polynomial->count; i++) {
    const Summand *summand = &polynomial->summands[i];
    mpq_srcptr coefficient = VIEW(&summand->coefficient);
    if (!is_whole(coefficient))
      FAIL(root->guard, "a root-obj has a coefficient that is not whole");
    int64_t bits = (int64_t)mpz_sizeinbase(mpq_numref(coefficient), 2);
    root->height = bits > root->height ? bits : root->height;
    int exponent = i ? ring_powers(&expander->ring, summand->monomial, &count)->exponent : 0;
    number_copy(&root->chain[exponent], &summand->coefficient);
  }
}

// The negated remainder of the two rows before. The divisor is first scaled to lead with 1 or -1.
static void divide_rows(Root *root, int row) {
  Number *rest = row_of(root, row), *divisor = row_of(root, row - 1);
  int degree = degree_of(root, row - 1), sign = number_sign(&divisor[degree]);
  number_copy(&root->value, &divisor[degree]);
  number_invert(&root->value);
  number_multiply(root->guard, &root->value, WORD(sign));
  for (int i = 0; i <= root->degree; i++) {
    number_multiply(root->guard, &divisor[i], &root->value);
    number_add_product(root->guard, &rest[i], &row_of(root, row - 2)[i], WORD(-1));
  }
  for (int top = degree_of(root, row); top >= degree; top--) {
    number_copy(&root->value, &rest[top]);
    number_multiply(root->guard, &root->value, WORD(-sign));
    for (int i = 0; i <= degree; i++)
      number_add_product(root->guard, &rest[top - degree + i], &root->value, &divisor[i]);
  }
}

static void build_chain(Root *root) {
  for (int i = 1; i <= root->degree; i++)
    number_add_product(root->guard, &row_of(root, 1)[i - 1], &root->chain[i], WORD(i));
  int last = 1;
  while (degree_of(root, last) > 0)
    divide_rows(root, ++last);
  if (degree_of(root, last) < 0)
    FAIL(root->guard, "the polynomial of a root-obj is constant or not square-free");
}

// From one point to a higher one, this falls by the roots above the first and up to the second.
static int sign_changes(Root *root, const Number *point) {
  int changes = 0, before = 0;
  for (int row = 0; degree_of(root, row) >= 0; row++) {
    int sign = sign_at(root, row, point);
    changes += sign * before < 0;
    before = sign ? sign : before;
  }
  return changes;
}

// Sets `width` to that of the interval, divided by 2 to the `bits`.
static void divide_width(Root *root, long bits) {
  number_copy(&root->width, &root->high);
  number_add_product(root->guard, &root->width, &root->low, WORD(-1));
  number_shift(&root->width, -bits);
}

void root_isolate(Root *root, Expander *expander, int term, int variable) {
  const int *operands = term_of(expander->terms, term).operands;
  *root = (Root){.guard = expander->ring.guard, .low.word = -1, .high.word = 1, .gain = 1};
  read_coefficients(root, expander, operands[0], variable);
  build_chain(root);
  number_shift(&root->low, root->height + 1); // beyond Cauchy's bound
  number_shift(&root->high, root->height + 1);
  int all = sign_changes(root, &root->low), below = 0,
      up_to = all - sign_changes(root, &root->high);
  const Number *index = terms_value(expander->terms, operands[1]);
  if (!index || index->word < 1 || index->word > up_to)
    FAIL(root->guard, "a root-obj names none of the %d real roots of its polynomial", up_to);
  while (up_to - below > 1) {
    divide_width(root, 1);
    number_copy(&root->point, &root->low);
    number_add_product(root->guard, &root->point, &root->width, WORD(1));
    int roots = all - sign_changes(root, &root->point);
    number_copy(roots < index->word ? &root->low : &root->high, &root->point);
    *(roots < index->word ? &below : &up_to) = roots;
  }
  root->sign_above = sign_at(root, 0, &root->high);
  if (!root->sign_above)
    number_copy(&root->low, &root->high);
}

// Keeps the side of `point` that has the root, and returns whether it is the upper one.
static bool cut(Root *root) {
  if (number_compare(&root->point, &root->low) <= 0)
    return true;
  if (number_compare(&root->point, &root->high) >= 0)
    return false;
  int side = sign_at(root, 0, &root->point) * root->sign_above;
  if (side <= 0)
    number_copy(&root->low, &root->point);
  if (side >= 0)
    number_copy(&root->high, &root->point);
  return side < 0;
}

// Abbott's quadratic interval refinement: a secant guesses which of 2 to the `gain` parts it is.
static void try_secant(Root *root) {
  Number *part = &root->value;
  sign_at(root, 0, &root->high);
  number_copy(&root->other_value, &root->value);
  sign_at(root, 0, &root->low);
  number_add_product(root->guard, &root->other_value, &root->value, WORD(-1));
  number_invert(&root->other_value);
  number_multiply(root->guard, part, &root->other_value);
  number_shift(part, root->gain);
  number_multiply(root->guard, part, WORD(-1));
  number_round_down(part);
  divide_width(root, root->gain);
  number_copy(&root->point, &root->low);
  number_add_product(root->guard, &root->point, part, &root->width);
  bool is_above = cut(root);
  number_add_product(root->guard, &root->point, &root->width, WORD(1));
  root->gain = !cut(root) && is_above ? 2 * root->gain : (root->gain + 1) / 2;
}

void root_narrow(Root *root, long precision) {
  for (divide_width(root, -precision); number_compare(&root->width, WORD(1)) > 0;
       divide_width(root, -precision))
    try_secant(root);
}

void root_free(Root *root) {
  for (int i = 0; root->chain && i < (root->degree + 2) * (root->degree + 1); i++)
    number_clear(&root->chain[i]);
  free(root->chain);
  Number *numbers[] = {&root->low,   &root->high,  &root->point,
                       &root->width, &root->value, &root->other_value};
  for (int i = 0; i < LENGTH(numbers); i++)
    number_clear(numbers[i]);
}
