#include "reader.h"

static const char *spelling(const Reader *reader, int name) {
  return scope_spelling(reader->scope, name);
}

static int *local_of(Reader *reader, int name) {
  return &reader->scope->names.items[name].local;
}

// A local is first only noted, since the variables of a `let` are bound all at once.
static void note_local(Reader *reader, int name, Sorted value) {
  PUSH(&reader->locals, (Local){name, *local_of(reader, name), value});
}

static void bind_locals(Reader *reader, int first) {
  for (int i = first; i < reader->locals.count; i++) {
    int name = reader->locals.items[i].name;
    if (*local_of(reader, name) > first)
      FAIL(reader->guard, "'%.60s' is bound twice", spelling(reader, name));
    *local_of(reader, name) = i + 1;
  }
}

static void drop_locals(Reader *reader, int first) {
  for (; reader->locals.count > first; reader->locals.count--)
    *local_of(reader, LAST(&reader->locals).name) = LAST(&reader->locals).shadowed;
}

void reader_clear(Reader *reader) {
  drop_locals(reader, 0);
  reader->frames.count = reader->values.count = 0;
}

void reader_free(Reader *reader) {
  FREE_ALL(reader->frames.items, reader->values.items, reader->locals.items,
           reader->arguments.items, reader->translator.operands.items,
           reader->translator.parts.items);
}

static int peek_name(Reader *reader) {
  if (!lexer_is_name(reader->lexer))
    lexer_reject(reader->lexer, "a name");
  return scope_name(reader->scope, reader->lexer->text.items, reader->lexer->text.count);
}

int read_name(Reader *reader) {
  int name = peek_name(reader);
  lexer_next(reader->lexer);
  return name;
}

static const Binding *find(Reader *reader, int name, Space space) {
  const Binding *binding = scope_find(reader->scope, name, space);
  if (binding && !binding->value.term)
    GIVE_UP(reader->guard, "'%.60s' was defined by a command that the checker did not read",
            spelling(reader, name));
  return binding;
}

void reader_require_free(Reader *reader, int name, Space space) {
  if (!scope_is_taken(reader->scope, name, space))
    return;
  find(reader, name, space); // gives up if the checker has lost track of the name
  FAIL(reader->guard, "'%.60s' is already declared", spelling(reader, name));
}

static Sorted apply_binding(Reader *reader, const Binding *binding, const Sorted *values,
                            int count) {
  Terms *terms = reader->terms;
  const char *name = spelling(reader, binding->name);
  if (count != binding->arity)
    FAIL(reader->guard, "'%.60s' takes %d arguments, not %d", name, binding->arity, count);
  if (!count)
    return binding->value;
  RESERVE(&reader->arguments, count + 1);
  int *arguments = reader->arguments.items + 1;
  for (int i = 0; i < count; i++) {
    const IntVector *sorts = &reader->scope->parameter_sorts;
    int sort = binding->space == SPACE_SORTS ? 0 : sorts->items[binding->first_sort + i];
    int term = translate_argument(terms, values[i], sort);
    if (!term)
      FAIL(reader->guard, "argument %d of '%.60s' has the wrong sort", i + 1, name);
    arguments[i] = binding->is_declared ? translate_as_number(terms, term) : term;
  }
  Sorted result = binding->value;
  if (!binding->is_declared)
    return (Sorted){terms_substitute(terms, result.term, arguments), result.sort};
  arguments[-1] = result.term;
  result.term = terms_make(terms, OP_APPLY, arguments - 1, count + 1);
  if (result.sort == SORT_BOOL)
    result.term = MAKE(terms, OP_EQUAL, result.term, TERM_ONE);
  return result;
}

