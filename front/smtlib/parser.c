#include "front/smtlib/parser.h"

#include "core/terms/binders.h"
#include "front/api/expansion.h"
#include "front/api/functions.h"
#include "front/api/names.h"
#include "front/smtlib/applications.h"
#include "front/smtlib/sorts.h"
#include "hybrid/quantifiers/prenex.h"

static bool fail_unknown(Script *script, const char *what) {
  static const struct {
    const char *prefix, *feature;
  } foreign[] = {{"bv", "bit-vectors"},
                 {"concat", "bit-vectors"},
                 {"str.", "strings"},
                 {"re.", "strings"},
                 {"fp.", "floating-point numbers"}};
  for (int i = 0; i < COUNT_OF(foreign); i++)
    if (*what == 'f' &&
        strncmp(script_token(script), foreign[i].prefix, strlen(foreign[i].prefix)) == 0)
      return SCRIPT_FAIL(script, "unknown function '%.80s': %s are not supported",
                         script_token(script), foreign[i].feature);
  return SCRIPT_FAIL(script, "unknown %s '%.80s'", what, script_token(script));
}

static Term read_number(Script *script, bool is_index) {
  Rational value = {0};
  if (script->lexer.is_quoted || !text_read_decimal(script_token(script), &value))
    return TERM_NONE;
  bool is_real =
      (script->solver->logic == LOGIC_REALS && !is_index) || strchr(script_token(script), '.');
  Term number = terms_number(&script->solver->terms, is_real ? SORT_REAL : SORT_INT, value);
  rational_clear(&value);
  return number;
}

static Term read_constant(Script *script) {
  Tandem *solver = script->solver;
  int symbol = symbols_find(&script->locals, script_token(script));
  if (symbol != NO_SYMBOL)
    return symbol_meaning(&script->locals, symbol)->value;
  symbol = symbols_find(&solver->symbols, script_token(script));
  if (symbol == NO_SYMBOL) {
    Term negative = read_number(script, false);
    return negative ? negative : fail_unknown(script, "constant");
  }
  const Meaning *meaning = symbol_meaning(&solver->symbols, symbol);
  if (meaning->kind == SYMBOL_REFUSED)
    return script_fail_refused(script);
  if (meaning->kind != SYMBOL_OPERATOR && !meaning->parameter_count)
    return meaning->value;
  // z3py prints the empty conjunction and disjunction like this.
  if (symbol == TANDEM_AND || symbol == TANDEM_OR)
    return symbol == TANDEM_AND ? TERM_TRUE : TERM_FALSE;
  return SCRIPT_FAIL(script, "'%.80s' is a function and needs arguments", script_token(script));
}

static Term read_leaf(Script *script) {
  if (script->lexer.kind == TOKEN_SYMBOL)
    return read_constant(script);
  if (script->lexer.kind != TOKEN_NUMBER)
    return script_unexpected(script, "a term");
  if (script->lexer.text.count > LONGEST_NUMBER)
    return SCRIPT_FAIL(script, "a number may have at most %d digits", LONGEST_NUMBER);
  Term number = read_number(script, false);
  return number ? number : SCRIPT_FAIL(script, "'%.80s' is not a number", script_token(script));
}

static Term require_type(Tandem *solver, Term term, Type type) {
  Type own = term_type(&solver->terms, term);
  return own == type
             ? term
             : solver_fail(solver, "'as' says %s, but the sort is %s",
                           solver_type_name(solver, type).text, solver_type_name(solver, own).text);
}

static Term apply_frame(Script *script, Frame frame, Term *arguments, int count) {
  Tandem *solver = script->solver;
  if (frame.kind == FRAME_INDEXED)
    return apply_indexed(solver, frame.symbol, arguments, count, frame.index_count);
  // A deferred call would hide its arguments from quantify_expression.
  bool may_defer = script->parameter_count && !(solver->keeps_expressions && script->binder_count);
  if (frame.kind == FRAME_APPLICATION)
    return apply_symbol(solver, frame.symbol, arguments, count, may_defer);
  return count == 1 ? solver_constant_array(solver, frame.type - 1, arguments[0])
                    : solver_fail(solver, "'const' takes 1 argument, not %d", count);
}

