// The theory of equality with uninterpreted functions.
//
// A congruence closure follows the equalities that the search assigns. The other theories are
// combined with it through the model (de Moura and Bjorner, Model-based Theory Combination, 2008).
// Where a candidate gives a function two results at one point, they are first asked to move an
// argument. Only if that fails do the arguments get atoms for their equalities, in a lemma of
// Ackermann.
#pragma once

#include "theory/internaliser.h"

TheoryFactory euf_theory_new;