// Replaces the values from `first` on by the result of a name, which may have indices.
static void apply(Reader *reader, Space space, int name, int first, int index_count) {
  RESERVE(&reader->values, first + 1);
  Sorted *values = reader->values.items + first;
  int count = reader->values.count - first - index_count;
  const Binding *binding = index_count ? NULL : find(reader, name, space);
  const Builtin *builtin = name < builtin_count && space != SPACE_SORTS ? &builtins[name] : NULL;
  if (binding)
    *values = apply_binding(reader, binding, values, count);
  else if (!index_count && space == SPACE_TERMS && scope_find(reader->scope, name, SPACE_HIDDEN))
    FAIL(reader->guard, "the declaration of '%.60s' failed", spelling(reader, name));
  else if (builtin && (builtin->use == INDEXED) == (index_count > 0) &&
           (builtin->use != IN_MODELS || space == SPACE_MODEL))
    *values = translate_builtin(&reader->translator, builtin, values, index_count, count);
  else
    FAIL(reader->guard, "unknown %s '%.60s'", space == SPACE_SORTS ? "sort" : "name",
         spelling(reader, name));
  reader->values.count = first + 1;
}

static void apply_constant_array(Reader *reader, Frame frame) {
  Sorted *values = &AT(&reader->values, frame.first_value);
  *values = translate_constant_array(reader->terms, frame.sort, values,
                                     reader->values.count - frame.first_value);
}

static void push_name(Reader *reader, Space space, int name, bool may_be_local) {
  int local = may_be_local ? *local_of(reader, name) : 0;
  if (local)
    PUSH(&reader->values, reader->locals.items[local - 1].value);
  else
    apply(reader, space, name, reader->values.count, 0);
  lexer_next(reader->lexer);
}

static void open_frame(Reader *reader, Frame frame) {
  frame.first_value = reader->values.count - frame.index_count;
  frame.first_local = reader->locals.count;
  PUSH(&reader->frames, frame);
}

// Only in `define-sort` are the locals sorts.
static int read_sort_with(Reader *reader, bool has_parameters) {
  Lexer *lexer = reader->lexer;
  int outer = reader->frames.count;
  do {
    if (lexer_accept(lexer, TOKEN_OPEN)) {
      open_frame(reader, (Frame){.name = read_name(reader)});
      if (has_parameters && *local_of(reader, LAST(&reader->frames).name))
        FAIL(reader->guard, "a parameter takes no arguments");
    } else if (reader->frames.count > outer && lexer_accept(lexer, TOKEN_CLOSE)) {
      Frame frame = reader->frames.items[--reader->frames.count];
      apply(reader, SPACE_SORTS, frame.name, frame.first_value, 0);
    } else {
      push_name(reader, SPACE_SORTS, peek_name(reader), has_parameters);
    }
  } while (reader->frames.count > outer);
  return reader->values.items[--reader->values.count].term;
}

int read_sort(Reader *reader) {
  return read_sort_with(reader, false);
}

static bool accept_number(Reader *reader, bool is_real) {
  Lexer *lexer = reader->lexer;
  if (!lexer_is_number(lexer))
    return false;
  int sort = is_real || strchr(lexer->text.items, '.') ? SORT_REAL : SORT_INT;
  int term = terms_number(reader->terms, &lexer->number);
  PUSH(&reader->values, (Sorted){term, sort});
  lexer_next(lexer);
  return true;
}

// Whether the script has given the name a meaning, or has tried to.
static bool is_in_use(const Reader *reader, int name) {
  return scope_find(reader->scope, name, reader->space) ||
         scope_find(reader->scope, name, SPACE_HIDDEN);
}

static void read_atom(Reader *reader) {
  if (!lexer_is_name(reader->lexer)) {
    if (!accept_number(reader, reader->numerals_are_real))
      lexer_reject(reader->lexer, "a term");
    return;
  }
  int name = peek_name(reader);
  // A name such as -5 is a number only while it means nothing else.
  if (*local_of(reader, name) || is_in_use(reader, name) ||
      !accept_number(reader, reader->numerals_are_real))
    push_name(reader, reader->space, name, true);
}

