#include "front/smtlib/term_printer.h"

#include "core/simplify/rewriter.h"
#include "core/terms/polarity.h"
#include "front/api/names.h"
#include "front/api/operators.h"
#include "front/smtlib/lexer.h"
#include "front/smtlib/printer.h"

// Shared subterms are written out each time.
enum { LONGEST_TEXT = 1000000 };

// A text to write, and then a term, if there is one, in the place of one of this sort.
typedef struct {
  const char *text;
  Term term;
  Sort sort;
} Piece;

typedef struct {
  const Tandem *solver;
  Text *text;
  VECTOR(Piece) stack, pieces;
} Printer;

static void add(Printer *printer, const char *text, Term term, Sort sort) {
  VECTOR_PUSH(&printer->pieces, (Piece){text, term, sort});
}

static void add_sum(Printer *printer, Term sum, Sort sort) {
  const Terms *terms = &printer->solver->terms;
  bool has_several = term_arity(terms, sum) > 2;
  add(printer, has_several ? "(+ " : "", TERM_NONE, sort);
  for (int i = 0; i < term_arity(terms, sum); i += 2) {
    Term coefficient = term_child(terms, sum, i), monomial = term_child(terms, sum, i + 1);
    add(printer, i ? " " : "", TERM_NONE, sort);
    bool is_constant =
        term_kind(terms, monomial) == KIND_NUMBER && rational_is(term_value(terms, monomial), 1);
    if (is_constant || rational_is(term_value(terms, coefficient), 1)) {
      add(printer, "", is_constant ? coefficient : monomial, sort);
      continue;
    }
    add(printer, "(* ", coefficient, sort);
    add(printer, " ", monomial, sort);
    add(printer, ")", TERM_NONE, sort);
  }
  add(printer, has_several ? ")" : "", TERM_NONE, sort);
}

static void add_operation(Printer *printer, const char *opening, Term term, Sort sort,
                          bool negate) {
  const Terms *terms = &printer->solver->terms;
  for (int i = 0; i < term_arity(terms, term); i++)
    add(printer, i ? " " : opening, term_not_if(term_child(terms, term, i), negate), sort);
  add(printer, ")", TERM_NONE, sort);
}

// A script may give `to_real` a meaning of its own. The Int then stands for the Real as it is.
static bool needs_conversion(const Tandem *solver, Term term, Sort sort) {
  return sort == SORT_REAL && term_sort(&solver->terms, term) == SORT_INT &&
         symbols_find(&solver->symbols, "to_real") == TANDEM_TO_REAL;
}

// Only a logic with integers reserves the names of these operators.
static bool has_plain_name(const Tandem *solver, TermKind kind) {
  if (kind != KIND_DIV && kind != KIND_MOD && kind != KIND_FLOOR)
    return true;
  TandemOperator function = kind == KIND_FLOOR ? TANDEM_TO_INT
                            : kind == KIND_DIV ? TANDEM_DIV
                                               : TANDEM_MOD;
  return symbols_find(&solver->symbols, operator_name(function)) == (int)function;
}

// The sort in which the children of a term are written, if the term itself is written in this one.
static Sort sort_of_operands(const Terms *terms, Term term, Sort sort) {
  if (term_kind(terms, term) == KIND_FLOOR)
    return SORT_REAL;
  if (sort != SORT_BOOL)
    return sort;
  for (int i = 0; i < term_arity(terms, term); i++)
    sort = MAX(sort, term_sort(terms, term_child(terms, term, i)));
  return sort;
}

