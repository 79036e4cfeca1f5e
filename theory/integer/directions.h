// Directions in which a small integer problem is thin, by lattice basis reduction (Lenstra; Aardal,
// Hurkens and Lenstra). A long, skewed polytope offers its variables endless values, but these few.
#pragma once

#include "theory/simplex/simplex.h"

// Simplex variables for integer combinations of the problem's variables, the thinnest last, judged
// by the first `bound_count` bounds. Empty if the problem is too large.
IntVector thin_directions(Simplex *simplex, int bound_count);
