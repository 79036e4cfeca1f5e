#include "sls/walk/walk.h"

enum { FLIP_SAMPLE = 45, ESCAPE_CLAUSES = 3, HEAVIEST = 1 << 30 };

void walk_init(Walk *walk, const Problem *problem, Context *context) {
  *walk = (Walk){.context = context};
  FOR_EACH (atom, &problem->atoms)
    VECTOR_PUSH(&walk->booleans, (WalkBoolean){.is_plain = atom->relation == RELATION_NONE});
  VECTOR_RESERVE(&walk->changed, walk->booleans.count);
}

void walk_free(Walk *walk) {
  VECTOR_FREE(&walk->booleans);
  VECTOR_FREE(&walk->clauses);
  VECTOR_FREE(&walk->literals);
  VECTOR_FREE(&walk->occurrence_starts);
  VECTOR_FREE(&walk->occurrences);
  VECTOR_FREE(&walk->false_clauses);
  VECTOR_FREE(&walk->changed);
}

void walk_clear(Walk *walk) {
  walk->clauses.count = walk->literals.count = walk->false_clauses.count = walk->changed.count = 0;
  walk->steps = walk->flips = 0;
  FOR_EACH (boolean, &walk->booleans)
    *boolean = (WalkBoolean){.is_plain = boolean->is_plain};
}

void walk_add_clause(Walk *walk, const Literal *literals, int count) {
  assert(count > 0);
  WalkClause clause = {.start = walk->literals.count, .count = count};
  for (int i = 0; i < count; i++) {
    VECTOR_PUSH(&walk->literals, literals[i]);
    clause.plain_count += walk_boolean(walk, literals[i])->is_plain;
  }
  VECTOR_PUSH(&walk->clauses, clause);
}

void walk_index(Walk *walk) {
  IntVector *starts = &walk->occurrence_starts;
  starts->count = 0;
  VECTOR_EXTEND(starts, literal_index(walk->booleans.count) + 1);
  VECTOR_EXTEND(&walk->occurrences, walk->literals.count + 1);
  VECTOR_RESERVE(&walk->false_clauses, walk->clauses.count);
  FOR_EACH (literal, &walk->literals)
    starts->items[literal_index(*literal)]++;
  for (int i = 1; i < starts->count; i++)
    starts->items[i] += starts->items[i - 1];
  for (int i = walk->clauses.count - 1; i >= 0; i--) {
    Clause clause = walk_clause(walk, i);
    FOR_EACH (literal, &clause)
      walk->occurrences.items[--starts->items[literal_index(*literal)]] = i;
  }
  budget_spend(&walk->context->budget, walk->literals.count + walk->booleans.count);
}

// `sign` is 1 for a clause that has become false and -1 for one that no longer is.
static void count_false_clause(Walk *walk, int index, int sign) {
  WalkClause *state = &walk->clauses.items[index];
  Clause clause = walk_clause(walk, index);
  FOR_EACH (literal, &clause) {
    WalkBoolean *boolean = walk_boolean(walk, *literal);
    boolean->score += (int64_t)sign * state->weight;
    boolean->false_clauses += sign;
    if (boolean->false_clauses == (sign > 0))
      boolean->false_steps += sign > 0 ? -walk->steps : walk->steps;
  }
  walk->false_literals += (int64_t)sign * state->count;
  walk->false_plain_literals += (int64_t)sign * state->plain_count;
  if (sign > 0) {
    state->false_place = walk->false_clauses.count;
    VECTOR_PUSH(&walk->false_clauses, index);
    return;
  }
  int last = VECTOR_POP(&walk->false_clauses);
  walk->false_clauses.items[state->false_place] = last;
  walk->clauses.items[last].false_place = state->false_place;
}

static void note_change(Walk *walk, int boolean) {
  WalkBoolean *state = &walk->booleans.items[boolean];
  if (state->is_plain && !state->has_changed) {
    state->has_changed = true;
    VECTOR_PUSH(&walk->changed, boolean);
  }
}

void walk_reset(Walk *walk) {
  while (walk->false_clauses.count)
    count_false_clause(walk, VECTOR_LAST(&walk->false_clauses), -1);
  walk->false_literals = walk->false_plain_literals = 0;
  for (int boolean = 1; boolean < walk->booleans.count; boolean++) {
    walk->booleans.items[boolean].score = 0;
    note_change(walk, boolean);
  }
  for (int i = 0; i < walk->clauses.count; i++) {
    WalkClause *state = &walk->clauses.items[i];
    Clause clause = walk_clause(walk, i);
    state->weight = 1;
    state->true_count = state->true_sum = 0;
    FOR_EACH (literal, &clause) {
      state->true_count += walk_holds(walk, *literal);
      state->true_sum ^= walk_holds(walk, *literal) ? literal_boolean(*literal) : 0;
    }
    if (state->true_count == 0)
      count_false_clause(walk, i, 1);
    else if (state->true_count == 1)
      walk->booleans.items[state->true_sum].score--;
  }
  budget_spend(&walk->context->budget, walk->literals.count + walk->booleans.count);
}

