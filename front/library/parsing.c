// The public functions that hand out what a script says.
#include "front/api/names.h"
#include "front/library/handles.h"
#include "front/smtlib/interpreter.h"
#include "front/smtlib/printer.h"

static TandemExpression handle_or_none(const Tandem *solver, Term expression) {
  return expression ? handle_of(solver, expression) : TANDEM_NO_TERM;
}

static const char *string_at(const ParsedScript *parsed, int place) {
  return place < 0 ? NULL : parsed->strings.items + place;
}

const TandemCommand *tandem_parse(Tandem *solver, const char *script, size_t size, size_t *count) {
  if (!may_change(solver) || !is_given(solver, script, "the script") ||
      !is_given(solver, count, "the count") || !script_parse(solver, script, size))
    return NULL;
  solver_keep_if_global(solver);
  ParsedScript *parsed = &solver->parsed;
  VECTOR_RESERVE(&parsed->published, 1); // an empty list is not NULL
  FOR_EACH (command, &parsed->commands)
    VECTOR_PUSH(&parsed->published,
                (TandemCommand){command->kind, handle_or_none(solver, command->expression),
                                handle_or_none(solver, command->weight),
                                string_at(parsed, command->name),
                                string_at(parsed, command->value)});
  *count = (size_t)parsed->published.count;
  return parsed->published.items;
}

static const char *name_of(const Tandem *solver, Term declared) {
  int symbol = solver_symbol_of(solver, declared);
  return symbol == NO_SYMBOL ? NULL : symbol_name(&solver->symbols, symbol);
}

static void describe_head(const Tandem *solver, int head, TandemExpressionParts *parts) {
  static const TandemExpressionKind kinds[] = {[-EXPRESSION_OF_CONSTANT_ARRAY] =
                                                   TANDEM_EXPRESSION_CONSTANT_ARRAY,
                                               [-EXPRESSION_OF_FORALL] = TANDEM_EXPRESSION_FORALL,
                                               [-EXPRESSION_OF_EXISTS] = TANDEM_EXPRESSION_EXISTS};
  if (head >= 0) {
    parts->kind = TANDEM_EXPRESSION_OPERATION;
    parts->operation = (TandemOperator)head;
  } else if (head > EXPRESSION_OF_BOUND) {
    parts->kind = kinds[-head];
  } else {
    parts->kind = TANDEM_EXPRESSION_BOUND;
    parts->text = symbol_name(&solver->symbols, EXPRESSION_OF_BOUND - head);
  }
}

static void take_apart(Tandem *solver, Term expression, TandemExpressionParts *parts) {
  const Terms *terms = &solver->terms;
  Term head = term_child(terms, expression, EXPRESSION_HEAD);
  if (term_kind(terms, head) == KIND_FUNCTION) {
    parts->kind = TANDEM_EXPRESSION_CALL;
    parts->function = handle_of(solver, head);
    parts->text = name_of(solver, head);
  } else {
    describe_head(solver, (int)term_value(terms, head).numerator, parts);
  }
  solver->handles.count = 0;
  for (int i = EXPRESSION_ARGUMENTS; i < term_arity(terms, expression); i++)
    VECTOR_PUSH(&solver->handles, handle_of(solver, term_child(terms, expression, i)));
  parts->arguments = solver->handles.items;
  parts->count = (size_t)solver->handles.count;
}

bool tandem_expression_parts(Tandem *solver, TandemExpression handle,
                             TandemExpressionParts *parts) {
  Term expression = node_of(solver, handle);
  if (!expression || !is_given(solver, parts, "the record of parts"))
    return false;
  const Terms *terms = &solver->terms;
  TermKind kind = term_kind(terms, expression);
  TandemExpressionParts found = {.term = handle_of(solver, term_of_expression(terms, expression)),
                                 .sort = (TandemSort)term_type(terms, expression)};
  if (kind == KIND_FUNCTION)
    return solver_fail(solver, "a function is no expression");
  if (term_is(terms, expression, KIND_EXPRESSION)) {
    take_apart(solver, expression, &found);
  } else if (term_is(terms, expression, KIND_VARIABLE)) {
    found.kind = TANDEM_EXPRESSION_VARIABLE;
    found.text = name_of(solver, expression);
  } else if (kind == KIND_NUMBER || kind == KIND_TRUE) {
    solver->reply.count = 0;
    print_plain_value(&solver->reply, solver, term_type(terms, expression),
                      real_of(kind == KIND_TRUE ? rational_of(expression == TERM_TRUE)
                                                : term_value(terms, expression)));
    found.kind = TANDEM_EXPRESSION_VALUE;
    found.text = text_string(&solver->reply);
  } else {
    found.kind = TANDEM_EXPRESSION_TERM;
  }
  *parts = found;
  return true;
}

bool tandem_sort_parts(Tandem *solver, TandemSort sort, TandemSortParts *parts) {
  if (!is_sort(solver, sort) || !is_given(solver, parts, "the record of parts"))
    return false;
  if (type_is_array((Type)sort)) {
    ArraySort array = terms_array_sort(&solver->terms, (Type)sort);
    *parts = (TandemSortParts){NULL, (TandemSort)array.index, (TandemSort)array.element};
  } else {
    *parts =
        (TandemSortParts){symbol_name(&solver->sorts, (int)sort), TANDEM_NO_SORT, TANDEM_NO_SORT};
  }
  return true;
}
