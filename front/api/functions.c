#include "front/api/functions.h"

#include "front/api/names.h"
#include "front/api/operators.h"

enum { MOST_EXPANDED_TERMS = 1000000 };

Type solver_declare_sort(Tandem *solver, const char *name) {
  Type type = solver->sorts.entries.count;
  bool is_declared = type <= MOST_TYPES
                         ? solver_name(solver, name, (Meaning){.kind = SYMBOL_SORT, .value = type})
                         : solver_fail(solver, "there can be at most %d sorts", MOST_TYPES);
  return is_declared ? type : -1;
}

const Meaning *solver_declare_function(Tandem *solver, const char *name, const IntVector *domain,
                                       Type range) {
  Terms *terms = &solver->terms;
  IntVector children = {0};
  VECTOR_PUSH(&children, terms_function(terms, range == SORT_BOOL ? SORT_INT : range));
  Meaning meaning = {.kind = SYMBOL_FUNCTION,
                     .parameter_count = domain->count,
                     .first_parameter = terms_size(terms)};
  FOR_EACH (type, domain)
    VECTOR_PUSH(&children, terms_variable(terms, *type));
  FOR_EACH (child, &children)
    if (term_type(terms, *child) == SORT_BOOL)
      *child = indicator(terms, *child);
  meaning.value = terms_make(terms, KIND_APPLY, term_sort(terms, children.items[0]), children.items,
                             children.count);
  VECTOR_FREE(&children);
  if (range == SORT_BOOL)
    meaning.value = terms_equal(terms, meaning.value, terms_constant(terms, rational_of(1)));
  VECTOR_PUSH(&solver->functions, meaning);
  return !name || solver_name(solver, name, meaning) ? &VECTOR_LAST(&solver->functions) : NULL;
}

// Terms older than the parameters hold none.
static Term keep_if_closed(void *client, Term term) {
  const Copier *copier = client;
  return term < copier->copied.items[0] || !term_arity(copier->source, term) ? term : TERM_NONE;
}

static Term substitute(Tandem *solver, const Meaning *function, const char *name,
                       const Term *arguments) {
  Copier *copier = &solver->substitution;
  copier->source = copier->target = &solver->terms;
  copier->replace = keep_if_closed;
  copier->client = copier;
  for (int i = 0; i < function->parameter_count; i++)
    copier_set(copier, term_at(function->first_parameter + i), arguments[i]);
  Term result =
      copier_copy(copier, function->value, MOST_EXPANDED_TERMS, &(Budget){.next_poll = UINT64_MAX});
  copier_clear(copier);
  return result ? result
                : solver_fail(solver, "'%.80s' expands to more than %d terms", name,
                              MOST_EXPANDED_TERMS);
}

Term solver_call(Tandem *solver, const Meaning *function, const char *name, Term *arguments,
                 int count) {
  Terms *terms = &solver->terms;
  if (count != function->parameter_count)
    return solver_fail(solver, "'%.80s' takes %d argument%s, not %d", name,
                       function->parameter_count, function->parameter_count == 1 ? "" : "s", count);
  for (int i = 0; i < count; i++) {
    Type wanted = term_type(terms, term_at(function->first_parameter + i)),
         given = term_type(terms, arguments[i]);
    if (!(arguments[i] = coerce(terms, arguments[i], wanted)))
      return solver_fail(solver, "argument %d of '%.80s' must be %.80s, not %.80s", i + 1, name,
                         solver_type_name(solver, wanted), solver_type_name(solver, given));
  }
  if (!count)
    return function->value;
  int size = MIN(term_index(function->value) - function->first_parameter, MOST_EXPANDED_TERMS);
  return solver_make_room(solver, size) ? substitute(solver, function, name, arguments) : TERM_NONE;
}