static Term close_application(Script *script) {
  Tandem *solver = script->solver;
  Frame frame = VECTOR_POP(&script->frames);
  int count = script->arguments.count - frame.first;
  Term *arguments = count ? script->arguments.items + frame.first : NULL;
  script->arguments.count = frame.first;
  Term result = apply_frame(script, frame, arguments, count);
  if (result && frame.type)
    result = require_type(solver, result, frame.type - 1);
  script_at(script, frame.position, result);
  return result;
}

static bool reveal_locals(Script *script, int first, const char *binder) {
  Symbols *locals = &script->locals;
  for (int symbol = first; symbol < locals->entries.count; symbol++) {
    symbols_reveal(locals, symbol);
    if (locals->entries.items[symbol].hidden >= first)
      return SCRIPT_FAIL(script, "'%.80s' is bound twice in one %s", symbol_name(locals, symbol),
                         binder);
  }
  return true;
}

// Reads `(name` of the next binding, or the `)` after the last, which brings all into force.
static bool next_binding(Script *script) {
  Frame *frame = &VECTOR_LAST(&script->frames);
  Symbols *locals = &script->locals;
  if (lexer_next(&script->lexer) == TOKEN_OPEN)
    return script_expect(script, TOKEN_SYMBOL, "a name to bind") &&
           symbols_stage(locals, script_token(script), (Meaning){.kind = SYMBOL_DEFINED}) !=
               NO_SYMBOL;
  if (script->lexer.kind != TOKEN_CLOSE)
    return script_unexpected(script, "a binding");
  frame->kind = FRAME_LET_BODY;
  return reveal_locals(script, frame->first, "let");
}

static bool open_indexed(Script *script, Frame frame) {
  Lexer *lexer = &script->lexer;
  if (!script_expect(script, TOKEN_SYMBOL, "a function"))
    return false;
  frame.kind = FRAME_INDEXED;
  frame.symbol = find_indexed(script_token(script));
  if (frame.symbol < 0)
    return SCRIPT_FAIL(script, "the indexed function '%.80s' is not supported",
                       script_token(script));
  do {
    bool is_word = lexer_next(lexer) == TOKEN_NUMBER || lexer->kind == TOKEN_SYMBOL;
    if (lexer->kind == TOKEN_CLOSE && frame.index_count)
      break;
    Term index = is_word ? read_number(script, true) : TERM_NONE;
    if (!index)
      return script_unexpected(script, "a number as an index");
    VECTOR_PUSH(&script->arguments, index);
  } while (++frame.index_count);
  VECTOR_PUSH(&script->frames, frame);
  return true;
}

static bool open_application(Script *script, Frame frame) {
  Lexer *lexer = &script->lexer;
  if (lexer_is(lexer, "_"))
    return SCRIPT_FAIL(script, "indexed constants, such as bit-vectors, are not supported");
  if (lexer_is(lexer, "match") || lexer_is(lexer, "lambda"))
    return SCRIPT_FAIL(script, "'%s' is not supported", script_token(script));
  frame.symbol = symbols_find(&script->solver->symbols, script_token(script));
  if (symbols_find(&script->locals, script_token(script)) != NO_SYMBOL)
    return SCRIPT_FAIL(script, "'%.80s' is bound to a term and takes no arguments",
                       script_token(script));
  if (frame.symbol == NO_SYMBOL)
    return fail_unknown(script, "function");
  if (symbol_meaning(&script->solver->symbols, frame.symbol)->kind == SYMBOL_REFUSED)
    return script_fail_refused(script);
  VECTOR_PUSH(&script->frames, frame);
  return true;
}

// The function is `(_ name index...)` or `(as name sort)`.
static bool open_compound(Script *script, Frame frame) {
  Lexer *lexer = &script->lexer;
  lexer_next(lexer);
  if (lexer_is(lexer, "_"))
    return open_indexed(script, frame);
  if (!lexer_is(lexer, "as"))
    return script_unexpected(script, "'_' or 'as' in the place of a function");
  int sort = 0;
  if (!script_expect(script, TOKEN_SYMBOL, "a function"))
    return false;
  if (lexer_is(lexer, "const") && symbols_find(&script->solver->symbols, "const") == NO_SYMBOL) {
    frame.kind = FRAME_CONSTANT_ARRAY;
    VECTOR_PUSH(&script->frames, frame);
  } else if (!open_application(script, frame)) {
    return false;
  }
  if (!parse_next_sort(script, &sort))
    return false;
  VECTOR_LAST(&script->frames).type = sort + 1;
  return script_close(script);
}

