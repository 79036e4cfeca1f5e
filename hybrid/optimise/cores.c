#include "hybrid/optimise/cores.h"

#include "theory/tightening/probing.h"

enum { TICKS_PER_CLAUSE = 30, PROBING_TICKS = 100000, PROBING_TICKS_PER_LITERAL = 200 };

void cores_free(Cores *cores) {
  FOR_EACH (soft, &cores->softs)
    rational_clear(&soft->weight);
  FOR_EACH (totaliser, &cores->totalisers) {
    VECTOR_FREE(&totaliser->inputs);
    VECTOR_FREE(&totaliser->softs);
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
  if (most <= totaliser->softs.count) {
    SoftLiteral *soft = &cores->softs.items[totaliser->softs.items[most - 1]];
    rational_add(&soft->weight, soft->weight, weight);
    return;
  }
  VECTOR_PUSH(&totaliser->softs, cores->softs.count);
  if (most >= totaliser->outputs.count) {
    VECTOR_FREE(&totaliser->outputs);
    totaliser->outputs =
        count_inputs(cores, totaliser->inputs.items, totaliser->inputs.count, 2 * most + 2);
  }
  VECTOR_PUSH(&cores->softs,
              (SoftLiteral){-totaliser->outputs.items[most], rational_copy(weight), place, most});
}

// Raises the bound by a core, and relaxes the core by a totaliser. `core` has the places of soft
// literals that cannot all hold, and is taken over.
static void relax(Cores *cores, IntVector core) {
  Rational least = rational_copy(cores->softs.items[core.items[0]].weight);
  FOR_EACH (member, &core)
    if (rational_compare(cores->softs.items[*member].weight, least) < 0)
      rational_set(&least, cores->softs.items[*member].weight);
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
}

bool cores_relax(Cores *cores) {
  IntVector core = {0};
  for (int i = 0; i < cores->softs.count; i++)
    if (is_assumed(cores, &cores->softs.items[i]) &&
        cdclt_failed(cores->solver, cores->softs.items[i].literal))
      VECTOR_PUSH(&core, i);
  if (core.count)
    relax(cores, core);
  return core.count > 0;
}

// Returns the place of a penalty that the literal forces to be paid, or -1. `places` is by
// monomial.
static int forced_penalty(const Problem *problem, const Target *target, const IntVector *places,
                          Literal literal) {
  int variable = problem_subject(problem, literal);
  int place = variable == NO_VARIABLE ? -1 : int_map_get(places, variable) - 1;
  return place >= 0 && atom_holds(&problem->atoms.items[literal_boolean(literal)],
                                  target->penalties.items[place].limit) != (literal > 0)
             ? place
             : -1;
}

static bool has_weight(const Cores *cores, int place) {
  return place >= 0 && !rational_is_zero(cores->softs.items[place].weight);
}

// Finds by probing the pairs of soft literals that exclude each other. The solver would assume all
// soft literals anew for each such core, which takes quadratic time.
static void relax_pairs(Cores *cores, const Problem *problem, const Target *target) {
  IntVector places = {0};
  for (int i = 0; i < target->penalties.count; i++)
    int_map_set(&places, target->penalties.items[i].variable, i + 1);
  Prober prober;
  prober_init(&prober, problem, cores->budget);
  uint64_t last_tick = cores->budget->ticks + PROBING_TICKS +
                       PROBING_TICKS_PER_LITERAL * (uint64_t)problem->literals.count;
  for (int form = 0; form < problem->forms.count && budget_allows(cores->budget, last_tick);
       form++) {
    const Linear *sum = &problem->forms.items[form];
    int own = sum->count == 1 ? int_map_get(&places, sum->items[0].variable) - 1 : -1;
    if (!has_weight(cores, own) || !probe_value(&prober, form, target->penalties.items[own].limit))
      continue;
    Clause conclusions = probe_conclusions(&prober);
    FOR_EACH (conclusion, &conclusions) {
      int other = forced_penalty(problem, target, &places, *conclusion);
      if (!has_weight(cores, own) || !has_weight(cores, other))
        continue;
      IntVector pair = {0};
      VECTOR_PUSH(&pair, own);
      VECTOR_PUSH(&pair, other);
      relax(cores, pair);
    }
  }
  prober_free(&prober);
  VECTOR_FREE(&places);
}

void cores_init(Cores *cores, Cdclt *solver, const Problem *problem, const Target *target,
                Budget *budget) {
  *cores = (Cores){.solver = solver, .budget = budget};
  FOR_EACH (penalty, &target->penalties) {
    Literal holds =
        cdclt_bound(solver, penalty->variable, side_opposite(penalty->side), penalty->limit, false);
    VECTOR_PUSH(&cores->softs,
                (SoftLiteral){holds, rational_copy(penalty->weight), NO_TOTALISER, 0});
    rational_add(&cores->stratum, cores->stratum, penalty->weight);
  }
  rational_add(&cores->stratum, cores->stratum, rational_of(1));
  relax_pairs(cores, problem, target);
}
