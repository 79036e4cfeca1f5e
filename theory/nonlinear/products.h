// The monomials of a problem as products of two simplex variables, and the factors to split on.
#pragma once

#include "core/problem/cover.h"
#include "theory/arithmetic/lra_solver.h"

// result = left * right. Once the variables of the cover have values, so has every `left`.
typedef struct {
  int result, left, right;
} Product;

typedef struct {
  const Problem *problem;
  VECTOR(Product) list;   // the parts of a product come before it
  IntVector places;       // by variable: 1 + the place of its product, or 0
  VECTOR(IntVector) uses; // by variable: the places of the products that it is a factor of
  IntVector cover;        // variables whose values make every monomial linear
} Products;

// Adds simplex variables for the partial products that are no monomials of the problem.
void products_init(Products *products, Simplex *simplex, const Problem *problem);
void products_free(Products *products);

// NULL for a variable that is no product.
static inline const Product *product_of(const Products *products, int variable) {
  int place = int_map_get(&products->places, variable);
  return place ? &products->list.items[place - 1] : NULL;
}
