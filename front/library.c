// The public functions: they check their arguments and turn handles into terms.
#include "front/tandem.h"

#include "front/api/functions.h"
#include "front/api/operators.h"
#include "front/api/settings.h"
#include "front/smtlib/interpreter.h"
#include "front/smtlib/printer.h"

#include <limits.h>

_Static_assert((int)TANDEM_BOOL == SORT_BOOL && (int)TANDEM_INT == SORT_INT &&
                   (int)TANDEM_REAL == SORT_REAL,
               "the public sorts are the internal ones");

const char *tandem_version(void) {
  return TANDEM_VERSION;
}

Tandem *tandem_new(void) {
  Tandem *solver = ALLOCATE(Tandem, 1);
  solver_init(solver);
  return solver;
}

void tandem_delete(Tandem *solver) {
  if (solver)
    solver_free(solver);
  free(solver);
}

const char *tandem_error(const Tandem *solver) {
  if (!solver)
    return "the solver is NULL";
  return solver->error.count ? solver->error.items : "";
}

static bool is_given(Tandem *solver, const void *pointer, const char *what) {
  return solver && (pointer || solver_fail(solver, "%s is NULL", what));
}

static bool may_change(Tandem *solver) {
  return solver &&
         (!solver->is_listened_to || solver_fail(solver, "a listener cannot change the solver"));
}

bool tandem_set_option(Tandem *solver, const char *name, const char *value) {
  return may_change(solver) && is_given(solver, name, "the name") &&
         is_given(solver, value, "the value") && solver_set_option(solver, name, value);
}

// A handle holds the stamp of its term's generation, which no later term in that place shares.
static TandemTerm handle_of(const Tandem *solver, Term term) {
  int low = 0, high = solver->generations.count - 1;
  while (low < high) {
    int middle = high - (high - low) / 2;
    if (solver->generations.items[middle].first <= term_index(term))
      low = middle;
    else
      high = middle - 1;
  }
  return (TandemTerm)solver->generations.items[low].stamp << 32 | (uint32_t)term;
}

static TandemTerm publish(Tandem *solver, Term term) {
  solver_keep_if_global(solver);
  return handle_of(solver, term);
}

static Term node_of(Tandem *solver, TandemTerm handle) {
  if (!solver || (handle == TANDEM_NO_TERM && solver->error.count))
    return TERM_NONE;
  Term term = (Term)(handle & INT_MAX);
  if (term >= TERM_TRUE && term_index(term) < terms_size(&solver->terms) &&
      handle_of(solver, term) == handle &&
      (!term_is_negated(term) || term_sort(&solver->terms, term) == SORT_BOOL))
    return term;
  return solver_fail(solver, "not a term of this solver, or its scope has been popped");
}

static Term term_of(Tandem *solver, TandemTerm handle) {
  Term term = node_of(solver, handle);
  if (term && term_kind(&solver->terms, term) == KIND_FUNCTION)
    return solver_fail(solver, "a function is no term; tandem_call applies it");
  return term;
}

static Term formula_of(Tandem *solver, TandemTerm handle) {
  Term term = term_of(solver, handle);
  return term && solver_require_formula(solver, term) ? term : TERM_NONE;
}

// On failure there is nothing to free.
static bool terms_of(Tandem *solver, const TandemTerm *handles, size_t count,
                     Term (*convert)(Tandem *, TandemTerm), IntVector *terms) {
  if (!may_change(solver) || (count && !is_given(solver, handles, "the array of terms")))
    return false;
  if (count > INT_MAX / 4)
    return solver_fail(solver, "too many terms");
  for (size_t i = 0; i < count; i++) {
    VECTOR_PUSH(terms, convert(solver, handles[i]));
    if (!VECTOR_LAST(terms)) {
      VECTOR_FREE(terms);
      return false;
    }
  }
  return true;
}

static bool is_sort(Tandem *solver, TandemSort sort) {
  if (!may_change(solver) || (sort == TANDEM_NO_SORT && solver->error.count))
    return false;
  const Meaning *meaning = (unsigned)sort < (unsigned)solver->sorts.entries.count
                               ? symbol_meaning(&solver->sorts, (int)sort)
                               : NULL;
  return (meaning && meaning->kind == SYMBOL_SORT && meaning->value == (int)sort) ||
         solver_fail(solver, "%d is not a sort", (int)sort);
}

