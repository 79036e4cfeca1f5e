#include "theory/mcsat/feasible.h"

#include <float.h>
#include <math.h>

static bool is_infinite(const Cut *cut) {
  return abs(cut->offset) == ABOVE_ALL;
}

static int compare_cuts(const Cut *left, const Cut *right) {
  int order = is_infinite(left) || is_infinite(right) ? 0 : real_compare(left->value, right->value);
  return order ? order : left->offset - right->offset;
}

// The next place toward this side of a finite cut.
static Cut step_from(const Cut *cut, Side side) {
  return (Cut){cut->value, cut->offset + side_sign(side)};
}

static bool is_integer(const Feasible *feasible, int variable) {
  return feasible->problem->monomials.items[variable].is_integer;
}

void feasible_init(Feasible *feasible, const Problem *problem, Budget *budget) {
  *feasible = (Feasible){.problem = problem, .budget = budget};
  VECTOR_EXTEND(&feasible->latest, problem->monomials.count);
  VECTOR_EXTEND(&feasible->allowed, problem->monomials.count);
  for (int variable = 0; variable < problem->monomials.count; variable++)
    if (!problem->monomials.items[variable].factors.count)
      VECTOR_PUSH(&feasible->allowed.items[variable],
                  (Span){{{.offset = BELOW_ALL}, {.offset = ABOVE_ALL}}});
}

void cover_truncate(Cover *cover, int count) {
  while (cover->count > count) {
    Span *span = &VECTOR_POP(cover).span;
    real_clear(&span->end[LOWER].value);
    real_clear(&span->end[UPPER].value);
  }
}

void feasible_free(Feasible *feasible) {
  cover_truncate(&feasible->forbidden, 0);
  VECTOR_FREE(&feasible->restrictions);
  VECTOR_FREE(&feasible->latest);
  VECTOR_FREE(&feasible->forbidden);
  FOR_EACH (spans, &feasible->allowed)
    VECTOR_FREE(spans);
  VECTOR_FREE(&feasible->allowed);
  VECTOR_FREE(&feasible->replaced);
  VECTOR_FREE(&feasible->pieces);
  VECTOR_FREE(&feasible->sorted);
}

Spans feasible_spans(const Feasible *feasible, int variable) {
  const SpanVector *spans = &feasible->allowed.items[variable];
  return (Spans){spans->items, spans->count};
}

// The regions are numbered from below: even ones lie between roots and odd ones are roots.
static Cut end_of_region(const SignTable *table, int region, Side side) {
  if (region == (side == LOWER ? 0 : 2 * table->roots.count))
    return (Cut){.offset = side == LOWER ? BELOW_ALL : ABOVE_ALL};
  bool is_root = region % 2;
  return (Cut){real_copy(table->roots.items[region / 2 - (!is_root && side == LOWER)]),
               is_root ? EXACTLY : -side_sign(side)};
}

static bool is_forbidden(const SignTable *table, int region, int signs) {
  return region <= 2 * table->roots.count &&
         !(signs & sign_bit(region % 2 ? 0 : table->signs.items[region / 2]));
}

static void add_forbidden(Feasible *feasible, const SignTable *table, int signs, Literal literal) {
  for (int first = 0; first <= 2 * table->roots.count; first++) {
    if (!is_forbidden(table, first, signs))
      continue;
    int last = first;
    while (is_forbidden(table, last + 1, signs))
      last++;
    VECTOR_PUSH(&feasible->forbidden, (Forbidden){{{end_of_region(table, first, LOWER),
                                                    end_of_region(table, last, UPPER)}},
                                                  literal});
    first = last;
  }
}

// Appends to `pieces` what the new forbidden spans leave of this one, and says whether they took
// anything.
static bool subtract(Feasible *feasible, Span span, int first_forbidden) {
  bool changed = false;
  for (int i = first_forbidden; i < feasible->forbidden.count; i++) {
    const Cut *ends = feasible->forbidden.items[i].span.end;
    if (compare_cuts(&ends[UPPER], &span.end[LOWER]) < 0 ||
        compare_cuts(&ends[LOWER], &span.end[UPPER]) > 0)
      continue;
    changed = true;
    if (compare_cuts(&ends[LOWER], &span.end[LOWER]) > 0)
      VECTOR_PUSH(&feasible->pieces, (Span){{span.end[LOWER], step_from(&ends[LOWER], LOWER)}});
    if (compare_cuts(&ends[UPPER], &span.end[UPPER]) >= 0)
      return true;
    span.end[LOWER] = step_from(&ends[UPPER], UPPER);
  }
  VECTOR_PUSH(&feasible->pieces, span);
  return changed;
}

// The nearest integer at or inside the end of a span on this side.
static void integer_inside(Rational *result, const Cut *cut, Side side) {
  real_floor(result, cut->value);
  if (!cut->value.root && rational_is_integer(cut->value.value))
    rational_add(result, *result, rational_of(cut->offset));
  else
    rational_add(result, *result, rational_of(side == LOWER));
}

