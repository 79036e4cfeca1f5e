// `sessions FIRST COUNT`: long random walks through scopes, assumptions, limits and interruptions.
// Each answer of a solver that lives on must be that of one which starts from scratch, on one
// engine.
#include "front/api/solver.h"

#include <signal.h>
#include <stdio.h>
#include <time.h>

enum { OUTER_VARIABLES = 3, DEEPEST_SCOPE = 6, FRESH_TICKS = 3000000 };
// Patches are for changes that are small beside the whole.
enum { IDLE_VARIABLES = 1500 };

typedef enum {
  STYLE_DIFFERENCES,
  STYLE_LINEAR,
  STYLE_FUNCTIONS,
  STYLE_PRODUCTS,
  STYLE_COUNT
} Style;

typedef struct {
  long long sat, unsat, cut_short, undecided, by_incremental, by_last_model;
} Tally;

typedef struct {
  Random random;
  Style style;
  const char *sort;
  int depth;
  Tandem *living, *fresh;
  Text step, transcript;
  timer_t timer;
  Tally *tally;
} Session;

static bool one_in(Session *session, int count) {
  return random_below(&session->random, count) == 0;
}

// The newest variable is the likeliest.
static int some_variable(Session *session) {
  int count = OUTER_VARIABLES + session->depth;
  return one_in(session, 3) ? count - 1 : random_below(&session->random, count);
}

static void write_atom(Session *session) {
  static const char *const relations[] = {"<", "<=", "=", "distinct", ">"};
  static const char *const shapes[] = {"(- x%d x%d)",           "(+ x%d (* 2 x%d))",
                                       "(ite (> x%d 0) x%d 1)", "(mod (to_int (+ x%d x%d)) 3)",
                                       "(f x%d (f x%d 0))",     "(- (g%d x%d) (f 1 0))",
                                       "(* x%d x%d)",           "(/ x%d x%d)"};
  static const int shape_counts[STYLE_COUNT] = {1, 4, 6, 8};
  Random *random = &session->random;
  text_format(&session->step, " (%s ", relations[random_below(random, COUNT_OF(relations))]);
  int shape = random_below(random, shape_counts[session->style]), first = some_variable(session);
  text_format(&session->step, shapes[shape], first, some_variable(session));
  text_format(&session->step, " %d)", random_below(random, 4));
}

static void write_assertion(Session *session) {
  bool is_named = one_in(session, 8);
  text_append(&session->step, is_named ? "(assert (! (or" : "(assert (or");
  for (int count = random_between(&session->random, 1, 2); count > 0; count--)
    write_atom(session);
  if (is_named)
    text_format(&session->step, ") :named a%d", session->transcript.count);
  text_append(&session->step, "))");
}

static void write_variable(Session *session, int number) {
  text_format(&session->step, "(declare-fun g%d (%s) %s)", number, session->sort, session->sort);
  text_format(&session->step, "(declare-const x%d %s)(assert (<= (- 4) x%d 4))", number,
              session->sort, number);
}

// Each scope declares a variable and a function, so names and places are used again and again.
static void write_change(Session *session) {
  int kind = random_below(&session->random, 10);
  if (kind < 4 && session->depth < DEEPEST_SCOPE) {
    text_append(&session->step, "(push)");
    write_variable(session, OUTER_VARIABLES + session->depth++);
  } else if (kind < 7 && session->depth) {
    text_append(&session->step, "(pop)");
    session->depth--;
  }
  if (session->depth || one_in(session, 4))
    write_assertion(session);
}

static void write_check(Session *session) {
  text_append(&session->step, "(check-sat-assuming (");
  for (int count = random_between(&session->random, -3, 2); count > 0; count--)
    write_atom(session);
  text_append(&session->step, "))");
}

static _Noreturn void fail(Session *session, const char *cause) {
  fprintf(stderr, "%s\n; %s\n", text_string(&session->transcript), cause);
  abort();
}

static void run(Session *session, Tandem *solver) {
  if (!tandem_run(solver, text_string(&session->step), NULL))
    fail(session, tandem_error(solver));
}

static void record_step(Session *session) {
  text_format(&session->transcript, "%s\n", text_string(&session->step));
}

static void change_both(Session *session) {
  record_step(session);
  run(session, session->living);
  run(session, session->fresh);
  session->step.count = 0;
}

static void on_timer(int number, siginfo_t *information, void *unused) {
  (void)number, (void)unused;
  tandem_interrupt(information->si_value.sival_ptr);
}