static bool is_name(Tandem *solver, const char *name) {
  return !name || !strchr(name, '|') || solver_fail(solver, "a name cannot hold '|'");
}

TandemSort tandem_sort(Tandem *solver, const char *name) {
  Type type = may_change(solver) && is_given(solver, name, "the name") && is_name(solver, name)
                  ? solver_declare_sort(solver, name)
                  : -1;
  if (type < 0)
    return TANDEM_NO_SORT;
  solver_keep_if_global(solver);
  return (TandemSort)type;
}

TandemFunction tandem_function(Tandem *solver, const char *name, const TandemSort *domain,
                               size_t count, TandemSort range) {
  if (!is_sort(solver, range) || !is_name(solver, name) || !is_given(solver, domain, "the domain"))
    return TANDEM_NO_TERM;
  if (count == 0 || count > INT_MAX / 4)
    return solver_fail(solver, "a function cannot take %zu arguments", count);
  IntVector types = {0};
  while ((size_t)types.count < count && is_sort(solver, domain[types.count]))
    VECTOR_PUSH(&types, (Type)domain[types.count]);
  Extent before = solver_extent(solver);
  const Meaning *function = (size_t)types.count == count
                                ? solver_declare_function(solver, name, &types, (Type)range)
                                : NULL;
  VECTOR_FREE(&types);
  if (function)
    return publish(solver, function_term(function));
  solver_restore(solver, before);
  return TANDEM_NO_TERM;
}

TandemTerm tandem_call(Tandem *solver, TandemFunction function, const TandemTerm *arguments,
                       size_t count) {
  Term symbol = node_of(solver, function);
  IntVector terms = {0};
  if (symbol && (term_kind(&solver->terms, symbol) != KIND_FUNCTION ||
                 term_ordinal(&solver->terms, symbol) < BUILT_IN_FUNCTIONS))
    return solver_fail(solver, "not a function");
  if (!symbol || !terms_of(solver, arguments, count, term_of, &terms))
    return TANDEM_NO_TERM;
  const Meaning *meaning =
      &solver->functions.items[term_ordinal(&solver->terms, symbol) - BUILT_IN_FUNCTIONS];
  Term result = solver_call(solver, meaning, "the function", terms.items, terms.count);
  VECTOR_FREE(&terms);
  return result ? publish(solver, result) : TANDEM_NO_TERM;
}

TandemTerm tandem_variable(Tandem *solver, TandemSort sort, const char *name) {
  if (!is_sort(solver, sort) || !is_name(solver, name))
    return TANDEM_NO_TERM;
  Extent before = solver_extent(solver);
  Term variable = terms_variable(&solver->terms, (Type)sort);
  if (!name || solver_name(solver, name, (Meaning){.kind = SYMBOL_DECLARED, .value = variable}))
    return publish(solver, variable);
  solver_restore(solver, before);
  return TANDEM_NO_TERM;
}

TandemTerm tandem_boolean(Tandem *solver, bool value) {
  return solver ? handle_of(solver, value ? TERM_TRUE : TERM_FALSE) : TANDEM_NO_TERM;
}

// Clears the value.
static TandemTerm publish_number(Tandem *solver, Rational *value, bool is_real) {
  Term number = terms_number(
      &solver->terms, is_real || !rational_is_integer(*value) ? SORT_REAL : SORT_INT, *value);
  rational_clear(value);
  return publish(solver, number);
}

TandemTerm tandem_integer(Tandem *solver, int64_t value) {
  if (!may_change(solver))
    return TANDEM_NO_TERM;
  // INT64_MIN is no word of a Rational.
  Rational number = rational_of(value / 2);
  rational_add(&number, number, rational_of(value - value / 2));
  return publish_number(solver, &number, false);
}

TandemTerm tandem_number(Tandem *solver, const char *text) {
  if (!may_change(solver) || !is_given(solver, text, "the text"))
    return TANDEM_NO_TERM;
  Text first = {0};
  Rational value = {0}, divisor = rational_of(1);
  const char *slash = strchr(text, '/');
  text_append_bytes(&first, text, strcspn(text, "/"));
  bool valid = text_read_decimal(text_string(&first), &value) &&
               (!slash || text_read_decimal(slash + 1, &divisor)) && rational_sign(divisor) > 0;
  rational_divide(&value, valid ? value : rational_of(0), valid ? divisor : rational_of(1));
  rational_clear(&divisor);
  VECTOR_FREE(&first);
  return valid ? publish_number(solver, &value, strpbrk(text, "./"))
               : solver_fail(solver, "'%.80s' is not a number", text);
}