static bool holds(const Span *span, Real value) {
  Cut cut = {value, EXACTLY};
  return compare_cuts(&span->end[LOWER], &cut) <= 0 && compare_cuts(&cut, &span->end[UPPER]) <= 0;
}

static bool pick_integer(const Span *span, Real *value) {
  real_clear(value);
  if (holds(span, *value))
    return true;
  Side nearer = compare_cuts(&span->end[LOWER], &(Cut){0}) > 0 ? LOWER : UPPER;
  integer_inside(&value->value, &span->end[nearer], nearer);
  return holds(span, *value);
}

bool span_pick(const Span *span, bool is_integer, Real *value) {
  if (pick_integer(span, value))
    return true;
  if (is_integer)
    return false;
  // Without an integer in it, the span has two finite ends.
  if (real_compare(span->end[LOWER].value, span->end[UPPER].value) == 0)
    real_set(value, span->end[LOWER].value);
  else
    real_simplest_between(&value->value, &span->end[LOWER].value, &span->end[UPPER].value);
  return true;
}

static void drop_pieces_without_integers(Feasible *feasible) {
  Real value = {0};
  int kept = 0;
  FOR_EACH (piece, &feasible->pieces)
    if (pick_integer(piece, &value))
      feasible->pieces.items[kept++] = *piece;
  feasible->pieces.count = kept;
  real_clear(&value);
}

