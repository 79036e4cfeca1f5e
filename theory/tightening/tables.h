// Tables: what each value of a small variable implies for the other variables. If x = k implies
// t >= c(k) for every k, then t is at least the sum of the indicators of x, weighted by c. That row
// is the convex hull of the cases, whether they are written as ites, implications or disjunctions.
#pragma once

#include "theory/tightening/cliques.h"
#include "theory/tightening/probing.h"

// Probes the values of each small variable, until the budget has counted to `last_tick`. Adds the
// rows of its tables, and gives the graph the conflicts between choices. It also adds a row for
// each clause whose literals all turn out to be equivalent to choices of variables with two values.
void add_tables(ConflictGraph *graph, Prober *prober, uint64_t last_tick);
