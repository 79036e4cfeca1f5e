#include "front/smtlib/applications.h"

#include "front/api/functions.h"
#include "front/api/names.h"
#include "front/api/operators.h"

static Term small(Tandem *solver, int value) {
  return terms_constant(&solver->terms, rational_of(value));
}

// These fail only for want of memory.
static Term as_integer(Tandem *solver, Term term) {
  return term_type(&solver->terms, term) == SORT_REAL
             ? solver_apply(solver, TANDEM_TO_INT, &term, 1)
             : term;
}

static Term weigh(Tandem *solver, Term formula, Term weight) {
  return solver_apply(solver, TANDEM_ITE, (Term[]){formula, weight, small(solver, 0)}, 3);
}

// Where numbers are wanted, a Bool is 1 or 0. Where integers are, a Real is rounded down as in Z3,
// which has no `exp`.
static bool convert_operands(Tandem *solver, TandemOperator function, Term *arguments, int count) {
  const Terms *terms = &solver->terms;
  Operands operands = operator_operands(function);
  int first = function == TANDEM_ITE;
  bool wants_numbers = operands == NUMBERS || operands == INTEGERS;
  for (int i = first; operands == ALIKE && i < count; i++)
    wants_numbers |= type_is_number(term_type(terms, arguments[i]));
  for (int i = first; wants_numbers && i < count; i++) {
    if (term_type(terms, arguments[i]) == SORT_BOOL)
      arguments[i] = weigh(solver, arguments[i], small(solver, 1));
    else if (operands == INTEGERS && function != TANDEM_EXP)
      arguments[i] = as_integer(solver, arguments[i]);
    if (!arguments[i])
      return false;
  }
  return true;
}

// Some clients write `/` for the division of integers. Reading it as exact would change answers.
static bool check_real_division(Tandem *solver, const Term *arguments, int count) {
  Rational value = {0};
  bool is_clear = true;
  for (int i = 0; is_clear && i < count; i++)
    is_clear =
        term_type(&solver->terms, arguments[i]) != SORT_INT ||
        fold_constant(&solver->terms, term_of_expression(&solver->terms, arguments[i]), &value);
  rational_clear(&value);
  return is_clear ||
         solver_fail(solver,
                     "'/' divides reals, which this logic lacks; write 'div' for Int terms");
}

// After a refused declaration of the same name, an argument of another sort may be meant for that
// one, as an overloading. It is then not converted.
static Term apply_function(Tandem *solver, int symbol, Term *arguments, int count,
                           bool is_in_body) {
  Terms *terms = &solver->terms;
  const Meaning *meaning = symbol_meaning(&solver->symbols, symbol);
  const char *name = symbol_name(&solver->symbols, symbol);
  for (int i = 0; i < MIN(count, meaning->parameter_count); i++) {
    Type wanted = term_type(terms, term_at(meaning->first_parameter + i));
    if (term_type(terms, arguments[i]) != wanted && follows_refusal(&solver->symbols, symbol))
      return solver_fail(
          solver, "argument %d of '%.80s' must be %s, since another declaration of it was refused",
          i + 1, name, solver_type_name(solver, wanted).text);
    if (wanted == SORT_INT && !(arguments[i] = as_integer(solver, arguments[i])))
      return TERM_NONE;
  }
  return solver_call(solver, meaning, name, arguments, count, is_in_body);
}

Term apply_symbol(Tandem *solver, int symbol, Term *arguments, int count, bool is_in_body) {
  const Meaning *meaning = symbol_meaning(&solver->symbols, symbol);
  if (meaning->kind != SYMBOL_OPERATOR)
    return apply_function(solver, symbol, arguments, count, is_in_body);
  TandemOperator function = (TandemOperator)meaning->value;
  if (!convert_operands(solver, function, arguments, count) ||
      (function == TANDEM_DIVIDE && solver->logic == LOGIC_INTEGERS &&
       !check_real_division(solver, arguments, count)))
    return TERM_NONE;
  return solver_apply(solver, function, arguments, count);
}

// All but the first compare a count of true arguments with their first index.
static const struct {
  const char *name;
  TandemOperator relation;
  bool has_weights;
} indexed[] = {{"divisible", TANDEM_EQUAL, false},        {"at-most", TANDEM_LESS_EQUAL, false},
               {"at-least", TANDEM_GREATER_EQUAL, false}, {"pble", TANDEM_LESS_EQUAL, true},
               {"pbge", TANDEM_GREATER_EQUAL, true},      {"pbeq", TANDEM_EQUAL, true}};

int find_indexed(const char *name) {
  for (int i = 0; i < COUNT_OF(indexed); i++)
    if (strcmp(name, indexed[i].name) == 0)
      return i;
  return -1;
}

static Term apply_divisible(Tandem *solver, const Term *arguments, int count, int index_count) {
  Terms *terms = &solver->terms;
  Rational divisor = term_value(terms, arguments[0]);
  if (index_count != 1 || rational_sign(divisor) <= 0 || !rational_is_integer(divisor))
    return solver_fail(solver, "'divisible' takes one positive numeral as its index");
  if (count != 2 || term_type(terms, arguments[1]) != SORT_INT)
    return solver_fail(solver, "'divisible' takes one Int argument");
  Term remainder = solver_apply(solver, TANDEM_MOD, (Term[]){arguments[1], arguments[0]}, 2);
  return remainder ? solver_apply(solver, TANDEM_EQUAL, (Term[]){remainder, small(solver, 0)}, 2)
                   : TERM_NONE;
}

Term apply_indexed(Tandem *solver, int function, Term *arguments, int count, int index_count) {
  if (function == 0)
    return apply_divisible(solver, arguments, count, index_count);
  Term *formulas = arguments + index_count;
  int formula_count = count - index_count,
      wanted = 1 + indexed[function].has_weights * formula_count;
  if (index_count != wanted)
    return solver_fail(solver, "'%s' takes %d %s here, not %d", indexed[function].name, wanted,
                       wanted == 1 ? "index" : "indices", index_count);
  for (int i = 0; i < formula_count; i++) {
    if (!solver_require_formula(solver, formulas[i]))
      return TERM_NONE;
    formulas[i] = weigh(solver, formulas[i],
                        indexed[function].has_weights ? arguments[1 + i] : small(solver, 1));
    if (!formulas[i])
      return TERM_NONE;
  }
  Term sides[] = {solver_apply(solver, TANDEM_ADD, formulas, formula_count), arguments[0]};
  return sides[0] ? solver_apply(solver, indexed[function].relation, sides, 2) : TERM_NONE;
}
