#include "tests/support/scripts.h"

#define XY "(declare-const x Int)(declare-const y Real)\n"

static void expect_value(const char *term, const char *value) {
  Text script = {0}, expected = {0};
  text_format(&script, "(check-sat)(get-value (%s))", term);
  text_format(&expected, "sat\n((%s %s))\n", term, value);
  expect_replies(text_string(&script), text_string(&expected));
  VECTOR_FREE(&script);
  VECTOR_FREE(&expected);
}

Test(reader, operators_have_their_standard_meaning) {
  static const char *const cases[][2] = {
      {"(div (- 7) 2)", "(- 4)"},
      {"(mod (- 7) (- 2))", "1"},
      {"(div 100 3 5)", "6"},
      {"(- 10 1 2)", "7"},
      {"(/ 1 2 (- 3))", "(- (/ 1.0 6.0))"},
      {"(to_int -0.5)", "(- 1)"},
      {"(to_real 2)", "2.0"},
      {"(+ 2. 1)", "3.0"},
      {"(abs -5)", "5"},
      {"(=> false true false)", "true"},
      {"(xor true true true)", "true"},
      {"(< 1 2 2)", "false"},
      {"(distinct 1 2 1)", "false"},
      {"(is_int 1.50)", "false"},
      {"((_ divisible 3) 12)", "true"},
      {"(and)", "true"},
      {"(rem 7 (- 2))", "(- 1)"},
      {"(rem (- 7) 2)", "1"},
      {"(if false 1 2)", "2"},
      {"(iff false false)", "true"},
      {"(** 2 3)", "8"},
      {"(as true Bool)", "true"},
      {"((as abs Int) -2)", "2"},
      {"(+ true true 1)", "3"},
      {"(= true 1)", "true"},
      {"(ite true false 2)", "0"},
      {"(* true 2.5)", "(/ 5.0 2.0)"},
      {"(mod 7.5 2.5)", "1"},
      {"((_ at-most 1) true false true)", "false"},
      {"((_ at-least 2) true false true)", "true"},
      {"((_ pble 3 -2 5) true true)", "true"},
      {"((_ pbge 3 2 5) true false)", "false"},
      {"((_ pbeq 5 2 5) false true)", "true"},
      {"(^ 2 (- 6 (* 2 2)))", "4"},
      {"(^ 2.0 (- 2))", "(/ 1.0 4.0)"},
      {"(^ 8 (/ 2 3))", "4.0"},
      {"(^ (- 8) (/ (- 1) 3))", "(- (/ 1.0 2.0))"},
      {"(^ 2 0.5)", "(root-obj (+ (^ x 2) (- 2)) 2)"},
      {"(^ (^ 2 0.5) 4)", "4.0"},
      {"(^ 3 (abs -2))", "9"},
      {"(^ 2 64)", "18446744073709551616"},
      {"0.00000000000000000005", "(/ 1.0 20000000000000000000.0)"},
      {"(let ((a 1) (b 2)) (let ((a b) (b a)) (- a b)))", "1"},
      {"(! 3 :weight 1 :pattern ((a b)))", "3"}};
  for (int i = 0; i < COUNT_OF(cases); i++)
    expect_value(cases[i][0], cases[i][1]);
}

Test(reader, a_function_does_not_capture_bound_names) {
  expect_replies(XY "(define-fun shift ((n Real)) Real (+ n x))(assert (= x "
                    "1))(check-sat)(get-value ((let ((x 50)) (shift x))))",
                 "sat\n(((let ((x 50)) (shift x)) 51.0))\n");
}

Test(reader, a_closed_term_can_be_named_inside_a_function) {
  expect_replies(XY "(define-fun f ((a Int)) Bool (> a (! (+ x 1) :named next)))(assert (= next "
                    "3))(check-sat)(eval x)",
                 "sat\n2\n");
}

Test(reader, constants_can_be_divided_in_a_logic_without_reals) {
  expect_replies("(set-logic QF_LIA)(check-sat)(eval (/ (+ 3 4) 2))", "sat\n(/ 7.0 2.0)\n");
}

Test(reader, sorts_can_have_parameters) {
  expect_replies(
      "(define-sort Second (A B) B)(declare-const r (Second Int Real))(check-sat)(get-value (r))",
      "sat\n((r 0.0))\n");
}

Test(reader, numerals_are_real_in_a_real_logic) {
  expect_replies("(set-logic QF_LRA)(check-sat)(get-value (2))", "sat\n((2 2.0))\n");
}

