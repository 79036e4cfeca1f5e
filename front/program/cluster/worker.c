#include "front/program/cluster/worker.h"

#include "front/api/certificates.h"
#include "front/program/cluster/transfer.h"
#include "front/smtlib/interpreter.h"
#include "front/smtlib/term_printer.h"
#include "hybrid/cluster/task.h"

// Shrinking a core gets this part of the budget.
enum { BUDGET_PER_SHRINKING = 8 };

typedef struct {
  Link *link;
  Tandem *solver;
  const TandemStreams *streams;
  int64_t checks_left;
  Text state; // as it should be at the check

  ClusterTask task;
  int64_t seed, milliseconds;
  bool leads, certifies;
  bool has_proposed;
} Worker;

static void read_order(Worker *worker) {
  Link *link = worker->link;
  worker->checks_left = link_get_integer(link);
  text_append(&worker->state, link_get(link));
  worker->task.seat.rank = (int)link_get_integer(link);
  worker->task.seat.count = (int)link_get_integer(link);
  worker->task.ticks = (uint64_t)link_get_integer(link);
  worker->seed = link_get_integer(link);
  worker->milliseconds = link_get_integer(link);
  worker->leads = link_get_integer(link);
  worker->certifies = link_get_integer(link);
}

static bool skip_check(void *context, Tandem *solver, const IntVector *assumed, Limits limits,
                       CheckResult *result) {
  (void)solver, (void)assumed, (void)limits;
  ((Worker *)context)->checks_left--;
  *result = result_unknown(REASON_INCOMPLETE);
  return true;
}

static size_t read_script(void *context, char *buffer, size_t size) {
  const TandemStreams *streams = ((Worker *)context)->streams;
  return streams->read(streams->context, buffer, size);
}

// Refusing the reply to the check ends the run there.
static bool drop_reply(void *context, const char *channel, const char *bytes, size_t size) {
  (void)channel, (void)bytes, (void)size;
  return ((Worker *)context)->checks_left > 0;
}

static bool reach_check(Worker *worker) {
  Tandem *solver = worker->solver;
  solver->delegate = skip_check;
  solver->delegate_context = worker;
  script_run(solver, &(TandemStreams){read_script, drop_reply, worker});
  solver->delegate = NULL;
  Text state = {0};
  describe_state(&state, solver);
  bool is_same =
      !worker->checks_left && strcmp(text_string(&state), text_string(&worker->state)) == 0;
  VECTOR_FREE(&state);
  return is_same;
}

static void get_formulas(Worker *worker, IntVector *formulas) {
  formulas->count = 0;
  while (link_has_field(worker->link)) {
    VECTOR_PUSH(formulas, script_read_formula(worker->solver, link_get(worker->link)));
    if (!VECTOR_LAST(formulas))
      link_abandon(worker->link, tandem_error(worker->solver));
  }
}

// Sends nothing if one is too long to print.
static bool send_formulas(Worker *worker, const char *kind, const IntVector *formulas) {
  Link *link = worker->link;
  link_put(link, kind);
  FOR_EACH (formula, formulas) {
    if (!print_term(&link->outgoing, worker->solver, *formula, SORT_BOOL)) {
      link->outgoing.count = 0;
      return false;
    }
    link_close_field(link);
  }
  link_send(link);
  return true;
}

static void assert_formula(Tandem *solver, Term formula) {
  solver_assert(solver, (Assertion){formula, NO_SYMBOL});
}

// Asserts the facts that come before it.
static IntVector receive_cube(Worker *worker) {
  IntVector formulas = {0};
  while (strcmp(link_receive(worker->link), "clause") == 0) {
    Term clause = TERM_FALSE;
    get_formulas(worker, &formulas);
    FOR_EACH (literal, &formulas)
      clause = clause == TERM_FALSE ? *literal : terms_or(&worker->solver->terms, clause, *literal);
    assert_formula(worker->solver, clause);
  }
  get_formulas(worker, &formulas);
  return formulas;
}

