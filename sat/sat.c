#include "sat/sat.h"

#include "sat/luby.h"

enum { TICKS_PER_ASSIGNMENT = 6, TICKS_PER_DECISION = 20, TICKS_PER_CONFLICT = 300 };
enum { TICKS_PER_CORRECTION = 60 };
// Turns at deciding, in conflicts. Ours grow by one part in OWN_SHARE of the search so far, and
// CaDiCaL's by all of it.
enum { FIRST_TURN = 100, OWN_TURN = 50, CADICAL_TURN = 500, OWN_SHARE = 10 };

enum { RELEVANT_CONFLICTS = 20 };
static const double DECAY = 0.95;

static void on_assigned(void *client, const int *literals, size_t count) {
  Sat *sat = client;
  for (size_t i = 0; i < count; i++) {
    signed char *value = &sat->values.items[literal_boolean(literals[i])];
    assert(sat_value(sat, literals[i]) >= 0);
    if (*value)
      continue;
    *value = literals[i] > 0 ? 1 : -1;
    VECTOR_PUSH(&sat->trail, literals[i]);
  }
  budget_spend(&sat->context->budget, TICKS_PER_ASSIGNMENT * (int64_t)count);
}

static void on_level_opened(void *client) {
  Sat *sat = client;
  assert(sat->level_implications.count == sat_level(sat));
  sat->awaits_review = sat->decider == DECIDER_MIXED && !sat->last_decided &&
                       sat_level(sat) >= sat->assumption_count;
  VECTOR_PUSH(&sat->level_starts, sat->trail.count);
  VECTOR_PUSH(&sat->level_implications, sat->implications.count);
}

static void count_conflict(Sat *sat) {
  sat->in_conflict = false;
  sat->conflicts++;
  sat->context->statistics->conflicts++;
  activity_decay(&sat->activity, DECAY);
  budget_spend(&sat->context->budget, TICKS_PER_CONFLICT);
}

static bool is_relevant(const Sat *sat, int boolean) {
  return !sat->skips_stale || sat->is_essential.items[boolean] ||
         sat->used_at.items[boolean] + RELEVANT_CONFLICTS >= sat->conflicts;
}

static void cancel_review(Sat *sat) {
  sat->awaits_review = false;
  sat->correction = 0;
}

static void on_backtracked(void *client, int level) {
  Sat *sat = client;
  if (level >= sat_level(sat))
    return;
  // What a decision with the wrong phase has implied is no phase to go back to.
  int saved_end = sat->correction ? VECTOR_LAST(&sat->level_starts) : sat->trail.count;
  cancel_review(sat);
  while (sat->trail.count > sat->level_starts.items[level]) {
    int boolean = literal_boolean(VECTOR_POP(&sat->trail));
    assert(sat->values.items[boolean]);
    signed char *phase = &sat->phases.items[boolean];
    if (abs(*phase) == DEFERRED)
      *phase = *phase > 0 ? IMPOSED : -IMPOSED;
    else if (sat->trail.count < saved_end)
      *phase = sat->values.items[boolean];
    sat->values.items[boolean] = 0;
    if (sat->decides && is_relevant(sat, boolean))
      activity_offer(&sat->activity, boolean);
  }
  sat->next_implication = sat->implications.count =
      MIN(sat->next_implication, sat->level_implications.items[level]);
  sat->level_starts.count = sat->level_implications.count = level;
  if (sat->in_conflict)
    count_conflict(sat);
  sat->callbacks->backtracked(sat->client);
}

static void bump(Sat *sat, Literal literal) {
  sat->used_at.items[literal_boolean(literal)] = sat->conflicts;
  if (sat->decides)
    activity_bump(&sat->activity, literal_boolean(literal), 1);
}

static void check_clause(Sat *sat, const Literal *literals, int count, const char *source) {
  if (!sat->context->witness)
    return;
  bool holds = false;
  for (int i = 0; i < count && !holds; i++)
    holds = sat->callbacks->witnesses(sat->client, literals[i]);
  witness_record(sat->context->witness, holds, source);
}

