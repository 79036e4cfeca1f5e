#include "front/api/solver.h"

#include "core/numbers/flint_cache.h"
#include "front/api/operators.h"

enum { MOST_SCOPES = 1000000, TERMS_BETWEEN_MEASUREMENTS = 50000, BYTES_PER_TERM = 32 };

static void add_built_in_names(Tandem *solver) {
  for (int function = 0; function < OPERATOR_COUNT; function++)
    symbols_add(&solver->symbols, operator_name((TandemOperator)function),
                (Meaning){.kind = SYMBOL_OPERATOR, .value = function});
  static const struct {
    const char *name;
    TandemOperator function;
  } aliases[] = {{"implies", TANDEM_IMPLIES}, {"if", TANDEM_ITE}, {"iff", TANDEM_EQUAL}};
  for (int i = 0; i < COUNT_OF(aliases); i++)
    symbols_add(&solver->symbols, aliases[i].name,
                (Meaning){.kind = SYMBOL_OPERATOR, .value = (int)aliases[i].function});
  symbols_add(&solver->symbols, "true", (Meaning){.kind = SYMBOL_DEFINED, .value = TERM_TRUE});
  symbols_add(&solver->symbols, "false", (Meaning){.kind = SYMBOL_DEFINED, .value = TERM_FALSE});
  for (Sort sort = SORT_BOOL; sort <= SORT_REAL; sort++)
    symbols_add(&solver->sorts, (const char *[]){"Bool", "Int", "Real"}[sort],
                (Meaning){.kind = SYMBOL_SORT, .value = (int)sort});
}

void solver_init(Tandem *solver) {
  *solver = (Tandem){.options = options_default(),
                     .settings = {.decimal_places = 10,
                                  .produce_models = true,
                                  .produce_assignments = true,
                                  .produce_unsat_cores = true,
                                  .produce_unsat_assumptions = true,
                                  .incremental = true}};
  terms_init(&solver->terms);
  // The address only tells the handles of two solvers apart; no search sees it.
  VECTOR_PUSH(&solver->generations, (Generation){0, hash_combine(0, (uintptr_t)solver)});
  add_built_in_names(solver);
  solver->initial = solver->kept = solver_extent(solver);
  history_init(&solver->history, &solver->terms);
}

