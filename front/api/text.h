// Strings that grow, and numbers to and from text.
#pragma once

#include "core/numbers/rational.h"

#include <stdarg.h>

// `count` leaves out the closing 0, which text_string supplies.
typedef CharVector Text;

static inline void text_append_bytes(Text *text, const char *bytes, size_t size) {
  VECTOR_RESERVE(text, (int64_t)text->count + (int64_t)size + 1);
  memcpy(text->items + text->count, bytes, size);
  text->count += (int)size;
}

static inline void text_append(Text *text, const char *string) {
  text_append_bytes(text, string, strlen(string));
}

static inline const char *text_string(Text *text) {
  VECTOR_RESERVE(text, (int64_t)text->count + 1);
  text->items[text->count] = 0;
  return text->items;
}

void text_format(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_format_list(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
// With three decimals, whatever the locale.
void text_append_seconds(Text *text, double seconds);
// As "-12" or "1/3".
void text_append_rational(Text *text, Rational value);

enum { LONGEST_NUMBER = 100000 };

// Reads "12", "-12", "1.5" or "2.", of at most LONGEST_NUMBER characters.
bool text_read_decimal(const char *string, Rational *value);