// `f`, `(as f Sort)` or `(_ f index...)`. The indices are left among the values.
static Frame read_function(Reader *reader) {
  Lexer *lexer = reader->lexer;
  Frame frame = {.kind = APPLICATION};
  bool is_list = lexer_accept(lexer, TOKEN_OPEN), is_indexed = is_list && lexer_is(lexer, "_");
  if (is_list && !lexer_accept_word(lexer, "_") && !lexer_accept_word(lexer, "as"))
    lexer_reject(lexer, "'_' or 'as'");
  if (lexer_is(lexer, "forall") || lexer_is(lexer, "exists") || lexer_is(lexer, "_"))
    FAIL(reader->guard, "quantifiers and indexed constants are not supported");
  bool says_const = is_list && !is_indexed && lexer_is(lexer, "const");
  frame.name = read_name(reader);
  frame.is_constant_array = says_const && !is_in_use(reader, frame.name);
  while (is_indexed && accept_number(reader, false))
    frame.index_count++;
  if (is_indexed && !frame.index_count)
    lexer_reject(lexer, "an index");
  if (is_list && !is_indexed)
    frame.sort = read_sort(reader);
  if (is_list)
    lexer_expect(lexer, TOKEN_CLOSE);
  if (!is_indexed && !frame.is_constant_array && *local_of(reader, frame.name))
    FAIL(reader->guard, "'%.60s' is bound to a term", spelling(reader, frame.name));
  return frame;
}

static int read_coefficient(Reader *reader) {
  bool is_negative = lexer_accept(reader->lexer, TOKEN_OPEN);
  if ((is_negative && !lexer_accept_word(reader->lexer, "-")) || !accept_number(reader, false))
    lexer_reject(reader->lexer, "a coefficient");
  if (is_negative)
    lexer_expect(reader->lexer, TOKEN_CLOSE);
  int magnitude = reader->values.items[--reader->values.count].term;
  return MAKE(reader->terms, OP_SUM, is_negative ? TERM_MINUS_ONE : TERM_ONE, magnitude);
}

// SMT-COMP's form of a root has the coefficients from the constant on, and an index from 0.
static void read_ordered_root(Reader *reader) {
  Terms *terms = reader->terms;
  Lexer *lexer = reader->lexer;
  int polynomial = TERM_ZERO;
  lexer_expect(lexer, TOKEN_OPEN);
  for (int power = TERM_ONE; !lexer_accept(lexer, TOKEN_CLOSE);
       power = MAKE(terms, OP_PRODUCT, power, reader->root_variable)) {
    int monomial = MAKE(terms, OP_PRODUCT, read_coefficient(reader), power);
    polynomial = MAKE(terms, OP_SUM, TERM_ONE, polynomial, TERM_ONE, monomial);
  }
  int index = terms_number(terms, WORD(lexer_word(lexer, 0, INT_MAX, "the index of a root") + 1));
  lexer_expect(lexer, TOKEN_CLOSE);
  PUSH(&reader->values, (Sorted){MAKE(terms, OP_ROOT, polynomial, index), SORT_REAL});
}

// Different names are different elements. Their numbers are negative, unlike the declared ones.
static void read_abstract_value(Reader *reader) {
  int name = read_name(reader), sort = read_sort(reader);
  if (sort <= SORT_REAL)
    FAIL(reader->guard, "only a declared sort has abstract values");
  lexer_expect(reader->lexer, TOKEN_CLOSE);
  PUSH(&reader->values, (Sorted){terms_number(reader->terms, WORD(-1 - name)), sort});
}

static void begin_term(Reader *reader) {
  Lexer *lexer = reader->lexer;
  if (!lexer_accept(lexer, TOKEN_OPEN)) {
    read_atom(reader);
  } else if (lexer_accept_word(lexer, "let")) {
    lexer_expect(lexer, TOKEN_OPEN);
    open_frame(reader, (Frame){.kind = LET_BINDINGS});
  } else if (lexer_accept_word(lexer, "!")) {
    open_frame(reader, (Frame){.kind = ANNOTATION});
  } else if (lexer_accept_word(lexer, "as")) {
    if (reader->space == SPACE_MODEL && lexer_is_name(lexer) && *lexer->text.items == '@')
      read_abstract_value(reader);
    else
      open_frame(reader, (Frame){.kind = QUALIFICATION});
  } else if (reader->space == SPACE_MODEL && lexer_accept_word(lexer, "root-of-with-ordering")) {
    read_ordered_root(reader);
  } else {
    open_frame(reader, read_function(reader));
  }
}

static void continue_bindings(Reader *reader, Frame *frame) {
  if (reader->values.count > frame->first_value) {
    LAST(&reader->locals).value = reader->values.items[--reader->values.count];
    lexer_expect(reader->lexer, TOKEN_CLOSE);
  }
  if (lexer_accept(reader->lexer, TOKEN_OPEN)) {
    note_local(reader, read_name(reader), (Sorted){0});
    return;
  }
  bind_locals(reader, frame->first_local);
  lexer_expect(reader->lexer, TOKEN_CLOSE);
  frame->kind = LET_BODY;
}

