#include "theory/euf/euf.h"

#include "core/problem/congruence_violations.h"
#include "theory/arithmetic/loading.h"
#include "theory/arithmetic/meanings.h"
#include "theory/arithmetic/ordered_bounds.h"

static int node_of_variable(Congruence *congruence, int variable) {
  if (int_map_get(&congruence->nodes, variable))
    return congruence->nodes.items[variable] - 1;
  int node = closure_add_node(&congruence->closure, false);
  int_map_set(&congruence->nodes, variable, 1 + node);
  if (lra_proof(congruence->lra))
    int_map_set(&congruence->closure.meanings, node, congruence->lra->meanings.items[variable]);
  return node;
}

static int find_number(const Congruence *congruence, Rational value) {
  HASH_INDEX_FOR_MATCHES (slot, &congruence->number_index, rational_hash(value))
    if (rational_equal(congruence->numbers.items[slot->id], value))
      return slot->id;
  return NO_NODE;
}

static int node_of_number(Congruence *congruence, Rational value) {
  int node = find_number(congruence, value);
  if (node != NO_NODE)
    return node;
  node = closure_add_node(&congruence->closure, true);
  VECTOR_EXTEND(&congruence->numbers, node + 1);
  rational_set(&congruence->numbers.items[node], value);
  hash_index_insert(&congruence->number_index, rational_hash(value), node);
  return node;
}

// NULL maps every monomial to itself.
static int mapped(const IntVector *variables, int monomial) {
  return variables ? variables->items[monomial] : monomial;
}

void congruence_add_application(Congruence *congruence, const Application *application,
                                const IntVector *variables) {
  IntVector arguments = {0};
  int result = mapped(variables, application->result);
  FOR_EACH (argument, &application->arguments)
    VECTOR_PUSH(&arguments, mapped(variables, *argument));
  applications_add(&congruence->applications, application->function, &arguments, result);
  FOR_EACH (argument, &arguments)
    *argument = node_of_variable(congruence, *argument);
  closure_add_application(&congruence->closure, application->function, &arguments,
                          node_of_variable(congruence, result));
  VECTOR_FREE(&arguments);
}

void congruence_add_equality(Congruence *congruence, const Problem *problem, const Atom *atom,
                             const IntVector *variables, int boolean) {
  const Linear *form = &problem->forms.items[atom->form];
  int left = node_of_variable(congruence, mapped(variables, form->items[0].variable));
  int right = form->count == 1
                  ? node_of_number(congruence, atom->bound)
                  : node_of_variable(congruence, mapped(variables, form->items[1].variable));
  closure_add_equality(&congruence->closure, left, right, boolean);
}

// A lemma may compare an integer with a real, which is no edge of the difference graph.
static bool mixes_sorts(const Problem *problem) {
  FOR_EACH (monomial, &problem->monomials)
    if (monomial->is_integer != problem->monomials.items[0].is_integer)
      return true;
  return false;
}

void congruence_init(Congruence *congruence, LraSolver *lra, const Problem *problem) {
  *congruence = (Congruence){.lra = lra, .closure.sat = lra->sat};
  if (!lra->roles.count)
    return;
  if (mixes_sorts(problem))
    difference_graph_free(&lra->graph);
  for (int variable = 0; variable < lra->roles.count && !loading_must_stop(lra); variable++) {
    if (lra->roles.items[variable] != ROLE_SYMBOLIC)
      continue;
    VECTOR_PUSH(&congruence->symbolic, variable);
    node_of_variable(congruence, variable);
  }
  for (int i = 0; i < problem->applications.count && !loading_must_stop(lra); i++)
    congruence_add_application(congruence, &problem->applications.items[i], NULL);
  for (int boolean = 1; boolean < problem->atoms.count && !loading_must_stop(lra); boolean++)
    if (role_of_atom(&lra->roles, problem, &problem->atoms.items[boolean]) != ROLE_ARITHMETIC)
      congruence_add_equality(congruence, problem, &problem->atoms.items[boolean], NULL, boolean);
}

