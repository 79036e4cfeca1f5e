#include "core/terms/terms.h"

// A lookup in a large index misses the cache, which costs as much as reading this many slots.
enum { SLOTS_SWEPT_PER_LOOKUP = 16 };

static Term append(Terms *terms, TermNode node) {
  VECTOR_PUSH(&terms->nodes, node);
  return term_at(terms->nodes.count - 1);
}

static Term intern(Terms *terms, TermNode node) {
  hash_index_insert(&terms->index, node.hash, terms->nodes.count);
  return append(terms, node);
}

void terms_init(Terms *terms) {
  *terms = (Terms){0};
  append(terms, (TermNode){0}); // the place of TERM_NONE
  append(terms, (TermNode){.kind = KIND_TRUE, .sort = SORT_BOOL});
  for (BuiltInFunction function = 0; function < BUILT_IN_FUNCTIONS; function++)
    terms_function(terms, function == FUNCTION_DIVIDE_BY_ZERO ? SORT_REAL : SORT_INT);
}

void terms_clone(Terms *clone, const Terms *terms) {
  *clone = (Terms){.children = ints_copy(&terms->children),
                   .variable_count = terms->variable_count,
                   .function_count = terms->function_count,
                   .quantifier_count = terms->quantifier_count,
                   .index = hash_index_copy(&terms->index),
                   .array_index = hash_index_copy(&terms->array_index)};
  FOR_EACH (node, &terms->nodes)
    VECTOR_PUSH(&clone->nodes, *node);
  FOR_EACH (number, &terms->numbers)
    VECTOR_PUSH(&clone->numbers, rational_copy(*number));
  FOR_EACH (sort, &terms->array_sorts)
    VECTOR_PUSH(&clone->array_sorts, *sort);
}

void terms_free(Terms *terms) {
  VECTOR_FREE(&terms->nodes);
  VECTOR_FREE(&terms->children);
  rational_vector_free(&terms->numbers);
  hash_index_free(&terms->index);
  VECTOR_FREE(&terms->array_sorts);
  hash_index_free(&terms->array_index);
}

void terms_truncate(Terms *terms, int size) {
  assert(size > term_index(TERM_TRUE));
  bool sweeps = terms->nodes.count - size > (int64_t)terms->index.mask / SLOTS_SWEPT_PER_LOOKUP;
  if (sweeps)
    hash_index_truncate(&terms->index, size);
  while (terms->nodes.count > size) {
    TermNode node = VECTOR_POP(&terms->nodes);
    terms->variable_count -= node.kind == KIND_VARIABLE;
    terms->function_count -= node.kind == KIND_FUNCTION;
    terms->quantifier_count -= node.kind == KIND_EXISTS;
    if (node.kind == KIND_VARIABLE || node.kind == KIND_FUNCTION)
      continue;
    if (!sweeps)
      hash_index_remove(&terms->index, node.hash, terms->nodes.count);
    if (node.kind == KIND_NUMBER)
      rational_clear(&VECTOR_POP(&terms->numbers));
    else
      terms->children.count = node.first;
  }
}

Type terms_array_type(Terms *terms, Type index, Type element) {
  uint32_t hash = hash_combine((uint32_t)index, (uint64_t)element);
  HASH_INDEX_FOR_MATCHES (slot, &terms->array_index, hash) {
    ArraySort known = terms_array_sort(terms, slot->id);
    if (known.index == index && known.element == element)
      return slot->id;
  }
  if (terms->array_sorts.count == MOST_ARRAY_TYPES)
    return -1;
  Type type = FIRST_ARRAY_TYPE + terms->array_sorts.count;
  VECTOR_PUSH(&terms->array_sorts, (ArraySort){index, element});
  hash_index_insert(&terms->array_index, hash, type);
  return type;
}

