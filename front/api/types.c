#include "front/api/types.h"

#include <stdio.h>

// This bounds the length of a type's name, and the depth of every recursion over a type or a value.
enum { MOST_SORTS_IN_ARRAY = 100 };

void append_type(Text *text, const Terms *terms, const Symbols *sorts, Type type,
                 void (*write_name)(Text *text, const char *name)) {
  if (!type_is_array(type)) {
    write_name(text, symbol_name(sorts, type));
    return;
  }
  text_append(text, "(Array ");
  append_type(text, terms, sorts, terms_array_sort(terms, type).index, write_name);
  text_append(text, " ");
  append_type(text, terms, sorts, terms_array_sort(terms, type).element, write_name);
  text_append(text, ")");
}

TypeName type_name(const Terms *terms, const Symbols *sorts, Type type) {
  Text whole = {0};
  TypeName name;
  append_type(&whole, terms, sorts, type, text_append);
  snprintf(name.text, sizeof name.text, "%s", text_string(&whole));
  VECTOR_FREE(&whole);
  return name;
}

static int count_sorts(const Terms *terms, Type type) {
  if (!type_is_array(type))
    return 1;
  ArraySort sort = terms_array_sort(terms, type);
  return count_sorts(terms, sort.index) + count_sorts(terms, sort.element);
}

static bool is_made_of_bool(const Terms *terms, Type type) {
  if (!type_is_array(type))
    return type == SORT_BOOL;
  ArraySort sort = terms_array_sort(terms, type);
  return is_made_of_bool(terms, sort.index) && is_made_of_bool(terms, sort.element);
}

// The values of arrays have a normal form only if their indices are Bool or infinitely many.
Type array_type(Terms *terms, Type index, Type element, Text *error) {
  if (count_sorts(terms, index) + count_sorts(terms, element) > MOST_SORTS_IN_ARRAY) {
    text_format(error, "an array sort may be made of at most %d sorts", MOST_SORTS_IN_ARRAY);
    return -1;
  }
  if (type_is_array(index) && is_made_of_bool(terms, index)) {
    text_append(error, "an index sort that is an array made of Bool alone is not supported");
    return -1;
  }
  Type type = terms_array_type(terms, index, element);
  if (type < 0)
    text_format(error, "there can be at most %d array sorts", MOST_ARRAY_TYPES);
  return type;
}