// Reads `(name sort)` after its parenthesis. The name comes into force with the others of its list.
static bool read_bound_variable(Script *script) {
  int sort = 0;
  if (!script_expect(script, TOKEN_SYMBOL, "a name to bind"))
    return false;
  int symbol =
      symbols_stage(&script->locals, script_token(script), (Meaning){.kind = SYMBOL_DEFINED});
  if (!parse_next_sort(script, &sort) || !script_close(script))
    return false;
  Tandem *solver = script->solver;
  Term variable = terms_variable(&solver->terms, sort);
  if (solver->keeps_expressions)
    variable =
        expression_of_bound(&solver->terms, variable,
                            symbols_stage(&solver->symbols, symbol_name(&script->locals, symbol),
                                          (Meaning){.kind = SYMBOL_DEFINED}));
  symbol_meaning(&script->locals, symbol)->value = variable;
  return true;
}

static bool open_binder(Script *script, Frame frame) {
  if (++script->binder_count > DEEPEST_QUANTIFIER)
    return SCRIPT_FAIL(script, "quantifiers may be nested at most %d deep", DEEPEST_QUANTIFIER);
  frame.kind = lexer_is(&script->lexer, "forall") ? FRAME_FORALL : FRAME_EXISTS;
  frame.first = script->locals.entries.count;
  frame.first_pattern = script->patterns.count;
  VECTOR_PUSH(&script->frames, frame);
  if (!script_expect(script, TOKEN_OPEN, "a list of variables"))
    return false;
  while (lexer_next(&script->lexer) == TOKEN_OPEN)
    if (!read_bound_variable(script))
      return false;
  if (script->lexer.kind != TOKEN_CLOSE || script->locals.entries.count == frame.first)
    return script_unexpected(script, "a variable with its sort");
  return reveal_locals(script, frame.first, "quantifier");
}

// The expression keeps its variables, and its term binds new ones. A client can then use the terms
// of all its parts.
static Term quantify_expression(Tandem *solver, IntVector *parts, bool is_universal) {
  Terms *terms = &solver->terms;
  Term head = terms_constant(
      terms, rational_of(is_universal ? EXPRESSION_OF_FORALL : EXPRESSION_OF_EXISTS));
  IntVector written = expression_begin(terms, head, parts->items, parts->count);
  Term body = VECTOR_POP(parts);
  return expression_finish(terms, &written, solver_quantify(solver, parts, body, is_universal));
}

// `forall` is the negation of `exists` over the negated body.
static bool close_binder(Script *script, Frame frame, Term *term) {
  Tandem *solver = script->solver;
  Symbols *locals = &script->locals;
  if (!script_at(script, frame.position, solver_require_formula(solver, *term)))
    return false;
  bool is_universal = frame.kind == FRAME_FORALL;
  IntVector parts = {0}, patterns = {0};
  for (int symbol = frame.first; symbol < locals->entries.count; symbol++)
    VECTOR_PUSH(&parts, symbol_meaning(locals, symbol)->value);
  while (script->patterns.count > frame.first_pattern)
    VECTOR_PUSH(&patterns, VECTOR_POP(&script->patterns));
  if (solver->keeps_expressions) {
    VECTOR_PUSH(&parts, *term);
    *term = quantify_expression(solver, &parts, is_universal);
  } else {
    *term = term_not_if(
        terms_exists(&solver->terms, term_not_if(*term, is_universal), &parts, &patterns),
        is_universal);
  }
  VECTOR_FREE(&parts);
  VECTOR_FREE(&patterns);
  symbols_truncate(locals, frame.first);
  script->binder_count--;
  script->root_label = NO_SYMBOL;
  return script_at(script, frame.position, *term) && script_close(script);
}

