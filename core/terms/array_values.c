#include "core/terms/array_values.h"

// An array is a map between codes, and the code of a number is 1 + its place. The map leaves out
// each element that is the default, and also a default of 0.
enum { DEFAULT_KEY = 0, NO_CODE = 0 };

void array_values_free(ArrayValues *arrays) {
  numbering_free(&arrays->numbers);
  persistent_maps_free(&arrays->maps);
}

ArrayValues array_values_copy(const ArrayValues *arrays) {
  ArrayValues copy = {.maps = persistent_maps_copy(&arrays->maps)};
  FOR_EACH (number, &arrays->numbers.numbers)
    numbering_add(&copy.numbers, 0, *number);
  return copy;
}

static int encode(ArrayValues *arrays, Real number) {
  return 1 + numbering_add(&arrays->numbers, 0, number);
}

static Real decode(const ArrayValues *arrays, int code) {
  return code == NO_CODE ? real_of(rational_of(0)) : arrays->numbers.numbers.items[code - 1];
}

static int map_of(Real array) {
  assert(!array.root && rational_is_word(array.value));
  return (int)array.value.numerator;
}

Real array_constant(ArrayValues *arrays, Real element) {
  int code = real_is_zero(element) ? NO_CODE : encode(arrays, element);
  return real_of(rational_of(persistent_map_set(&arrays->maps, EMPTY_MAP, DEFAULT_KEY, code)));
}

Real array_default(const ArrayValues *arrays, Real array) {
  return decode(arrays, persistent_map_get(&arrays->maps, map_of(array), DEFAULT_KEY));
}

Real array_select(const ArrayValues *arrays, Real array, Real index) {
  int place = numbering_find(&arrays->numbers, 0, index);
  int code = place < 0 ? NO_CODE : persistent_map_get(&arrays->maps, map_of(array), 1 + place);
  return code == NO_CODE ? array_default(arrays, array) : decode(arrays, code);
}

Real array_store(ArrayValues *arrays, ArraySort sort, Real array, Real index, Real element) {
  if (sort.index == SORT_BOOL && real_is_zero(index)) {
    index = real_of(rational_of(1));
    Real at_true = array_select(arrays, array, index);
    array = array_constant(arrays, element);
    element = at_true;
  }
  int key = encode(arrays, index);
  int code =
      real_compare(element, array_default(arrays, array)) == 0 ? NO_CODE : encode(arrays, element);
  return real_of(rational_of(persistent_map_set(&arrays->maps, map_of(array), key, code)));
}

RealVector array_indices(const ArrayValues *arrays, Real array) {
  IntVector keys = persistent_map_keys(&arrays->maps, map_of(array));
  RealVector indices = {0};
  FOR_EACH (key, &keys)
    if (*key != DEFAULT_KEY)
      VECTOR_PUSH(&indices, decode(arrays, *key));
  VECTOR_FREE(&keys);
  VECTOR_SORT(&indices, compare_reals);
  return indices;
}
