// The values that each variable may still take: the line, less what the constraints in which it is
// the only unassigned variable forbid. Restrictions come and go in stack order.
#pragma once

#include "core/cells/sample.h"
#include "core/problem/problem.h"

enum { BELOW_ALL = -2, JUST_BELOW = -1, EXACTLY = 0, JUST_ABOVE = 1, ABOVE_ALL = 2 };

// A place on the real line: a number, or a point just below or above it. With such ends, every
// interval is closed.
typedef struct {
  Real value;
  int offset;
} Cut;

typedef struct {
  Cut end[2]; // by Side
} Span;

typedef struct {
  Span span;       // owns its numbers
  Literal literal; // 0 for the gap between two integers
} Forbidden;

typedef VECTOR(Forbidden) Cover;
typedef VECTOR(Span) SpanVector;

typedef struct {
  int variable;
  int previous;                       // 1 + the place of the variable's previous restriction, or 0
  int first_forbidden, forbidden_end; // what this one's literal forbids
  // From `place` on, `inserted` spans of the variable stand for those from `first_replaced` on.
  int place, inserted, first_replaced;
} Restriction;

typedef struct {
  const Problem *problem;
  Budget *budget;
  VECTOR(Restriction) restrictions;
  IntVector latest; // by variable: 1 + the place of its last restriction, or 0
  Cover forbidden;
  // These spans borrow their numbers from `forbidden`.
  VECTOR(SpanVector) allowed; // by variable
  SpanVector replaced, pieces;
  VECTOR(const Forbidden *) sorted; // for feasible_cover
} Feasible;

typedef struct {
  const Span *items; // ascending
  int count;
} Spans;

void feasible_init(Feasible *feasible, const Problem *problem, Budget *budget);
void feasible_free(Feasible *feasible);

// Keeps the values at which the table has one of the signs. Says whether any is left.
bool feasible_restrict(Feasible *feasible, int variable, const SignTable *table, int signs,
                       Literal literal);
// Keeps the first `count` restrictions.
void feasible_retract(Feasible *feasible, int count);

// Returns the spans of values that the variable may still take. For an integer variable, it returns
// only those that hold an integer.
Spans feasible_spans(const Feasible *feasible, int variable);
bool feasible_contains(const Feasible *feasible, int variable, Real value);
bool feasible_is_single(const Feasible *feasible, int variable);
// A simple value of the span, rational if possible. Fails if an integer is needed and there is
// none.
bool span_pick(const Span *span, bool is_integer, Real *value);
// A simple value of a set that is not empty: the simplest, or one from the span nearest to `value`.
void feasible_pick(const Feasible *feasible, int variable, bool stays_near, Real *value);

// For a variable without a value left, finds few forbidden spans that cover the line, in ascending
// order. The cover owns its numbers.
void feasible_cover(Feasible *feasible, int variable, Cover *cover);
void cover_truncate(Cover *cover, int count);