static bool open_frame(Script *script) {
  Lexer *lexer = &script->lexer;
  Frame frame = {
      .kind = FRAME_APPLICATION, .first = script->arguments.count, .position = lexer->position};
  if (lexer_next(lexer) == TOKEN_OPEN)
    return open_compound(script, frame);
  if (lexer->kind != TOKEN_SYMBOL)
    return script_unexpected(script, "a function");
  if (lexer_is(lexer, "let")) {
    VECTOR_PUSH(&script->frames,
                (Frame){.kind = FRAME_BINDINGS, .first = script->locals.entries.count});
    return script_expect(script, TOKEN_OPEN, "a list of bindings") && next_binding(script);
  }
  if (lexer_is(lexer, "forall") || lexer_is(lexer, "exists"))
    return open_binder(script, frame);
  if (!lexer_is(lexer, "!") && !lexer_is(lexer, "as"))
    return open_application(script, frame);
  frame.kind = lexer_is(lexer, "!") ? FRAME_ANNOTATION : FRAME_QUALIFIED;
  VECTOR_PUSH(&script->frames, frame);
  return true;
}

// A name outlives the body in which it is given, so its term must be free of deferred calls. This
// expands them, or sets the term to TERM_NONE if it uses a parameter or is under a quantifier.
static bool take_out_of_body(Script *script, Term *term) {
  Tandem *solver = script->solver;
  if (script->binder_count)
    *term = TERM_NONE;
  if (!script->parameter_count || !*term)
    return true;
  int first = term_index(symbol_meaning(&script->locals, 0)->value);
  Meaning part = solver_define(solver, SYMBOL_DEFINED, *term, first, script->parameter_count);
  *term = TERM_NONE;
  if (solver_uses_parameters(solver, &part))
    return true;
  Term *unused = ALLOCATE(Term, part.parameter_count);
  *term = solver_expand(solver, &part, script_token(script), unused, false);
  free(unused);
  return script_at(script, script->lexer.position, *term);
}

static bool read_label(Script *script, Term term) {
  Tandem *solver = script->solver;
  if (!script_expect(script, TOKEN_SYMBOL, "a name"))
    return false;
  script_introduce(script, SYMBOL_LABEL);
  if (!take_out_of_body(script, &term))
    return false;
  if (!term)
    return SCRIPT_FAIL(script, "a term that %s cannot be named",
                       script->binder_count ? "is under a quantifier" : "uses a parameter");
  script->root_label = solver->symbols.entries.count;
  return script_at(
      script, script->lexer.position,
      solver_name(solver, script_token(script), (Meaning){.kind = SYMBOL_LABEL, .value = term}));
}

// Z3's `labels` lists a name of :lblpos if its formula is true, and one of :lblneg if it is false.
static bool read_trace_label(Script *script, Term term) {
  bool is_negative = lexer_is(&script->lexer, ":lblneg");
  if (!script_expect(script, TOKEN_SYMBOL, "a name") ||
      !script_at(script, script->lexer.position, solver_require_formula(script->solver, term)) ||
      !take_out_of_body(script, &term))
    return false;
  if (term)
    symbols_stage(&script->solver->symbols, script_token(script),
                  (Meaning){.kind = SYMBOL_TRACE_LABEL, .value = term_not_if(term, is_negative)});
  return true;
}

// A pattern belongs to the innermost quantifier. Its terms are parsed with frames of their own.
static bool read_pattern(Script *script, Term term) {
  (void)term;
  if (!script_expect(script, TOKEN_OPEN, "a list of terms"))
    return false;
  __typeof__(script->frames) outer = {0};
  IntVector parts = {0};
  SWAP(outer, script->frames);
  script->is_in_pattern = true;
  // Z3 also takes a single term without the list. Triggers are inferred in its place.
  bool is_list = true, is_read = true;
  while (is_read && lexer_next(&script->lexer) != TOKEN_CLOSE) {
    is_list &= parts.count || script->lexer.kind == TOKEN_OPEN;
    if (is_list)
      VECTOR_PUSH(&parts, parse_term(script));
    is_read = is_list ? VECTOR_LAST(&parts) : script_skip_expression(script);
  }
  if (is_read && parts.count)
    VECTOR_PUSH(&script->patterns, terms_make(&script->solver->terms, KIND_PATTERN, SORT_BOOL,
                                              parts.items, parts.count));
  script->is_in_pattern = false;
  SWAP(outer, script->frames);
  VECTOR_FREE(&outer);
  VECTOR_FREE(&parts);
  return is_read;
}