TandemTerm tandem_number_mpq(Tandem *solver, mpq_srcptr value) {
  if (!may_change(solver) || !is_given(solver, value, "the number"))
    return TANDEM_NO_TERM;
  if (mpz_sgn(mpq_denref(value)) == 0)
    return solver_fail(solver, "the denominator is 0");
  // Dividing also brings the fraction to lowest terms.
  Rational number = {0}, denominator = {0};
  rational_set_mpz(&number, mpq_numref(value));
  rational_set_mpz(&denominator, mpq_denref(value));
  rational_divide(&number, number, denominator);
  rational_clear(&denominator);
  return publish_number(solver, &number, false);
}

TandemTerm tandem_apply(Tandem *solver, TandemOperator function, const TandemTerm *arguments,
                        size_t count) {
  IntVector terms = {0};
  if (solver && (unsigned)function >= PUBLIC_OPERATORS)
    return solver_fail(solver, "%d is not an operator", (int)function);
  if (!terms_of(solver, arguments, count, term_of, &terms))
    return TANDEM_NO_TERM;
  Term result = solver_apply(solver, (int)function, terms.items, terms.count);
  VECTOR_FREE(&terms);
  return result ? publish(solver, result) : TANDEM_NO_TERM;
}

bool tandem_assert(Tandem *solver, TandemTerm formula) {
  if (!may_change(solver))
    return false;
  Term term = formula_of(solver, formula);
  solver_assert(solver, (Assertion){term, NO_SYMBOL});
  return term;
}

bool tandem_push(Tandem *solver) {
  return may_change(solver) && solver_push(solver, 1);
}

bool tandem_pop(Tandem *solver) {
  return may_change(solver) && solver_pop(solver, 1);
}

int tandem_minimize(Tandem *solver, TandemTerm term) {
  return may_change(solver)
             ? solver_add_objective(solver, SYMBOL_MINIMISED, term_of(solver, term), "")
             : -1;
}

int tandem_maximize(Tandem *solver, TandemTerm term) {
  return may_change(solver)
             ? solver_add_objective(solver, SYMBOL_MAXIMISED, term_of(solver, term), "")
             : -1;
}

int tandem_assert_soft(Tandem *solver, TandemTerm formula, TandemTerm weight, const char *id) {
  if (!may_change(solver))
    return -1;
  Term term = formula_of(solver, formula);
  return solver_assert_soft(solver, term, term_of(solver, weight), id ? id : "");
}

static const char *describe_end(Tandem *solver, int objective, Side side) {
  if (!solver || !solver_require_optima(solver))
    return NULL;
  if (objective < 0 || objective >= objectives_count(&solver->objectives)) {
    solver_fail(solver, "there is no objective %d", objective);
    return NULL;
  }
  Extended end = solver->objectives.optima.items[objective].ends[side];
  solver->reply.count = 0;
  if (end.infinity)
    text_append(&solver->reply, end.infinity > 0 ? "oo" : "-oo");
  else if (end.value.root)
    print_exact(&solver->reply, SORT_REAL, end.value);
  else
    text_append_rational(&solver->reply, end.value.value);
  text_append(&solver->reply, (const char *[]){"-epsilon", "", "+epsilon"}[end.epsilon + 1]);
  return text_string(&solver->reply);
}

const char *tandem_lower(Tandem *solver, int objective) {
  return describe_end(solver, objective, LOWER);
}

const char *tandem_upper(Tandem *solver, int objective) {
  return describe_end(solver, objective, UPPER);
}

bool tandem_listen(Tandem *solver, TandemListener listener, void *context) {
  if (!may_change(solver))
    return false;
  solver->listener = listener;
  solver->listener_context = context;
  return true;
}

TandemAnswer tandem_check(Tandem *solver, const TandemTerm *assumptions, size_t count) {
  IntVector formulas = {0};
  if (!terms_of(solver, assumptions, count, formula_of, &formulas))
    return TANDEM_ERROR;
  solver->assumption_text.count = 0;
  return (TandemAnswer[]){TANDEM_SAT, TANDEM_UNSAT,
                          TANDEM_UNKNOWN}[solver_check(solver, formulas, (Progress){0})];
}

