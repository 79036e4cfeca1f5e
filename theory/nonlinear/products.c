#include "theory/nonlinear/products.h"

#include "theory/arithmetic/meanings.h"

#include <limits.h>

static uint32_t pair_hash(int left, int right) {
  return hash_combine((uint32_t)left, (uint64_t)right);
}

// The variable for left * right: `result` if that is given, else an existing or a new one.
static int multiply(Products *products, int left, int right, int result) {
  Simplex *simplex = &products->lra->simplex;
  if (result == NO_VARIABLE) {
    HASH_INDEX_FOR_MATCHES (slot, &products->index, pair_hash(left, right)) {
      const Product *product = &products->list.items[slot->id];
      if (product->left == left && product->right == right)
        return product->result;
    }
    result = simplex_add_variable(simplex, simplex_variable(simplex, left)->is_integer &&
                                               simplex_variable(simplex, right)->is_integer);
    lra_name_product(products->lra, result, left, right);
  }
  int place = products->list.count;
  hash_index_insert(&products->index, pair_hash(left, right), place);
  VECTOR_PUSH(&products->list, (Product){result, left, right});
  int_map_set(&products->places, result, place + 1);
  VECTOR_EXTEND(&products->uses, simplex->variables.count);
  VECTOR_PUSH(&products->uses.items[left], place);
  if (right != left)
    VECTOR_PUSH(&products->uses.items[right], place);
  return result;
}

void products_add(Products *products, int left, int right) {
  multiply(products, left, right, NO_VARIABLE);
}

// Even powers are squares, so that their sign is known. The depth is the exponent's logarithm.
static int power(Products *products, int base, int exponent, int result) {
  if (exponent == 1)
    return base;
  if (exponent % 2)
    return multiply(products, base, power(products, base, exponent - 1, NO_VARIABLE), result);
  int root = power(products, base, exponent / 2, NO_VARIABLE);
  return multiply(products, root, root, result);
}

static int order_of(const Products *products, int variable) {
  int rank = int_map_get(&products->ranks, variable);
  return rank ? rank : INT_MAX;
}

static void decompose(Products *products, int monomial) {
  const LraSolver *lra = products->lra;
  IntVector sorted = {0};
  FOR_EACH (factor, &lra->problem->monomials.items[monomial].factors) {
    int variable = lra->variables.items[*factor];
    VECTOR_PUSH(&sorted, variable);
    for (int i = sorted.count - 1;
         i > 0 && order_of(products, sorted.items[i - 1]) > order_of(products, variable); i--)
      SWAP(sorted.items[i - 1], sorted.items[i]);
  }
  int tail = NO_VARIABLE;
  while (sorted.count) {
    int base = VECTOR_POP(&sorted), exponent = 1;
    for (; sorted.count && VECTOR_LAST(&sorted) == base; sorted.count--)
      exponent++;
    int result = sorted.count ? NO_VARIABLE : lra->variables.items[monomial];
    tail = tail == NO_VARIABLE
               ? power(products, base, exponent, result)
               : multiply(products, power(products, base, exponent, NO_VARIABLE), tail, result);
  }
  VECTOR_FREE(&sorted);
}

static void add_to_cover(Products *products, int factor) {
  int variable = products->lra->variables.items[factor];
  if (int_map_get(&products->ranks, variable))
    return;
  VECTOR_PUSH(&products->cover, variable);
  int_map_set(&products->ranks, variable, products->cover.count);
}

// The first products get a cover that is chosen for all of them together. A later one leaves out
// only its last uncovered factor, so that the cost is that of the new product.
static void extend_cover(Products *products, int first_monomial) {
  const LraSolver *lra = products->lra;
  if (!products->list.count) {
    IntVector cover = cover_products(lra->problem);
    FOR_EACH (factor, &cover)
      add_to_cover(products, *factor);
    VECTOR_FREE(&cover);
    return;
  }
  for (int i = first_monomial; i < lra->problem->monomials.count; i++) {
    int uncovered = NO_VARIABLE;
    FOR_EACH (factor, &lra->problem->monomials.items[i].factors) {
      if (int_map_get(&products->ranks, lra->variables.items[*factor]))
        continue;
      if (uncovered != NO_VARIABLE)
        add_to_cover(products, uncovered);
      uncovered = *factor;
    }
  }
}

void products_extend(Products *products, int first_monomial) {
  const Problem *problem = products->lra->problem;
  int highest_degree = 0;
  for (int i = first_monomial; i < problem->monomials.count; i++)
    highest_degree = MAX(highest_degree, problem->monomials.items[i].factors.count);
  if (!highest_degree)
    return;
  extend_cover(products, first_monomial);
  // Lower degrees come first, so that a monomial serves as the partial product of another.
  for (int degree = 2; degree <= highest_degree; degree++)
    for (int i = first_monomial; i < problem->monomials.count; i++)
      if (problem->monomials.items[i].factors.count == degree)
        decompose(products, i);
}

void products_free(Products *products) {
  FOR_EACH (uses, &products->uses)
    VECTOR_FREE(uses);
  VECTOR_FREE(&products->list);
  VECTOR_FREE(&products->places);
  VECTOR_FREE(&products->uses);
  VECTOR_FREE(&products->cover);
  VECTOR_FREE(&products->ranks);
  hash_index_free(&products->index);
}