// A declared sort may have a single element, and then so has every array sort with such elements.
Type newest_sort_in(const Terms *terms, Type type) {
  if (!type_is_array(type))
    return type;
  Type of_index = newest_sort_in(terms, terms_array_sort(terms, type).index);
  Type of_element = newest_sort_in(terms, terms_array_sort(terms, type).element);
  return MAX(of_index, of_element);
}

bool terms_type_is_infinite(const Terms *terms, Type type) {
  bool has_infinite_index = false;
  for (; type_is_array(type); type = terms_array_sort(terms, type).element)
    has_infinite_index |= terms_type_is_infinite(terms, terms_array_sort(terms, type).index);
  return type_is_number(type) || (type == SORT_BOOL && has_infinite_index);
}

static Term append_symbol(Terms *terms, TermKind kind, Type type, int ordinal) {
  assert(type >= 0 && type <= UINT16_MAX);
  return append(terms, (TermNode){.kind = kind,
                                  .sort = type > SORT_REAL ? SORT_INT : (Sort)type,
                                  .type = (uint16_t)type,
                                  .first = ordinal});
}

Term terms_variable(Terms *terms, Type type) {
  return append_symbol(terms, KIND_VARIABLE, type, terms->variable_count++);
}

Term terms_function(Terms *terms, Type type) {
  assert(type != SORT_BOOL);
  return append_symbol(terms, KIND_FUNCTION, type, terms->function_count++);
}

Term terms_number(Terms *terms, Sort sort, Rational value) {
  assert(sort == SORT_REAL || (sort == SORT_INT && rational_is_integer(value)));
  uint32_t hash = rational_hash(value) + sort;
  HASH_INDEX_FOR_MATCHES (slot, &terms->index, hash) {
    const TermNode *node = &terms->nodes.items[slot->id];
    if (node->kind == KIND_NUMBER && node->sort == sort &&
        rational_equal(terms->numbers.items[node->first], value))
      return term_at(slot->id);
  }
  VECTOR_PUSH(&terms->numbers, rational_copy(value));
  return intern(terms, (TermNode){KIND_NUMBER, sort, sort, hash, 0, terms->numbers.count - 1});
}

Term terms_constant(Terms *terms, Rational value) {
  return terms_number(terms, rational_is_integer(value) ? SORT_INT : SORT_REAL, value);
}

static bool has_children(const Terms *terms, const TermNode *node, const Term *children) {
  for (int i = 0; i < node->count; i++)
    if (terms->children.items[node->first + i] != children[i])
      return false;
  return true;
}

// The type that the children give a term, which counts only if it is no Sort.
static Type type_from_children(const Terms *terms, TermKind kind, const Term *children) {
  switch (kind) {
  case KIND_APPLY:
  case KIND_STORE:
  case KIND_EXPRESSION:
    return term_type(terms, children[0]);
  case KIND_ITE:
    return term_type(terms, children[1]);
  case KIND_SELECT:
    return term_array_sort(terms, children[0]).element;
  case KIND_DIFFERENCE:
    return term_array_sort(terms, children[0]).index;
  case KIND_CONSTANT_ARRAY:
    return (Type)term_value(terms, children[0]).numerator;
  default:
    return SORT_BOOL;
  }
}

Term terms_make(Terms *terms, TermKind kind, Sort sort, const Term *children, int count) {
  assert(kind >= KIND_AND);
  uint32_t hash = 4 * kind + sort;
  for (int i = 0; i < count; i++)
    hash = hash_combine(hash, (uint64_t)children[i]);
  HASH_INDEX_FOR_MATCHES (slot, &terms->index, hash) {
    const TermNode *node = &terms->nodes.items[slot->id];
    if (node->kind == kind && node->sort == sort && node->count == count &&
        has_children(terms, node, children))
      return term_at(slot->id);
  }
  int first = terms->children.count;
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&terms->children, children[i]);
  terms->quantifier_count += kind == KIND_EXISTS;
  Type type = type_from_children(terms, kind, children);
  return intern(
      terms, (TermNode){kind, sort, type > SORT_REAL ? (uint16_t)type : sort, hash, count, first});
}

