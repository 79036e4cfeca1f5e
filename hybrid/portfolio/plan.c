#include "hybrid/portfolio/plan.h"

#include "core/problem/cover.h"
#include "core/problem/meanings.h"
#include "core/problem/roles.h"
#include "theory/benders/decomposition.h"
#include "theory/blast/blast.h"

// On a linear problem, local search and bit-blasting help only where CDCL(T) is slow. They start
// late, so that an easy check does not pay for them.
enum { SLS_DELAY = 600000, BLAST_DELAY = 2000000, DELAY_PER_LITERAL = 30 };
enum { LONG_SUM = 1000 };

static const Plan TEMPLATE_PLAN = {.items = {{.engine = ENGINE_HYBRID, .share = 3},
                                             {.engine = ENGINE_MCSAT, .share = 2},
                                             {.engine = ENGINE_BENDERS, .share = 7},
                                             {.engine = ENGINE_SPLIT, .share = 2},
                                             {.engine = ENGINE_CDCLT_MCSAT, .share = 4}},
                                   .count = 5};

static const Plan NONLINEAR_INTEGER_PLAN = {.items = {{.engine = ENGINE_MCSAT, .share = 4},
                                                      {.engine = ENGINE_HYBRID, .share = 5},
                                                      {.engine = ENGINE_SLS, .share = 1},
                                                      {.engine = ENGINE_BLAST, .share = 1},
                                                      {.engine = ENGINE_SPLIT, .share = 1}},
                                            .count = 5};

static const Plan NONLINEAR_PLAN = {.items = {{.engine = ENGINE_MCSAT, .share = 5},
                                              {.engine = ENGINE_SLS, .share = 2},
                                              {.engine = ENGINE_HYBRID, .share = 2},
                                              {.engine = ENGINE_SPLIT, .share = 1}},
                                    .count = 4};

// CDCL(T) leads where there are functions, since only it has a congruence closure. The other
// engines must start again after each congruence lemma.
static const Plan NONLINEAR_CLOSURE_PLAN = {.items = {{.engine = ENGINE_MCSAT, .share = 2},
                                                      {.engine = ENGINE_CDCLT, .share = 8},
                                                      {.engine = ENGINE_SLS, .share = 1},
                                                      {.engine = ENGINE_SPLIT, .share = 2}},
                                            .count = 4};

static const Plan NODE_PLAN = {.items = {{.engine = ENGINE_MCSAT, .share = 1},
                                         {.engine = ENGINE_HYBRID, .share = 1},
                                         {.engine = ENGINE_BENDERS, .share = 1}},
                               .count = 3};

static Plan only(EngineChoice engine) {
  return (Plan){.items = {{.engine = engine, .share = 1}}, .count = 1};
}

static bool multiplies_small_by_wide(const Problem *problem, const Linear *form) {
  FOR_EACH (summand, form) {
    const IntVector *factors = &problem->monomials.items[summand->variable].factors;
    if (factors->count == 2 && has_small_domain(problem, factors->items[0]) !=
                                   has_small_domain(problem, factors->items[1]))
      return true;
  }
  return false;
}

// Whether over one atom in twenty is an equation in which a variable with a small domain multiplies
// one without. That is what Farkas' lemma makes of the template of an invariant, whose coefficients
// are small and whose multipliers are not.
static bool has_templates(const Problem *problem) {
  int64_t atoms = 0, equations = 0;
  FOR_EACH (atom, &problem->atoms) {
    atoms += atom->relation != RELATION_NONE;
    equations += atom->relation == RELATION_EQUAL &&
                 multiplies_small_by_wide(problem, &problem->forms.items[atom->form]);
  }
  return 20 * equations > atoms && decomposition_applies(problem);
}

// Bit-blasting gets a larger share if all domains are finite, since it can then refute too.
static int blast_share(const Problem *problem) {
  bool is_finite = true;
  FOR_EACH (domain, &problem->domains)
    is_finite &= interval_is_finite(domain);
  return blast_applies(problem) * (is_finite ? 3 : 1);
}

static bool has_long_sum(const Problem *problem) {
  FOR_EACH (form, &problem->forms)
    if (form->count >= LONG_SUM)
      return true;
  return false;
}