// The place of the first span that does not end below the cut.
static int first_reaching(const SpanVector *spans, const Cut *cut) {
  int low = 0, high = spans->count;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (compare_cuts(&spans->items[middle].end[UPPER], cut) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

// Replaces `removed` spans from `place` on by those of `source` from `first` on.
static void splice(SpanVector *spans, int place, int removed, const SpanVector *source, int first) {
  int inserted = source->count - first, tail = spans->count - place - removed;
  VECTOR_RESERVE(spans, place + inserted + tail);
  memmove(spans->items + place + inserted, spans->items + place + removed,
          (size_t)tail * sizeof(Span));
  for (int i = 0; i < inserted; i++)
    spans->items[place + i] = source->items[first + i];
  spans->count = place + inserted + tail;
}

// Moves the spans that the new forbidden ones may touch to `replaced`, and what is left of them to
// `pieces`. Says whether those differ.
static bool cut_spans(Feasible *feasible, Restriction *restriction) {
  const SpanVector *spans = &feasible->allowed.items[restriction->variable];
  const Cut *lowest = &feasible->forbidden.items[restriction->first_forbidden].span.end[LOWER],
            *highest = &VECTOR_LAST(&feasible->forbidden).span.end[UPPER];
  bool changed = false;
  feasible->pieces.count = 0;
  restriction->place = first_reaching(spans, lowest);
  for (int i = restriction->place;
       i < spans->count && compare_cuts(&spans->items[i].end[LOWER], highest) <= 0; i++) {
    changed |= subtract(feasible, spans->items[i], restriction->first_forbidden);
    VECTOR_PUSH(&feasible->replaced, spans->items[i]);
  }
  return changed;
}

bool feasible_restrict(Feasible *feasible, int variable, const SignTable *table, int signs,
                       Literal literal) {
  SpanVector *spans = &feasible->allowed.items[variable];
  Restriction restriction = {.variable = variable,
                             .previous = feasible->latest.items[variable],
                             .first_forbidden = feasible->forbidden.count,
                             .first_replaced = feasible->replaced.count};
  add_forbidden(feasible, table, signs, literal);
  restriction.forbidden_end = feasible->forbidden.count;
  bool changed =
      restriction.forbidden_end > restriction.first_forbidden && cut_spans(feasible, &restriction);
  int removed = feasible->replaced.count - restriction.first_replaced;
  budget_spend(feasible->budget, 20 + 5 * (int64_t)removed + spans->count / 2);
  if (!changed) {
    cover_truncate(&feasible->forbidden, restriction.first_forbidden);
    feasible->replaced.count = restriction.first_replaced;
    return true;
  }
  if (is_integer(feasible, variable))
    drop_pieces_without_integers(feasible);
  restriction.inserted = feasible->pieces.count;
  splice(spans, restriction.place, removed, &feasible->pieces, 0);
  VECTOR_PUSH(&feasible->restrictions, restriction);
  feasible->latest.items[variable] = feasible->restrictions.count;
  return spans->count > 0;
}

void feasible_retract(Feasible *feasible, int count) {
  while (feasible->restrictions.count > count) {
    Restriction restriction = VECTOR_POP(&feasible->restrictions);
    feasible->latest.items[restriction.variable] = restriction.previous;
    splice(&feasible->allowed.items[restriction.variable], restriction.place, restriction.inserted,
           &feasible->replaced, restriction.first_replaced);
    feasible->replaced.count = restriction.first_replaced;
    cover_truncate(&feasible->forbidden, restriction.first_forbidden);
  }
}

bool feasible_contains(const Feasible *feasible, int variable, Real value) {
  const SpanVector *spans = &feasible->allowed.items[variable];
  int place = first_reaching(spans, &(Cut){value, EXACTLY});
  return place < spans->count && holds(&spans->items[place], value);
}

bool feasible_is_single(const Feasible *feasible, int variable) {
  Spans spans = feasible_spans(feasible, variable);
  const Cut *ends = spans.items->end;
  if (spans.count != 1 || is_infinite(&ends[LOWER]) || is_infinite(&ends[UPPER]))
    return false;
  if (!is_integer(feasible, variable))
    return compare_cuts(&ends[LOWER], &ends[UPPER]) == 0;
  Rational low = {0}, high = {0};
  integer_inside(&low, &ends[LOWER], LOWER);
  integer_inside(&high, &ends[UPPER], UPPER);
  bool single = rational_equal(low, high);
  rational_clear(&low);
  rational_clear(&high);
  return single;
}

static double complexity(Real value) {
  if (value.root)
    return 1e18 * root_degree(value.root);
  return 1e9 * !rational_is_integer(value.value) * (double)rational_bits(value.value) +
         fmin(fabs(rational_to_double(value.value)), 1e8);
}

void feasible_pick(const Feasible *feasible, int variable, bool stays_near, Real *value) {
  double old = stays_near ? real_to_double(*value) : 0;
  Spans spans = feasible_spans(feasible, variable);
  Real candidate = {0};
  double least = INFINITY;
  FOR_EACH (span, &spans) {
    if (!span_pick(span, is_integer(feasible, variable), &candidate))
      continue;
    double cost =
        stays_near ? fmin(fabs(real_to_double(candidate) - old), DBL_MAX) : complexity(candidate);
    if (cost > least)
      continue;
    least = cost;
    SWAP(*value, candidate);
  }
  budget_spend(feasible->budget, 5 * (int64_t)spans.count);
  assert(least < INFINITY);
  real_clear(&candidate);
}

static int compare_starts(const void *left, const void *right) {
  return compare_cuts(&(*(const Forbidden *const *)left)->span.end[LOWER],
                      &(*(const Forbidden *const *)right)->span.end[LOWER]);
}

static void sort_forbidden(Feasible *feasible, int variable) {
  feasible->sorted.count = 0;
  for (int place = feasible->latest.items[variable]; place;) {
    const Restriction *restriction = &feasible->restrictions.items[place - 1];
    for (int i = restriction->first_forbidden; i < restriction->forbidden_end; i++)
      VECTOR_PUSH(&feasible->sorted, &feasible->forbidden.items[i]);
    place = restriction->previous;
  }
  VECTOR_SORT(&feasible->sorted, compare_starts);
  budget_spend(feasible->budget, 10 * (int64_t)feasible->sorted.count);
}

// Of the spans that hold the cut, the one that reaches furthest up, and the oldest of those. The
// sorted ones before `passed` end below it.
static const Forbidden *furthest_from(const Feasible *feasible, const Cut *cut, int *passed) {
  const Forbidden *best = NULL;
  for (; *passed < feasible->sorted.count; ++*passed) {
    const Forbidden *forbidden = feasible->sorted.items[*passed];
    if (compare_cuts(&forbidden->span.end[LOWER], cut) > 0)
      break;
    int order = compare_cuts(&forbidden->span.end[UPPER], best ? &best->span.end[UPPER] : cut);
    if (order > 0 || (order == 0 && (!best || forbidden < best)))
      best = forbidden;
  }
  return best;
}

static Forbidden gap_around(const Cut *cut) {
  Forbidden gap = {.span.end = {{.offset = JUST_ABOVE}, {.offset = JUST_BELOW}}};
  real_floor(&gap.span.end[LOWER].value.value, cut->value);
  rational_add(&gap.span.end[UPPER].value.value, gap.span.end[LOWER].value.value, rational_of(1));
  assert(compare_cuts(&gap.span.end[LOWER], cut) <= 0);
  return gap;
}

void feasible_cover(Feasible *feasible, int variable, Cover *cover) {
  int passed = 0;
  sort_forbidden(feasible, variable);
  cover_truncate(cover, 0);
  for (Cut next = {.offset = BELOW_ALL};;
       next = step_from(&VECTOR_LAST(cover).span.end[UPPER], UPPER)) {
    const Forbidden *best = furthest_from(feasible, &next, &passed);
    assert(best || is_integer(feasible, variable));
    VECTOR_PUSH(cover, best ? *best : gap_around(&next));
    for (Side side = LOWER; best && side <= UPPER; side++)
      VECTOR_LAST(cover).span.end[side].value = real_copy(best->span.end[side].value);
    if (is_infinite(&VECTOR_LAST(cover).span.end[UPPER]))
      return;
  }
}