Term terms_binary(Terms *terms, TermKind kind, Sort sort, Term left, Term right) {
  return terms_make(terms, kind, sort, (Term[]){left, right}, 2);
}

static Sort common_sort(const Terms *terms, Term left, Term right) {
  return term_sort(terms, left) == SORT_REAL ? SORT_REAL : term_sort(terms, right);
}

Term terms_ite(Terms *terms, Term condition, Term then_term, Term else_term) {
  return terms_make(terms, KIND_ITE, common_sort(terms, then_term, else_term),
                    (Term[]){condition, then_term, else_term}, 3);
}

Term terms_conjunction(Terms *terms, const IntVector *formulas) {
  if (formulas->count < 2)
    return formulas->count ? formulas->items[0] : TERM_TRUE;
  return terms_make(terms, KIND_AND, SORT_BOOL, formulas->items, formulas->count);
}

Term terms_or(Terms *terms, Term left, Term right) {
  return term_not(terms_and(terms, term_not(left), term_not(right)));
}

Term terms_indicator(Terms *terms, Term formula) {
  Term one = terms_constant(terms, rational_of(1));
  return terms_ite(terms, formula, one, terms_constant(terms, rational_of(0)));
}

Term terms_select(Terms *terms, Term array, Term index) {
  return terms_binary(terms, KIND_SELECT, sort_of_numbers(term_array_sort(terms, array).element),
                      array, index);
}

Term terms_store(Terms *terms, Term array, Term index, Term element) {
  return terms_make(terms, KIND_STORE, SORT_INT, (Term[]){array, index, element}, 3);
}

Term terms_constant_array(Terms *terms, Type type, Term element) {
  return terms_binary(terms, KIND_CONSTANT_ARRAY, SORT_INT,
                      terms_constant(terms, rational_of(type)), element);
}

Term term_indicated(const Terms *terms, Term term) {
  if (term_kind(terms, term) != KIND_ITE)
    return TERM_NONE;
  for (int i = 1; i <= 2; i++)
    if (term_kind(terms, term_child(terms, term, i)) != KIND_NUMBER ||
        !rational_is(term_value(terms, term_child(terms, term, i)), 2 - i))
      return TERM_NONE;
  return term_child(terms, term, 0);
}

Term terms_repeat(Terms *terms, Sort sort, Term factor, int count) {
  if (count <= 1)
    return count ? factor : terms_number(terms, sort, rational_of(1));
  IntVector factors = {0};
  while (factors.count < count)
    VECTOR_PUSH(&factors, factor);
  Term product = terms_make(terms, KIND_PRODUCT, sort, factors.items, count);
  VECTOR_FREE(&factors);
  return product;
}

Term terms_add_multiple(Terms *terms, Term left, Rational coefficient, Term right) {
  Sort sort = rational_is_integer(coefficient) ? common_sort(terms, left, right) : SORT_REAL;
  Term one = terms_constant(terms, rational_of(1));
  Term children[] = {one, left, terms_constant(terms, coefficient), right};
  return terms_make(terms, KIND_SUM, sort, children, 4);
}

IntVector terms_count_uses(const Terms *terms, const IntVector *roots) {
  IntVector uses = {0};
  VECTOR_EXTEND(&uses, terms_size(terms));
  FOR_EACH (root, roots)
    uses.items[term_index(*root)]++;
  for (int index = uses.count - 1; index > 0; index--) {
    const TermNode *node = &terms->nodes.items[index];
    for (int i = 0; uses.items[index] && i < node->count; i++)
      uses.items[term_index(terms->children.items[node->first + i])]++;
  }
  return uses;
}

