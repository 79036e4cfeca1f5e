#include "core/terms/model.h"

static void free_entries(Model *model) {
  FOR_EACH (entry, &model->entries)
    real_clear(&entry->result);
  VECTOR_FREE(&model->entries);
  real_vector_free(&model->arguments);
  hash_index_free(&model->index);
  model->function_count = 0;
}

void model_free(Model *model) {
  real_vector_free(&model->values);
  free_entries(model);
  array_values_free(&model->arrays);
  VECTOR_FREE(&model->universes);
}

Model model_copy(const Model *model) {
  Model copy = {.arrays = array_values_copy(&model->arrays)};
  FOR_EACH (value, &model->values)
    VECTOR_PUSH(&copy.values, real_copy(*value));
  FOR_EACH (entry, &model->entries)
    model_set_entry(&copy, entry->function, model->arguments.items + entry->first, entry->count,
                    entry->result);
  FOR_EACH (element, &model->universes)
    VECTOR_PUSH(&copy.universes, *element);
  return copy;
}

void model_truncate(Model *model, const Terms *terms) {
  while (model->values.count > terms->variable_count)
    real_clear(&VECTOR_POP(&model->values));
  if (model->function_count <= terms->function_count)
    return;
  Model kept = {.values = model->values, .arrays = model->arrays, .universes = model->universes};
  FOR_EACH (entry, &model->entries)
    if (entry->function < terms->function_count)
      model_set_entry(&kept, entry->function, model->arguments.items + entry->first, entry->count,
                      entry->result);
  free_entries(model);
  *model = kept;
}

void model_set(Model *model, int ordinal, Real value) {
  VECTOR_EXTEND(&model->values, ordinal + 1);
  real_set(&model->values.items[ordinal], value);
}

Real model_get(const Model *model, int ordinal) {
  return ordinal < model->values.count ? model->values.items[ordinal] : real_of(rational_of(0));
}

static uint32_t hash_point(int function, const Real *arguments, int count) {
  uint32_t hash = (uint32_t)function;
  for (int i = 0; i < count; i++)
    hash = hash_combine(hash, real_hash(arguments[i]));
  return hash;
}

int model_find_entry(const Model *model, int function, const Real *arguments, int count) {
  uint32_t hash = hash_point(function, arguments, count);
  HASH_INDEX_FOR_MATCHES (slot, &model->index, hash) {
    const ModelEntry *entry = &model->entries.items[slot->id];
    bool matches = entry->function == function && entry->count == count;
    for (int i = 0; matches && i < count; i++)
      matches = real_compare(model->arguments.items[entry->first + i], arguments[i]) == 0;
    if (matches)
      return slot->id;
  }
  return -1;
}

void model_set_entry(Model *model, int function, const Real *arguments, int count, Real result) {
  if (model_find_entry(model, function, arguments, count) >= 0)
    return;
  hash_index_insert(&model->index, hash_point(function, arguments, count), model->entries.count);
  VECTOR_PUSH(&model->entries,
              (ModelEntry){function, model->arguments.count, count, real_copy(result)});
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&model->arguments, real_copy(arguments[i]));
  model->function_count = MAX(model->function_count, function + 1);
}

void model_pop_entry(Model *model) {
  ModelEntry entry = VECTOR_POP(&model->entries);
  hash_index_remove(&model->index,
                    hash_point(entry.function, model_point(model, &entry), entry.count),
                    model->entries.count);
  real_clear(&entry.result);
  while (model->arguments.count > entry.first)
    real_clear(&VECTOR_POP(&model->arguments));
}

Real model_apply(const Model *model, int function, const Real *arguments, int count) {
  int place = model_find_entry(model, function, arguments, count);
  if (place < 0)
    place = model_find_entry(model, function, NULL, 0);
  return place >= 0 ? model->entries.items[place].result : real_of(rational_of(0));
}
