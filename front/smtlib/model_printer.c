#include "front/smtlib/model_printer.h"

#include "front/api/names.h"
#include "front/api/values.h"
#include "front/smtlib/lexer.h"
#include "front/smtlib/printer.h"

typedef struct {
  Tandem *solver;
  const Model *model;
  Text definitions, declarations;
  Numbering elements;                    // of declared sorts, that the definitions mention
  IntVector first_entries, next_entries; // by function and by entry: 1 + the place of an entry
  IntVector domain;                      // the types of the function at hand
  IntVector used; // the terms of the last check; only collected where they are needed
} Printer;

// Declares the elements of declared sorts that a value mentions.
static void declare_elements(Printer *printer, Type type, Real value) {
  const Terms *terms = &printer->solver->terms;
  if (newest_sort_in(terms, type) <= SORT_REAL)
    return;
  if (type_is_array(type)) {
    const ArrayValues *arrays = &printer->model->arrays;
    ArraySort sort = terms_array_sort(terms, type);
    RealVector indices = array_indices(arrays, value);
    declare_elements(printer, sort.element, array_default(arrays, value));
    FOR_EACH (index, &indices) {
      declare_elements(printer, sort.index, *index);
      declare_elements(printer, sort.element, array_select(arrays, value, *index));
    }
    VECTOR_FREE(&indices);
    return;
  }
  int known = printer->elements.numbers.count;
  if (numbering_add(&printer->elements, type, value) < known)
    return;
  text_append(&printer->declarations, "  (declare-fun ");
  print_value(&printer->declarations, printer->solver, type, value);
  text_append(&printer->declarations, " () ");
  print_type(&printer->declarations, printer->solver, type);
  text_append(&printer->declarations, ")\n");
}

static void write_value(Printer *printer, Type type, Real value) {
  print_value(&printer->definitions, printer->solver, type, value);
  if (!printer->solver->options.model_smtcomp)
    declare_elements(printer, type, value);
}

static void write_head(Printer *printer, const char *name, Type range) {
  Text *text = &printer->definitions;
  text_append(text, "  (define-fun ");
  write_symbol(text, name);
  text_append(text, " (");
  for (int i = 0; i < printer->domain.count; i++) {
    text_format(text, "%s(x!%d ", i ? " " : "", i);
    print_type(text, printer->solver, printer->domain.items[i]);
    text_append(text, ")");
  }
  text_append(text, ") ");
  print_type(text, printer->solver, range);
  text_append(text, "\n    ");
}

// Only the 1 of a predicate's number is true.
static Real result_of(Real result, Type range) {
  return range == SORT_BOOL ? real_of(rational_of(rational_is(result.value, 1))) : result;
}

static void write_case(Printer *printer, const ModelEntry *entry, Type range) {
  Text *text = &printer->definitions;
  text_append(text, entry->count > 1 ? "(ite (and " : "(ite ");
  for (int i = 0; i < entry->count; i++) {
    text_format(text, "%s(= x!%d ", i ? " " : "", i);
    write_value(printer, printer->domain.items[i],
                printer->model->arguments.items[entry->first + i]);
    text_append(text, ")");
  }
  text_append(text, entry->count > 1 ? ") " : " ");
  write_value(printer, range, result_of(entry->result, range));
  text_append(text, " ");
}

// Returns the number of points at which it has a value of their own.
static int write_function(Printer *printer, const char *name, int function, Type range) {
  int cases = 0;
  Real otherwise = result_of(model_apply(printer->model, function, NULL, 0), range);
  write_head(printer, name, range);
  for (int place = int_map_get(&printer->first_entries, function); place;
       place = printer->next_entries.items[place - 1]) {
    const ModelEntry *entry = &printer->model->entries.items[place - 1];
    if (real_compare(result_of(entry->result, range), otherwise) == 0)
      continue;
    write_case(printer, entry, range);
    cases++;
  }
  write_value(printer, range, otherwise);
  for (int i = 0; i < cases; i++)
    text_append(&printer->definitions, ")");
  text_append(&printer->definitions, ")\n");
  return cases;
}

static void write_declared(Printer *printer, int symbol) {
  const Terms *terms = &printer->solver->terms;
  const Meaning *meaning = symbol_meaning(&printer->solver->symbols, symbol);
  const char *name = symbol_name(&printer->solver->symbols, symbol);
  Type type = term_type(terms, meaning->value);
  printer->domain.count = 0;
  for (int i = 0; i < meaning->parameter_count; i++)
    VECTOR_PUSH(&printer->domain, term_type(terms, term_at(meaning->first_parameter + i)));
  if (meaning->kind == SYMBOL_FUNCTION) {
    write_function(printer, name, term_ordinal(terms, function_term(meaning)), type);
    return;
  }
  write_head(printer, name, type);
  write_value(printer, type, model_get(printer->model, term_ordinal(terms, meaning->value)));
  text_append(&printer->definitions, ")\n");
}