static void read_attribute(Reader *reader, Sorted value) {
  Lexer *lexer = reader->lexer;
  if (lexer_accept_word(lexer, ":named")) {
    int name = read_name(reader);
    reader_require_free(reader, name, reader->space);
    scope_bind(reader->scope, (Binding){name, reader->space, .value = value});
    if (term_of(reader->terms, value.term).is_open)
      FAIL(reader->guard, "a term that uses a parameter cannot be named");
  } else {
    lexer_next(lexer);
    if (lexer->token != TOKEN_KEYWORD && lexer->token != TOKEN_CLOSE)
      lexer_skip(lexer);
  }
}

// Goes on with the innermost list until it wants a term, which it says, or is closed.
static bool continue_list(Reader *reader) {
  Frame frame = LAST(&reader->frames);
  if (frame.kind == LET_BINDINGS) {
    continue_bindings(reader, &LAST(&reader->frames));
    return true;
  }
  if (frame.kind == APPLICATION ? reader->lexer->token != TOKEN_CLOSE
                                : reader->values.count == frame.first_value)
    return true;
  if (frame.is_constant_array)
    apply_constant_array(reader, frame);
  else if (frame.kind == APPLICATION)
    apply(reader, reader->space, frame.name, frame.first_value, frame.index_count);
  while (frame.kind == ANNOTATION && reader->lexer->token == TOKEN_KEYWORD)
    read_attribute(reader, LAST(&reader->values));
  if (frame.kind == QUALIFICATION)
    frame.sort = read_sort(reader);
  if (frame.sort && frame.sort != LAST(&reader->values).sort)
    FAIL(reader->guard, "'as' names another sort than the term has");
  drop_locals(reader, frame.first_local);
  lexer_expect(reader->lexer, TOKEN_CLOSE);
  reader->frames.count--;
  return false;
}

Sorted read_term(Reader *reader) {
  do {
    begin_term(reader);
    while (reader->frames.count && !continue_list(reader))
      continue;
  } while (reader->frames.count);
  return reader->values.items[--reader->values.count];
}

static void read_parameters(Reader *reader) {
  lexer_expect(reader->lexer, TOKEN_OPEN);
  while (lexer_accept(reader->lexer, TOKEN_OPEN)) {
    int name = read_name(reader), sort = read_sort(reader);
    int parameter = terms_parameter(reader->terms, sort, reader->locals.count);
    note_local(reader, name, (Sorted){parameter, sort});
    PUSH(&reader->scope->parameter_sorts, sort);
    lexer_expect(reader->lexer, TOKEN_CLOSE);
  }
  bind_locals(reader, 0);
  lexer_expect(reader->lexer, TOKEN_CLOSE);
}

Binding read_definition(Reader *reader, bool has_parameters) {
  Binding binding = {.first_sort = reader->scope->parameter_sorts.count};
  if (has_parameters)
    read_parameters(reader);
  binding.arity = reader->locals.count;
  int sort = read_sort(reader);
  Sorted body = read_term(reader);
  if (body.sort != sort && !(body.sort == SORT_INT && sort == SORT_REAL))
    FAIL(reader->guard, "the body is %s, but must be %s", name_of_sort(body.sort),
         name_of_sort(sort));
  binding.value = (Sorted){translate_argument(reader->terms, body, sort), sort};
  drop_locals(reader, 0);
  return binding;
}

Binding read_sort_definition(Reader *reader) {
  lexer_expect(reader->lexer, TOKEN_OPEN);
  while (!lexer_accept(reader->lexer, TOKEN_CLOSE)) {
    int parameter = terms_parameter(reader->terms, SORT_INT, reader->locals.count);
    note_local(reader, read_name(reader), (Sorted){parameter, 0});
  }
  bind_locals(reader, 0);
  Binding binding = {.arity = reader->locals.count};
  binding.value.term = read_sort_with(reader, true);
  drop_locals(reader, 0);
  return binding;
}