// Writes a leaf, or lists the pieces of a term.
static bool expand(Printer *printer, Term term, Sort sort) {
  static const char *const openings[] = {
      [KIND_AND] = "(and ",           [KIND_XOR] = "(xor ",     [KIND_ITE] = "(ite ",
      [KIND_LESS_EQUAL] = "(<= ",     [KIND_EQUAL] = "(= ",     [KIND_PRODUCT] = "(* ",
      [KIND_DISTINCT] = "(distinct ", [KIND_DIV] = "(div ",     [KIND_MOD] = "(mod ",
      [KIND_DIVIDE] = "(/ ",          [KIND_FLOOR] = "(to_int "};
  const Tandem *solver = printer->solver;
  const Terms *terms = &solver->terms;
  TermKind kind = term_kind(terms, term);
  if (kind == KIND_TRUE || kind == KIND_NUMBER) {
    print_value(
        printer->text, solver, kind == KIND_TRUE ? SORT_BOOL : (Type)sort,
        real_of(kind == KIND_TRUE ? rational_of(term == TERM_TRUE) : term_value(terms, term)));
  } else if (term_is_negated(term) && (kind == KIND_AND || kind == KIND_XOR)) {
    add_operation(printer, kind == KIND_AND ? "(or " : "(= ", term, SORT_BOOL, kind == KIND_AND);
  } else if (term_is_negated(term) || needs_conversion(solver, term, sort)) {
    add(printer, term_is_negated(term) ? "(not " : "(to_real ", term_positive(term),
        term_sort(terms, term));
    add(printer, ")", TERM_NONE, sort);
  } else if (kind == KIND_VARIABLE) {
    int symbol = solver_symbol_of(solver, term);
    if (symbol < 0 || term_type(terms, term) > SORT_REAL ||
        symbols_find(&solver->symbols, symbol_name(&solver->symbols, symbol)) != symbol)
      return false;
    write_symbol(printer->text, symbol_name(&solver->symbols, symbol));
  } else if (kind == KIND_SUM) {
    add_sum(printer, term, sort);
  } else if (kind < COUNT_OF(openings) && openings[kind] && has_plain_name(solver, kind)) {
    add_operation(printer, openings[kind], term, sort_of_operands(terms, term, sort), false);
  } else {
    return false;
  }
  return true;
}

// A script may have given its own meaning to one of the operators that are printed.
static bool has_plain_operators(const Tandem *solver) {
  for (TandemOperator function = TANDEM_NOT; function <= TANDEM_DIVIDE; function++)
    if (symbols_find(&solver->symbols, operator_name(function)) != (int)function)
      return false;
  return true;
}

bool print_term(Text *text, const Tandem *solver, Term term, Sort sort) {
  Printer printer = {.solver = solver, .text = text};
  bool printed = has_plain_operators(solver);
  VECTOR_PUSH(&printer.stack, (Piece){"", term, sort});
  while (printed && printer.stack.count) {
    Piece piece = VECTOR_POP(&printer.stack);
    text_append(text, piece.text);
    bool is_formula = piece.term && term_sort(&solver->terms, piece.term) == SORT_BOOL;
    printed = text->count < LONGEST_TEXT &&
              (!piece.term || expand(&printer, piece.term, is_formula ? SORT_BOOL : piece.sort));
    while (printer.pieces.count)
      VECTOR_PUSH(&printer.stack, VECTOR_POP(&printer.pieces));
  }
  VECTOR_FREE(&printer.stack);
  VECTOR_FREE(&printer.pieces);
  return printed;
}

// The rewriter has no term for an irrational value.
static bool print_if_closed(Text *text, Tandem *solver, Term term, Budget *budget) {
  const Terms *terms = &solver->terms;
  Model empty = {0};
  Evaluator evaluator = {.terms = terms, .model = &empty, .budget = budget};
  Real value;
  bool is_closed = !term_is_array(terms, term) && evaluate(&evaluator, term, &value) &&
                   !evaluator.has_read_model;
  if (is_closed)
    print_value(text, solver, term_type(terms, term), value);
  evaluator_free(&evaluator);
  model_free(&empty);
  return is_closed;
}

bool print_simplified(Text *text, Tandem *solver, Term term) {
  Context context = context_start(&solver->options, &(Statistics){0}, solver_limits(solver));
  if (has_quantifier(&solver->terms, &term, 1))
    return false;
  if (print_if_closed(text, solver, term, &context.budget))
    return true;
  Simplified simplified = {.terms = &solver->terms, .context = &context};
  Rewriter rewriter;
  VECTOR_PUSH(&simplified.assertions, term);
  rewriter_init(&rewriter, &simplified);
  Term normal = rewrite(&rewriter, term);
  int start = text->count;
  bool printed = normal && print_term(text, solver, normal, term_sort(&solver->terms, term));
  text->count = printed ? text->count : start;
  rewriter_free(&rewriter);
  simplified_free(&simplified);
  return printed;
}