void walk_flip(Walk *walk, int boolean) {
  WalkBoolean *booleans = walk->booleans.items;
  booleans[boolean].truth = !booleans[boolean].truth;
  note_change(walk, boolean);
  Literal made_true = booleans[boolean].truth ? boolean : -boolean;
  Occurrences gaining = walk_occurrences(walk, made_true),
              losing = walk_occurrences(walk, -made_true);
  FOR_EACH (index, &gaining) {
    WalkClause *clause = &walk->clauses.items[*index];
    if (clause->true_count == 0) {
      count_false_clause(walk, *index, -1);
      booleans[boolean].score -= clause->weight;
    } else if (clause->true_count == 1) {
      booleans[clause->true_sum].score += clause->weight;
    }
    clause->true_count++;
    clause->true_sum ^= boolean;
  }
  FOR_EACH (index, &losing) {
    WalkClause *clause = &walk->clauses.items[*index];
    clause->true_count--;
    clause->true_sum ^= boolean;
    if (clause->true_count == 0) {
      booleans[boolean].score += clause->weight;
      count_false_clause(walk, *index, 1);
    } else if (clause->true_count == 1) {
      booleans[clause->true_sum].score -= clause->weight;
    }
  }
  budget_spend(&walk->context->budget, 3 + gaining.count + losing.count);
}

int64_t walk_joint_score(Walk *walk, const IntVector *booleans) {
  if (booleans->count == 1)
    return walk_boolean(walk, booleans->items[0])->score;
  const int *starts = walk->occurrence_starts.items, *occurrences = walk->occurrences.items;
  int64_t score = 0, work = 0;
  FOR_EACH (boolean, booleans) {
    const int *start = starts + literal_index(*boolean);
    int change = walk_holds(walk, *boolean) ? -1 : 1;
    for (int i = start[0]; i < start[2]; i++)
      walk->clauses.items[occurrences[i]].change += i < start[1] ? change : -change;
    work += 1 + start[2] - start[0];
  }
  FOR_EACH (boolean, booleans) {
    const int *start = starts + literal_index(*boolean);
    for (int i = start[0]; i < start[2]; i++) {
      WalkClause *clause = &walk->clauses.items[occurrences[i]];
      score += (int64_t)clause->weight *
               ((clause->true_count + clause->change > 0) - (clause->true_count > 0));
      clause->change = 0;
    }
  }
  budget_spend(&walk->context->budget, work / 2);
  return score;
}

static void lighten_true_clauses(Walk *walk) {
  FOR_EACH (clause, &walk->clauses) {
    if (clause->true_count == 0 || clause->weight == 1)
      continue;
    clause->weight--;
    if (clause->true_count == 1)
      walk->booleans.items[clause->true_sum].score++;
  }
  budget_spend(&walk->context->budget, walk->clauses.count / 4);
}

void walk_update_weights(Walk *walk, double smoothing) {
  if (random_chance(&walk->context->random, smoothing)) {
    lighten_true_clauses(walk);
    return;
  }
  FOR_EACH (index, &walk->false_clauses) {
    Clause clause = walk_clause(walk, *index);
    if (walk->clauses.items[*index].weight == HEAVIEST)
      continue;
    walk->clauses.items[*index].weight++;
    FOR_EACH (literal, &clause)
      walk_boolean(walk, *literal)->score++;
  }
  budget_spend(&walk->context->budget, walk->false_literals / 3);
}

void walk_keep_best(Walk *walk) {
  while (walk->changed.count) {
    WalkBoolean *boolean = &walk->booleans.items[VECTOR_POP(&walk->changed)];
    boolean->has_changed = false;
    boolean->best_truth = boolean->truth;
  }
}

// Of a clause's plain Booleans and `best`: the one of highest score, and the oldest of those.
static int better_flip(const Walk *walk, Clause clause, int best, bool respect_tabu) {
  FOR_EACH (literal, &clause) {
    const WalkBoolean *boolean = walk_boolean(walk, *literal), *rival = walk_boolean(walk, best);
    if (!boolean->is_plain || (respect_tabu && boolean->frozen_until > walk->flips))
      continue;
    if (!best || boolean->score > rival->score ||
        (boolean->score == rival->score && boolean->flipped_at < rival->flipped_at))
      best = literal_boolean(*literal);
  }
  budget_spend(&walk->context->budget, 1 + clause.count / 2);
  return best;
}

static void flip_and_freeze(Walk *walk, int boolean) {
  walk_flip(walk, boolean);
  walk->booleans.items[boolean].flipped_at = ++walk->flips;
  walk->booleans.items[boolean].frozen_until =
      walk->flips + (uint64_t)random_between(&walk->context->random, 1, 3);
}

bool walk_improve_by_flip(Walk *walk) {
  int best = 0;
  for (int i = 0; i < walk_sample_size(walk, FLIP_SAMPLE); i++)
    best = better_flip(walk, walk_sample(walk, FLIP_SAMPLE, i), best, true);
  if (!best || walk_boolean(walk, best)->score <= 0)
    return false;
  flip_and_freeze(walk, best);
  return true;
}

bool walk_escape_by_flip(Walk *walk) {
  int best = 0;
  for (int i = 0; i < ESCAPE_CLAUSES; i++)
    best = better_flip(walk, walk_random_false_clause(walk), best, false);
  if (best)
    flip_and_freeze(walk, best);
  return best;
}

bool walk_is_consistent(const Walk *walk) {
  int64_t *scores = ALLOCATE(int64_t, walk->booleans.count);
  int false_count = 0;
  bool consistent = true;
  for (int i = 0; i < walk->clauses.count; i++) {
    Clause clause = walk_clause(walk, i);
    int true_count = 0, weight = walk->clauses.items[i].weight;
    FOR_EACH (literal, &clause)
      true_count += walk_holds(walk, *literal);
    FOR_EACH (literal, &clause)
      scores[literal_boolean(*literal)] +=
          (int64_t)weight * ((true_count == 0) - (true_count == 1 && walk_holds(walk, *literal)));
    false_count += true_count == 0;
    consistent &= true_count == walk->clauses.items[i].true_count;
  }
  for (int boolean = 1; boolean < walk->booleans.count; boolean++)
    consistent &= scores[boolean] == walk->booleans.items[boolean].score;
  free(scores);
  return consistent && false_count == walk->false_clauses.count;
}