// The last clause of these has so many literals, and is closed by 0.
static void note_lemma(Sat *sat, const IntVector *clauses, int count) {
  const Literal *literals = &VECTOR_LAST(clauses) - count;
  check_clause(sat, literals, count, sat->source);
  if (sat->trace.proof)
    trace_lemma(&sat->trace, literals, count);
}

static void on_learned(void *client, Literal literal) {
  Sat *sat = client;
  sat->in_conflict = true;
  if (literal) {
    bump(sat, literal);
    VECTOR_PUSH(&sat->learned, literal);
    return;
  }
  check_clause(sat, sat->learned.items, sat->learned.count, "conflict analysis");
  FOR_EACH (learned, &sat->learned)
    sat->conflict_counts.items[literal_boolean(*learned)] +=
        (float)sat->conflicts * (float)sat->conflicts;
  sat->short_clause_count += sat->learned.count <= 2;
  short_clauses_offer(&sat->short_clauses, &sat->learned);
  sat->learned.count = 0;
}

static bool is_restart_due(const Sat *sat) {
  return sat->decider == DECIDER_OWN &&
         sat->conflicts - sat->conflicts_at_restart >=
             (uint64_t)sat->context->options->restart_conflicts * luby(sat->restart_count + 1);
}

static bool restart_needs_backtrack(const Sat *sat) {
  return sat_level(sat) > sat->assumption_count;
}

static void restart(Sat *sat) {
  sat->conflicts_at_restart = sat->conflicts;
  sat->restart_count++;
  sat->context->statistics->restarts++;
  if (restart_needs_backtrack(sat)) {
    assert(sat->may_decide_assigned);
    cadical_backtrack(sat->cadical, sat->assumption_count);
  }
  sat->callbacks->restarted(sat->client);
}

static void offer_all(Sat *sat) {
  for (int boolean = 1; boolean <= sat_boolean_count(sat); boolean++)
    activity_offer(&sat->activity, boolean);
}

static void change_turns_if_due(Sat *sat) {
  if (sat->decider != DECIDER_TURNS || sat->conflicts < sat->turn_end)
    return;
  sat->decides = !sat->decides;
  sat->turn_end = sat->conflicts + (sat->decides ? OWN_TURN + sat->conflicts / OWN_SHARE
                                                 : CADICAL_TURN + sat->conflicts);
  if (sat->decides)
    offer_all(sat);
}

// `proposed` stands unless a phase is imposed or a theory has a view.
static Literal choose_phase(Sat *sat, Literal proposed) {
  int boolean = literal_boolean(proposed);
  return abs(sat->phases.items[boolean]) == IMPOSED
             ? sat_saved_phase(sat, boolean)
             : sat->callbacks->choose_phase(sat->client, proposed);
}

// The decision is left as it is if CaDiCaL has not announced it, or if a lemma is waiting, since
// that lemma could assign its Boolean at a lower level.
static void review_decision(Sat *sat) {
  int place = VECTOR_LAST(&sat->level_starts);
  sat->awaits_review = false;
  if (place == sat->trail.count || sat_has_lemmas(sat))
    return;
  Literal decision = sat->trail.items[place];
  if (choose_phase(sat, decision) != decision)
    sat->correction = -decision;
}

// Nothing has been learned since the decision, so its Boolean is open again after the backtrack.
static Literal correct_decision(Sat *sat) {
  Literal correction = sat->correction;
  budget_spend(&sat->context->budget, TICKS_PER_CORRECTION);
  cadical_backtrack(sat->cadical, sat_level(sat) - 1);
  assert(!sat->correction && !sat_value(sat, correction));
  sat->last_decided = literal_boolean(correction);
  return correction;
}

// 0 leaves the choice to CaDiCaL.
static int next_boolean(Sat *sat) {
  int boolean;
  do
    if (sat->decides)
      boolean = activity_pop(&sat->activity);
    else
      boolean = sat->urgent.count ? VECTOR_POP(&sat->urgent) : 0;
  while (boolean && sat->values.items[boolean]);
  return boolean;
}

