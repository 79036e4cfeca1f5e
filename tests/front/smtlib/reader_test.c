#include "tests/support/scripts.h"

#define XY "(declare-const x Int)(declare-const y Real)\n"

// These inputs would not survive an editor, so they are not files of tests/regress.
Test(reader, stray_bytes_and_a_sudden_end_are_named) {
  static const char *const cases[][2] = {
      {XY "(assert (> x\r\n0",
       "line 3 column 2: the input ends inside the command that starts on line 2"},
      {"(echo \"open", "column 7: the input ends inside a string"},
      {"\x1F\x8B\x08", "compressed with gzip"},
      {"(assert \xE2\x80\x9Ctrue)", "U+201C: a typographic quote"},
      {"(assert\xC2\xA0true)", "column 8: unexpected character U+00A0: a no-break space"},
      {"(assert\xA0true)", "a no-break space"},
      {"(assert (< \xE2\x88\x92 1))", "U+2212: a minus sign, '\xE2\x88\x92'; write '-'"}};
  for (int i = 0; i < COUNT_OF(cases); i++)
    expect_error(cases[i][0], cases[i][1]);
}

Test(reader, depth_costs_no_stack) {
  enum { DEPTH = 200000 };
  Text script = {0};
  text_append(&script, XY "(assert ");
  for (int i = 0; i < DEPTH; i++)
    text_append(&script, "(let ((x (+ x 1))) ");
  text_append(&script, "(= x 0)");
  for (int i = 0; i < DEPTH; i++)
    text_append(&script, ")");
  text_append(&script, ")(check-sat)(get-value (x))");
  expect_replies(text_string(&script), "sat\n((x (- 200000)))\n");
  VECTOR_FREE(&script);
}

Test(reader, sixty_squarings_meet_a_limit) {
  for (int is_number = 0; is_number < 2; is_number++) {
    Text script = {0};
    text_format(&script, XY "(assert (let ((a %s)) ", is_number ? "3" : "x");
    for (int i = 0; i < 60; i++)
      text_append(&script, "(let ((a (* a a))) ");
    text_append(&script, "(> a x)");
    for (int i = 0; i < 62; i++)
      text_append(&script, ")");
    text_append(&script, "(check-sat)(get-info :reason-unknown)");
    expect_replies(text_string(&script),
                   "unknown\n(:reason-unknown \"a number or a degree is too large\")\n");
    VECTOR_FREE(&script);
  }
}

typedef struct {
  Text input, output;
  int place;
} Trickle;

static size_t read_one_byte(void *context, char *buffer, size_t size) {
  Trickle *trickle = context;
  if (trickle->place == trickle->input.count || !size)
    return 0;
  *buffer = trickle->input.items[trickle->place++];
  return 1;
}

static bool record(void *context, const char *channel, const char *bytes, size_t size) {
  Trickle *trickle = context;
  text_format(&trickle->output, "%s: %.*s", channel, (int)size, bytes);
  return true;
}

static void expect_trickled(Text input, const char *expected) {
  Trickle trickle = {.input = input};
  Tandem *solver = tandem_new();
  cr_expect(tandem_run_streams(solver, &(TandemStreams){read_one_byte, record, &trickle}));
  cr_expect_str_eq(text_string(&trickle.output), expected);
  tandem_delete(solver);
  VECTOR_FREE(&trickle.input);
  VECTOR_FREE(&trickle.output);
}

Test(reader, takes_utf16_in_both_orders) {
  static const uint16_t script[] = u"\uFEFF(echo \"\u00E9\U0001F600\") ; \u00FC\r\n(check-sat)";
  for (int variant = 0; variant < 2; variant++) {
    Text input = {0};
    for (int i = 0; script[i]; i++)
      for (int half = 0; half < 2; half++)
        VECTOR_PUSH(&input, (char)(script[i] >> 8 * (half ^ variant)));
    expect_trickled(input, "stdout: \xC3\xA9\xF0\x9F\x98\x80\nstdout: sat\n");
  }
}

Test(reader, takes_a_mark_latin1_and_any_line_end) {
  Text input = {0};
  text_append(&input,
              "\xEF\xBB\xBF; caf\xE9\r(declare-const |a\r\nb| Int)(declare-const |a\rb| "
              "Int)(assert (> |a\nb| |a\rb|))(check-sat)(assert (> |a\nb| |a\r\nb|))(check-sat)");
  expect_trickled(input, "stdout: sat\nstdout: unsat\n");
}