void congruence_free(Congruence *congruence) {
  closure_free(&congruence->closure);
  applications_free(&congruence->applications);
  VECTOR_FREE(&congruence->nodes);
  VECTOR_FREE(&congruence->symbolic);
  rational_vector_free(&congruence->numbers);
  hash_index_free(&congruence->number_index);
  VECTOR_FREE(&congruence->is_tied);
}

void congruence_read_values(const Congruence *congruence, RationalVector *values) {
  const Closure *closure = &congruence->closure;
  IntVector chosen = {0}; // by root: 1 + its value
  int next = 0;
  FOR_EACH (variable, &congruence->symbolic) {
    int root = closure_root(closure, congruence->nodes.items[*variable] - 1);
    int number = closure_node(closure, root)->number;
    if (number == NO_NODE && !int_map_get(&chosen, root)) {
      while (find_number(congruence, rational_of(next)) != NO_NODE)
        next++;
      int_map_set(&chosen, root, ++next);
    }
    rational_set(&values->items[*variable], number == NO_NODE ? rational_of(chosen.items[root] - 1)
                                                              : congruence->numbers.items[number]);
  }
  VECTOR_FREE(&chosen);
}

static Literal compare(LraSolver *lra, int left, int right, Side side) {
  linear_add(&lra->sum, rational_of(1), left);
  linear_add(&lra->sum, rational_of(-1), right);
  return lra_compare(lra, side, rational_of(0));
}

// Where old atoms are left undecided, only a new clause brings them back.
static void tie(Congruence *congruence, int left, int right, int boolean) {
  LraSolver *lra = congruence->lra;
  VECTOR_EXTEND(&congruence->is_tied, boolean + 1);
  if (congruence->is_tied.items[boolean] && !lra->sat->always_relevant)
    return;
  congruence->is_tied.items[boolean] = true;
  Literal at_least = compare(lra, left, right, LOWER), at_most = compare(lra, left, right, UPPER);
  lra_tie_equality(lra, boolean, at_least, at_most);
  lra_tie_equality(lra, -boolean, at_least, at_most);
}

static Literal equality_of(void *client, int left, int right) {
  Congruence *congruence = client;
  int ends[] = {node_of_variable(congruence, left), node_of_variable(congruence, right)};
  int boolean = closure_find_equality(&congruence->closure, ends[0], ends[1]);
  if (!boolean) {
    boolean = sat_new_boolean(congruence->lra->sat);
    if (lra_proof(congruence->lra))
      trace_set_meaning(&congruence->lra->sat->trace, boolean,
                        lra_equation_meaning(congruence->lra, left, right, rational_of(0)));
    closure_add_equality(&congruence->closure, ends[0], ends[1], boolean);
  }
  if (int_map_get(&congruence->lra->roles, left) != ROLE_SYMBOLIC)
    tie(congruence, left, right, boolean);
  return boolean;
}

bool congruence_accepts(Congruence *congruence, const RationalVector *values) {
  LraSolver *lra = congruence->lra;
  CongruenceViolations violations =
      find_violations(&congruence->applications, &(Assignment){.values = *values});
  budget_spend(&lra->sat->context->budget, 10 * (int64_t)congruence->applications.count);
  FOR_EACH (violation, &violations) {
    ackermann_lemma(*violation, equality_of, congruence, &lra->lemma);
    lra->sat->source = "congruence";
    if (lra_proof(lra))
      reason_cite(&lra->sat->trace.reason,
                  proof_congruence(lra_proof(lra), lra->meanings.items[violation->first->result],
                                   lra->meanings.items[violation->second->result]));
    lra_add_lemma(lra, lra->lemma.items, lra->lemma.count);
    lra->sat->context->statistics->congruence_lemmas++;
  }
  bool accepts = !violations.count;
  VECTOR_FREE(&violations);
  return accepts;
}