// Only the cube is to be assumed, and it is for the home process to doubt a model.
static void prepare_solver(Worker *worker) {
  Tandem *solver = worker->solver;
  FOR_EACH (assumption, &solver->assumptions)
    assert_formula(solver, *assumption);
  solver->rejected = 0;
  solver->settings.prints_decimals = false;
  solver->options.threads = 1;
  solver->options.seed = (int64_t)((uint64_t)solver->options.seed + (uint64_t)worker->seed);
  solver->options.timeout = (double)worker->milliseconds / 1000;
}

static void send_fact(void *client, const IntVector *clause) {
  send_formulas(client, "clause", clause);
}

static void send_parcel(void *client, const Parcel *parcel) {
  Link *link = ((Worker *)client)->link;
  link_put(link, "parcel");
  put_parcel(link, parcel);
  link_send(link);
}

static bool receive_parcel(void *client, Parcel *parcel) {
  Link *link = ((Worker *)client)->link;
  if (!link_has_message(link))
    return false;
  link_receive(link);
  get_parcel(link, parcel);
  return true;
}

static void send_split(void *client, const IntVector *formulas, bool is_hard) {
  Worker *worker = client;
  if (!send_formulas(worker, is_hard ? "hard-split" : "split", formulas))
    send_formulas(worker, "split", &(IntVector){0});
  worker->has_proposed = true;
}

static bool send_part(void *context, const char *bytes, size_t size) {
  Link *link = context;
  link_put(link, "part");
  text_append_bytes(&link->outgoing, bytes, size);
  link_close_field(link);
  link_send(link);
  return true;
}

// The certificate is to use no more of the cube than the core has.
static void report_refutation(Worker *worker, Limits limits) {
  Tandem *solver = worker->solver;
  IntVector core =
      solver_core_within(solver, false, (int64_t)worker->task.ticks / BUDGET_PER_SHRINKING);
  for (int i = 0; i < core.count; i++)
    solver->assumptions.items[i] = solver->assumptions.items[core.items[i]];
  solver->assumptions.count = core.count;
  if (worker->certifies && !solver_certify(solver, limits, send_part, worker->link))
    link_abandon(worker->link, tandem_error(solver));
  link_put(worker->link, "unsat");
  FOR_EACH (place, &core)
    link_put_integer(worker->link, *place);
  link_send(worker->link);
  VECTOR_FREE(&core);
}

static void report(Worker *worker, Answer answer, Limits limits) {
  Link *link = worker->link;
  if (answer == ANSWER_UNSAT) {
    report_refutation(worker, limits);
  } else if (answer == ANSWER_SAT) {
    link_put(link, "sat");
    put_model(link, &worker->solver->history.model);
    link_send(link);
  } else if (!worker->has_proposed) {
    link_put(link, "unknown");
    link_put(link, worker->solver->reason_unknown);
    link_send(link);
  }
}

static void do_task(Worker *worker) {
  Tandem *solver = worker->solver;
  prepare_solver(worker);
  IntVector cube = receive_cube(worker);
  ClusterTask task = worker->task;
  task.term_count = terms_size(&solver->terms);
  if (!task.ticks)
    task.post = (Post){send_parcel, worker->leads ? send_fact : NULL, receive_parcel, worker};
  task.propose = send_split;
  task.client = worker;
  Limits limits = solver_limits(solver);
  solver->task = &task;
  Answer answer = solver_check(solver, cube, (Progress){0});
  solver->task = NULL;
  report(worker, answer, limits);
}

void worker_run(Link *link, Tandem *solver, const TandemStreams *streams) {
  Worker worker = {.link = link, .solver = solver, .streams = streams};
  read_order(&worker);
  if (reach_check(&worker)) {
    do_task(&worker);
  } else {
    link_put(link, "astray");
    link_send(link);
  }
  VECTOR_FREE(&worker.state);
}
