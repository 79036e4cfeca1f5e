#include "hybrid/engines/cdclt/division.h"

#include "hybrid/portfolio/plan.h"

// Until so many conflicts, an instance knows too little to choose a divider.
enum { WARM_UP_CONFLICTS = 2000 };
enum { DEEPEST_NODE = 32 };

// The assumptions of the client, and then the cube.
typedef struct {
  IntVector literals;
  int cube_start;
  int longest_cube;               // a closed node that has got no new divider ends the cube
  int nodes[DEEPEST_NODE];        // by place in the cube
  int64_t versions[DEEPEST_NODE]; // likewise
} Path;

static bool is_on_path(const Path *path, int boolean) {
  FOR_EACH (literal, &path->literals)
    if (literal_boolean(*literal) == boolean)
      return true;
  return false;
}

// Offers the open atom that has been in the most conflicts, of those that the pool can express. It
// fails if there is none.
static bool offer_divider(Exchange *exchange, const Path *path, int node, int64_t version) {
  Cdclt *solver = exchange->solver;
  Divider divider = {.version = version};
  SharedLiteral shared;
  int best = 0;
  for (int boolean = 1; boolean <= cdclt_boolean_count(solver); boolean++) {
    if (cdclt_conflict_count(solver, boolean) > cdclt_conflict_count(solver, best) &&
        !cdclt_is_fixed(solver, boolean) && !is_on_path(path, boolean) &&
        exchange_shared_literal_of(exchange, boolean, &shared) &&
        exchange_has_shared_literal(exchange, shared) &&
        port_has_shared_literal(exchange->port, shared)) {
      best = boolean;
      divider.shared = shared;
    }
  }
  budget_spend(&exchange->port->context->budget, cdclt_boolean_count(solver));
  if (!best)
    return false;
  cdclt_forget_conflicts(solver, best);
  port_offer_divider(exchange->port, node, divider);
  return true;
}

// A node of the tree is known by the first rank of its right half.
static void follow_path(Exchange *exchange, Seat seat, Path *path) {
  bool may_offer = cdclt_conflicts(exchange->solver) >= WARM_UP_CONFLICTS;
  for (int low = 0, high = seat.count, depth = 0; high - low > 1 && depth < path->longest_cube;
       depth++) {
    int middle = (low + high) / 2, node = MOST_ENTRIES * middle + seat.tree;
    if (may_offer && !port_divider(exchange->port, node).version)
      offer_divider(exchange, path, node, 1);
    Divider divider = port_divider(exchange->port, node);
    if (!divider.version || !exchange_has_shared_literal(exchange, divider.shared))
      return;
    Literal literal = exchange_literal_of(exchange, divider.shared);
    VECTOR_PUSH(&path->literals, seat.rank < middle ? literal : -literal);
    path->nodes[depth] = node;
    path->versions[depth] = divider.version;
    *(seat.rank < middle ? &high : &low) = middle;
  }
}

// After a refutation, says whether it has needed the cube. The cube is then closed.
static bool close_cube(Exchange *exchange, Path *path) {
  IntVector clause = {0};
  int depth = -1;
  for (int i = 0; i < path->literals.count; i++) {
    if (!cdclt_failed(exchange->solver, path->literals.items[i]))
      continue;
    VECTOR_PUSH(&clause, -path->literals.items[i]);
    depth = i - path->cube_start;
  }
  if (depth >= 0) {
    cdclt_add_clause(exchange->solver, clause.items, clause.count);
    short_clauses_offer(cdclt_short_clauses(exchange->solver), &clause);
    if (!offer_divider(exchange, path, path->nodes[depth], path->versions[depth] + 1))
      path->longest_cube = depth;
    exchange->port->context->statistics->closed_cubes++;
  }
  VECTOR_FREE(&clause);
  return depth >= 0;
}

Outcome divided_search(Exchange *exchange, Seat seat, const IntVector *assumptions) {
  Path path = {.cube_start = assumptions->count, .longest_cube = DEEPEST_NODE};
  FOR_EACH (literal, assumptions)
    VECTOR_PUSH(&path.literals, *literal);
  Outcome outcome;
  do {
    path.literals.count = path.cube_start;
    if (exchange->port->pool)
      follow_path(exchange, seat, &path);
    FOR_EACH (literal, &path.literals)
      cdclt_assume(exchange->solver, *literal);
    outcome = cdclt_run(exchange->solver);
  } while (outcome == OUTCOME_UNSAT && path.literals.count > path.cube_start &&
           close_cube(exchange, &path));
  VECTOR_FREE(&path.literals);
  return outcome;
}
