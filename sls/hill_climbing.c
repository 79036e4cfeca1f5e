#include "sls/hill_climbing.h"

#include <math.h>

enum { MOST_EVALUATIONS = 4000 };
static const double ACCELERATION = 1.2, HIGHEST_COST = 1e30, REAL_EPSILON = 1e-3;

typedef enum { MODE_FLIPS, MODE_JUMPS, MODE_CLIMBS } Mode;

void climber_init(Climber *climber, const Problem *problem, Context *context) {
  *climber = (Climber){.problem = problem};
  walk_init(&climber->walk, problem, context);
  incidence_init(&climber->incidence, problem);
  VECTOR_EXTEND(&climber->variables, problem->monomials.count);
  climber->values = ALLOCATE(double, problem->monomials.count);
  climber->forms = ALLOCATE(double, problem->forms.count);
  climber->bounds = ALLOCATE(double, problem->atoms.count);
  climber->costs = ALLOCATE(double, problem_clause_count(problem) + problem->atoms.count);
  climber->coefficients = ALLOCATE(double, climber->incidence.pieces.count);
  for (int boolean = 1; boolean < problem->atoms.count; boolean++)
    climber->bounds[boolean] = rational_to_double(problem->atoms.items[boolean].bound);
  int count = 0;
  FOR_EACH (form, &problem->forms) {
    VECTOR_PUSH(&climber->first_coefficients, count);
    FOR_EACH (summand, form)
      climber->coefficients[count++] = rational_to_double(summand->coefficient);
  }
}

void climber_free(Climber *climber) {
  FOR_EACH (variable, &climber->variables)
    VECTOR_FREE(&variable->ranges);
  walk_free(&climber->walk);
  incidence_free(&climber->incidence);
  VECTOR_FREE(&climber->variables);
  VECTOR_FREE(&climber->first_coefficients);
  VECTOR_FREE(&climber->order);
  VECTOR_FREE(&climber->affected);
  free(climber->values);
  free(climber->forms);
  free(climber->bounds);
  free(climber->costs);
  free(climber->coefficients);
}

void climber_load(Climber *climber, const signed char *truths) {
  const Problem *problem = climber->problem;
  bool *is_stored = ALLOCATE(bool, problem->atoms.count);
  IntVector *open = &climber->affected;
  walk_clear(&climber->walk);
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    bool is_true = false;
    open->count = 0;
    for (int j = 0; j < clause.count && !is_true; j++) {
      int boolean = literal_boolean(clause.items[j]);
      is_true = truths[boolean] * clause.items[j] > 0;
      if (!truths[boolean])
        VECTOR_PUSH(open, clause.items[j]);
      else if (!is_stored[boolean])
        walk_add_clause(&climber->walk, &(Literal){truths[boolean] * boolean}, 1);
      is_stored[boolean] = truths[boolean];
    }
    if (!is_true && open->count)
      walk_add_clause(&climber->walk, open->items, open->count);
  }
  free(is_stored);
  walk_index(&climber->walk);
  incidence_focus(&climber->incidence, &climber->walk);
}

static bool is_integer(const Climber *climber, int monomial) {
  return climber->problem->monomials.items[monomial].is_integer;
}

static double literal_cost(const Climber *climber, Literal literal) {
  const Atom *atom = &climber->problem->atoms.items[literal_boolean(literal)];
  if (atom->relation == RELATION_NONE)
    return !walk_holds(&climber->walk, literal);
  double excess = climber->forms[atom->form] - climber->bounds[literal_boolean(literal)];
  if (atom->relation == RELATION_EQUAL)
    return literal > 0 ? fabs(excess) : excess == 0;
  excess = atom->relation == RELATION_AT_MOST ? excess : -excess;
  if (literal > 0)
    return fmax(excess, 0);
  bool over_integers =
      is_integer(climber, climber->problem->forms.items[atom->form].items[0].variable);
  return excess > 0 ? 0 : (over_integers ? 1 : REAL_EPSILON) - excess;
}

