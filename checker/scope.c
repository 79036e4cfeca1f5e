#include "scope.h"

enum { BUILT_IN_SORTS = SORT_ARRAY - SORT_BOOL + 1 };

int scope_name(Scope *scope, const char *spelling, size_t size) {
  int name = table_intern(&scope->spellings, spelling, size);
  RESERVE(&scope->names, name + 1);
  return name;
}

void scope_start(Scope *scope, Terms *terms) {
  for (int i = 0; i < builtin_count; i++)
    scope_name(scope, builtins[i].name, strlen(builtins[i].name));
  PUSH(&scope->bindings, (Binding){0});
  scope->is_global = true;
  for (int sort = SORT_BOOL; sort <= SORT_REAL; sort++) {
    int name = scope_name(scope, name_of_sort(sort), strlen(name_of_sort(sort)));
    scope_bind(scope, (Binding){name, SPACE_SORTS, .value.term = terms_symbol(terms, SORT_INT, 0)});
  }
  scope_bind(scope, (Binding){scope_name(scope, "Array", strlen("Array")), SPACE_SORTS,
                              .is_declared = true, .value.term = terms_symbol(terms, SORT_INT, 2),
                              .arity = 2});
  scope->is_global = false;
  scope->first_since_reset = scope->bindings.count;
}

void scope_free(Scope *scope) {
  for (int i = 0; i < scope->assertions.count; i++)
    free(scope->assertions.items[i].cause);
  table_free(&scope->spellings);
  FREE_ALL(scope->names.items, scope->bindings.items, scope->assertions.items, scope->entries.items,
           scope->parameter_sorts.items);
}

static bool is_reserved(const Scope *scope, const Builtin *builtin) {
  return builtin->use == RESERVED || (builtin->use == OF_REALS && !scope->lacks_reals) ||
         (builtin->use == OF_NUMBERS && !(scope->lacks_integers && scope->lacks_reals));
}

// The first bindings are those of Bool, Int, Real and Array.
static bool is_free_sort(const Scope *scope, int binding) {
  int sort = SORT_BOOL + binding - 1;
  return sort == SORT_ARRAY || (sort == SORT_INT && scope->lacks_integers) ||
         (sort == SORT_REAL && scope->lacks_reals);
}

bool scope_is_taken(const Scope *scope, int name, Space space) {
  int binding = scope->names.items[name].bindings[space];
  if (binding)
    return binding <= BUILT_IN_SORTS ? !is_free_sort(scope, binding)
                                     : binding >= scope->first_current;
  return space != SPACE_SORTS && name < builtin_count && is_reserved(scope, &builtins[name]);
}

void scope_bind(Scope *scope, Binding binding) {
  binding.lifetime = (Lifetime){scope->checks, INT_MAX};
  binding.hidden = scope->names.items[binding.name].bindings[binding.space];
  scope->names.items[binding.name].bindings[binding.space] = scope->bindings.count;
  if (!scope->is_global)
    PUSH(&scope->entries, (Entry){scope->bindings.count, scope->level, false});
  PUSH(&scope->bindings, binding);
}

static void unbind(Scope *scope, int index) {
  Binding *binding = &scope->bindings.items[index];
  if (binding->lifetime.until != INT_MAX)
    return;
  binding->lifetime.until = scope->checks;
  scope->names.items[binding->name].bindings[binding->space] = binding->hidden;
}

void scope_withhold(Scope *scope, int name, Space space, bool is_lost) {
  if (scope_is_taken(scope, name, space))
    return;
  if (is_lost)
    scope_bind(scope, (Binding){.name = name, .space = space});
  else if (space == SPACE_TERMS && !scope_find(scope, name, SPACE_HIDDEN))
    scope_bind(scope, (Binding){.name = name, .space = SPACE_HIDDEN});
}

void scope_retract(Scope *scope, int first, bool is_lost) {
  for (int i = first, end = scope->bindings.count; i < end; i++) {
    unbind(scope, i);
    scope_withhold(scope, scope->bindings.items[i].name, scope->bindings.items[i].space, is_lost);
  }
}

void scope_assert(Scope *scope, int literal, const char *cause, long line, bool is_assumption) {
  char *copy = cause ? memcpy(reallocate(NULL, strlen(cause) + 1), cause, strlen(cause) + 1) : NULL;
  Lifetime lifetime = {scope->checks, is_assumption ? scope->checks + 1 : INT_MAX};
  if (!is_assumption)
    PUSH(&scope->entries, (Entry){scope->assertions.count, scope->level, true});
  PUSH(&scope->assertions, (Assertion){literal, copy, line, lifetime});
}

void scope_pop(Scope *scope, int level) {
  for (; scope->entries.count && LAST(&scope->entries).level > level; scope->entries.count--) {
    Entry entry = LAST(&scope->entries);
    if (entry.is_assertion)
      scope->assertions.items[entry.index].lifetime.until = scope->checks;
    else if (!scope->is_global)
      unbind(scope, entry.index);
  }
  scope->level = level < 0 ? 0 : level;
}

void scope_reset_assertions(Scope *scope) {
  bool is_global = scope->is_global;
  scope->is_global = true;
  scope_pop(scope, -1);
  scope->is_global = is_global;
  if (!is_global)
    scope->first_current = scope->bindings.count;
}

void scope_reset(Scope *scope) {
  scope_pop(scope, -1);
  for (int binding = scope->bindings.count - 1; binding >= scope->first_since_reset; binding--)
    unbind(scope, binding);
  scope->first_since_reset = scope->bindings.count;
  scope->is_global = scope->lacks_integers = scope->lacks_reals = false;
}

void scope_return_to(Scope *scope, int check) {
  memset(scope->names.items, 0, scope->names.capacity * sizeof(Name));
  for (int i = 1; i < scope->bindings.count; i++) {
    const Binding *binding = &scope->bindings.items[i];
    if (is_alive(binding->lifetime, check) && binding->space != SPACE_HIDDEN)
      scope->names.items[binding->name].bindings[binding->space] = i;
  }
  scope->checks = check;
}

const Assertion *scope_unread_assertion(const Scope *scope) {
  for (int i = 0; i < scope->assertions.count; i++) {
    const Assertion *assertion = &scope->assertions.items[i];
    if (!assertion->literal && is_alive(assertion->lifetime, scope->checks))
      return assertion;
  }
  return NULL;
}