// Of the names from before a reset-assertions, a model has only those that are used again.
static void write_outdated(Printer *printer) {
  const Symbols *symbols = &printer->solver->symbols;
  FOR_EACH (term, &printer->used) {
    int symbol = solver_symbol_of(printer->solver, *term);
    if (symbol != NO_SYMBOL && symbol < printer->solver->outdated.symbols &&
        symbols_find(symbols, symbol_name(symbols, symbol)) == symbol)
      write_declared(printer, symbol);
  }
}

static bool divides_by_zero(const Printer *printer, BuiltInFunction function) {
  const Terms *terms = &printer->solver->terms;
  FOR_EACH (term, &printer->used) {
    TermKind kind = term_kind(terms, *term);
    Real divisor;
    if ((kind == KIND_DIV || kind == KIND_MOD || kind == KIND_DIVIDE) &&
        function_at_zero(kind) == function &&
        history_evaluate(&printer->solver->history, term_child(terms, *term, 1), NULL, &divisor) &&
        real_is_zero(divisor))
      return true;
  }
  return false;
}

// A division by zero has Z3's name, and both operands as parameters. One that is 0 everywhere is
// left out, unless SMT-COMP's validator would need it.
static void write_built_in(Printer *printer, BuiltInFunction function) {
  static const char *const names[BUILT_IN_FUNCTIONS] = {"div0", "mod0", "/0"};
  Type type = term_type(&printer->solver->terms, term_of_built_in(function));
  int start = printer->definitions.count;
  printer->domain.count = 0;
  for (int i = 0; i < 2; i++)
    VECTOR_PUSH(&printer->domain, type);
  if (!write_function(printer, names[function], (int)function, type) &&
      !(printer->solver->options.model_smtcomp && divides_by_zero(printer, function)))
    printer->definitions.count = start;
}

// As in Z3, a formula after the declarations of the elements says that a sort has no others.
static void write_universes(Printer *printer) {
  const Elements *elements = &printer->model->universes;
  Text *text = &printer->declarations;
  FOR_EACH (element, elements)
    declare_elements(printer, element->type, real_of(rational_of(element->value)));
  for (int first = 0, end = 0; first < elements->count; first = end) {
    Type type = elements->items[first].type;
    while (end < elements->count && elements->items[end].type == type)
      end++;
    text_append(text, "  (forall ((x ");
    print_type(text, printer->solver, type);
    text_append(text, end - first > 1 ? ")) (or" : "))");
    for (int i = first; i < end; i++) {
      text_append(text, " (= x ");
      print_value(text, printer->solver, type, real_of(rational_of(elements->items[i].value)));
      text_append(text, ")");
    }
    text_append(text, end - first > 1 ? "))\n" : ")\n");
  }
}

void print_model(Text *text, Tandem *solver) {
  solver_shorten_model(solver);
  Printer printer = {.solver = solver, .model = &solver->history.model};
  if (solver->outdated.symbols || solver->options.model_smtcomp)
    printer.used = solver_used_terms(solver);
  for (int place = printer.model->entries.count; place > 0; place--) {
    int function = printer.model->entries.items[place - 1].function;
    int_map_set(&printer.next_entries, place - 1, int_map_get(&printer.first_entries, function));
    int_map_set(&printer.first_entries, function, place);
  }
  if (!solver->options.model_smtcomp)
    write_universes(&printer);
  write_outdated(&printer);
  for (int symbol = solver->outdated.symbols; symbol < solver->symbols.entries.count; symbol++)
    if (declared_term(symbol_meaning(&solver->symbols, symbol)))
      write_declared(&printer, symbol);
  for (BuiltInFunction function = 0; function < BUILT_IN_FUNCTIONS; function++)
    write_built_in(&printer, function);
  text_append(text,
              solver->options.model_keyword && !solver->options.model_smtcomp ? "(model\n" : "(\n");
  text_append(text, text_string(&printer.declarations));
  text_append(text, text_string(&printer.definitions));
  text_append(text, ")\n");
  VECTOR_FREE(&printer.definitions);
  VECTOR_FREE(&printer.declarations);
  numbering_free(&printer.elements);
  VECTOR_FREE(&printer.first_entries);
  VECTOR_FREE(&printer.next_entries);
  VECTOR_FREE(&printer.domain);
  VECTOR_FREE(&printer.used);
}
