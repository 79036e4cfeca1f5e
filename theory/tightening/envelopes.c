#include "theory/tightening/envelopes.h"

#include "theory/arithmetic/ordered_bounds.h"

enum { MOST_EQUATIONS = 8, LONGEST_FORM = 32, TICKS_PER_SUMMAND = 10 };

// One side of a comparison.
typedef struct {
  const Linear *form;  // of the comparison
  Interval range;      // of that form on this side
  IntVector equations; // the Booleans of those that hold here
} Case;

static Case probe_case(Prober *prober, Literal literal) {
  const Problem *problem = prober->problem;
  int form = problem->atoms.items[literal_boolean(literal)].form;
  Case result = {.form = &problem->forms.items[form]};
  narrow_by_literal(problem, literal, &result.range);
  Clause conclusions = probe_literal(prober, literal) ? probe_conclusions(prober) : (Clause){0};
  FOR_EACH (conclusion, &conclusions) {
    const Atom *atom = &problem->atoms.items[literal_boolean(*conclusion)];
    if (*conclusion > 0 && atom->relation == RELATION_EQUAL && atom->form != form &&
        problem->forms.items[atom->form].count <= LONGEST_FORM &&
        result.equations.count < MOST_EQUATIONS)
      VECTOR_PUSH(&result.equations, *conclusion);
  }
  return result;
}

static void case_free(Case *one) {
  interval_clear(&one->range);
  VECTOR_FREE(&one->equations);
}

// Subtracts from `rest` the multiple of the form that removes the variable, and adds that multiple
// of the form's range to the enclosure.
static void take_out(Linear *rest, const Linear *form, int variable, const Interval *range,
                     Interval *enclosure) {
  Rational factor = {0};
  rational_divide(&factor, linear_coefficient(rest, variable), linear_coefficient(form, variable));
  if (!rational_is_zero(factor))
    interval_add_multiple(enclosure, factor, range);
  linear_eliminate(rest, form, variable);
  rational_clear(&factor);
}

// Encloses a form in this case, if it is a combination of the equation and the comparison. The
// enclosure starts as the point 0.
static bool enclose(const Problem *problem, const Linear *form, const Case *where,
                    const Atom *equation, Interval *enclosure) {
  const Linear *known = &problem->forms.items[equation->form];
  int own = NO_VARIABLE; // a variable of the equation that the comparison lacks
  FOR_EACH (summand, known)
    if (rational_is_zero(linear_coefficient(where->form, summand->variable)))
      own = summand->variable;
  if (own == NO_VARIABLE)
    return false;
  Linear rest = {0};
  Interval point = {0};
  linear_add_multiple(&rest, rational_of(1), form);
  interval_set_point(&point, equation->bound);
  take_out(&rest, known, own, &point, enclosure);
  take_out(&rest, where->form, where->form->items[0].variable, &where->range, enclosure);
  bool is_combination = !rest.count;
  linear_free(&rest);
  interval_clear(&point);
  return is_combination;
}

// The equation holds in one case, and `there` holds in the other.
static void add_envelope(LraSolver *lra, const Atom *equation, const Case *other,
                         const Atom *there) {
  const Linear *form = &lra->problem->forms.items[equation->form];
  Interval hull = {0}, point = {0};
  interval_set_point(&hull, rational_of(0));
  interval_set_point(&point, equation->bound);
  budget_spend(&lra->sat->context->budget, TICKS_PER_SUMMAND * (int64_t)form->count);
  if (enclose(lra->problem, form, other, there, &hull) && !interval_is_finite(&hull)) {
    interval_include(&hull, &point);
    Side side = hull.finite[LOWER] ? LOWER : UPPER;
    lra_add_form(lra, form);
    LRA_LEMMA(lra, lra_compare(lra, side, hull.end[side]));
    lra->sat->context->statistics->envelopes++;
  }
  interval_clear(&hull);
  interval_clear(&point);
}

static void join_cases(LraSolver *lra, Prober *prober, int boolean) {
  const Atom *atoms = lra->problem->atoms.items;
  Case cases[] = {probe_case(prober, boolean), probe_case(prober, -boolean)};
  for (int i = 0; i < 2; i++)
    FOR_EACH (here, &cases[i].equations)
      FOR_EACH (there, &cases[!i].equations)
        add_envelope(lra, &atoms[*here], &cases[!i], &atoms[*there]);
  case_free(&cases[0]);
  case_free(&cases[1]);
}

void add_envelopes(LraSolver *lra, Prober *prober, uint64_t last_tick) {
  const Problem *problem = lra->problem;
  for (int boolean = 1; boolean < problem->atoms.count && budget_allows(prober->budget, last_tick);
       boolean++) {
    const Atom *atom = &problem->atoms.items[boolean];
    if (atom->relation != RELATION_NONE && atom->relation != RELATION_EQUAL &&
        problem->forms.items[atom->form].count <= LONGEST_FORM)
      join_cases(lra, prober, boolean);
  }
}
