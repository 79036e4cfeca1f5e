#include "front/api/calls.h"

void calls_free(Calls *calls) {
  VECTOR_FREE(&calls->entries);
  VECTOR_FREE(&calls->arguments);
  hash_index_free(&calls->index);
  VECTOR_FREE(&calls->deferred);
}

static uint32_t hash_call(const Meaning *function, const Term *arguments) {
  uint32_t hash = (uint32_t)function->value;
  for (int i = 0; i < function->parameter_count; i++)
    hash = hash_combine(hash, (uint64_t)arguments[i]);
  return hash;
}

void calls_truncate(Calls *calls, const Terms *terms) {
  while (calls->entries.count && VECTOR_LAST(&calls->entries).store_size > terms_size(terms)) {
    Call call = VECTOR_POP(&calls->entries);
    if (!call.is_deferred)
      hash_index_remove(&calls->index,
                        hash_call(&call.function, calls->arguments.items + call.first_argument),
                        calls->entries.count);
    calls->arguments.count = call.first_argument;
  }
  calls->deferred.count = MIN(calls->deferred.count, terms->variable_count);
}

static void append(Calls *calls, const Terms *terms, Call call, const Term *arguments) {
  call.first_argument = calls->arguments.count;
  call.store_size = terms_size(terms);
  VECTOR_PUSH(&calls->entries, call);
  for (int i = 0; i < call.function.parameter_count; i++)
    VECTOR_PUSH(&calls->arguments, arguments[i]);
}

void calls_record(Calls *calls, const Terms *terms, const Meaning *function, const Term *arguments,
                  Term expansion) {
  hash_index_insert(&calls->index, hash_call(function, arguments), calls->entries.count);
  append(calls, terms, (Call){.function = *function, .result = expansion}, arguments);
}

Term calls_find(const Calls *calls, const Meaning *function, const Term *arguments) {
  uint32_t hash = hash_call(function, arguments);
  HASH_INDEX_FOR_MATCHES (slot, &calls->index, hash) {
    const Call *call = &calls->entries.items[slot->id];
    // A large body is younger than its own parameters, so no two functions share one.
    bool matches = call->function.value == function->value;
    for (int i = 0; matches && i < function->parameter_count; i++)
      matches = call_argument(calls, call, i) == arguments[i];
    if (matches)
      return call->result;
  }
  return TERM_NONE;
}

Term calls_defer(Calls *calls, Terms *terms, const Meaning *function, const Term *arguments) {
  Term variable = terms_variable(terms, term_type(terms, function->value));
  append(calls, terms, (Call){.function = *function, .result = variable, .is_deferred = true},
         arguments);
  int_map_set(&calls->deferred, term_ordinal(terms, variable), calls->entries.count);
  return variable;
}

const Call *calls_deferred(const Calls *calls, const Terms *terms, Term term) {
  int place = term_kind(terms, term) == KIND_VARIABLE
                  ? int_map_get(&calls->deferred, term_ordinal(terms, term))
                  : 0;
  return place ? &calls->entries.items[place - 1] : NULL;
}
