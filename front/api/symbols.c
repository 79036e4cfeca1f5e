#include "front/api/symbols.h"

#include "front/api/text.h"

void symbols_free(Symbols *symbols) {
  VECTOR_FREE(&symbols->entries);
  VECTOR_FREE(&symbols->names);
  hash_index_free(&symbols->index);
}

static uint32_t hash_name(const char *name) {
  uint64_t hash = 0;
  for (; *name; name++)
    hash = 257 * hash + (unsigned char)*name;
  return hash_combine(0, hash);
}

static HashSlot *find_slot(const Symbols *symbols, const char *name, uint32_t hash) {
  HASH_INDEX_FOR_MATCHES (slot, &symbols->index, hash)
    if (strcmp(symbol_name(symbols, slot->id), name) == 0)
      return slot;
  return NULL;
}

int symbols_find(const Symbols *symbols, const char *name) {
  const HashSlot *slot = symbols->entries.count ? find_slot(symbols, name, hash_name(name)) : NULL;
  return slot ? slot->id : NO_SYMBOL;
}

int symbols_stage(Symbols *symbols, const char *name, Meaning meaning) {
  VECTOR_PUSH(&symbols->entries,
              (Symbol){meaning, symbols->names.count, hash_name(name), NO_SYMBOL, false});
  text_append_bytes(&symbols->names, name, strlen(name) + 1);
  return symbols->entries.count - 1;
}

void symbols_reveal(Symbols *symbols, int symbol) {
  Symbol *entry = &symbols->entries.items[symbol];
  HashSlot *slot = find_slot(symbols, symbol_name(symbols, symbol), entry->hash);
  entry->is_visible = true;
  if (!slot) {
    hash_index_insert(&symbols->index, entry->hash, symbol);
    return;
  }
  entry->hidden = slot->id;
  slot->id = symbol;
}

int symbols_add(Symbols *symbols, const char *name, Meaning meaning) {
  int symbol = symbols_stage(symbols, name, meaning);
  symbols_reveal(symbols, symbol);
  return symbol;
}

void symbols_truncate(Symbols *symbols, int count) {
  while (symbols->entries.count > count) {
    Symbol entry = VECTOR_POP(&symbols->entries);
    symbols->names.count = entry.name;
    if (entry.is_visible)
      hash_index_remove(&symbols->index, entry.hash, symbols->entries.count);
    if (entry.hidden != NO_SYMBOL)
      hash_index_insert(&symbols->index, entry.hash, entry.hidden);
  }
}
