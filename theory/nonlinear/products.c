#include "theory/nonlinear/products.h"

typedef struct {
  Products *products;
  Simplex *simplex;
  const Problem *problem;
  IntVector ranks; // by variable: its place in the cover from 1; 0 outside
  HashIndex index;
} Builder;

static uint32_t pair_hash(int left, int right) {
  return hash_combine((uint32_t)left, (uint64_t)right);
}

// The variable for left * right: `result` if that is given, else an existing or a new one.
static int multiply(Builder *builder, int left, int right, int result) {
  Products *products = builder->products;
  Simplex *simplex = builder->simplex;
  if (result == NO_VARIABLE) {
    HASH_INDEX_FOR_MATCHES (slot, &builder->index, pair_hash(left, right)) {
      const Product *product = &products->list.items[slot->id];
      if (product->left == left && product->right == right)
        return product->result;
    }
    result = simplex_add_variable(simplex, simplex_variable(simplex, left)->is_integer &&
                                               simplex_variable(simplex, right)->is_integer);
  }
  int place = products->list.count;
  hash_index_insert(&builder->index, pair_hash(left, right), place);
  VECTOR_PUSH(&products->list, (Product){result, left, right});
  int_map_set(&products->places, result, place + 1);
  VECTOR_EXTEND(&products->uses, simplex->variables.count);
  VECTOR_PUSH(&products->uses.items[left], place);
  if (right != left)
    VECTOR_PUSH(&products->uses.items[right], place);
  return result;
}

// Even powers are squares, so that their sign is known. The depth is the exponent's logarithm.
static int power(Builder *builder, int base, int exponent, int result) {
  if (exponent == 1)
    return base;
  if (exponent % 2)
    return multiply(builder, base, power(builder, base, exponent - 1, NO_VARIABLE), result);
  int root = power(builder, base, exponent / 2, NO_VARIABLE);
  return multiply(builder, root, root, result);
}

static int order_of(const Builder *builder, int variable) {
  int rank = int_map_get(&builder->ranks, variable);
  return rank ? rank : builder->problem->monomials.count + 1;
}

static void decompose(Builder *builder, int monomial) {
  const IntVector *factors = &builder->problem->monomials.items[monomial].factors;
  IntVector sorted = {0};
  FOR_EACH (factor, factors) {
    VECTOR_PUSH(&sorted, *factor);
    for (int i = sorted.count - 1;
         i > 0 && order_of(builder, sorted.items[i - 1]) > order_of(builder, *factor); i--)
      SWAP(sorted.items[i - 1], sorted.items[i]);
  }
  int tail = NO_VARIABLE;
  while (sorted.count) {
    int base = VECTOR_POP(&sorted), exponent = 1;
    for (; sorted.count && VECTOR_LAST(&sorted) == base; sorted.count--)
      exponent++;
    int result = sorted.count ? NO_VARIABLE : monomial;
    tail = tail == NO_VARIABLE
               ? power(builder, base, exponent, result)
               : multiply(builder, power(builder, base, exponent, NO_VARIABLE), tail, result);
  }
  VECTOR_FREE(&sorted);
}

void products_init(Products *products, Simplex *simplex, const Problem *problem) {
  *products = (Products){.problem = problem};
  int highest_degree = 0;
  FOR_EACH (monomial, &problem->monomials)
    highest_degree = MAX(highest_degree, monomial->factors.count);
  if (!highest_degree)
    return;
  Builder builder = {.products = products, .simplex = simplex, .problem = problem};
  products->cover = cover_products(problem);
  for (int i = 0; i < products->cover.count; i++)
    int_map_set(&builder.ranks, products->cover.items[i], i + 1);
  // Lower degrees first, so that a monomial serves as the partial product of another.
  for (int degree = 2; degree <= highest_degree; degree++)
    for (int i = 0; i < problem->monomials.count; i++)
      if (problem->monomials.items[i].factors.count == degree)
        decompose(&builder, i);
  VECTOR_FREE(&builder.ranks);
  hash_index_free(&builder.index);
}

void products_free(Products *products) {
  FOR_EACH (uses, &products->uses)
    VECTOR_FREE(uses);
  VECTOR_FREE(&products->list);
  VECTOR_FREE(&products->places);
  VECTOR_FREE(&products->uses);
  VECTOR_FREE(&products->cover);
}
