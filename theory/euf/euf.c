#include "theory/euf/euf.h"

#include "core/problem/congruence_violations.h"
#include "core/problem/meanings.h"
#include "core/terms/polynomial.h"
#include "theory/combination.h"
#include "theory/euf/closure.h"

enum { TICKS_PER_APPLICATION = 10 };

typedef struct {
  Theory theory;
  Internaliser *internaliser;
  Closure closure;
  IntVector nodes;        // by monomial: 1 + its node
  IntVector symbolic;     // the variables that get their values here
  RationalVector numbers; // by node: the value of one that is a number
  HashIndex number_index;
  int next_boolean; // of the problem; the equalities before it are in the closure or are waiting
  IntVector
      waiting; // the problem's equalities between variables that no function has touched so far
  Parting parting;
} Euf;

static void destroy(Theory *theory) {
  Euf *euf = (Euf *)theory;
  closure_free(&euf->closure);
  VECTOR_FREE(&euf->nodes);
  VECTOR_FREE(&euf->symbolic);
  rational_vector_free(&euf->numbers);
  hash_index_free(&euf->number_index);
  VECTOR_FREE(&euf->waiting);
  free(euf);
}

static int node_of_variable(Euf *euf, int variable) {
  if (int_map_get(&euf->nodes, variable))
    return euf->nodes.items[variable] - 1;
  const Problem *problem = euf->internaliser->problem;
  int node = closure_add_node(&euf->closure, false);
  int_map_set(&euf->nodes, variable, 1 + node);
  if (problem->meanings.proof)
    int_map_set(&euf->closure.meanings, node, meaning_of_monomial(problem, variable));
  return node;
}

static int find_number(const Euf *euf, Rational number) {
  HASH_INDEX_FOR_MATCHES (slot, &euf->number_index, rational_hash(number))
    if (rational_equal(euf->numbers.items[slot->id], number))
      return slot->id;
  return NO_NODE;
}

static int node_of_number(Euf *euf, Rational number) {
  int node = find_number(euf, number);
  if (node != NO_NODE)
    return node;
  node = closure_add_node(&euf->closure, true);
  VECTOR_EXTEND(&euf->numbers, node + 1);
  rational_set(&euf->numbers.items[node], number);
  hash_index_insert(&euf->number_index, rational_hash(number), node);
  return node;
}

static void add_application(Euf *euf, const Application *application) {
  IntVector arguments = {0};
  FOR_EACH (argument, &application->arguments)
    VECTOR_PUSH(&arguments, node_of_variable(euf, *argument));
  closure_add_application(&euf->closure, application->function, &arguments,
                          node_of_variable(euf, application->result));
  VECTOR_FREE(&arguments);
}

static void new_terms(Theory *theory, const Batch *batch) {
  Euf *euf = (Euf *)theory;
  Internaliser *internaliser = euf->internaliser;
  const Problem *problem = internaliser->problem;
  if (!internaliser->roles.has_closure)
    return;
  for (int i = batch->first_monomial;
       i < problem->monomials.count && !internaliser_must_stop(internaliser); i++) {
    if (role_of(&internaliser->roles, i) != ROLE_SYMBOLIC)
      continue;
    VECTOR_PUSH(&euf->symbolic, i);
    node_of_variable(euf, i);
  }
  for (int i = batch->first_application;
       i < problem->applications.count && !internaliser_must_stop(internaliser); i++)
    add_application(euf, &problem->applications.items[i]);
}

static void add_equality(Euf *euf, int original) {
  const Problem *problem = euf->internaliser->problem;
  const Atom *atom = &problem->atoms.items[original];
  const Linear *form = &problem->forms.items[atom->form];
  int left = node_of_variable(euf, form->items[0].variable);
  int right = form->count == 1 ? node_of_number(euf, atom->bound)
                               : node_of_variable(euf, form->items[1].variable);
  closure_add_equality(&euf->closure, left, right,
                       internaliser_literal(euf->internaliser, original));
}

static void new_atoms(Theory *theory, const Batch *batch) {
  (void)batch;
  Euf *euf = (Euf *)theory;
  Internaliser *internaliser = euf->internaliser;
  const Problem *problem = internaliser->problem;
  if (!internaliser->roles.has_closure)
    return;
  for (; euf->next_boolean < problem->atoms.count && !internaliser_must_stop(internaliser);
       euf->next_boolean++)
    if (atom_is_plain_equality(problem, &problem->atoms.items[euf->next_boolean]))
      VECTOR_PUSH(&euf->waiting, euf->next_boolean);
  int kept = 0;
  FOR_EACH (original, &euf->waiting)
    if (role_of_atom(&internaliser->roles, problem, &problem->atoms.items[*original]) ==
        ROLE_ARITHMETIC)
      euf->waiting.items[kept++] = *original;
    else
      add_equality(euf, *original);
  euf->waiting.count = kept;
}

static void new_equality(Theory *theory, int left, int right, int boolean) {
  Euf *euf = (Euf *)theory;
  if (int_map_get(&euf->closure.equality_places, boolean))
    return;
  int left_node = node_of_variable(euf, left);
  closure_add_equality(&euf->closure, left_node, node_of_variable(euf, right), boolean);
}

static bool propagate(Theory *theory) {
  return closure_propagate(&((Euf *)theory)->closure);
}

