#include "front/api/functions.h"

#include "core/terms/binders.h"
#include "front/api/expansion.h"
#include "front/api/names.h"

// Each quantifier gets copies of those within it, so shared ones can double with every level.
enum { MOST_INNER_QUANTIFIERS = 100000 };

Type solver_declare_sort(Tandem *solver, const char *name) {
  Type type = solver->sorts.entries.count;
  bool is_declared = type < FIRST_ARRAY_TYPE
                         ? solver_name(solver, name, (Meaning){.kind = SYMBOL_SORT, .value = type})
                         : solver_fail(solver, "there can be at most %d sorts", FIRST_ARRAY_TYPE);
  return is_declared ? type : -1;
}

const Meaning *solver_declare_function(Tandem *solver, const char *name, const IntVector *domain,
                                       Type range) {
  Terms *terms = &solver->terms;
  IntVector children = {0};
  VECTOR_PUSH(&children, terms_function(terms, range == SORT_BOOL ? SORT_INT : range));
  int first_parameter = terms_size(terms);
  FOR_EACH (type, domain)
    VECTOR_PUSH(&children, terms_variable(terms, *type));
  FOR_EACH (child, &children)
    if (term_type(terms, *child) == SORT_BOOL)
      *child = terms_indicator(terms, *child);
  Term body = terms_make(terms, KIND_APPLY, term_sort(terms, children.items[0]), children.items,
                         children.count);
  VECTOR_FREE(&children);
  if (range == SORT_BOOL)
    body = terms_equal(terms, body, terms_constant(terms, rational_of(1)));
  Meaning meaning = solver_define(solver, SYMBOL_FUNCTION, body, first_parameter, domain->count);
  VECTOR_PUSH(&solver->functions, meaning);
  return !name || solver_name(solver, name, meaning) ? &VECTOR_LAST(&solver->functions) : NULL;
}

Term solver_call(Tandem *solver, const Meaning *function, const char *name, Term *arguments,
                 int count, bool is_in_body) {
  Terms *terms = &solver->terms;
  if (count != function->parameter_count)
    return solver_fail(solver, "'%.80s' takes %d argument%s, not %d", name,
                       function->parameter_count, function->parameter_count == 1 ? "" : "s", count);
  for (int i = 0; i < count; i++) {
    Type wanted = term_type(terms, term_at(function->first_parameter + i)),
         given = term_type(terms, arguments[i]);
    if (!(arguments[i] = solver_coerce(solver, arguments[i], wanted)))
      return solver_fail(solver, "argument %d of '%.80s' must be %s, not %s", i + 1, name,
                         solver_type_name(solver, wanted).text,
                         solver_type_name(solver, given).text);
  }
  if (!count)
    return function->value;
  if (!solver->keeps_expressions || function->kind != SYMBOL_FUNCTION)
    return solver_expand(solver, function, name, arguments, is_in_body);
  IntVector children = expression_begin(terms, function_term(function), arguments, count);
  return expression_finish(terms, &children,
                           solver_expand(solver, function, name, arguments, is_in_body));
}

Term solver_quantify(Tandem *solver, const IntVector *variables, Term body, bool is_universal) {
  Budget budget = budget_start((Limits){.megabytes = solver_limits(solver).megabytes});
  int known = solver->terms.quantifier_count;
  Term quantifier =
      terms_abstract(&solver->terms, variables, term_not_if(body, is_universal), &budget);
  if (!quantifier)
    return solver_fail(solver, "the memory limit does not allow for this quantifier");
  if (solver->terms.quantifier_count - known > MOST_INNER_QUANTIFIERS + 1)
    return solver_fail(solver, "a quantifier may contain at most %d other quantifiers",
                       MOST_INNER_QUANTIFIERS);
  return term_not_if(quantifier, is_universal);
}
