// Directions in which a small integer problem is thin, found by lattice basis reduction (Lenstra;
// Aardal, Hurkens and Lenstra). In a long, skewed polytope each variable has very many values, but
// such a direction has few, so branching on it ends soon.
#pragma once

#include "theory/simplex/simplex.h"

// Simplex variables for integer combinations of the problem's variables, the thinnest last, judged
// by the first `bound_count` bounds. Empty if the problem is too large.
IntVector thin_directions(Simplex *simplex, int bound_count);