// The relevant Booleans have values, which may be enough for a solution or a lemma. CaDiCaL takes
// that only after a decision.
static int check_early(Sat *sat) {
  if (!sat_has_lemmas(sat))
    sat->callbacks->check_complete(sat->client);
  if (!sat_has_lemmas(sat) && !sat->stopping)
    offer_all(sat);
  int boolean = next_boolean(sat);
  for (int last = sat_boolean_count(sat); !boolean && last > 0; last--)
    boolean = sat->values.items[last] ? 0 : last;
  return boolean;
}

// CaDiCaL does not announce a decision that meets a conflict at once, or after which it stops. That
// Boolean has left the heap without coming onto our trail, so no backtrack would offer it again.
static void offer_unannounced_decision(Sat *sat) {
  int boolean = sat->last_decided;
  if (boolean && !sat->values.items[boolean] && sat->decides && is_relevant(sat, boolean))
    activity_offer(&sat->activity, boolean);
}

static Literal on_decide(void *client) {
  Sat *sat = client;
  if (sat->correction)
    return correct_decision(sat);
  sat->longest_trail = MAX(sat->longest_trail, sat->trail.count);
  offer_unannounced_decision(sat);
  if (!sat->stopping) {
    if (is_restart_due(sat)) {
      // After a backtrack from here, CaDiCaL would propagate before it takes our decision, and
      // might assign that very Boolean. Where that is an error, we leave the search instead.
      // sat_solve enters it again, and the restart is then still due, with nothing left to undo.
      if (restart_needs_backtrack(sat) && !sat->may_decide_assigned) {
        cadical_stop(sat->cadical);
        return 0;
      }
      restart(sat);
    }
    change_turns_if_due(sat);
    sat->callbacks->before_decision(sat->client);
  }
  budget_spend(&sat->context->budget, TICKS_PER_DECISION);
  if (budget_wants_pause(&sat->context->budget))
    sat_stop(sat);
  sat->context->statistics->decisions++;
  int boolean = next_boolean(sat);
  if (!boolean && sat->decides && sat->skips_stale && !sat->stopping)
    boolean = check_early(sat);
  sat->last_decided = boolean;
  return boolean ? choose_phase(sat, sat_saved_phase(sat, boolean)) : 0;
}

static void queue_lemma(Sat *sat, const Literal *literals, int count, bool forgettable) {
  VECTOR_PUSH(&sat->lemmas, forgettable);
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&sat->lemmas, literals[i]);
  VECTOR_PUSH(&sat->lemmas, 0);
  note_lemma(sat, &sat->lemmas, count);
}

static int end_of_clause(const IntVector *clauses, int place) {
  while (clauses->items[place])
    place++;
  return place + 1;
}

// Sets `reason` to the clause of an implication, and returns its length.
static int explain(Sat *sat, Implication implication) {
  IntVector *reason = &sat->reason;
  reason->count = 0;
  VECTOR_PUSH(reason, implication.literal);
  sat->callbacks->explain(implication, reason);
  for (int i = 1; i < reason->count; i++) {
    assert(sat_value(sat, reason->items[i]) > 0 && reason->items[i] != implication.literal);
    reason->items[i] = -reason->items[i];
  }
  VECTOR_PUSH(reason, 0);
  return reason->count - 1;
}

// The next implication that is not true yet.
static Literal take_implication(Sat *sat) {
  while (sat->next_implication < sat->implications.count) {
    int place = sat->next_implication++;
    Literal literal = sat->implications.items[place].literal;
    if (sat_value(sat, literal) > 0)
      continue;
    // A false one is a conflict. Its Boolean keeps the reason of the value that it has.
    if (sat_value(sat, literal) < 0) {
      int length = explain(sat, sat->implications.items[place]);
      queue_lemma(sat, sat->reason.items, length, true);
      return 0;
    }
    sat->reason_places.items[literal_boolean(literal)] = place;
    sat->context->statistics->theory_propagations++;
    return literal;
  }
  return 0;
}

static Literal on_propagate(void *client) {
  Sat *sat = client;
  if (sat->awaits_review)
    review_decision(sat);
  if (sat->correction)
    return 0;
  Literal literal = take_implication(sat);
  if (literal || sat_has_lemmas(sat) || sat->stopping)
    return literal;
  sat->callbacks->propagate(sat->client);
  if (budget_expired(&sat->context->budget))
    sat_stop(sat);
  return sat_has_lemmas(sat) ? 0 : take_implication(sat);
}

