#include "core/support/options.h"

#include "core/support/memory.h"

#define ROW(kind, field, ...) {.type = (kind), .offset = offsetof(Options, field), __VA_ARGS__},
#define SWITCH_ROW(...) ROW(OPTION_SWITCH, __VA_ARGS__, .maximum = 1, .choices = "false|true")
#define INTEGER_ROW(...) ROW(OPTION_INTEGER, __VA_ARGS__)
#define REAL_ROW(...) ROW(OPTION_REAL, __VA_ARGS__)
#define CHOICE_ROW(...) ROW(OPTION_CHOICE, __VA_ARGS__)

static const OptionRow rows[] = {OPTION_TABLE(SWITCH_ROW, INTEGER_ROW, REAL_ROW, CHOICE_ROW)};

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

static bool read_choice(const char *choices, const char *text, double *value) {
  for (*value = 0;; ++*value) {
    size_t length = strcspn(choices, "|");
    if (strlen(text) == length && strncmp(choices, text, length) == 0)
      return true;
    if (!choices[length])
      return false;
    choices += length + 1;
  }
}

// Not strtod, which follows the locale and takes signs, hexadecimals and "nan".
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
  if (!(row->choices ? read_choice(row->choices, text, &value) : read_number(row, text, &value)))
    return false;
  store(options, row, value);
  return true;
}
