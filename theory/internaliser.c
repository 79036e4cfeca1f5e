#include "theory/internaliser.h"

#include "core/problem/meanings.h"

enum { TICKS_PER_ITEM = 20, TICKS_PER_CLAUSE = 100 };

static Term meaning_of_boolean(void *client, int boolean) {
  Internaliser *internaliser = client;
  Literal original = internaliser_original(internaliser, boolean);
  Term meaning = original ? meaning_of_literal(internaliser->problem, original) : TERM_NONE;
  FOR_EACH_THEORY (theory, internaliser, meaning)
    if (!meaning)
      meaning = (*theory)->table->meaning(*theory, boolean);
  return meaning;
}

void internaliser_init(Internaliser *internaliser, Sat *sat, const Problem *problem,
                       TheorySettings settings) {
  assert(!sat_boolean_count(sat));
  *internaliser =
      (Internaliser){.sat = sat, .problem = problem, .settings = settings, .next.first_boolean = 1};
  VECTOR_EXTEND(&internaliser->booleans, 1);
  sat->skips_stale = settings.has_many_lemma_atoms;
  sat->trace.ask = meaning_of_boolean;
  sat->trace.client = internaliser;
  if (problem->meanings.proof)
    trace_start(&sat->trace, sat->cadical, problem->meanings.proof);
}

void internaliser_free(Internaliser *internaliser) {
  FOR_EACH_THEORY (theory, internaliser, destroy)
    (*theory)->table->destroy(*theory);
  VECTOR_FREE(&internaliser->theories);
  roles_free(&internaliser->roles);
  VECTOR_FREE(&internaliser->booleans);
  VECTOR_FREE(&internaliser->originals);
  VECTOR_FREE(&internaliser->is_used);
  VECTOR_FREE(&internaliser->first_uses);
  VECTOR_FREE(&internaliser->clause);
  VECTOR_FREE(&internaliser->assumed);
  assignment_free(&internaliser->candidate);
}

void internaliser_register(Internaliser *internaliser, TheoryFactory *factory, void *argument) {
  assert(!internaliser->loaded_booleans);
  Theory *theory = factory(internaliser, argument);
  VECTOR_PUSH(&internaliser->theories, theory);
}

static bool has_expired(Internaliser *internaliser) {
  return budget_expired(&internaliser->sat->context->budget);
}

bool internaliser_must_stop(Internaliser *internaliser) {
  budget_spend(&internaliser->sat->context->budget, TICKS_PER_ITEM);
  return has_expired(internaliser);
}

void internaliser_need(Internaliser *internaliser, Literal literal) {
  FOR_EACH_THEORY (theory, internaliser, need)
    (*theory)->table->need(*theory, literal);
}

static void load_booleans(Internaliser *internaliser) {
  const Problem *problem = internaliser->problem;
  while (internaliser->booleans.count < problem->atoms.count &&
         !internaliser_must_stop(internaliser)) {
    int original = internaliser->booleans.count, boolean = sat_new_boolean(internaliser->sat);
    VECTOR_PUSH(&internaliser->booleans, boolean);
    int_map_set(&internaliser->originals, boolean, original);
  }
}

static void note_uses(Internaliser *internaliser, Clause literals) {
  FOR_EACH (literal, &literals) {
    if (!internaliser_is_used(internaliser, *literal))
      VECTOR_PUSH(&internaliser->first_uses, *literal);
    internaliser->is_used.items[literal_index(*literal)] = true;
  }
}

static Batch begin_batch(Internaliser *internaliser, Clause further) {
  const Problem *problem = internaliser->problem;
  Batch batch = internaliser->next;
  internaliser->next = (Batch){.first_monomial = problem->monomials.count,
                               .first_form = problem->forms.count,
                               .first_boolean = problem->atoms.count,
                               .first_application = problem->applications.count};
  roles_extend(&internaliser->roles, problem);
  VECTOR_EXTEND(&internaliser->candidate.values, problem->monomials.count);
  VECTOR_EXTEND(&internaliser->candidate.truths, problem->atoms.count);
  VECTOR_EXTEND(&internaliser->is_used, literal_index(problem->atoms.count));
  internaliser->first_uses.count = 0;
  for (int i = internaliser->clause_count; i < problem_clause_count(problem); i++)
    note_uses(internaliser, problem_clause(problem, i));
  note_uses(internaliser, further);
  batch.first_uses = (Clause){internaliser->first_uses.items, internaliser->first_uses.count};
  return batch;
}

static void load_clauses(Internaliser *internaliser) {
  const Problem *problem = internaliser->problem;
  IntVector *clause = &internaliser->clause;
  while (internaliser->clause_count < problem_clause_count(problem) &&
         !internaliser_must_stop(internaliser)) {
    Clause original = problem_clause(problem, internaliser->clause_count++);
    clause->count = 0;
    FOR_EACH (literal, &original)
      VECTOR_PUSH(clause, internaliser_literal(internaliser, *literal));
    sat_add_clause(internaliser->sat, clause->items, clause->count);
    budget_spend(&internaliser->sat->context->budget, TICKS_PER_CLAUSE);
  }
}

bool internaliser_load(Internaliser *internaliser, Clause further) {
  Sat *sat = internaliser->sat;
  int known_booleans = sat_boolean_count(sat);
  Batch batch = begin_batch(internaliser, further);
  load_booleans(internaliser);
  FOR_EACH_THEORY (theory, internaliser, new_terms)
    if (!has_expired(internaliser))
      (*theory)->table->new_terms(*theory, &batch);
  FOR_EACH_THEORY (theory, internaliser, new_atoms)
    if (!has_expired(internaliser))
      (*theory)->table->new_atoms(*theory, &batch);
  if (has_expired(internaliser))
    return false;
  FOR_EACH (literal, &batch.first_uses)
    internaliser_need(internaliser, internaliser_literal(internaliser, *literal));
  for (int boolean = known_booleans + 1; boolean <= sat_boolean_count(sat); boolean++)
    sat->is_essential.items[boolean] = true;
  internaliser->loaded_booleans += sat_boolean_count(sat) - known_booleans;
  load_clauses(internaliser);
  return !has_expired(internaliser);
}

void internaliser_read_candidate(Internaliser *internaliser) {
  Assignment *candidate = &internaliser->candidate;
  real_vector_free(&candidate->irrationals);
  FOR_EACH_THEORY (theory, internaliser, value)
    (*theory)->table->value(*theory, candidate);
  for (int boolean = 1; boolean < candidate->truths.count; boolean++)
    candidate->truths.items[boolean] = internaliser_value(internaliser, boolean) > 0;
}

bool internaliser_complete_candidate(Internaliser *internaliser) {
  const Problem *problem = internaliser->problem;
  budget_spend(&internaliser->sat->context->budget,
               problem->literals.count +
                   4 * (int64_t)(problem->forms.count + problem->monomials.count));
  bool solves = assignment_complete(&internaliser->candidate, problem);
  FOR_EACH (literal, &internaliser->assumed)
    solves &= assignment_satisfies(&internaliser->candidate, (Clause){literal, 1});
  return solves;
}
