#include "front/api/solver.h"

#include "front/api/operators.h"

enum { MOST_SCOPES = 1000000 };

static void add_built_in_names(Tandem *solver) {
  for (int function = 0; function < OPERATOR_COUNT; function++)
    symbols_add(&solver->symbols, operator_name(function),
                (Meaning){.kind = SYMBOL_OPERATOR, .value = function});
  symbols_add(&solver->symbols, "implies",
              (Meaning){.kind = SYMBOL_OPERATOR, .value = TANDEM_IMPLIES});
  symbols_add(&solver->symbols, "true", (Meaning){.kind = SYMBOL_DEFINED, .value = TERM_TRUE});
  symbols_add(&solver->symbols, "false", (Meaning){.kind = SYMBOL_DEFINED, .value = TERM_FALSE});
  for (Sort sort = SORT_BOOL; sort <= SORT_REAL; sort++)
    symbols_add(&solver->sorts, sort_name(sort),
                (Meaning){.kind = SYMBOL_SORT, .value = (int)sort});
}

// Terms older than the parameters hold none.
static Term keep_if_closed(void *client, Term term) {
  const Copier *copier = client;
  return term < copier->copied.items[0] || !term_arity(copier->source, term) ? term : TERM_NONE;
}

void solver_init(Tandem *solver) {
  *solver = (Tandem){.options = options_default()};
  terms_init(&solver->terms);
  // The address only tells the handles of two solvers apart; no search sees it.
  VECTOR_PUSH(&solver->generations, (Generation){0, hash_combine(0, (uintptr_t)solver)});
  add_built_in_names(solver);
  solver->initial = solver->kept = solver_extent(solver);
  solver->substitution = (Copier){.source = &solver->terms,
                                  .target = &solver->terms,
                                  .replace = keep_if_closed,
                                  .client = &solver->substitution};
  history_init(&solver->history, &solver->terms);
}

void solver_free(Tandem *solver) {
  copier_free(&solver->substitution);
  history_free(&solver->history);
  terms_free(&solver->terms);
  symbols_free(&solver->symbols);
  symbols_free(&solver->sorts);
  VECTOR_FREE(&solver->settings.channels[0]);
  VECTOR_FREE(&solver->settings.channels[1]);
  VECTOR_FREE(&solver->generations);
  VECTOR_FREE(&solver->formulas);
  VECTOR_FREE(&solver->named);
  VECTOR_FREE(&solver->assertion_text);
  VECTOR_FREE(&solver->scopes);
  VECTOR_FREE(&solver->assumptions);
  VECTOR_FREE(&solver->assumption_text);
  VECTOR_FREE(&solver->error);
  VECTOR_FREE(&solver->reply);
  VECTOR_FREE(&solver->core);
}

bool solver_fail(Tandem *solver, const char *format, ...) {
  // The arguments may point into the old error.
  Text error = {0};
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&error, format, arguments);
  va_end(arguments);
  VECTOR_FREE(&solver->error);
  solver->error = error;
  return false;
}

static bool *find_setting(Settings *settings, const char *name) {
  if (strcmp(name, "print-success") == 0)
    return &settings->print_success;
  return strcmp(name, "global-declarations") == 0 ? &settings->global_declarations : NULL;
}

bool solver_set_option(Tandem *solver, const char *name, const char *value) {
  bool *setting = find_setting(&solver->settings, name);
  if (setting && strcmp(value, "true") != 0 && strcmp(value, "false") != 0)
    return solver_fail(solver, "option '%s' takes false|true, not '%.80s'", name, value);
  if (setting) {
    *setting = *value == 't';
    return true;
  }
  const OptionRow *row = option_find(name);
  if (!row)
    return solver_fail(solver, "unknown option '%.80s'", name);
  if (option_set(&solver->options, row, value))
    return true;
  if (row->choices)
    return solver_fail(solver, "option '%s' takes %s, not '%.80s'", name, row->choices, value);
  return solver_fail(solver, "option '%s' takes a %snumber from %.0f to %.0f, not '%.80s'", name,
                     row->type == OPTION_INTEGER ? "whole " : "", row->minimum, row->maximum,
                     value);
}

