// Tells whether two processes have made the same problem, down to its numbering.
#pragma once

#include "core/problem/problem.h"

// Of 63 bits, and the same on every machine. It guards against chance, and not against an enemy.
int64_t problem_digest(const Problem *problem);
