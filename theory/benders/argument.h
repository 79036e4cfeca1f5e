// Why a Benders cut holds, for a proof. Every function does nothing for a NULL argument.
//
// Each leaf of the block's branch and bound is a lemma: some rows, bounds of columns, and
// requirements on the parameters cannot all hold, as a sum of their products shows. The cut follows
// from the leaves, since its literals and the domains imply the rows and the requirements.
//
// A sum here is over the master's monomials and CONSTANT.
#pragma once

#include "core/proof/proof.h"
#include "theory/benders/decomposition.h"
#include "theory/simplex/simplex.h"

// Initialise the first three fields.
typedef struct {
  const Decomposition *decomposition;
  const Block *block;
  const Assignment *candidate;
  IntVector clause; // of the present leaf
  Reason leaf, cut;
  IntVector is_bounded; // by column: whether a leaf has used a bound of it
} Argument;

void argument_free(Argument *argument);

// The leaf takes the row times this sum, which for an inequality is not negative. NULL stands for
// any number.
void argue_row(Argument *argument, const BlockRow *row, const Linear *multiplier);
// The leaf takes `sum = 0` times the parameter and the column, each of which may be CONSTANT.
void argue_zero(Argument *argument, const Linear *sum, int parameter, int column);
// The leaf takes the bound of a column times this sum, whose sign makes the product least there.
void argue_bound(Argument *argument, const Bound *bound, const Linear *coefficient);
// These end the leaf: with a sum that is above 0, or with a whole combination of columns that the
// rest fixes at this fraction.
void argue_positive(Argument *argument, const Linear *sum);
void argue_fraction(Argument *argument, const Linear *columns, Rational value);

// After the last leaf: hands over the reason of the cut.
void argument_conclude(Argument *argument, Reason *reason);