static void explain(Theory *theory, Literal literal, Token token, IntVector *causes) {
  closure_explain(&((Euf *)theory)->closure, literal, token, causes);
}

static void backtrack(Theory *theory) {
  closure_backtrack(&((Euf *)theory)->closure);
}

// Gives each class of symbolic variables a value of its own.
static void value(Theory *theory, Assignment *candidate) {
  Euf *euf = (Euf *)theory;
  const Closure *closure = &euf->closure;
  IntVector chosen = {0}; // by root: 1 + its value
  int next = 0, kept = 0;
  FOR_EACH (variable, &euf->symbolic) {
    if (role_of(&euf->internaliser->roles, *variable) != ROLE_SYMBOLIC)
      continue;
    int root = closure_root(closure, euf->nodes.items[*variable] - 1);
    int number = closure_node(closure, root)->number;
    if (number == NO_NODE && !int_map_get(&chosen, root)) {
      while (find_number(euf, rational_of(next)) != NO_NODE)
        next++;
      int_map_set(&chosen, root, ++next);
    }
    rational_set(&candidate->values.items[*variable], number == NO_NODE
                                                          ? rational_of(chosen.items[root] - 1)
                                                          : euf->numbers.items[number]);
    euf->symbolic.items[kept++] = *variable;
  }
  euf->symbolic.count = kept;
  VECTOR_FREE(&chosen);
}

static Term meaning(Theory *theory, int boolean) {
  const Closure *closure = &((Euf *)theory)->closure;
  int place = int_map_get(&closure->equality_places, boolean) - 1;
  if (place < 0)
    return TERM_NONE;
  Polynomial difference = {0};
  linear_add(&difference, rational_of(-1),
             closure->meanings.items[closure->equalities.items[place].left]);
  linear_add(&difference, rational_of(1),
             closure->meanings.items[closure->equalities.items[place].right]);
  Term atom = polynomial_atom(&closure->sat->trace.proof->terms, &difference, KIND_EQUAL);
  linear_free(&difference);
  return atom;
}

static Literal equality(Theory *own, int left, int right) {
  Euf *euf = (Euf *)own;
  Internaliser *internaliser = euf->internaliser;
  int left_node = node_of_variable(euf, left);
  int boolean = closure_find_equality(&euf->closure, left_node, node_of_variable(euf, right));
  if (!boolean) {
    boolean = sat_new_boolean(internaliser->sat);
    // Another theory may put the Boolean into a clause at once, so its meaning must be known first.
    new_equality(own, left, right, boolean);
  }
  FOR_EACH_THEORY (theory, internaliser, new_equality)
    (*theory)->table->new_equality(*theory, left, right, boolean);
  return boolean;
}

static void forbid(Euf *euf, CongruenceViolation violation) {
  Sat *sat = euf->internaliser->sat;
  LemmaSink sink = lemma_sink_of(euf->internaliser);
  sat->source = "congruence";
  forbid_violation(violation, &sink);
  sat->context->statistics->congruence_lemmas++;
}

static bool part_arguments(Euf *euf, CongruenceViolation violation) {
  for (int i = 0; i < violation.first->arguments.count; i++) {
    int left = violation.first->arguments.items[i], right = violation.second->arguments.items[i];
    if (closure_root(&euf->closure, node_of_variable(euf, left)) !=
            closure_root(&euf->closure, node_of_variable(euf, right)) &&
        part_variables(euf->internaliser, left, right))
      return true;
  }
  return false;
}

// Says whether any value has moved.
static bool try_to_part(Euf *euf, const CongruenceViolations *violations) {
  if (!parting_goes_on(&euf->parting, violations->count))
    return false;
  bool has_moved = false;
  FOR_EACH (violation, violations)
    has_moved |= part_arguments(euf, *violation);
  return has_moved;
}

static FinalCheck final_check(Theory *theory) {
  Euf *euf = (Euf *)theory;
  Internaliser *internaliser = euf->internaliser;
  const Applications *applications = &internaliser->problem->applications;
  CongruenceViolations violations = find_violations(applications, &internaliser->candidate);
  budget_spend(&internaliser->sat->context->budget,
               (int64_t)TICKS_PER_APPLICATION * applications->count);
  FinalCheck verdict = violations.count ? FINAL_REJECTED : FINAL_ACCEPTED;
  if (violations.count && try_to_part(euf, &violations)) {
    verdict = FINAL_REPAIRED;
  } else {
    euf->parting = (Parting){0};
    FOR_EACH (violation, &violations)
      forbid(euf, *violation);
  }
  VECTOR_FREE(&violations);
  return verdict;
}

Theory *euf_theory_new(Internaliser *internaliser, void *argument) {
  static const TheoryTable table = {.destroy = destroy,
                                    .new_terms = new_terms,
                                    .new_atoms = new_atoms,
                                    .new_equality = new_equality,
                                    .equality = equality,
                                    .propagate = propagate,
                                    .explain = explain,
                                    .backtrack = backtrack,
                                    .final_check = final_check,
                                    .value = value,
                                    .meaning = meaning};
  (void)argument;
  Euf *euf = ALLOCATE(Euf, 1);
  *euf = (Euf){.theory = {&table},
               .internaliser = internaliser,
               .closure = {.sat = internaliser->sat, .theory = &euf->theory},
               .next_boolean = 1};
  return &euf->theory;
}
