#include "hybrid/optimise/cores.h"

#include "theory/bridge/ordered_bounds.h"

enum { TICKS_PER_CLAUSE = 30 };

void cores_init(Cores *cores, Atoms *atoms, const Target *target) {
  *cores = (Cores){.sat = atoms->sat};
  FOR_EACH (penalty, &target->penalties) {
    Literal holds = atoms_bound(atoms, penalty->variable, UPPER, rational_of(0));
    atoms_enforce(atoms, holds);
    VECTOR_PUSH(&cores->wishes, (Wish){holds, rational_copy(penalty->weight), NO_TOTALISER, 0});
    rational_add(&cores->stratum, cores->stratum, penalty->weight);
  }
  rational_add(&cores->stratum, cores->stratum, rational_of(1));
}

void cores_free(Cores *cores) {
  FOR_EACH (wish, &cores->wishes)
    rational_clear(&wish->weight);
  FOR_EACH (totaliser, &cores->totalisers) {
    VECTOR_FREE(&totaliser->inputs);
    VECTOR_FREE(&totaliser->outputs);
  }
  VECTOR_FREE(&cores->wishes);
  VECTOR_FREE(&cores->totalisers);
  rational_clear(&cores->bound);
  rational_clear(&cores->stratum);
}

static bool is_assumed(const Cores *cores, const Wish *wish) {
  return rational_compare(wish->weight, cores->stratum) >= 0;
}

void cores_assume(const Cores *cores, IntVector *assumptions) {
  FOR_EACH (wish, &cores->wishes)
    if (is_assumed(cores, wish))
      VECTOR_PUSH(assumptions, wish->literal);
}

// Down to over half the weight of the heaviest that was left out.
void cores_admit_lighter(Cores *cores) {
  Rational heaviest = rational_of(0);
  FOR_EACH (wish, &cores->wishes)
    if (!is_assumed(cores, wish) && rational_compare(wish->weight, heaviest) > 0)
      heaviest = wish->weight;
  rational_euclidean_div(&cores->stratum, heaviest, rational_of(2));
  rational_add(&cores->stratum, cores->stratum, rational_of(1));
}

// The first outputs over these inputs. The depth is the logarithm of their number.
static IntVector count_inputs(Sat *sat, const Literal *inputs, int count, int wanted) {
  IntVector outputs = {0};
  while (outputs.count < MIN(count, wanted))
    VECTOR_PUSH(&outputs, count == 1 ? inputs[0] : sat_new_boolean(sat));
  if (count == 1)
    return outputs;
  IntVector left = count_inputs(sat, inputs, count / 2, wanted),
            right = count_inputs(sat, inputs + count / 2, count - count / 2, wanted);
  for (int i = 0; i <= left.count; i++) {
    for (int j = !i; j <= right.count && i + j <= outputs.count; j++) {
      Literal clause[3] = {outputs.items[i + j - 1]};
      int length = 1;
      if (i)
        clause[length++] = -left.items[i - 1];
      if (j)
        clause[length++] = -right.items[j - 1];
      sat_add_clause(sat, clause, length);
      budget_spend(&sat->context->budget, TICKS_PER_CLAUSE);
    }
  }
  VECTOR_FREE(&left);
  VECTOR_FREE(&right);
  return outputs;
}

static void wish_at_most(Cores *cores, int place, int most, Rational weight) {
  Totaliser *totaliser = &cores->totalisers.items[place];
  if (most >= totaliser->inputs.count)
    return;
  FOR_EACH (wish, &cores->wishes) {
    if (wish->totaliser == place && wish->most == most) {
      rational_add(&wish->weight, wish->weight, weight);
      return;
    }
  }
  if (most >= totaliser->outputs.count) {
    VECTOR_FREE(&totaliser->outputs);
    totaliser->outputs =
        count_inputs(cores->sat, totaliser->inputs.items, totaliser->inputs.count, 2 * most + 2);
  }
  VECTOR_PUSH(&cores->wishes,
              (Wish){-totaliser->outputs.items[most], rational_copy(weight), place, most});
}

bool cores_relax(Cores *cores) {
  IntVector core = {0};
  Rational least = {0};
  for (int i = 0; i < cores->wishes.count; i++) {
    const Wish *wish = &cores->wishes.items[i];
    if (!is_assumed(cores, wish) || !cadical_failed(cores->sat->cadical, wish->literal))
      continue;
    if (!core.count || rational_compare(wish->weight, least) < 0)
      rational_set(&least, wish->weight);
    VECTOR_PUSH(&core, i);
  }
  if (!core.count)
    return false;
  rational_add(&cores->bound, cores->bound, least);
  FOR_EACH (member, &core) {
    Wish wish = cores->wishes.items[*member];
    rational_subtract(&cores->wishes.items[*member].weight, wish.weight, least);
    if (wish.totaliser != NO_TOTALISER)
      wish_at_most(cores, wish.totaliser, wish.most + 1, least);
    *member = -wish.literal;
  }
  VECTOR_PUSH(&cores->totalisers, (Totaliser){.inputs = core});
  wish_at_most(cores, cores->totalisers.count - 1, 1, least);
  rational_clear(&least);
  return true;
}
