// Model-based projection, after Bjørner and Janota (Playing with Quantified Satisfaction, 2015).
// From literals that hold in a model, it makes literals without some variables that also hold
// there, and that imply that those variables have values which satisfy the first.
//
// Over linear arithmetic and over the reals, given literals have only finitely many projections. A
// variable in an application, or an integer in a product, may be replaced by a term that has its
// value, for which that is not so.
#pragma once

#include "core/numbers/extended.h"
#include "core/projection/projector.h"

// Appends the literals of the projection. The given ones need not be normal, and have no
// quantifier. It fails if the budget expires, if the projector has used too many plain values, if
// it needs a term for an irrational value, or if no term has the value of a variable that is no
// number.
bool project(Projector *projector, const IntVector *literals, const IntVector *variables,
             IntVector *result);

// Sets `end` to a number down to which a real variable can fall from its value, while the others
// follow so that the literals hold. That is minus infinity, or a number with an infinitesimal. The
// function fails if it finds none below the value.
bool project_downward(Projector *projector, const IntVector *literals, Term variable,
                      Extended *end);
