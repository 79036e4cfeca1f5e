// An integer problem as a master and blocks.
//
// The master has a cover of the products, the small domains, and the Boolean structure. The other
// variables are the columns of the blocks, which share none. Once the master has values, each block
// is a conjunction of linear constraints: those of its rows whose guards are true.
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

// In place of a column or a parameter.
enum { CONSTANT = -1 };

// coefficient * parameter * column
typedef struct {
  Rational coefficient;
  int parameter; // a monomial of the master
  int column;
} BlockTerm;

// If the guard is true, the sum of the terms is at most 0, or is 0.
typedef struct {
  VECTOR(BlockTerm) terms;
  Literal guard; // of the master; 0 for none
  bool is_equality;
  int meaning; // if there is a proof: its term there
} BlockRow;

typedef struct {
  IntVector variables; // by column: that of the problem
  VECTOR(BlockRow) rows;
} Block;

// What a Boolean of the master stands for.
typedef struct {
  int boolean; // of the problem
  int sign;    // if not 0: that this equality's form is below (-1) or above (1) its bound
} Origin;

typedef struct {
  const Problem *problem;
  Problem master;
  IntVector monomials;    // by monomial of the problem: 1 + that of the master, or 0
  VECTOR(Origin) origins; // by Boolean of the master
  VECTOR(Block) blocks;
} Decomposition;

// Leaves the block empty.
void block_free(Block *block);

// Whether the problem is non-linear, of a modest degree, and over the integers.
bool decomposition_applies(const Problem *problem);
// If the budget expires on the way, the result can only be freed.
void decomposition_init(Decomposition *decomposition, const Problem *problem, Budget *budget);
void decomposition_free(Decomposition *decomposition);

// Initialises `projection` with the master's part of a complete assignment.
void decomposition_project(const Decomposition *decomposition, const Assignment *assignment,
                           Assignment *projection);
// Sets the master's part of an assignment.
void decomposition_lift(const Decomposition *decomposition, const Assignment *projection,
                        Assignment *assignment);

static inline Rational parameter_value(const Assignment *candidate, int parameter) {
  return parameter == CONSTANT ? rational_of(1) : candidate->values.items[parameter];
}

// Whether it bounds a column, whatever the parameters are.
static inline bool row_is_column_bound(const BlockRow *row) {
  return row->terms.count == 2 && row->terms.items[0].parameter == CONSTANT &&
         (rational_is(row->terms.items[0].coefficient, 1) ||
          rational_is(row->terms.items[0].coefficient, -1));
}

static inline bool row_is_active(const BlockRow *row, const Assignment *candidate) {
  return !row->guard || candidate->truths.items[literal_boolean(row->guard)] == (row->guard > 0);
}
