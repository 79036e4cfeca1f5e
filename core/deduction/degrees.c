#include "core/deduction/degrees.h"

enum { NO_DEFINED_VARIABLE = -1 };

typedef struct {
  IntVector users; // the monomials whose degree depends on this one's, with repeats
  int missing;     // how many of the degrees that it depends on are still unknown
  int degree;
  int factor_in; // 1 + the last form seen that has it in a product
} Node;

// The variable that the equation defines: the unbounded one that occurs in none of its products.
// Returns NO_DEFINED_VARIABLE unless there is exactly one.
static int defined_variable(const Problem *problem, Node *nodes, int form) {
  const Linear *sum = &problem->forms.items[form];
  FOR_EACH (summand, sum)
    FOR_EACH (factor, &problem->monomials.items[summand->variable].factors)
      nodes[*factor].factor_in = form + 1;
  int defined = NO_DEFINED_VARIABLE, count = 0;
  FOR_EACH (summand, sum) {
    int monomial = summand->variable;
    if (problem->monomials.items[monomial].factors.count || nodes[monomial].factor_in == form + 1 ||
        interval_is_finite(&problem->domains.items[monomial]))
      continue;
    defined = monomial;
    count++;
  }
  return count == 1 ? defined : NO_DEFINED_VARIABLE;
}

static void depend(Node *nodes, int user, int part) {
  VECTOR_PUSH(&nodes[part].users, user);
  nodes[user].missing++;
}

static void read_definition(const Problem *problem, Node *nodes, Literal unit) {
  const Atom *atom = &problem->atoms.items[literal_boolean(unit)];
  if (unit < 0 || atom->relation != RELATION_EQUAL)
    return;
  int defined = defined_variable(problem, nodes, atom->form);
  if (defined == NO_DEFINED_VARIABLE || nodes[defined].missing)
    return;
  FOR_EACH (summand, &problem->forms.items[atom->form])
    if (summand->variable != defined)
      depend(nodes, defined, summand->variable);
}

// Whether the variable is -1, 0 or 1, so that its powers do not grow.
static bool is_sign(const Problem *problem, int variable) {
  const Interval *domain = &problem->domains.items[variable];
  return problem->monomials.items[variable].is_integer &&
         interval_within(domain, LOWER, rational_of(-1)) &&
         interval_within(domain, UPPER, rational_of(1));
}

// Computes the degrees in topological order, and returns the highest. A variable that lies on a
// cycle of definitions, or depends on one, is never reached and does not count.
static int spread_degrees(const Problem *problem, Node *nodes, int limit) {
  IntVector ready = {0};
  for (int i = 0; i < problem->monomials.count; i++) {
    if (nodes[i].missing)
      continue;
    nodes[i].degree = !is_sign(problem, i);
    VECTOR_PUSH(&ready, i);
  }
  int highest = 0;
  while (ready.count) {
    const Node *part = &nodes[VECTOR_POP(&ready)];
    highest = MAX(highest, part->degree);
    FOR_EACH (user, &part->users) {
      Node *node = &nodes[*user];
      node->degree = problem->monomials.items[*user].factors.count
                         ? MIN(node->degree + part->degree, limit + 1)
                         : MAX(node->degree, part->degree);
      if (--node->missing == 0)
        VECTOR_PUSH(&ready, *user);
    }
  }
  VECTOR_FREE(&ready);
  return highest;
}

int defined_degree(const Problem *problem, int limit) {
  if (problem_is_linear(problem))
    return 1;
  Node *nodes = ALLOCATE(Node, problem->monomials.count);
  for (int i = 0; i < problem->monomials.count; i++)
    FOR_EACH (factor, &problem->monomials.items[i].factors)
      depend(nodes, i, *factor);
  for (int i = 0; i < problem_clause_count(problem); i++)
    if (problem_clause(problem, i).count == 1)
      read_definition(problem, nodes, problem_clause(problem, i).items[0]);
  int highest = spread_degrees(problem, nodes, limit);
  for (int i = 0; i < problem->monomials.count; i++)
    VECTOR_FREE(&nodes[i].users);
  free(nodes);
  return highest;
}
