#include "front/api/text.h"

#include <stdio.h>

enum { DIGITS_IN_A_WORD = 18 };

void text_format_list(Text *text, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  int length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  VECTOR_RESERVE(text, (int64_t)text->count + length + 1);
  text->count += vsnprintf(text->items + text->count, (size_t)length + 1, format, arguments);
}

void text_format(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_format_list(text, format, arguments);
  va_end(arguments);
}

void text_append_seconds(Text *text, double seconds) {
  long long milliseconds = (long long)(1000 * MAX(seconds, 0));
  text_format(text, "%lld.%03lld", milliseconds / 1000, milliseconds % 1000);
}

void text_append_rational(Text *text, Rational value) {
  if (rational_is_big(value)) {
    // A digit holds over three bits, and there are two numbers.
    VECTOR_RESERVE(text, text->count + rational_bits(value) + 8);
    text->count += (int)strlen(mpq_get_str(text->items + text->count, 10, value.big));
    return;
  }
  text_format(text, "%lld", (long long)value.numerator);
  if (value.excess)
    text_format(text, "/%lld", (long long)value.excess + 1);
}

static void read_short(const char *digits, Rational *value) {
  int64_t numerator = 0, denominator = 1;
  for (bool after_point = false; *digits; digits++) {
    denominator *= after_point ? 10 : 1;
    after_point |= *digits == '.';
    if (*digits != '.')
      numerator = 10 * numerator + (*digits - '0');
  }
  rational_set_fraction(value, numerator, denominator);
}

static void read_long(const char *digits, size_t whole, size_t decimals, Rational *value) {
  Text joined = {0};
  text_append_bytes(&joined, digits, whole);
  text_append(&joined, decimals ? digits + whole + 1 : "");
  mpq_t number;
  mpq_init(number);
  mpz_set_str(mpq_numref(number), text_string(&joined), 10);
  mpz_ui_pow_ui(mpq_denref(number), 10, decimals);
  mpq_canonicalize(number);
  rational_set_mpq(value, number);
  mpq_clear(number);
  VECTOR_FREE(&joined);
}

static size_t count_digits(const char *string) {
  size_t count = 0;
  while (string[count] >= '0' && string[count] <= '9')
    count++;
  return count;
}

bool text_read_decimal(const char *string, Rational *value) {
  const char *digits = string + (*string == '-');
  size_t whole = count_digits(digits), point = digits[whole] == '.';
  size_t decimals = count_digits(digits + whole + point);
  if (!whole || digits[whole + point + decimals] || whole + point + decimals > LONGEST_NUMBER)
    return false;
  if (whole + decimals <= DIGITS_IN_A_WORD)
    read_short(digits, value);
  else
    read_long(digits, whole, decimals, value);
  if (digits != string)
    rational_negate(value, *value);
  return true;
}