static void interrupt_in(const Session *session, long microseconds) {
  timer_settime(session->timer, 0, &(struct itimerspec){.it_value.tv_nsec = 1000 * microseconds},
                NULL);
}

static void check_living(Session *session) {
  Tandem *solver = session->living;
  solver->options.rlimit =
      one_in(session, 12) ? random_between(&session->random, 1, 3000) : FRESH_TICKS;
  interrupt_in(session, one_in(session, 12) ? random_between(&session->random, 1, 100) : 0);
  run(session, solver);
  if (solver->result.answer == ANSWER_UNSAT && one_in(session, 6))
    tandem_run(solver, "(get-unsat-core)", NULL);
  interrupt_in(session, 0);
}

static void count_answer(Tally *tally, CheckResult result, CheckResult expected) {
  tally->sat += result.answer == ANSWER_SAT;
  tally->unsat += result.answer == ANSWER_UNSAT;
  tally->cut_short += result.answer == ANSWER_UNKNOWN;
  tally->undecided += expected.answer == ANSWER_UNKNOWN;
  tally->by_incremental += result.engine && strcmp(result.engine, "live") == 0;
  tally->by_last_model += result.engine && strcmp(result.engine, "last-model") == 0;
}

static void check_both(Session *session) {
  write_check(session);
  record_step(session);
  check_living(session);
  history_reset(&session->fresh->history);
  run(session, session->fresh);
  session->step.count = 0;
  CheckResult result = session->living->result, expected = session->fresh->result;
  if (result.reason == REASON_INVALID_MODEL || expected.reason == REASON_INVALID_MODEL)
    fail(session, "a model failed its check");
  if (result.answer != expected.answer && result.answer != ANSWER_UNKNOWN &&
      expected.answer != ANSWER_UNKNOWN)
    fail(session, "the answers differ");
  count_answer(session->tally, result, expected);
}

static void walk(Session *session) {
  session->style =
      one_in(session, 8) ? STYLE_PRODUCTS : (Style)random_below(&session->random, STYLE_PRODUCTS);
  session->sort = one_in(session, 4) && session->style != STYLE_PRODUCTS ? "Real" : "Int";
  session->fresh->options.engine = session->style == STYLE_PRODUCTS ? ENGINE_MCSAT : ENGINE_CDCLT;
  session->fresh->options.rlimit = FRESH_TICKS;
  for (int i = one_in(session, 3) ? IDLE_VARIABLES : 0; i > 0; i--)
    tandem_variable(session->living, TANDEM_INT, NULL);
  text_format(&session->step, "(declare-fun f (Real Real) %s)", session->sort);
  for (int i = 0; i < OUTER_VARIABLES; i++)
    write_variable(session, i);
  for (int rounds = one_in(session, 50) ? 150 : 12; rounds > 0; rounds--) {
    write_change(session);
    change_both(session);
    check_both(session);
  }
}

static void run_session(uint64_t seed, Tally *tally) {
  Session session = {
      .random = {seed}, .living = tandem_new(), .fresh = tandem_new(), .tally = tally};
  text_format(&session.transcript, "; seed %llu\n", (unsigned long long)seed);
  struct sigevent event = {.sigev_notify = SIGEV_SIGNAL,
                           .sigev_signo = SIGALRM,
                           .sigev_value.sival_ptr = session.living};
  if (timer_create(CLOCK_MONOTONIC, &event, &session.timer) != 0)
    fail(&session, "there is no timer");
  walk(&session);
  timer_delete(session.timer);
  tandem_delete(session.living);
  tandem_delete(session.fresh);
  VECTOR_FREE(&session.step);
  VECTOR_FREE(&session.transcript);
}

int main(int count, char **words) {
  if (count != 3) {
    fputs("Usage: sessions FIRST-SEED COUNT\n", stderr);
    return 2;
  }
  sigaction(SIGALRM,
            &(struct sigaction){.sa_sigaction = on_timer, .sa_flags = SA_SIGINFO | SA_RESTART},
            NULL);
  Tally tally = {0};
  uint64_t first = strtoull(words[1], NULL, 10), end = first + strtoull(words[2], NULL, 10);
  for (uint64_t seed = first; seed < end; seed++)
    run_session(seed, &tally);
  printf("%lld sat, %lld unsat, %lld cut short, %lld unconfirmed, %lld by the incremental search, "
         "%lld by "
         "the last model\n",
         tally.sat, tally.unsat, tally.cut_short, tally.undecided, tally.by_incremental,
         tally.by_last_model);
  flint_cleanup();
  return 0;
}
