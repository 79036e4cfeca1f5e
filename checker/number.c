#include "number.h"

_Static_assert(sizeof(mp_limb_t) >= sizeof(long), "a limb holds the magnitude of a word");

mpq_srcptr number_view(const Number *number, View *view) {
  if (number->big)
    return number->big;
  view->numerator = number->word < 0 ? -(mp_limb_t)number->word : (mp_limb_t)number->word;
  mpz_roinit_n(mpq_numref(view->value), &view->numerator, number_sign(number));
  mpz_roinit_n(mpq_denref(view->value), &view->denominator, 1);
  return view->value;
}

void number_clear(Number *number) {
  if (number->big) {
    mpq_clear(number->big);
    free(number->big);
  }
  *number = (Number){0};
}

static mpq_ptr widen(Number *number) {
  if (!number->big) {
    number->big = reallocate(NULL, sizeof(mpq_t));
    mpq_init(number->big);
    mpz_set_si(mpq_numref(number->big), number->word);
    number->word = 0;
  }
  return number->big;
}

static void narrow(Number *number) {
  if (is_whole(number->big) && mpz_fits_slong_p(mpq_numref(number->big))) {
    long word = mpz_get_si(mpq_numref(number->big));
    number_clear(number);
    number->word = word;
  }
}

void number_set(Number *number, mpq_srcptr value) {
  mpq_set(widen(number), value);
  narrow(number);
}

void number_copy(Number *number, const Number *other) {
  if (other->big) {
    mpq_set(widen(number), other->big);
  } else {
    number_clear(number);
    number->word = other->word;
  }
}

void number_invert(Number *number) {
  mpq_ptr value = widen(number);
  mpq_inv(value, value);
  narrow(number);
}

void number_multiply(Guard *guard, Number *number, const Number *factor) {
  long product;
  if (!number->big && !factor->big &&
      !__builtin_mul_overflow(number->word, factor->word, &product)) {
    number->word = product;
    return;
  }
  spend_on(guard, VIEW(number), VIEW(factor));
  mpq_ptr value = widen(number);
  mpq_mul(value, value, VIEW(factor));
  narrow(number);
}

void number_round_down(Number *number) {
  mpq_ptr value = widen(number);
  mpz_fdiv_q(mpq_numref(value), mpq_numref(value), mpq_denref(value));
  mpz_set_ui(mpq_denref(value), 1);
  narrow(number);
}

void number_shift(Number *number, long bits) {
  mpq_ptr value = widen(number);
  (bits < 0 ? mpq_div_2exp : mpq_mul_2exp)(value, value, labs(bits));
  narrow(number);
}

int number_compare(const Number *left, const Number *right) {
  return mpq_cmp(VIEW(left), VIEW(right));
}

int64_t bits_of(mpq_srcptr value) {
  return (int64_t)(mpz_size(mpq_numref(value)) + mpz_size(mpq_denref(value))) * GMP_NUMB_BITS;
}

void spend_on(Guard *guard, mpq_srcptr left, mpq_srcptr right) {
  int64_t bits = bits_of(left) + bits_of(right), words = bits / 64;
  if (bits > MOST_BITS)
    GIVE_UP(guard, "a number would have more than %d bits", MOST_BITS);
  // Multiplication is quadratic at first and then nearly linear. Fractions also need divisors.
  int64_t product = words * (1 + (words < 4096 ? words : 4096) / 64);
  spend(guard, is_whole(left) && is_whole(right) ? product : 8 * product);
}

void number_add_big_product(Guard *guard, Number *sum, const Number *left, const Number *right) {
  mpq_srcptr first = VIEW(left), second = VIEW(right);
  spend_on(guard, first, second);
  spend_on(guard, VIEW(sum), first);
  mpq_ptr total = widen(sum);
  if (is_whole(total) && is_whole(first) && is_whole(second)) {
    mpz_addmul(mpq_numref(total), mpq_numref(first), mpq_numref(second));
  } else {
    mpq_t product;
    mpq_init(product);
    mpq_mul(product, first, second);
    mpq_add(total, total, product);
    mpq_clear(product);
  }
  narrow(sum);
}