Test(reader, errors_name_the_place_and_the_cause) {
  static const char *const cases[][2] = {
      {XY "(assert (> w 0))", "(error \"line 2 column 12: unknown constant 'w'\")"},
      {XY "(declare-fun x () Int)", "line 2 column 14: 'x' is already declared"},
      {"(set-logic QF_NIA)(declare-const x Int)\n(assert (= (/ x 2) 3))",
       "line 2 column 12: '/' divides reals, which this logic lacks; write 'div'"},
      {XY "(assert (> (as x Real) 0))", "line 2 column 12: 'as' says Real, but the sort is Int"},
      {XY "(assert ((_ pble 1 1) true true))", "'pble' takes 3 indices here, not 2"},
      {XY "(assert ((_ at-most 1) x))", "expected a Bool term"},
      {XY "(assert ((_ divisible 0) x))", "one positive numeral"},
      {XY "(assert (> (^ x 10001) 0))", "of an exponent may be at most 10000"},
      {"(define-fun f ((a Int)) Int (! (+ a 1) :named n))",
       "a term that uses a parameter cannot be named"},
      {"(declare-sort U)(declare-const a U)(assert (= a 1))",
       "argument 2 of '=' must be U, not Int"},
      {"(declare-sort U)(declare-const a U)(assert (< a a))",
       "argument 1 of '<' must be Int or Real, not U"},
      {"(declare-sort L 1)(declare-fun f ((L Int)) Int)(declare-const a (L Real))(assert (= (f a) "
       "0))",
       "argument 1 of 'f' must be (L Int), not (L Real)"},
      {"(declare-fun f (Int) Int)(assert (= f 0))", "'f' is a function and needs arguments"},
      {XY "(assert (not true false))", "line 2 column 9: 'not' takes 1 argument, not 2"},
      {XY "(assert x)", "line 2 column 9: expected a Bool term"},
      {XY "(assert (ite x 1 2))", "argument 1 of 'ite' must be Bool, not Int"},
      {XY "(assert (> x\r\n0",
       "line 3 column 2: the input ends inside the command that starts on line 2"},
      {XY "(assert (forall ((z Int)) true))", "line 2 column 10: quantifiers are not supported"},
      {"(declare-const a (Array Int Int))", "arrays are not supported"},
      {"(declare-const b (_ BitVec 8))", "bit-vectors are not supported"},
      {"(assert (= #x0F #x0F))", "bit-vectors are not supported"},
      {"(assert (> 1e5 0))", "'1e5' is not a number"},
      {"(assert (let ((a true) (a false)) a))", "'a' is bound twice"},
      {"(define-fun f ((a Int)) Int 0.5)", "the body must be Int, not Real"},
      {"(define-fun f ((a Int)) Int a)(assert (= (f true) 0))", "argument 1 of 'f' must be Int"},
      {"(echo \"open", "column 7: the input ends inside a string"},
      {"(push 2)(pop 3)", "cannot pop 3 of 2 open scopes"},
      {"(push 99999999999999999999)", "at most 1000000 scopes"},
      {"(benchmark old :logic QF_LRA)", "this is SMT-LIB 1"},
      {"\x1F\x8B\x08", "compressed with gzip"},
      {"(assert \xE2\x80\x9Ctrue)", "U+201C: a typographic quote"},
      {"(assert\xC2\xA0true)", "column 8: unexpected character U+00A0: a no-break space"},
      {"(assert\xA0true)", "a no-break space"},
      {"(assert (< \xE2\x88\x92 1))", "U+2212: a minus sign, '\xE2\x88\x92'; write '-'"}};
  for (int i = 0; i < COUNT_OF(cases); i++)
    expect_error(cases[i][0], cases[i][1]);
}

Test(reader, a_failed_command_changes_nothing) {
  expect_error("(assert (and (! true :named n) oops))(declare-const n Int)(echo \"free\")",
               "'oops'\")\nfree\n");
}

Test(reader, a_rejected_assertion_forbids_sat_while_it_is_in_scope) {
  expect_error("(push)(assert oops)(check-sat)(assert false)(check-sat)(pop)(check-sat)",
               "unknown\nunsat\nsat\n");
}

Test(reader, a_script_may_take_the_name_of_a_function_that_some_logics_lack) {
  expect_replies("(declare-const implies Bool)(define-fun abs ((x Int)) Int x)(assert (and implies "
                 "(< (abs -1) 0)))(check-sat)",
                 "sat\n");
  expect_error("(declare-fun abs (Real) String)(assert (< (abs 1) 0))(check-sat)",
               "a declaration of it was refused\")\nunknown\n");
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