void terms_add_use(const Terms *terms, Term root, IntVector *uses) {
  IntVector stack = {0};
  VECTOR_EXTEND(uses, terms_size(terms));
  VECTOR_PUSH(&stack, root);
  while (stack.count) {
    Term term = VECTOR_POP(&stack);
    bool is_new = !uses->items[term_index(term)]++;
    for (int i = 0; is_new && i < term_arity(terms, term); i++)
      VECTOR_PUSH(&stack, term_child(terms, term, i));
  }
  VECTOR_FREE(&stack);
}

static void reach(Term term, IntVector *reached, HashIndex *seen) {
  uint32_t hash = hash_combine(0, (uint64_t)term);
  HASH_INDEX_FOR_MATCHES (slot, seen, hash)
    if (slot->id == term)
      return;
  hash_index_insert(seen, hash, term);
  VECTOR_PUSH(reached, term);
}

IntVector terms_reachable(const Terms *terms, const IntVector *roots) {
  IntVector reached = {0};
  HashIndex seen = {0};
  FOR_EACH (root, roots)
    reach(term_positive(*root), &reached, &seen);
  for (int next = 0; next < reached.count; next++)
    for (int i = 0; i < term_arity(terms, reached.items[next]); i++)
      reach(term_positive(term_child(terms, reached.items[next], i)), &reached, &seen);
  hash_index_free(&seen);
  sort_ints(reached.items, reached.count);
  return reached;
}

bool terms_reach_kind(const Terms *terms, const Term *roots, int count, TermKind kind) {
  IntVector reached = terms_reachable(terms, &(IntVector){(Term *)roots, count, 0});
  bool has_one = false;
  FOR_EACH (term, &reached)
    has_one |= term_kind(terms, *term) == kind;
  VECTOR_FREE(&reached);
  return has_one;
}

bool term_is_nonlinear(const Terms *terms, Term term) {
  TermKind kind = term_kind(terms, term);
  int unknown = 0;
  for (int i = kind == KIND_DIV || kind == KIND_MOD || kind == KIND_DIVIDE;
       i < term_arity(terms, term); i++)
    unknown += term_kind(terms, term_child(terms, term, i)) != KIND_NUMBER;
  return kind == KIND_PRODUCT
             ? unknown > 1
             : unknown && kind >= KIND_DIV && kind <= KIND_POWER && kind != KIND_FLOOR;
}

int terms_degree(const Terms *terms, const IntVector *roots, int limit) {
  IntVector degrees = terms_count_uses(terms, roots);
  int highest = 0;
  for (int index = 1; index < degrees.count; index++) {
    const TermNode *node = &terms->nodes.items[index];
    int degree = node->kind == KIND_VARIABLE || node->kind == KIND_FUNCTION;
    for (int i = 0; degrees.items[index] && i < node->count && degree <= limit; i++) {
      int child = degrees.items[term_index(terms->children.items[node->first + i])];
      degree = node->kind == KIND_PRODUCT ? degree + child : MAX(degree, child);
    }
    degrees.items[index] = MIN(degree, limit + 1);
    highest = MAX(highest, degree);
  }
  VECTOR_FREE(&degrees);
  return highest;
}

void terms_split_conjunctions(const Terms *terms, IntVector *formulas) {
  IntVector stack = {0};
  bool *seen = ALLOCATE(bool, term_at(terms_size(terms)));
  seen[TERM_TRUE] = true;
  while (formulas->count)
    VECTOR_PUSH(&stack, VECTOR_POP(formulas));
  while (stack.count) {
    Term term = VECTOR_POP(&stack);
    if (seen[term_not(term)]) {
      formulas->count = 0;
      VECTOR_PUSH(formulas, TERM_FALSE);
      break;
    }
    if (seen[term])
      continue;
    seen[term] = true;
    if (!term_is(terms, term, KIND_AND))
      VECTOR_PUSH(formulas, term);
    else
      for (int i = term_arity(terms, term) - 1; i >= 0; i--)
        VECTOR_PUSH(&stack, term_child(terms, term, i));
  }
  free(seen);
  VECTOR_FREE(&stack);
}