// `cdclt` goes first, since it finds most easy models at once. `cdclt-signs` is the stronger
// search, but without a disjunction it has nothing to gain. It goes first if there is a long sum:
// it decides atoms as the values of the simplex suggest, whereas `cdclt` would break that sum again
// and again, each time with a conflict as long as the sum.
static Plan linear_plan(const Problem *problem) {
  bool has_cases = problem_has_disjunction(problem),
       signs_lead = has_cases && has_long_sum(problem);
  int64_t wait = (int64_t)DELAY_PER_LITERAL * problem->literals.count * (signs_lead ? 2 : 1);
  return (Plan){
      .items = {{.engine = ENGINE_CDCLT,
                 .share = has_cases ? 2 : 6,
                 .delay = signs_lead ? wait : 0},
                {.engine = ENGINE_CDCLT_SIGNS,
                 .share = has_cases ? 6 : 0,
                 .delay = signs_lead ? 0 : wait / 4},
                {.engine = ENGINE_SLS, .share = 2, .delay = SLS_DELAY + wait},
                {.engine = ENGINE_CASES, .share = has_cases ? 4 : 0, .delay = SLS_DELAY + wait},
                {.engine = ENGINE_BLAST,
                 .share = blast_share(problem),
                 .delay = BLAST_DELAY + 2 * wait}},
      .count = 5,
      .follows_progress = true};
}

// Only CDCL(T) has the congruence closure. The lemmas of stores and exponentials bring many atoms
// over numbers, on which either of its two searches may be far better than the other.
static Plan linear_closure_plan(const Problem *problem) {
  if (problem_is_uninterpreted(problem))
    return only(ENGINE_CDCLT);
  Plan plan = linear_plan(problem);
  plan.count = 2;
  return plan;
}

static Plan automatic_plan(const Problem *problem) {
  if (problem_is_linear(problem))
    return problem_needs_closure(problem) ? linear_closure_plan(problem) : linear_plan(problem);
  if (has_templates(problem))
    return TEMPLATE_PLAN;
  if (problem_needs_closure(problem))
    return NONLINEAR_CLOSURE_PLAN;
  return blast_applies(problem) ? NONLINEAR_INTEGER_PLAN : NONLINEAR_PLAN;
}

// A search that is to close a hole of a proof is to refute, so it has no local search. Within the
// case of one hole it has no tree either, whose cases would have to lie within that one.
static Plan without_trust(const Problem *problem, Plan plan) {
  if (!problem_refuses_trust(problem))
    return plan;
  const Proof *proof = problem->meanings.proof;
  FOR_EACH (entry, &plan) {
    if (entry->engine == ENGINE_HYBRID)
      entry->engine = ENGINE_CDCLT;
    if (entry->engine == ENGINE_SLS || entry->engine == ENGINE_CASES ||
        (entry->engine == ENGINE_SPLIT && proof->current != &proof->whole->root))
      entry->share = 0;
  }
  return plan;
}

Plan plan_for(const Problem *problem, const Options *options) {
  return options->engine == ENGINE_AUTO ? without_trust(problem, automatic_plan(problem))
                                        : only((EngineChoice)options->engine);
}

// The engine with the largest share runs on every worker. Each other one runs on the even workers
// or on the odd ones, whichever have the smaller shares so far.
Plan plan_of_worker(const Problem *problem, const Options *options, Seat worker) {
  Plan plan = plan_for(problem, options);
  int lead = 0, loads[2] = {0};
  for (int i = 0; i < plan.count; i++)
    lead = plan.items[i].share > plan.items[lead].share ? i : lead;
  for (int i = 0; i < plan.count && worker.count > 1; i++) {
    PlanEntry *entry = &plan.items[i];
    entry->seat = (Seat){worker.rank, worker.count, i};
    if (i == lead)
      continue;
    int parity = loads[1] < loads[0];
    loads[parity] += entry->share;
    entry->seat = (Seat){worker.rank / 2, (worker.count + 1 - parity) / 2, i};
    entry->share *= worker.rank % 2 == parity;
  }
  return plan;
}

Plan plan_of_node(const Problem *problem) {
  Plan plan = NODE_PLAN;
  // Benders comes last, and only where it applies.
  plan.count -= !decomposition_applies(problem);
  return problem_is_linear(problem) ? only(ENGINE_CDCLT) : without_trust(problem, plan);
}