static const Literal *on_reason(void *client, Literal literal) {
  Sat *sat = client;
  int place = sat->reason_places.items[literal_boolean(literal)];
  assert(place < sat->next_implication && sat->implications.items[place].literal == literal);
  note_lemma(sat, &sat->reason, explain(sat, sat->implications.items[place]));
  for (const Literal *cause = sat->reason.items; *cause; cause++)
    bump(sat, *cause);
  return sat->reason.items;
}

static const Literal *on_next_lemma(void *client, bool *forgettable) {
  Sat *sat = client;
  if (!sat_has_lemmas(sat)) {
    sat->next_lemma = sat->lemmas.count = 0;
    return NULL;
  }
  int place = sat->next_lemma;
  *forgettable = sat->lemmas.items[place];
  sat->next_lemma = end_of_clause(&sat->lemmas, place + 1);
  return sat->lemmas.items + place + 1;
}

static bool on_model(void *client, const Literal *literals, size_t count) {
  Sat *sat = client;
  // A decision that has completed the assignment stands, whatever its phase.
  cancel_review(sat);
  if (sat->stopping)
    return true;
  if (sat_has_lemmas(sat))
    return false;
  budget_spend(&sat->context->budget, 3 * (int64_t)count);
  // Literals that became fixed need not have been announced again after a backtrack.
  if (sat->trail.count < sat_boolean_count(sat))
    on_assigned(sat, literals, count);
  sat->callbacks->check_complete(sat->client);
  if (sat_has_lemmas(sat) && budget_wants_pause(&sat->context->budget))
    sat_stop(sat);
  return !sat_has_lemmas(sat);
}

void sat_init(Sat *sat, Context *context, Decider decider, const SatCallbacks *callbacks,
              void *client) {
  static const CadicalPropagator propagator = {.assigned = on_assigned,
                                               .level_opened = on_level_opened,
                                               .backtracked = on_backtracked,
                                               .learned = on_learned,
                                               .decide = on_decide,
                                               .propagate = on_propagate,
                                               .reason = on_reason,
                                               .next_lemma = on_next_lemma,
                                               .accept_model = on_model};
  // CaDiCaL's stable mode depends on its own phases, which DECIDER_MIXED would overrule.
  static const CadicalModes modes[] = {[DECIDER_OWN] = CADICAL_NO_MODE,
                                       [DECIDER_MIXED] = CADICAL_FOCUSED,
                                       [DECIDER_TURNS] = CADICAL_FOCUSED_AND_STABLE};
  *sat = (Sat){.context = context, .decider = decider, .callbacks = callbacks, .client = client};
  sat->activity.increment = 1;
  sat->decides = decider == DECIDER_OWN;
  sat->turn_end = FIRST_TURN;
  sat->may_decide_assigned = cadical_ignores_assigned_decisions();
  VECTOR_EXTEND(&sat->values, 1);
  VECTOR_EXTEND(&sat->phases, 1);
  VECTOR_EXTEND(&sat->used_at, 1);
  VECTOR_EXTEND(&sat->conflict_counts, 1);
  VECTOR_EXTEND(&sat->is_essential, 1);
  VECTOR_EXTEND(&sat->reason_places, 1);
  sat->cadical = cadical_new_with_propagator(&propagator, sat, modes[decider],
                                             cadical_seed(context->options->seed));
}

void sat_free(Sat *sat) {
  cadical_delete(sat->cadical);
  trace_free(&sat->trace);
  VECTOR_FREE(&sat->values);
  VECTOR_FREE(&sat->phases);
  VECTOR_FREE(&sat->used_at);
  VECTOR_FREE(&sat->conflict_counts);
  VECTOR_FREE(&sat->is_essential);
  VECTOR_FREE(&sat->reason);
  VECTOR_FREE(&sat->trail);
  VECTOR_FREE(&sat->urgent);
  VECTOR_FREE(&sat->level_starts);
  activity_free(&sat->activity);
  VECTOR_FREE(&sat->lemmas);
  VECTOR_FREE(&sat->learned);
  VECTOR_FREE(&sat->short_clauses.literals);
  VECTOR_FREE(&sat->implications);
  VECTOR_FREE(&sat->level_implications);
  VECTOR_FREE(&sat->reason_places);
}

