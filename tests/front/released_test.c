// What programs that were built against release 0.1.0 rely on. Nothing here may ever change.
#include "tests/support/scripts.h"

#define HAS_TYPE(name, ...)                                                                        \
  _Static_assert(__builtin_types_compatible_p(__typeof__(name), __VA_ARGS__), #name " has "        \
                                                                                    "changed")

HAS_TYPE(TandemTerm, uint64_t);
HAS_TYPE(tandem_version, const char *(void));
HAS_TYPE(tandem_new, Tandem *(void));
HAS_TYPE(tandem_delete, void(Tandem *));
HAS_TYPE(tandem_error, const char *(const Tandem *));
HAS_TYPE(tandem_set_option, bool(Tandem *, const char *, const char *));
HAS_TYPE(tandem_variable, TandemTerm(Tandem *, TandemSort, const char *));
HAS_TYPE(tandem_boolean, TandemTerm(Tandem *, bool));
HAS_TYPE(tandem_integer, TandemTerm(Tandem *, int64_t));
HAS_TYPE(tandem_number, TandemTerm(Tandem *, const char *));
HAS_TYPE(tandem_number_mpq, TandemTerm(Tandem *, mpq_srcptr));
HAS_TYPE(tandem_apply, TandemTerm(Tandem *, TandemOperator, const TandemTerm *, size_t));
HAS_TYPE(tandem_assert, bool(Tandem *, TandemTerm));
HAS_TYPE(tandem_push, bool(Tandem *));
HAS_TYPE(tandem_pop, bool(Tandem *));
HAS_TYPE(tandem_check, TandemAnswer(Tandem *, const TandemTerm *, size_t));
HAS_TYPE(tandem_value, const char *(Tandem *, TandemTerm));
HAS_TYPE(tandem_value_mpq, bool(Tandem *, TandemTerm, mpq_ptr));
HAS_TYPE(tandem_value_double, bool(Tandem *, TandemTerm, double *));
HAS_TYPE(tandem_core, const TandemTerm *(Tandem *, size_t *));
HAS_TYPE(tandem_reason_unknown, const char *(Tandem *));
HAS_TYPE(tandem_statistics, const char *(Tandem *));
HAS_TYPE(tandem_interrupt, bool(Tandem *));
HAS_TYPE(tandem_run, bool(Tandem *, const char *, const char **));
HAS_TYPE(tandem_run_streams, bool(Tandem *, const TandemStreams *));
HAS_TYPE((TandemStreams){0}.read, size_t (*)(void *, char *, size_t));
HAS_TYPE((TandemStreams){0}.write, bool (*)(void *, const char *, const char *, size_t));

static void expect_counting_from_zero(const int *values, int count) {
  for (int i = 0; i < count; i++)
    cr_expect_eq(values[i], i);
}

#define EXPECT_COUNTING(...)                                                                       \
  expect_counting_from_zero((int[]){__VA_ARGS__}, COUNT_OF(((int[]){__VA_ARGS__})))

Test(released, constants_keep_their_values) {
  EXPECT_COUNTING(TANDEM_NO_TERM);
  EXPECT_COUNTING(TANDEM_BOOL, TANDEM_INT, TANDEM_REAL);
  EXPECT_COUNTING(TANDEM_ERROR, TANDEM_SAT, TANDEM_UNSAT, TANDEM_UNKNOWN);
  EXPECT_COUNTING(TANDEM_NOT, TANDEM_AND, TANDEM_OR, TANDEM_XOR, TANDEM_IMPLIES, TANDEM_ITE,
                  TANDEM_EQUAL, TANDEM_DISTINCT, TANDEM_LESS, TANDEM_LESS_EQUAL, TANDEM_GREATER,
                  TANDEM_GREATER_EQUAL, TANDEM_ADD, TANDEM_SUBTRACT, TANDEM_MULTIPLY, TANDEM_DIVIDE,
                  TANDEM_DIV, TANDEM_MOD, TANDEM_ABS, TANDEM_POWER, TANDEM_TO_REAL, TANDEM_TO_INT,
                  TANDEM_IS_INT);
}

Test(released, streams_keep_their_layout) {
  size_t pointer = sizeof(void *);
  cr_expect_eq(offsetof(TandemStreams, write), pointer);
  cr_expect_eq(offsetof(TandemStreams, context), 2 * pointer);
  cr_expect_eq(sizeof(TandemStreams), 3 * pointer);
}

Test(released, options_are_still_taken) {
  static const char *const options[][2] = {
      {"engine", "auto"},
      {"engine", "hybrid"},
      {"engine", "cdclt"},
      {"engine", "sls"},
      {"engine", "walksmt"},
      {"engine", "mcsat"},
      {"engine", "blast"},
      {"seed", "0"},
      {"threads", "1"},
      {"timeout", "0"},
      {"memory", "0"},
      {"model", "true"},
      {"model-keyword", "true"},
      {"stats", "true"},
      {"verbose", "true"},
      {"check-lemmas", "true"},
      {"guided-sls", "false"},
      {"independent-sls", "false"},
      {"sls-rephase", "false"},
      {"rephase", "false"},
      {"conflict-frequency", "false"},
      {"interval-moves", "false"},
      {"tie-breaking", "false"},
      {"walk-learning", "false"},
      {"walk-multiple-learning", "false"},
      {"walk-filtering", "false"},
      {"walk-drop-percent", "100"},
      {"mcsat-sls", "false"},
      {"restart-conflicts", "100"},
      {"exact-simplex-ticks", "5000000"},
      {"sls-percent", "40"},
      {"sls-interval-factor", "2"},
      {"sls-steps", "30000"},
      {"sls-steps-change", "10000"},
      {"sls-steps-minimum", "10000"},
      {"sls-steps-maximum", "300000"},
      {"sls-restart-steps", "1000"},
      {"difference-threshold", "3"},
      {"sls-phase-percent", "50"},
      {"frequency-interval", "20"},
      {"frequency-weight", "200"},
      {"global-declarations", "true"},
      {"print-success", "true"},
  };
  Tandem *solver = tandem_new();
  for (int i = 0; i < COUNT_OF(options); i++)
    cr_expect(tandem_set_option(solver, options[i][0], options[i][1]), "%s", tandem_error(solver));
  tandem_delete(solver);
}