const char *tandem_value(Tandem *solver, TandemTerm term) {
  Term evaluated = term_of(solver, term);
  Real value;
  if (!evaluated || !solver_evaluate(solver, evaluated, &value))
    return NULL;
  solver->reply.count = 0;
  Type type = term_type(&solver->terms, evaluated);
  if (type > SORT_REAL)
    print_value(&solver->reply, solver, type, value);
  else if (value.root || type == SORT_BOOL)
    print_exact(&solver->reply, (Sort)type, value);
  else
    text_append_rational(&solver->reply, value.value);
  return text_string(&solver->reply);
}

bool tandem_value_mpq(Tandem *solver, TandemTerm term, mpq_ptr value) {
  Term evaluated = term_of(solver, term);
  Real exact;
  if (!evaluated || !is_given(solver, value, "the number") ||
      !solver_evaluate(solver, evaluated, &exact))
    return false;
  if (exact.root)
    return solver_fail(solver, "the value is irrational");
  rational_get_mpq(value, exact.value);
  return true;
}

bool tandem_value_double(Tandem *solver, TandemTerm term, double *value) {
  Term evaluated = term_of(solver, term);
  Real exact;
  if (!evaluated || !is_given(solver, value, "the number") ||
      !solver_evaluate(solver, evaluated, &exact))
    return false;
  *value = real_to_double(exact);
  return true;
}

const TandemTerm *tandem_core(Tandem *solver, size_t *count) {
  if (!is_given(solver, count, "the count") || !solver_require(solver, ANSWER_UNSAT))
    return NULL;
  IntVector core = solver_core(solver, false);
  solver->core.count = 0;
  VECTOR_RESERVE(&solver->core, 1); // an empty core is not NULL
  FOR_EACH (place, &core)
    VECTOR_PUSH(&solver->core, publish(solver, solver->assumptions.items[*place]));
  *count = (size_t)core.count;
  VECTOR_FREE(&core);
  return solver->core.items;
}

const char *tandem_reason_unknown(Tandem *solver) {
  return may_change(solver) && solver_require(solver, ANSWER_UNKNOWN) ? solver->reason_unknown
                                                                      : NULL;
}

const char *tandem_statistics(Tandem *solver) {
  if (!solver)
    return NULL;
  solver->reply.count = 0;
  print_statistics(&solver->reply, &solver->statistics, LAYOUT_JSON);
  return text_string(&solver->reply);
}

bool tandem_interrupt(Tandem *solver) {
  int state = CHECK_RUNNING;
  return solver && (atomic_compare_exchange_strong(&solver->state, &state, CHECK_INTERRUPTED) ||
                    state == CHECK_INTERRUPTED);
}

typedef struct {
  const char *unread;
  Text replies;
} Buffers;

static size_t read_string(void *context, char *buffer, size_t size) {
  Buffers *buffers = context;
  size = strnlen(buffers->unread, size);
  memcpy(buffer, buffers->unread, size);
  buffers->unread += size;
  return size;
}

// Diagnostics are dropped, and no file can be named as a channel.
static bool collect_reply(void *context, const char *channel, const char *bytes, size_t size) {
  if (strcmp(channel, "stdout") != 0)
    return strcmp(channel, "stderr") == 0;
  text_append_bytes(&((Buffers *)context)->replies, bytes, size);
  return true;
}

bool tandem_run(Tandem *solver, const char *script, const char **replies) {
  if (replies)
    *replies = "";
  if (!may_change(solver) || !is_given(solver, script, "the script"))
    return false;
  Buffers buffers = {.unread = script};
  bool succeeded = script_run(solver, &(TandemStreams){read_string, collect_reply, &buffers});
  VECTOR_FREE(&solver->reply);
  solver->reply = buffers.replies;
  if (replies)
    *replies = text_string(&solver->reply);
  return succeeded;
}

bool tandem_run_streams(Tandem *solver, const TandemStreams *streams) {
  if (!may_change(solver) || !is_given(solver, streams, "the pair of streams"))
    return false;
  return streams->read && streams->write ? script_run(solver, streams)
                                         : solver_fail(solver, "a stream's function is NULL");
}
