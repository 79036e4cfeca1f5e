// Finds automorphisms by colour refinement and individualisation, without backtracking. Colours are
// hashes, and only guide: each result is checked.
#pragma once

#include "core/support/budget.h"
#include "core/symmetry/graph.h"

typedef uint64_t Colour;

// By vertex; the caller frees it. An automorphism keeps these colours.
Colour *stable_colours(const Graph *graph, Budget *budget);

// Looks for one that swaps two vertices and moves few others. Gives up if the budget wants a pause.
bool find_swap(const Graph *graph, const Colour *stable, int first, int second, int *image,
               Budget *budget);