void solver_free(Tandem *solver) {
  flint_clean_up_at_thread_exit();
  calls_free(&solver->calls);
  VECTOR_FREE(&solver->reached);
  VECTOR_FREE(&solver->copies);
  VECTOR_FREE(&solver->functions);
  history_free(&solver->history);
  terms_free(&solver->terms);
  symbols_free(&solver->symbols);
  symbols_free(&solver->sorts);
  VECTOR_FREE(&solver->channels[0]);
  VECTOR_FREE(&solver->channels[1]);
  VECTOR_FREE(&solver->generations);
  VECTOR_FREE(&solver->formulas);
  VECTOR_FREE(&solver->named);
  VECTOR_FREE(&solver->assumed);
  VECTOR_FREE(&solver->declarations);
  parsed_script_free(&solver->parsed);
  VECTOR_FREE(&solver->asserted);
  objectives_free(&solver->objectives);
  VECTOR_FREE(&solver->assertion_text);
  VECTOR_FREE(&solver->scopes);
  VECTOR_FREE(&solver->assumptions);
  VECTOR_FREE(&solver->assumption_text);
  VECTOR_FREE(&solver->error);
  VECTOR_FREE(&solver->reply);
  VECTOR_FREE(&solver->handles);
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

bool solver_require_formula(Tandem *solver, Term term) {
  Type type = term_type(&solver->terms, term);
  return type == SORT_BOOL || solver_fail(solver, "expected a Bool term, not one of sort %s",
                                          solver_type_name(solver, type).text);
}

bool solver_make_room(Tandem *solver, int64_t terms) {
  solver->unmeasured_terms += (int)MIN(MAX(terms, 0), TERMS_BETWEEN_MEASUREMENTS);
  if (solver->unmeasured_terms < TERMS_BETWEEN_MEASUREMENTS)
    return true;
  Limits limits = {.megabytes = solver->options.memory};
  int64_t bytes = BYTES_PER_TERM * terms +
                  hash_index_growth(&solver->terms.index, terms + TERMS_BETWEEN_MEASUREMENTS);
  if (!limits_have_room(&limits, memory_use(), bytes >> 20))
    return solver_fail(solver, "out of memory: the term would not fit within the limit");
  solver->unmeasured_terms = 0;
  return true;
}

Extent solver_extent(const Tandem *solver) {
  return (Extent){terms_size(&solver->terms),    solver->symbols.entries.count,
                  solver->sorts.entries.count,   solver->formulas.count,
                  solver->named.count,           solver->rejected,
                  solver->assertion_text.count,  objectives_count(&solver->objectives),
                  solver->objectives.softs.count};
}

static void truncate_terms(Tandem *solver, int size) {
  if (size >= terms_size(&solver->terms))
    return;
  terms_truncate(&solver->terms, size);
  calls_truncate(&solver->calls, &solver->terms);
  solver->functions.count = solver->terms.function_count - BUILT_IN_FUNCTIONS;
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
  solver->named.count = solver->assumed.count = extent.named;
  solver->asserted.count = extent.formulas + extent.named;
  solver->rejected = extent.rejected;
  symbols_truncate(&solver->objectives.list, extent.objectives);
  solver->objectives.softs.count = extent.softs;
  flint_clean_up_at_thread_exit();
  if (solver->history.marks.count > solver->asserted.count)
    history_retreat(&solver->history, solver->asserted.count);
  history_truncate(&solver->history);
  solver->assertion_text.count = extent.assertion_text;
}

void solver_keep_if_global(Tandem *solver) {
  if (solver->settings.global_declarations)
    solver->kept = solver_extent(solver);
}

static void take_error(Tandem *solver, Text *error) {
  solver_fail(solver, "%s", text_string(error));
  VECTOR_FREE(error);
}

static Term apply_to_terms(Tandem *solver, TandemOperator function, Term *arguments, int count) {
  if (!solver_make_room(solver, count))
    return TERM_NONE;
  Text error = {0};
  Term result = operator_apply(&solver->terms, &solver->sorts, function, arguments, count, &error);
  if (!result)
    take_error(solver, &error);
  return result;
}

Term solver_apply(Tandem *solver, TandemOperator function, Term *arguments, int count) {
  Terms *terms = &solver->terms;
  if (!solver->keeps_expressions)
    return apply_to_terms(solver, function, arguments, count);
  IntVector children =
      expression_begin(terms, terms_constant(terms, rational_of(function)), arguments, count);
  return expression_finish(terms, &children, apply_to_terms(solver, function, arguments, count));
}

Term solver_coerce(Tandem *solver, Term term, Type type) {
  if (type == SORT_REAL && term_type(&solver->terms, term) == SORT_INT)
    return solver_apply(solver, TANDEM_TO_REAL, &term, 1);
  return term_type(&solver->terms, term) == type ? term : TERM_NONE;
}

Type solver_array_type(Tandem *solver, Type index, Type element) {
  Text error = {0};
  Type type = array_type(&solver->terms, index, element, &error);
  if (type < 0)
    take_error(solver, &error);
  return type;
}

Term solver_constant_array(Tandem *solver, Type type, Term element) {
  Terms *terms = &solver->terms;
  if (!type_is_array(type))
    return solver_fail(solver, "a constant array needs an array sort, not %s",
                       solver_type_name(solver, type).text);
  Type wanted = terms_array_sort(terms, type).element;
  Term number = as_number_of(terms, term_of_expression(terms, element), wanted);
  if (!number)
    return solver_fail(solver, "the element of the constant array must be %s, not %s",
                       solver_type_name(solver, wanted).text,
                       solver_type_name(solver, term_type(terms, element)).text);
  Term array = terms_constant_array(terms, type, number);
  if (!solver->keeps_expressions)
    return array;
  IntVector children = expression_begin(
      terms, terms_constant(terms, rational_of(EXPRESSION_OF_CONSTANT_ARRAY)), &element, 1);
  return expression_finish(terms, &children, array);
}

static void forget_result(Tandem *solver) {
  solver->has_result = false;
  objectives_restart(&solver->objectives);
}

void solver_refuse(Tandem *solver, Effect effect) {
  if (effect < EFFECT_RESULT)
    return;
  forget_result(solver);
  bool gives_turns =
      solver->options.priority != PRIORITY_LEX && objectives_count(&solver->objectives) > 1;
  if (effect >= EFFECT_SCOPES)
    solver->doubt = MAX(solver->doubt, effect);
  else if (effect == EFFECT_CONSTRAINTS || gives_turns)
    solver->rejected++;
}

void solver_assert(Tandem *solver, Assertion assertion) {
  forget_result(solver);
  if (!assertion.term) {
    solver_refuse(solver, EFFECT_CONSTRAINTS);
    return;
  }
  VECTOR_PUSH(&solver->asserted, assertion.term);
  if (assertion.label == NO_SYMBOL) {
    VECTOR_PUSH(&solver->formulas, assertion.term);
    return;
  }
  VECTOR_PUSH(&solver->named, assertion);
  VECTOR_PUSH(&solver->assumed, assertion.term);
}

static int reject_objective(Tandem *solver) {
  solver_refuse(solver, EFFECT_CONSTRAINTS);
  return -1;
}

bool solver_require_objective(Tandem *solver, Term term) {
  Type type = term_type(&solver->terms, term);
  return type_is_number(type) || solver_fail(solver, "an objective must be Int or Real, not %s",
                                             solver_type_name(solver, type).text);
}

bool solver_require_weight(Tandem *solver, Term weight) {
  return term_kind(&solver->terms, weight) == KIND_NUMBER ||
         solver_fail(solver, "a weight must be a number");
}

int solver_add_objective(Tandem *solver, SymbolKind kind, Term term, const char *text) {
  forget_result(solver);
  return term && solver_require_objective(solver, term)
             ? objectives_add(&solver->objectives, kind, term, text)
             : reject_objective(solver);
}

int solver_assert_soft(Tandem *solver, Term formula, Term weight, const char *id) {
  forget_result(solver);
  return weight && solver_require_weight(solver, weight) && formula
             ? objectives_add_soft(&solver->objectives, formula, weight, id)
             : reject_objective(solver);
}

bool solver_push(Tandem *solver, int64_t count) {
  if (count > MOST_SCOPES - solver->scopes.count) {
    solver_refuse(solver, EFFECT_SCOPES);
    return solver_fail(solver, "at most %d scopes can be open", MOST_SCOPES);
  }
  for (; count > 0; count--) {
    forget_result(solver);
    VECTOR_PUSH(&solver->scopes, solver_extent(solver));
  }
  return true;
}

bool solver_pop(Tandem *solver, int64_t count) {
  if (count > solver->scopes.count)
    return solver_fail(solver, "cannot pop %lld of %d open scopes", (long long)count,
                       solver->scopes.count);
  for (; count > 0; count--) {
    forget_result(solver);
    solver_restore(solver, VECTOR_POP(&solver->scopes));
  }
  return true;
}

// Keeps the present names, and the terms up to the newest that one of them stands for.
static void keep_names(Tandem *solver) {
  Extent names = solver_extent(solver);
  names.terms = solver->kept.terms;
  for (int symbol = solver->kept.symbols; symbol < names.symbols; symbol++) {
    const Meaning *meaning = symbol_meaning(&solver->symbols, symbol);
    if (meaning->kind != SYMBOL_REFUSED && meaning->kind != SYMBOL_TRACE_LABEL)
      names.terms = MAX(MAX(names.terms, term_index(meaning->value) + 1),
                        meaning->first_parameter + meaning->parameter_count);
  }
  solver->kept = solver->outdated = names;
}

static void empty_stack(Tandem *solver) {
  forget_result(solver);
  solver->scopes.count = 0;
  solver_restore(solver, solver->initial);
}

void solver_reset_assertions(Tandem *solver) {
  if (!solver->settings.global_declarations)
    keep_names(solver);
  empty_stack(solver);
  // Which of two meanings of a name is kept may depend on a push or a pop that was refused.
  if (solver->doubt == EFFECT_SCOPES)
    solver->doubt = solver->has_hidden_name ? EFFECT_ANY : EFFECT_QUERY;
}

void solver_reset(Tandem *solver) {
  solver->kept = solver->initial;
  solver->outdated = (Extent){0};
  solver->has_hidden_name = false;
  solver->doubt = EFFECT_QUERY;
  empty_stack(solver);
  history_reset(&solver->history);
}
