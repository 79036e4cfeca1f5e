// Divides a search among the instances of a CDCL(T) engine, on any number of threads or processes.
// If they only exchanged clauses, they would do much of the work again.
//
// The instances are the leaves of a balanced binary tree. Each inner node has an atom, its
// *divider*, which the pool keeps. An instance assumes the cube of its path, as on the guiding
// paths of PSATO (Zhang, Bonacina and Hsiang). If it refutes that, it shares the clause against the
// part that it has needed, and gives the deepest node of that part a new divider. So what is left
// below that node is divided again. An instance that knows no further atom searches all of that
// node.
//
// The tree is only advice. Every answer comes from one solver and the clauses that it has, so an
// instance that is slow or lost costs only time.
#pragma once

#include "hybrid/engines/cdclt/exchange.h"

// As cdclt_run under these literals of the solver. The clauses against closed cubes join its short
// ones, for exchange_publish. Without a pool or other instances, the search is whole.
Outcome divided_search(Exchange *exchange, Seat seat, const IntVector *assumptions);
