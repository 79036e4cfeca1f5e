// The linear lemmas against a candidate that gets an exponential wrong, after Frohn and Giesl
// (Satisfiability Modulo Exponential Integer Arithmetic, 2024).
//
// An exponential is an application p = b^t over the integers, whose base is not negative. The
// families of lemmas go from general to particular: bounds that settle the cases b <= 1 and t <= 1,
// relations between two exponentials, and tangents and secants near the candidate. Only a lemma
// that the candidate breaks is added.
#pragma once

#include "core/problem/lemma_sink.h"
#include "core/support/budget.h"

// Whether the application is an exponential whose result lemmas should correct. They should not if
// the true power is too long to compute and the result is long already. Evaluation then rejects the
// model, as too large.
bool exponential_is_wrong(const Application *application, const Assignment *candidate,
                          Budget *budget);

// Adds lemmas against a wrong exponential, and returns their number. There are none only if their
// numbers would be too long.
int exponential_forbid(const Problem *problem, const Application *application,
                       const Assignment *candidate, const LemmaSink *sink, Budget *budget);
