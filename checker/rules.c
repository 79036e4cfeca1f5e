#include "rules.h"

#include "axioms.h"
#include "residues.h"
#include "symmetry.h"

static int read_positive(Derivation *derivation) {
  int term = read_reference(derivation);
  if (term < 0)
    FAIL(derivation->guard, "expected a term, not a negation");
  return term;
}

static void check_input(Derivation *derivation) {
  int literal = read_reference(derivation);
  if (derivation->restriction.is_in_force)
    FAIL(derivation->guard, "no input may follow a restriction");
  if (!AT(&derivation->is_asserted, code_of(literal))) {
    const Assertion *unread = scope_unread_assertion(derivation->scope);
    FAIL(derivation->guard, "the literal is no assertion or assumption of the check%s%s",
         unread ? "; one could not be read, at the problem's " : "", unread ? unread->cause : "");
  }
  PUSH(&derivation->literals, literal);
}

static void check_define(Derivation *derivation) {
  int term = read_positive(derivation);
  int which = (int)lexer_word(derivation->lexer, 0, INT_MAX, "the number of a defining clause");
  axiom_define(derivation->terms, term, which, &derivation->literals);
  assume_clause(derivation);
}

static void check_congruence(Derivation *derivation) {
  int first = read_positive(derivation), second = read_positive(derivation);
  axiom_congruence(derivation->terms, first, second, &derivation->literals);
  assume_clause(derivation);
}

// Returns whether all literals of the step are false.
static bool propagate(Derivation *derivation, int step) {
  const Clause *clause = *clause_of(derivation, step);
  if (!clause)
    FAIL(derivation->guard, "step %d has been deleted", step);
  int unit = 0;
  for (int i = 0; i < clause->count; i++) {
    int literal = clause->literals[i];
    if (is_false(derivation, literal))
      continue;
    if (unit || is_false(derivation, -literal))
      FAIL(derivation->guard, "step %d has %s", step,
           unit ? "two literals that are not false" : "a true literal");
    unit = literal;
  }
  if (unit)
    falsify(derivation, -unit);
  return !unit;
}

static void check_rup(Derivation *derivation) {
  read_clause(derivation);
  falsify(derivation, -TERM_TRUE);
  bool has_conflict = false;
  for (int i = 0; i < derivation->literals.count; i++)
    has_conflict |= is_false(derivation, -derivation->literals.items[i]);
  while (derivation->lexer->token != TOKEN_CLOSE) {
    int step = read_step_number(derivation);
    if (has_conflict)
      FAIL(derivation->guard, "step %d is named after the conflict", step);
    has_conflict = propagate(derivation, step);
  }
  if (!has_conflict)
    FAIL(derivation->guard, "the named steps lead to no conflict");
}

// Adds it to the total, and returns how its value compares with 0.
static Relation read_summand(Derivation *derivation) {
  bool has_equation = false, has_term = false, is_strict = true;
  number_copy(&derivation->coefficient, lexer_integer(derivation->lexer));
  derivation->factors.count = 0;
  do {
    int factor = read_reference(derivation);
    if (terms_is_numeric(derivation->terms, factor)) {
      PUSH(&derivation->factors, expand(&derivation->expander, factor));
      has_term = true;
      continue;
    }
    if (!is_false(derivation, factor))
      FAIL(derivation->guard, "a factor is neither a literal of the clause nor a numeric term");
    Hypothesis hypothesis = expand_hypothesis(&derivation->expander, factor);
    if (!hypothesis.polynomial)
      FAIL(derivation->guard, "a factor is a literal that gives no hypothesis");
    PUSH(&derivation->factors, hypothesis.polynomial);
    has_equation |= hypothesis.relation == IS_ZERO;
    is_strict &= hypothesis.relation == IS_POSITIVE;
  } while (!lexer_accept(derivation->lexer, TOKEN_CLOSE));
  if (!has_equation && (has_term || number_sign(&derivation->coefficient) <= 0))
    FAIL(derivation->guard, "a summand without an equation has %s",
         has_term ? "a numeric term as a factor" : "a coefficient that is not positive");
  accumulate_product(&derivation->expander.ring, &derivation->total, &derivation->coefficient,
                     derivation->factors.items, derivation->factors.count);
  if (has_equation)
    return IS_ZERO;
  return is_strict ? IS_POSITIVE : IS_NOT_NEGATIVE;
}

