#include "sls/boolean/novelty.h"

// Hoos's wp, phi and 1 / theta.
static const double RANDOM_WALK = 0.01, NOISE_STEP = 0.2;
enum { CLAUSES_PER_IDLE_FLIP = 6 };

void novelty_rebase(Novelty *novelty, const Walk *walk) {
  novelty->last_cost = walk->false_clauses.count;
  novelty->last_flip = walk->flips;
}

static void adapt_noise(Novelty *novelty, const Walk *walk) {
  if (walk->false_clauses.count < novelty->last_cost)
    novelty->noise -= novelty->noise * NOISE_STEP / 2;
  else if (walk->flips - novelty->last_flip > (uint64_t)walk->clauses.count / CLAUSES_PER_IDLE_FLIP)
    novelty->noise += (1 - novelty->noise) * NOISE_STEP;
  else
    return;
  novelty_rebase(novelty, walk);
}

static bool is_better(const Walk *walk, Literal literal, Literal rival) {
  const WalkBoolean *own = walk_boolean(walk, literal), *other = walk_boolean(walk, rival);
  return !rival || own->score > other->score ||
         (own->score == other->score && own->flipped_at < other->flipped_at);
}

// Chooses the literal with the best score. If that is the one that was flipped last in the clause,
// the second best is taken with the probability of the noise.
static Literal choose(const Novelty *novelty, const Walk *walk, Clause clause) {
  Random *random = &walk->context->random;
  if (random_chance(random, RANDOM_WALK))
    return clause.items[random_below(random, clause.count)];
  Literal best = 0, second = 0;
  uint64_t youngest = 1;
  FOR_EACH (literal, &clause) {
    youngest = MAX(youngest, walk_boolean(walk, *literal)->flipped_at);
    if (is_better(walk, *literal, best)) {
      second = best;
      best = *literal;
    } else if (is_better(walk, *literal, second)) {
      second = *literal;
    }
  }
  return second && walk_boolean(walk, best)->flipped_at == youngest &&
                 random_chance(random, novelty->noise)
             ? second
             : best;
}

void novelty_step(Novelty *novelty, Walk *walk, Clause clause) {
  int boolean = literal_boolean(choose(novelty, walk, clause));
  budget_spend(&walk->context->budget, 3 + clause.count / 2);
  walk_flip(walk, boolean);
  walk_boolean(walk, boolean)->flipped_at = ++walk->flips;
  adapt_noise(novelty, walk);
}
