#include "theory/mcsat/feasible.h"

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

void feasible_init(Feasible *feasible, const Problem *problem) {
  *feasible = (Feasible){.problem = problem};
  VECTOR_EXTEND(&feasible->latest, problem->monomials.count);
  VECTOR_PUSH(&feasible->allowed, (Span){{{.offset = BELOW_ALL}, {.offset = ABOVE_ALL}}});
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
  VECTOR_FREE(&feasible->allowed);
}

Spans feasible_spans(const Feasible *feasible, int variable) {
  int latest = feasible->latest.items[variable];
  if (!latest)
    return (Spans){feasible->allowed.items, 1};
  const Restriction *restriction = &feasible->restrictions.items[latest - 1];
  return (Spans){feasible->allowed.items + restriction->first_allowed,
                 restriction->allowed_end - restriction->first_allowed};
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

// Appends what the new forbidden spans leave of this one, and says whether they took anything.
static bool subtract(Feasible *feasible, Span span, int first_forbidden) {
  bool changed = false;
  for (int i = first_forbidden; i < feasible->forbidden.count; i++) {
    const Cut *ends = feasible->forbidden.items[i].span.end;
    if (compare_cuts(&ends[UPPER], &span.end[LOWER]) < 0 ||
        compare_cuts(&ends[LOWER], &span.end[UPPER]) > 0)
      continue;
    changed = true;
    if (compare_cuts(&ends[LOWER], &span.end[LOWER]) > 0)
      VECTOR_PUSH(&feasible->allowed, (Span){{span.end[LOWER], step_from(&ends[LOWER], LOWER)}});
    if (compare_cuts(&ends[UPPER], &span.end[UPPER]) >= 0)
      return true;
    span.end[LOWER] = step_from(&ends[UPPER], UPPER);
  }
  VECTOR_PUSH(&feasible->allowed, span);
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

// Each excluded value would otherwise leave a gap behind, to be copied with every restriction.
static void drop_spans_without_integers(Feasible *feasible, int first) {
  Real value = {0};
  int kept = first;
  for (int i = first; i < feasible->allowed.count; i++)
    if (pick_integer(&feasible->allowed.items[i], &value))
      feasible->allowed.items[kept++] = feasible->allowed.items[i];
  feasible->allowed.count = kept;
  real_clear(&value);
}

bool feasible_restrict(Feasible *feasible, int variable, const SignTable *table, int signs,
                       Literal literal) {
  Restriction restriction = {.variable = variable,
                             .previous = feasible->latest.items[variable],
                             .first_forbidden = feasible->forbidden.count,
                             .first_allowed = feasible->allowed.count};
  add_forbidden(feasible, table, signs, literal);
  bool changed = false;
  for (int i = 0; i < feasible_spans(feasible, variable).count; i++)
    changed |= subtract(feasible, feasible_spans(feasible, variable).items[i],
                        restriction.first_forbidden);
  if (!changed) {
    cover_truncate(&feasible->forbidden, restriction.first_forbidden);
    feasible->allowed.count = restriction.first_allowed;
    return true;
  }
  if (is_integer(feasible, variable))
    drop_spans_without_integers(feasible, restriction.first_allowed);
  restriction.forbidden_end = feasible->forbidden.count;
  restriction.allowed_end = feasible->allowed.count;
  VECTOR_PUSH(&feasible->restrictions, restriction);
  feasible->latest.items[variable] = feasible->restrictions.count;
  return restriction.allowed_end > restriction.first_allowed;
}

void feasible_retract(Feasible *feasible, int count) {
  while (feasible->restrictions.count > count) {
    Restriction restriction = VECTOR_POP(&feasible->restrictions);
    feasible->latest.items[restriction.variable] = restriction.previous;
    feasible->allowed.count = restriction.first_allowed;
    cover_truncate(&feasible->forbidden, restriction.first_forbidden);
  }
}

bool feasible_contains(const Feasible *feasible, int variable, Real value) {
  Spans spans = feasible_spans(feasible, variable);
  FOR_EACH (span, &spans)
    if (holds(span, value))
      return true;
  return false;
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

void feasible_pick(const Feasible *feasible, int variable, Real *value) {
  Spans spans = feasible_spans(feasible, variable);
  Real candidate = {0};
  double least = INFINITY;
  FOR_EACH (span, &spans) {
    if (!span_pick(span, is_integer(feasible, variable), &candidate) ||
        complexity(candidate) > least)
      continue;
    least = complexity(candidate);
    SWAP(*value, candidate);
  }
  assert(least < INFINITY);
  real_clear(&candidate);
}

// Of the spans that hold the cut, the one that reaches furthest up, and the oldest of those.
static const Forbidden *furthest_from(const Feasible *feasible, int variable, const Cut *cut) {
  const Forbidden *best = NULL;
  for (int place = feasible->latest.items[variable]; place;) {
    const Restriction *restriction = &feasible->restrictions.items[place - 1];
    for (int i = restriction->first_forbidden; i < restriction->forbidden_end; i++) {
      const Forbidden *forbidden = &feasible->forbidden.items[i];
      if (compare_cuts(&forbidden->span.end[LOWER], cut) <= 0 &&
          compare_cuts(&forbidden->span.end[UPPER], best ? &best->span.end[UPPER] : cut) >= 0)
        best = forbidden;
    }
    place = restriction->previous;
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

void feasible_cover(const Feasible *feasible, int variable, Cover *cover) {
  cover_truncate(cover, 0);
  for (Cut next = {.offset = BELOW_ALL};;
       next = step_from(&VECTOR_LAST(cover).span.end[UPPER], UPPER)) {
    const Forbidden *best = furthest_from(feasible, variable, &next);
    assert(best || is_integer(feasible, variable));
    VECTOR_PUSH(cover, best ? *best : gap_around(&next));
    for (Side side = LOWER; best && side <= UPPER; side++)
      VECTOR_LAST(cover).span.end[side].value = real_copy(best->span.end[side].value);
    if (is_infinite(&VECTOR_LAST(cover).span.end[UPPER]))
      return;
  }
}