// Returns the sign of the total, which must be constant.
static int take_total(Derivation *derivation) {
  if (derivation->lexer->token != TOKEN_CLOSE)
    lexer_reject(derivation->lexer, "a summand");
  Polynomial *total = accumulator_take(&derivation->expander.ring, &derivation->total);
  int variables = total->count - 1, sign = number_sign(&total->summands[0].coefficient);
  polynomial_free(total);
  if (variables)
    FAIL(derivation->guard, "the total is not constant: %d of its monomials remain", variables);
  return sign;
}

static void check_sum(Derivation *derivation) {
  read_clause(derivation);
  bool is_strict = false;
  while (lexer_accept(derivation->lexer, TOKEN_OPEN))
    is_strict |= read_summand(derivation) == IS_POSITIVE;
  int sign = take_total(derivation);
  if (sign > 0 || (sign == 0 && !is_strict))
    FAIL(derivation->guard, "the total is %s", sign ? "positive" : "0, and no summand is strict");
}

// The summands are 0, so if they cancel a multiple of the equation's polynomial, that is 0 too.
static void check_equate(Derivation *derivation) {
  if (derivation->version < VERSION_OF_EQUATE)
    FAIL(derivation->guard, "only version 3 has the rule 'equate'");
  read_clause(derivation);
  number_copy(&derivation->coefficient, lexer_integer(derivation->lexer));
  int equation = read_positive(derivation);
  if (term_of(derivation->terms, equation).op != OP_EQUAL || !is_false(derivation, equation))
    FAIL(derivation->guard, "expected an equation that is a literal of the clause");
  if (!number_sign(&derivation->coefficient))
    FAIL(derivation->guard, "the coefficient of the equation is 0");
  const Polynomial *difference = expand_hypothesis(&derivation->expander, -equation).polynomial;
  accumulate_product(&derivation->expander.ring, &derivation->total, &derivation->coefficient,
                     &difference, 1);
  while (lexer_accept(derivation->lexer, TOKEN_OPEN))
    if (read_summand(derivation) != IS_ZERO)
      FAIL(derivation->guard, "a summand has no equation");
  if (take_total(derivation))
    FAIL(derivation->guard, "the total is not 0");
}

static void check_modulo(Derivation *derivation) {
  int equation = read_positive(derivation);
  const Number *modulus = lexer_integer(derivation->lexer);
  residues_refute(&derivation->expander, equation, mpq_numref(VIEW(modulus)));
  PUSH(&derivation->literals, -equation);
}

static void check_trust(Derivation *derivation) {
  if (!lexer_is_name(derivation->lexer))
    lexer_reject(derivation->lexer, "a kind");
  verdict_add_hole(derivation->verdict, derivation->lexer->text.items);
  lexer_next(derivation->lexer);
  read_clause(derivation);
}

Rule rule_accept(Lexer *lexer) {
  static const struct {
    const char *name;
    Rule check;
  } rules[] = {{"rup", check_rup},
               {"sum", check_sum},
               {"equate", check_equate},
               {"define", check_define},
               {"input", check_input},
               {"trust", check_trust},
               {"modulo", check_modulo},
               {"congruence", check_congruence},
               {"restrict", check_restrict},
               {"symmetry", check_symmetry},
               {"lex", check_lex}};
  for (int i = 0; i < LENGTH(rules); i++)
    if (lexer_accept_word(lexer, rules[i].name))
      return rules[i].check;
  return NULL;
}
