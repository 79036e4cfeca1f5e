// The theory of arrays, by lemmas on demand (core/problem/array_violations.h).
//
// Reads and stores are applications, so the congruence closure compares arrays and gives them their
// names. This theory only checks a complete candidate. Simplification has asserted all that it
// needs of extensionality.
#pragma once

#include "theory/theory.h"

Theory *arrays_theory_new(Internaliser *internaliser, void *argument);
