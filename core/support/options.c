#include "core/support/options.h"

#include "core/support/memory.h"

#define ROW(kind, field, ...) {.type = (kind), .offset = offsetof(Options, field), __VA_ARGS__},
#define SWITCH_ROW(...) ROW(OPTION_SWITCH, __VA_ARGS__, .maximum = 1, .choices = "false|true")
#define INTEGER_ROW(...) ROW(OPTION_INTEGER, __VA_ARGS__)
#define REAL_ROW(...) ROW(OPTION_REAL, __VA_ARGS__)
#define CHOICE_ROW(...) ROW(OPTION_CHOICE, __VA_ARGS__)
#define SUBSET_ROW(...) ROW(OPTION_SUBSET, __VA_ARGS__)

static const OptionRow rows[] = {
    OPTION_TABLE(SWITCH_ROW, INTEGER_ROW, REAL_ROW, CHOICE_ROW, SUBSET_ROW)};

static void store(Options *options, const OptionRow *row, double value) {
  void *field = (char *)options + row->offset;
  if (row->type == OPTION_SWITCH)
    *(bool *)field = value != 0;
  else if (row->type == OPTION_REAL)
    *(double *)field = value;
  else
    *(int64_t *)field = (int64_t)value;
}

double option_get(const Options *options, const OptionRow *row) {
  const void *field = (const char *)options + row->offset;
  if (row->type == OPTION_SWITCH)
    return *(const bool *)field;
  return row->type == OPTION_REAL ? *(const double *)field : (double)*(const int64_t *)field;
}

Options options_default(void) {
  Options options = {0};
  for (int i = 0; i < COUNT_OF(rows); i++)
    store(&options, &rows[i], rows[i].initial);
  return options;
}

const OptionRow *option_row(int index) {
  return index < COUNT_OF(rows) ? &rows[index] : NULL;
}

const OptionRow *option_find(const char *name) {
  for (int i = 0; i < COUNT_OF(rows); i++)
    if (strcmp(rows[i].name, name) == 0)
      return &rows[i];
  return NULL;
}

// The place among the choices of the word with this length, or -1.
static int find_choice(const char *choices, const char *word, size_t length) {
  for (int place = 0;; place++) {
    size_t own = strcspn(choices, "|");
    if (own == length && strncmp(choices, word, length) == 0)
      return place;
    if (!choices[own])
      return -1;
    choices += own + 1;
  }
}

static bool read_choice(const OptionRow *row, const char *text, double *value) {
  *value = find_choice(row->choices, text, strlen(text));
  return *value >= 0;
}

static bool read_subset(const OptionRow *row, const char *text, double *value) {
  int64_t bits = 0;
  do {
    size_t length = strcspn(text, ",");
    int place = find_choice(row->choices, text, length);
    if (place < 0)
      return false;
    bits |= INT64_C(1) << place >> 1;
    text += length;
  } while (*text++);
  *value = (double)bits;
  return true;
}

// This avoids strtod, which follows the locale and takes signs, hexadecimals and "nan".
static bool read_number(const OptionRow *row, const char *text, double *value) {
  double scale = 1;
  bool has_digit = false, has_point = false;
  for (*value = 0; *text; text++) {
    if (*text == '.' && !has_point && row->type == OPTION_REAL) {
      has_point = true;
      continue;
    }
    if (*text < '0' || *text > '9')
      return false;
    has_digit = true;
    *value = 10 * *value + (*text - '0');
    scale *= has_point ? 10 : 1;
  }
  *value /= scale;
  return has_digit && *value >= row->minimum && *value <= row->maximum;
}

bool option_set(Options *options, const OptionRow *row, const char *text) {
  double value;
  bool is_valid = row->type == OPTION_SUBSET ? read_subset(row, text, &value)
                  : row->choices             ? read_choice(row, text, &value)
                                             : read_number(row, text, &value);
  if (!is_valid)
    return false;
  store(options, row, value);
  return true;
}
