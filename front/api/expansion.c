#include "front/api/expansion.h"

#include "front/api/operators.h"

enum { MOST_EXPANDED_TERMS = 1000000 };

// A call whose body is being copied. No function calls itself, so each has at most one activation,
// and one table by index of term holds the copies for all of them.
typedef struct {
  Meaning function;
  int next; // the index of the term to copy
} Activation;

typedef struct {
  Tandem *solver;
  VECTOR(Activation) activations;
  IntVector operands;
} Expansion;

static bool is_reached(const Tandem *solver, int index) {
  return solver->reached.items[index];
}

static void reach(Tandem *solver, const Meaning *function, Term term) {
  if (term_index(term) >= function->first_parameter)
    solver->reached.items[term_index(term)] = true;
}

// Operators look into an argument only to fold a constant of a bounded size. A large function never
// expands to one, so they treat the variable of a deferred call as they would its expansion.
Meaning solver_define(Tandem *solver, SymbolKind kind, Term body, int first_parameter, int count) {
  const Terms *terms = &solver->terms;
  Meaning function = {
      .kind = kind, .value = body, .parameter_count = count, .first_parameter = first_parameter};
  if (!count)
    return function;
  int end = MAX(term_index(body) + 1, first_parameter + count), compounds = 0;
  solver->reached.count = MIN(solver->reached.count, first_parameter);
  VECTOR_EXTEND(&solver->reached, end);
  reach(solver, &function, body);
  for (int index = end - 1; index >= first_parameter; index--) {
    if (!is_reached(solver, index))
      continue;
    Term term = term_at(index);
    const Call *call = calls_deferred(&solver->calls, terms, term);
    for (int i = 0; call && i < call->function.parameter_count; i++)
      reach(solver, &function, call_argument(&solver->calls, call, i));
    for (int i = 0; i < term_arity(terms, term); i++)
      reach(solver, &function, term_child(terms, term, i));
    compounds += term_arity(terms, term) > 0;
    function.is_large |= call || compounds >= MOST_FOLDED_TERMS;
  }
  return function;
}

bool solver_uses_parameters(const Tandem *solver, const Meaning *function) {
  for (int i = 0; i < function->parameter_count; i++)
    if (is_reached(solver, function->first_parameter + i))
      return true;
  return false;
}

static Term copy_of(const Tandem *solver, const Meaning *function, Term term) {
  return term_index(term) < function->first_parameter
             ? term
             : term_not_if(solver->copies.items[term_index(term)], term_is_negated(term));
}

static bool activate(Expansion *expansion, const Meaning *function, const Term *arguments) {
  Tandem *solver = expansion->solver;
  int first = function->first_parameter, next = first + function->parameter_count;
  VECTOR_EXTEND(&solver->copies, MAX(term_index(function->value) + 1, next));
  for (int index = first; index < next; index++)
    solver->copies.items[index] = arguments[index - first];
  VECTOR_PUSH(&expansion->activations, (Activation){*function, next});
  return solver_make_room(solver, MIN(term_index(function->value) - first, MOST_EXPANDED_TERMS));
}

// The expansion of a deferred call in this function's body. If there is none yet, it is TERM_NONE,
// and the operands are the arguments.
static Term find_expansion(Expansion *expansion, const Meaning *function, const Call *call) {
  Tandem *solver = expansion->solver;
  expansion->operands.count = 0;
  for (int i = 0; i < call->function.parameter_count; i++)
    VECTOR_PUSH(&expansion->operands,
                copy_of(solver, function, call_argument(&solver->calls, call, i)));
  return calls_find(&solver->calls, &call->function, expansion->operands.items);
}

static Term rebuild(Expansion *expansion, const Meaning *function, Term term) {
  Terms *terms = &expansion->solver->terms;
  // A variable that a body has made is bound there. Each expansion binds its own, so that none is
  // captured.
  if (!term_arity(terms, term))
    return term_kind(terms, term) == KIND_VARIABLE ? terms_variable(terms, term_type(terms, term))
                                                   : term;
  expansion->operands.count = 0;
  for (int i = 0; i < term_arity(terms, term); i++) {
    Term copy = copy_of(expansion->solver, function, term_child(terms, term, i));
    bool takes_expression = term_kind(terms, term) == KIND_EXPRESSION && i >= EXPRESSION_ARGUMENTS;
    VECTOR_PUSH(&expansion->operands, takes_expression ? copy : term_of_expression(terms, copy));
  }
  return terms_make(terms, term_kind(terms, term), term_sort(terms, term),
                    expansion->operands.items, expansion->operands.count);
}

// Copies one term of the innermost body, or starts the call that must be expanded before that.
static bool advance(Expansion *expansion) {
  Tandem *solver = expansion->solver;
  Activation *top = &VECTOR_LAST(&expansion->activations);
  if (is_reached(solver, top->next)) {
    Term term = term_at(top->next);
    const Call *call = calls_deferred(&solver->calls, &solver->terms, term);
    Term copy = call ? find_expansion(expansion, &top->function, call)
                     : rebuild(expansion, &top->function, term);
    if (call && !copy)
      return activate(expansion, &call->function, expansion->operands.items);
    solver->copies.items[top->next] = copy;
  }
  top->next++;
  return true;
}

static Term finish_activation(Expansion *expansion) {
  Tandem *solver = expansion->solver;
  Meaning function = VECTOR_POP(&expansion->activations).function;
  Term result = copy_of(solver, &function, function.value);
  if (function.is_large)
    calls_record(&solver->calls, &solver->terms, &function,
                 solver->copies.items + function.first_parameter, result);
  return result;
}

static Term expand(Tandem *solver, const Meaning *function, const char *name,
                   const Term *arguments) {
  Expansion expansion = {.solver = solver};
  int before = terms_size(&solver->terms);
  Term result = TERM_NONE;
  bool goes_on = activate(&expansion, function, arguments);
  while (goes_on && expansion.activations.count) {
    const Activation *top = &VECTOR_LAST(&expansion.activations);
    if (terms_size(&solver->terms) - before > MOST_EXPANDED_TERMS)
      goes_on =
          solver_fail(solver, "'%.80s' expands to more than %d terms", name, MOST_EXPANDED_TERMS);
    else if (top->next > term_index(top->function.value))
      result = finish_activation(&expansion);
    else
      goes_on = advance(&expansion);
  }
  VECTOR_FREE(&expansion.activations);
  VECTOR_FREE(&expansion.operands);
  return goes_on ? result : TERM_NONE;
}

Term solver_expand(Tandem *solver, const Meaning *function, const char *name, Term *arguments,
                   bool is_in_body) {
  if (!function->is_large)
    return expand(solver, function, name, arguments);
  // Calls that differ only in arguments without effect could otherwise be exponentially many.
  for (int i = 0; i < function->parameter_count; i++)
    if (!is_reached(solver, function->first_parameter + i))
      arguments[i] = TERM_TRUE;
  if (is_in_body)
    return calls_defer(&solver->calls, &solver->terms, function, arguments);
  Term known = calls_find(&solver->calls, function, arguments);
  return known ? known : expand(solver, function, name, arguments);
}
