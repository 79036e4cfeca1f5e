#include "hybrid/optimise/cores.h"

enum { TICKS_PER_CLAUSE = 30 };

void cores_init(Cores *cores, Cdclt *solver, Budget *budget, const Target *target) {
  *cores = (Cores){.solver = solver, .budget = budget};
  FOR_EACH (penalty, &target->penalties) {
    Literal holds = cdclt_bound(solver, penalty->variable, UPPER, rational_of(0), false);
    VECTOR_PUSH(&cores->softs,
                (SoftLiteral){holds, rational_copy(penalty->weight), NO_TOTALISER, 0});
    rational_add(&cores->stratum, cores->stratum, penalty->weight);
  }
  rational_add(&cores->stratum, cores->stratum, rational_of(1));
}

void cores_free(Cores *cores) {
  FOR_EACH (soft, &cores->softs)
    rational_clear(&soft->weight);
  FOR_EACH (totaliser, &cores->totalisers) {
    VECTOR_FREE(&totaliser->inputs);
    VECTOR_FREE(&totaliser->outputs);
  }
  VECTOR_FREE(&cores->softs);
  VECTOR_FREE(&cores->totalisers);
  rational_clear(&cores->bound);
  rational_clear(&cores->stratum);
}

static bool is_assumed(const Cores *cores, const SoftLiteral *soft) {
  return rational_compare(soft->weight, cores->stratum) >= 0;
}

void cores_assume(const Cores *cores) {
  FOR_EACH (soft, &cores->softs)
    if (is_assumed(cores, soft))
      cdclt_assume(cores->solver, soft->literal);
}

// The new stratum admits the soft literals with over half the weight of the heaviest one that was
// left out.
void cores_admit_lighter(Cores *cores) {
  Rational heaviest = rational_of(0);
  FOR_EACH (soft, &cores->softs)
    if (!is_assumed(cores, soft) && rational_compare(soft->weight, heaviest) > 0)
      heaviest = soft->weight;
  rational_euclidean_div(&cores->stratum, heaviest, rational_of(2));
  rational_add(&cores->stratum, cores->stratum, rational_of(1));
}

// Builds the first `wanted` outputs of a totaliser over these inputs. The depth of the recursion is
// the logarithm of their number.
static IntVector count_inputs(Cores *cores, const Literal *inputs, int count, int wanted) {
  IntVector outputs = {0};
  while (outputs.count < MIN(count, wanted))
    VECTOR_PUSH(&outputs, count == 1 ? inputs[0] : cdclt_new_boolean(cores->solver));
  if (count == 1)
    return outputs;
  IntVector left = count_inputs(cores, inputs, count / 2, wanted),
            right = count_inputs(cores, inputs + count / 2, count - count / 2, wanted);
  for (int i = 0; i <= left.count; i++) {
    for (int j = !i; j <= right.count && i + j <= outputs.count; j++) {
      Literal clause[3] = {outputs.items[i + j - 1]};
      int length = 1;
      if (i)
        clause[length++] = -left.items[i - 1];
      if (j)
        clause[length++] = -right.items[j - 1];
      cdclt_add_clause(cores->solver, clause, length);
      budget_spend(cores->budget, TICKS_PER_CLAUSE);
    }
  }
  VECTOR_FREE(&left);
  VECTOR_FREE(&right);
  return outputs;
}

static void add_soft_bound(Cores *cores, int place, int most, Rational weight) {
  Totaliser *totaliser = &cores->totalisers.items[place];
  if (most >= totaliser->inputs.count)
    return;
  FOR_EACH (soft, &cores->softs) {
    if (soft->totaliser == place && soft->most == most) {
      rational_add(&soft->weight, soft->weight, weight);
      return;
    }
  }
  if (most >= totaliser->outputs.count) {
    VECTOR_FREE(&totaliser->outputs);
    totaliser->outputs =
        count_inputs(cores, totaliser->inputs.items, totaliser->inputs.count, 2 * most + 2);
  }
  VECTOR_PUSH(&cores->softs,
              (SoftLiteral){-totaliser->outputs.items[most], rational_copy(weight), place, most});
}

bool cores_relax(Cores *cores) {
  IntVector core = {0};
  Rational least = {0};
  for (int i = 0; i < cores->softs.count; i++) {
    const SoftLiteral *soft = &cores->softs.items[i];
    if (!is_assumed(cores, soft) || !cdclt_failed(cores->solver, soft->literal))
      continue;
    if (!core.count || rational_compare(soft->weight, least) < 0)
      rational_set(&least, soft->weight);
    VECTOR_PUSH(&core, i);
  }
  if (!core.count)
    return false;
  rational_add(&cores->bound, cores->bound, least);
  FOR_EACH (member, &core) {
    SoftLiteral soft = cores->softs.items[*member];
    rational_subtract(&cores->softs.items[*member].weight, soft.weight, least);
    if (soft.totaliser != NO_TOTALISER)
      add_soft_bound(cores, soft.totaliser, soft.most + 1, least);
    *member = -soft.literal;
  }
  VECTOR_PUSH(&cores->totalisers, (Totaliser){.inputs = core});
  add_soft_bound(cores, cores->totalisers.count - 1, 1, least);
  rational_clear(&least);
  return true;
}