// A clause whose cost overflows gets the highest cost.
static double clause_cost(const Climber *climber, int index) {
  Clause clause = walk_clause(&climber->walk, index);
  double cost = 1;
  for (int i = 0; i < clause.count && cost != 0; i++)
    cost *= literal_cost(climber, clause.items[i]);
  return fmin(cost, HIGHEST_COST);
}

static void compute_monomial(Climber *climber, int monomial) {
  const IntVector *factors = &climber->problem->monomials.items[monomial].factors;
  for (int i = 0; i < factors->count; i++)
    climber->values[monomial] =
        (i ? climber->values[monomial] : 1) * climber->values[factors->items[i]];
}

static void compute_form(Climber *climber, int form) {
  const Linear *sum = &climber->problem->forms.items[form];
  const double *coefficients = climber->coefficients + climber->first_coefficients.items[form];
  climber->forms[form] = 0;
  for (int i = 0; i < sum->count; i++)
    climber->forms[form] += coefficients[i] * climber->values[sum->items[i].variable];
  budget_spend(&climber->walk.context->budget, 1 + sum->count / 4);
}

void climber_evaluate(Climber *climber) {
  for (int monomial = 0; monomial < climber->problem->monomials.count; monomial++)
    compute_monomial(climber, monomial);
  for (int form = 0; form < climber->problem->forms.count; form++)
    compute_form(climber, form);
}

// `mover` is an entry of `order`.
static double value_of(const Climber *climber, int mover) {
  return mover < 0 ? walk_boolean(&climber->walk, mover)->truth : climber->values[mover];
}

static void set_value(Climber *climber, int mover, double value) {
  if (mover < 0) {
    walk_boolean(&climber->walk, mover)->truth = value != 0;
    return;
  }
  climber->values[mover] = value;
  FOR_EACH (monomial, &climber->incidence.variables.items[mover].monomials)
    compute_monomial(climber, *monomial);
  FOR_EACH (slice, &climber->incidence.variables.items[mover].slices)
    compute_form(climber, slice->form);
}

static void affect_clauses_of(Climber *climber, int boolean) {
  const int *starts = climber->walk.occurrence_starts.items + literal_index(boolean);
  for (int i = starts[0]; i < starts[2]; i++)
    VECTOR_PUSH(&climber->affected, climber->walk.occurrences.items[i]);
}

// Says whether any of the mover's clauses is false; if none is, no move of it can improve.
static bool find_affected(Climber *climber, int mover) {
  climber->affected.count = 0;
  if (mover < 0)
    affect_clauses_of(climber, -mover);
  for (int i = 0; mover >= 0 && i < climber->incidence.variables.items[mover].slices.count; i++) {
    Clause atoms = incidence_atoms(&climber->incidence,
                                   climber->incidence.variables.items[mover].slices.items[i].form);
    FOR_EACH (atom, &atoms)
      affect_clauses_of(climber, *atom);
  }
  climber->affected.count = sort_unique_ints(climber->affected.items, climber->affected.count);
  budget_spend(&climber->walk.context->budget, 3 + 2 * (int64_t)climber->affected.count);
  FOR_EACH (clause, &climber->affected)
    if (climber->costs[*clause] > 0)
      return true;
  return false;
}

// Keeps the move if it lowers the cost.
static bool try_move(Climber *climber, int mover, double value) {
  double old = value_of(climber, mover), gain = 0;
  if (value == old || climber->evaluations++ >= MOST_EVALUATIONS ||
      budget_expired(&climber->walk.context->budget))
    return false;
  set_value(climber, mover, value);
  FOR_EACH (clause, &climber->affected)
    gain += climber->costs[*clause] - clause_cost(climber, *clause);
  budget_spend(&climber->walk.context->budget, 2 * (int64_t)climber->affected.count);
  if (!(gain > 0)) {
    set_value(climber, mover, old);
    return false;
  }
  FOR_EACH (clause, &climber->affected)
    climber->costs[*clause] = clause_cost(climber, *clause);
  if (mover >= 0)
    climber->variables.items[mover].gain += gain;
  return true;
}