static bool takes_patterns(const Script *script) {
  return script->binder_count && !script->is_in_pattern && !script->solver->keeps_expressions;
}

static bool read_attributes(Script *script, Term term) {
  Lexer *lexer = &script->lexer;
  for (bool may_be_value = false; lexer_next(lexer) != TOKEN_CLOSE;) {
    bool is_keyword = lexer->kind == TOKEN_KEYWORD;
    if (!is_keyword && !may_be_value)
      return script_unexpected(script, "an attribute");
    bool (*read)(Script *, Term) = lexer_is(lexer, ":named") ? read_label : NULL;
    if (lexer_is(lexer, ":lblpos") || lexer_is(lexer, ":lblneg"))
      read = read_trace_label;
    if (lexer_is(lexer, ":pattern") && takes_patterns(script))
      read = read_pattern;
    if (!(read ? read(script, term) : script_skip_expression(script)))
      return false;
    may_be_value = is_keyword && !read;
  }
  return true;
}

// Reads what follows the one term of a frame.
static bool close_wrapper(Script *script, Frame frame, Term term) {
  if (frame.kind == FRAME_ANNOTATION)
    return read_attributes(script, term);
  if (frame.kind == FRAME_LET_BODY) {
    symbols_truncate(&script->locals, frame.first);
    return script_close(script);
  }
  int sort = 0;
  return parse_next_sort(script, &sort) &&
         script_at(script, frame.position, require_type(script->solver, term, sort)) &&
         script_close(script);
}

// Hands a complete term to the frames. Leaves `term` set only if it is the whole term.
static bool deliver(Script *script, Term *term) {
  script->root_label = NO_SYMBOL;
  while (script->frames.count) {
    const Frame *frame = &VECTOR_LAST(&script->frames);
    if (frame->kind <= FRAME_INDEXED) {
      VECTOR_PUSH(&script->arguments, *term);
      *term = TERM_NONE;
      return true;
    }
    if (frame->kind == FRAME_BINDINGS) {
      VECTOR_LAST(&script->locals.entries).meaning.value = *term;
      *term = TERM_NONE;
      return script_close(script) && next_binding(script);
    }
    bool is_binder = frame->kind == FRAME_EXISTS || frame->kind == FRAME_FORALL;
    if (!(is_binder ? close_binder(script, *frame, term) : close_wrapper(script, *frame, *term)))
      return false;
    script->frames.count--;
  }
  return true;
}

Term parse_term(Script *script) {
  for (;; lexer_next(&script->lexer)) {
    if (script->lexer.kind == TOKEN_OPEN) {
      script_report_reading(script);
      if (!open_frame(script))
        return TERM_NONE;
      continue;
    }
    bool closes = script->lexer.kind == TOKEN_CLOSE && script->frames.count &&
                  VECTOR_LAST(&script->frames).kind <= FRAME_INDEXED;
    Term term = closes ? close_application(script) : read_leaf(script);
    // A name that tandem_parse has defined stands for an expression.
    if (!script->solver->keeps_expressions)
      term = term_of_expression(&script->solver->terms, term);
    if (!term || !deliver(script, &term))
      return TERM_NONE;
    if (term)
      return term;
  }
}

Term parse_formula(Script *script) {
  Position position = script->lexer.position;
  Term term = parse_term(script);
  return term && script_at(script, position, solver_require_formula(script->solver, term))
             ? term
             : TERM_NONE;
}

Term parse_transcribed(Script *script, bool *failed) {
  script->transcript.count = 0;
  script->lexer.transcript = &script->transcript;
  bool at_end = lexer_next(&script->lexer) == TOKEN_CLOSE;
  Term term = at_end ? TERM_NONE : parse_term(script);
  script->lexer.transcript = NULL;
  *failed = !at_end && !term;
  return term;
}