Extent solver_extent(const Tandem *solver) {
  return (Extent){terms_size(&solver->terms),  solver->symbols.entries.count,
                  solver->sorts.entries.count, solver->formulas.count,
                  solver->named.count,         solver->rejected,
                  solver->assertion_text.count};
}

static void truncate_terms(Tandem *solver, int size) {
  if (size >= terms_size(&solver->terms))
    return;
  terms_truncate(&solver->terms, size);
  uint32_t stamp = VECTOR_LAST(&solver->generations).stamp + 1;
  while (VECTOR_LAST(&solver->generations).first >= size)
    solver->generations.count--;
  VECTOR_PUSH(&solver->generations, (Generation){size, stamp});
}

void solver_restore(Tandem *solver, Extent extent) {
  truncate_terms(solver, MAX(extent.terms, solver->kept.terms));
  symbols_truncate(&solver->symbols, MAX(extent.symbols, solver->kept.symbols));
  symbols_truncate(&solver->sorts, MAX(extent.sorts, solver->kept.sorts));
  solver->formulas.count = extent.formulas;
  solver->named.count = extent.named;
  solver->rejected = extent.rejected;
  history_truncate(&solver->history, extent.formulas);
  solver->assertion_text.count = extent.assertion_text;
}

void solver_keep_if_global(Tandem *solver) {
  if (solver->settings.global_declarations)
    solver->kept = solver_extent(solver);
}

// The operators from `div` on, and aliases, are missing from some logics, whose scripts may use
// their names.
static bool may_be_hidden(const Symbols *symbols, int symbol) {
  const Meaning *meaning = symbol_meaning(symbols, symbol);
  return meaning->kind == SYMBOL_REFUSED ||
         (meaning->kind == SYMBOL_OPERATOR &&
          (meaning->value >= TANDEM_DIV || symbol >= OPERATOR_COUNT));
}

void solver_refuse_name(Tandem *solver, const char *name) {
  int symbol = symbols_find(&solver->symbols, name);
  if (symbol != NO_SYMBOL && may_be_hidden(&solver->symbols, symbol))
    symbols_add(&solver->symbols, name, (Meaning){.kind = SYMBOL_REFUSED});
}

bool solver_name(Tandem *solver, const char *name, Meaning meaning) {
  Symbols *symbols = meaning.kind == SYMBOL_SORT ? &solver->sorts : &solver->symbols;
  int symbol = symbols_find(symbols, name);
  if (symbol != NO_SYMBOL && !may_be_hidden(symbols, symbol))
    return solver_fail(solver, "'%.80s' is already declared", name);
  symbols_add(symbols, name, meaning);
  return true;
}

Term solver_apply(Tandem *solver, TandemOperator function, Term *arguments, int count) {
  Text error = {0};
  Term result = operator_apply(&solver->terms, function, arguments, count, &error);
  if (!result) {
    solver_fail(solver, "%s", text_string(&error));
    VECTOR_FREE(&error);
  }
  return result;
}

Term solver_substitute(Tandem *solver, const Meaning *definition, const Term *arguments) {
  Copier *copier = &solver->substitution;
  assert(definition->parameter_count > 0);
  for (int i = 0; i < definition->parameter_count; i++)
    copier_set(copier, term_at(definition->first_parameter + i), arguments[i]);
  Budget unlimited = budget_start((Limits){0});
  Term result = copier_copy(copier, definition->value, MOST_EXPANDED_TERMS, &unlimited);
  copier_clear(copier);
  return result;
}

void solver_assert(Tandem *solver, Assertion assertion) {
  solver->has_result = false;
  if (!assertion.term)
    solver->rejected++;
  else if (assertion.label == NO_SYMBOL)
    VECTOR_PUSH(&solver->formulas, assertion.term);
  else
    VECTOR_PUSH(&solver->named, assertion);
}

bool solver_push(Tandem *solver, int64_t count) {
  if (count > MOST_SCOPES - solver->scopes.count)
    return solver_fail(solver, "at most %d scopes can be open", MOST_SCOPES);
  for (; count > 0; count--) {
    solver->has_result = false;
    VECTOR_PUSH(&solver->scopes, solver_extent(solver));
  }
  return true;
}