// The place of the last range that starts at or below the value; -1 if there is none.
static int range_at(const Climbing *state, double value) {
  int place = state->ranges.count - 1;
  while (place >= 0 && state->ranges.items[place].low > value)
    place--;
  return place;
}

// Tries to move the variable into another of its ranges. The first call tries every range, and
// later ones try the neighbours for as long as that improves.
static bool jump(Climber *climber, int variable) {
  Climbing *state = &climber->variables.items[variable];
  bool improved = false;
  for (int place = 0; !state->has_jumped && place < state->ranges.count; place++)
    improved |= try_move(climber, variable, state->ranges.items[place].pick);
  for (int direction = -1; state->has_jumped && !improved && direction <= 1; direction += 2)
    for (int place = range_at(state, climber->values[variable]) + direction;
         place >= 0 && place < state->ranges.count &&
         try_move(climber, variable, state->ranges.items[place].pick);
         place += direction)
      improved = true;
  state->has_jumped = true;
  return improved;
}

// Tries four steps from the present value, and keeps the length of the best.
static bool climb_once(Climber *climber, int variable) {
  const double factors[] = {ACCELERATION, 1 / ACCELERATION, -1 / ACCELERATION, -ACCELERATION};
  Climbing *state = &climber->variables.items[variable];
  double start = climber->values[variable], best_step = 0;
  for (int i = 0; i < COUNT_OF(factors); i++) {
    double step = factors[i] * state->step,
           value = start + (is_integer(climber, variable) ? round(step) : step);
    int place = range_at(state, value);
    if (place >= 0 && value <= state->ranges.items[place].high &&
        try_move(climber, variable, value))
      best_step = fabs(step);
  }
  state->step =
      best_step > 0 ? best_step : fmax(state->step / ACCELERATION, is_integer(climber, variable));
  return best_step > 0;
}

static bool move(Climber *climber, int mover, Mode mode) {
  if ((mover < 0) != (mode == MODE_FLIPS) || !find_affected(climber, mover))
    return false;
  if (mode == MODE_FLIPS)
    return try_move(climber, mover, value_of(climber, mover) == 0);
  if (mode == MODE_JUMPS)
    return jump(climber, mover);
  bool improved = false;
  while (climb_once(climber, mover))
    improved = true;
  return improved;
}

static void begin(Climber *climber, const signed char *truths) {
  const Problem *problem = climber->problem;
  climber->order.count = climber->evaluations = 0;
  for (int boolean = 1; boolean < problem->atoms.count; boolean++)
    if (!truths[boolean] && problem->atoms.items[boolean].relation == RELATION_NONE)
      VECTOR_PUSH(&climber->order, -boolean);
  for (int monomial = 0; monomial < problem->monomials.count; monomial++) {
    Climbing *state = &climber->variables.items[monomial];
    *state = (Climbing){.ranges = state->ranges, .step = 1};
    if (state->ranges.count)
      VECTOR_PUSH(&climber->order, monomial);
  }
  climber_evaluate(climber);
  for (int clause = 0; clause < climber->walk.clauses.count; clause++)
    climber->costs[clause] = clause_cost(climber, clause);
}

void climber_run(Climber *climber, const signed char *truths) {
  Budget *budget = &climber->walk.context->budget;
  begin(climber, truths);
  int *order = climber->order.items;
  for (Mode mode = MODE_FLIPS; mode <= MODE_CLIMBS; mode++) {
    for (int visited = 0; visited < climber->order.count &&
                          climber->evaluations < MOST_EVALUATIONS && !budget_expired(budget);
         visited++) {
      int mover = order[visited];
      if (!move(climber, mover, mode))
        continue;
      memmove(order + 1, order, (size_t)visited * sizeof *order);
      order[0] = mover;
      visited = 0;
    }
  }
}

bool climber_has_solved(const Climber *climber) {
  for (int clause = 0; clause < climber->walk.clauses.count; clause++)
    if (climber->costs[clause] > 0)
      return false;
  return true;
}
