// The monomials of a problem as products of two simplex variables, and the factors to split on.
#pragma once

#include "core/problem/cover.h"
#include "theory/arithmetic/lra_solver.h"

// result = left * right. Once the variables of the cover have values, so has every `left`.
typedef struct {
  int result, left, right;
} Product;

// Initialise with `{.lra = ...}`. Variables are those of the simplex.
typedef struct {
  LraSolver *lra;
  VECTOR(Product) list;   // the parts of a product come before it
  IntVector places;       // by variable: 1 + the place of its product, or 0
  VECTOR(IntVector) uses; // by variable: the places of the products that it is a factor of
  HashIndex index;        // of the products, by their factors
  IntVector cover;        // variables whose values make every monomial linear
  IntVector ranks;        // by variable: its place in the cover from 1; 0 outside
} Products;

// Takes in the problem's monomials from this one on. It adds variables for the partial products.
void products_extend(Products *products, int first_monomial);
// Gives the product of two variables a variable of its own, unless it has one.
void products_add(Products *products, int left, int right);
void products_free(Products *products);

// NULL for a variable that is no product.
static inline const Product *product_of(const Products *products, int variable) {
  int place = int_map_get(&products->places, variable);
  return place ? &products->list.items[place - 1] : NULL;
}

// As has_small_domain, for a variable of the simplex.
static inline bool is_small_factor(const Products *products, int variable) {
  int place = int_map_get(&products->lra->monomials, variable);
  return place && has_small_domain(products->lra->problem, place - 1);
}