Literal sat_new_boolean(Sat *sat) {
  int boolean = sat->values.count;
  VECTOR_PUSH(&sat->values, 0);
  VECTOR_PUSH(&sat->phases, -SAVED);
  VECTOR_PUSH(&sat->used_at, sat->conflicts);
  VECTOR_PUSH(&sat->conflict_counts, 0);
  VECTOR_PUSH(&sat->is_essential, false);
  VECTOR_PUSH(&sat->reason_places, 0);
  activity_add(&sat->activity);
  // An atom that is made during search, such as a branch, needs the theory's phase. And while the
  // trail is longer than ever before, each correction makes CaDiCaL copy all its phases, so
  // under DECIDER_MIXED we make the first descent ourselves.
  if (sat->decider == DECIDER_MIXED || (sat->decider == DECIDER_TURNS && sat->searching))
    VECTOR_PUSH(&sat->urgent, boolean);
  cadical_observe(sat->cadical, boolean);
  return boolean;
}

void sat_bump(Sat *sat, int boolean, double weight) {
  activity_bump(&sat->activity, boolean, weight);
  if (!sat->decides)
    VECTOR_PUSH(&sat->urgent, boolean);
}

static void add_lemma(Sat *sat, const Literal *literals, int count, bool forgettable) {
  for (int i = 0; sat->skips_stale && i < count; i++) {
    sat->used_at.items[literal_boolean(literals[i])] = sat->conflicts;
    activity_offer(&sat->activity, literal_boolean(literals[i]));
  }
  queue_lemma(sat, literals, count, forgettable);
}

void sat_add_clause(Sat *sat, const Literal *literals, int count) {
  assert(sat->searching || !sat->trace.reason.hints.count);
  if (sat->searching)
    add_lemma(sat, literals, count, false);
  else
    cadical_add_clause(sat->cadical, literals, count);
}

void sat_add_forgettable(Sat *sat, const Literal *literals, int count) {
  add_lemma(sat, literals, count, true);
}

void sat_add_conflict(Sat *sat, const IntVector *causes) {
  // The theory may undo the step that led to the conflict, and could then not explain the rest of
  // it.
  sat->implications.count = sat->next_implication;
  VECTOR_PUSH(&sat->lemmas, true);
  FOR_EACH (cause, causes) {
    assert(sat_value(sat, *cause) > 0);
    VECTOR_PUSH(&sat->lemmas, -*cause);
    bump(sat, *cause);
  }
  VECTOR_PUSH(&sat->lemmas, 0);
  note_lemma(sat, &sat->lemmas, causes->count);
  sat->in_conflict = true;
  sat->context->statistics->theory_conflicts++;
}

void sat_imply(Sat *sat, Literal literal, void *theory, Token token) {
  assert(!sat_value(sat, literal));
  VECTOR_PUSH(&sat->implications, (Implication){literal, theory, token});
  // The witness is to see every implication, and not only those that a conflict needs.
  if (sat->context->witness)
    note_lemma(sat, &sat->reason, explain(sat, VECTOR_LAST(&sat->implications)));
}

Outcome sat_solve(Sat *sat, const IntVector *assumptions) {
  sat->assumption_count = assumptions->count;
  sat->searching = true;
  sat->stopping = false;
  cancel_review(sat);
  CadicalStatus status;
  do // A stop that nobody asked for is a restart.
    status = cadical_solve(sat->cadical, assumptions->items, assumptions->count);
  while (status == CADICAL_STOPPED && !sat->stopping);
  sat->searching = false;
  if (status == CADICAL_UNSAT)
    return OUTCOME_UNSAT;
  return status == CADICAL_SAT && !sat->stopping ? OUTCOME_SAT : OUTCOME_PAUSED;
}

void sat_stop(Sat *sat) {
  sat->stopping = true;
  cadical_stop(sat->cadical);
}