bool solver_pop(Tandem *solver, int64_t count) {
  if (count > solver->scopes.count)
    return solver_fail(solver, "cannot pop %lld of %d open scopes", (long long)count,
                       solver->scopes.count);
  for (; count > 0; count--) {
    solver->has_result = false;
    solver_restore(solver, VECTOR_POP(&solver->scopes));
  }
  return true;
}

void solver_reset_assertions(Tandem *solver) {
  solver->has_result = false;
  solver->scopes.count = 0;
  solver_restore(solver, solver->initial);
}

Limits solver_limits(Tandem *solver) {
  double timeout = solver->options.timeout;
  return (Limits){.deadline = timeout > 0 ? clock_seconds() + timeout : 0,
                  .ticks = (uint64_t)solver->options.rlimit,
                  .megabytes = solver->options.memory,
                  .state = &solver->state};
}

CheckResult solver_decide(Tandem *solver, const IntVector *assumed, Limits limits) {
  IntVector *formulas = &solver->formulas;
  int stacked = formulas->count;
  FOR_EACH (formula, assumed)
    VECTOR_PUSH(formulas, *formula);
  int permanent = solver->scopes.count ? solver->scopes.items[0].formulas : stacked;
  CheckResult result = check_satisfiability(
      &(CheckRequest){.terms = &solver->terms,
                      .formulas = {formulas->items, permanent, stacked, formulas->count},
                      .history = &solver->history,
                      .options = &solver->options,
                      .statistics = &solver->statistics,
                      .limits = limits});
  formulas->count = stacked;
  return result;
}

static const char *describe_reason(UnknownReason reason) {
  return (const char *[]){[REASON_NONE] = "an assertion was rejected",
                          [REASON_TIMEOUT] = "timeout",
                          [REASON_MEMORY] = "memout",
                          [REASON_INTERRUPTED] = "interrupted",
                          [REASON_INCOMPLETE] = "incomplete",
                          [REASON_TOO_LARGE] = "a number or a degree is too large",
                          [REASON_INVALID_MODEL] = "a model failed its check",
                          [REASON_INVALID_LEMMA] = "a lemma failed its check"}[reason];
}

Answer solver_check(Tandem *solver, void (*report)(void *listener, double seconds),
                    void *listener) {
  IntVector assumed = {0};
  FOR_EACH (assertion, &solver->named)
    VECTOR_PUSH(&assumed, assertion->term);
  FOR_EACH (assumption, &solver->assumptions)
    VECTOR_PUSH(&assumed, *assumption);
  Limits limits = solver_limits(solver);
  limits.report = report;
  limits.listener = listener;
  solver->state = CHECK_RUNNING;
  solver->result = solver_decide(solver, &assumed, limits);
  solver->state = CHECK_IDLE;
  VECTOR_FREE(&assumed);
  if (solver->rejected && solver->result.answer == ANSWER_SAT) {
    solver->result.answer = ANSWER_UNKNOWN;
    solver->statistics.answered_by = NULL;
  }
  solver->has_result = true;
  solver->reason_unknown =
      solver->result.answer == ANSWER_UNKNOWN ? describe_reason(solver->result.reason) : "";
  return solver->result.answer;
}

bool solver_require(Tandem *solver, Answer answer) {
  if (solver->has_result && solver->result.answer == answer)
    return true;
  const char *wanted = (const char *[]){"model", "unsat core", "reason"}[answer];
  if (!solver->has_result)
    return solver_fail(solver, "%s is not available: the assertions have not been checked", wanted);
  return solver_fail(solver, "%s is not available: the answer was %s", wanted,
                     (const char *[]){"sat", "unsat", "unknown"}[solver->result.answer]);
}

bool solver_evaluate(Tandem *solver, Term term, Real *value) {
  return solver_require(solver, ANSWER_SAT) &&
         (history_evaluate(&solver->history, term, NULL, value) ||
          solver_fail(solver, "the value is too long, or of too high a degree"));
}
