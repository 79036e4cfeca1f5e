#include "theory/euf/closure.h"

void closure_free(Closure *closure) {
  FOR_EACH (node, &closure->nodes) {
    VECTOR_FREE(&node->uses);
    VECTOR_FREE(&node->equalities);
  }
  VECTOR_FREE(&closure->nodes);
  applications_free(&closure->applications);
  VECTOR_FREE(&closure->equalities);
  VECTOR_FREE(&closure->equality_places);
  hash_index_free(&closure->pairs);
  hash_index_free(&closure->signatures);
  hash_index_free(&closure->disequalities);
  VECTOR_FREE(&closure->changes);
  VECTOR_FREE(&closure->pending);
  forest_free(&closure->forest);
  VECTOR_FREE(&closure->meanings);
}

static uint32_t hash_pair(int left, int right) {
  return hash_combine((uint32_t)MIN(left, right), (uint64_t)MAX(left, right));
}

int closure_add_node(Closure *closure, bool is_number) {
  int node = closure->nodes.count;
  VECTOR_PUSH(
      &closure->nodes,
      (ClosureNode){.root = node, .next = node, .size = 1, .number = is_number ? node : NO_NODE});
  forest_add_node(&closure->forest);
  return node;
}

void closure_add_equality(Closure *closure, int left, int right, int boolean) {
  int place = closure->equalities.count;
  VECTOR_PUSH(&closure->equalities, (Equation){left, right, boolean});
  VECTOR_PUSH(&closure_node(closure, left)->equalities, place);
  VECTOR_PUSH(&closure_node(closure, right)->equalities, place);
  int_map_set(&closure->equality_places, boolean, place + 1);
  hash_index_insert(&closure->pairs, hash_pair(left, right), place);
}

int closure_find_equality(const Closure *closure, int left, int right) {
  HASH_INDEX_FOR_MATCHES (slot, &closure->pairs, hash_pair(left, right)) {
    Equation equality = closure->equalities.items[slot->id];
    if ((equality.left == left && equality.right == right) ||
        (equality.left == right && equality.right == left))
      return equality.literal;
  }
  return 0;
}

static void set_roots(Closure *closure, int first, int root) {
  int member = first;
  do {
    closure_node(closure, member)->root = root;
    member = closure_node(closure, member)->next;
  } while (member != first);
}

static void unmerge(Closure *closure, const Change *change) {
  ClosureNode *moved = closure_node(closure, change->subject),
              *root = closure_node(closure, moved->root);
  SWAP(moved->next, root->next);
  root->size -= moved->size;
  if (root->number == moved->number)
    root->number = NO_NODE;
  set_roots(closure, change->subject, change->subject);
  forest_cut(&closure->forest, change->edge);
}

static HashIndex *table_of(Closure *closure, ChangeKind kind) {
  return kind == CHANGE_SIGNATURE ? &closure->signatures : &closure->disequalities;
}

static void go_back_to(Closure *closure, int read) {
  closure->read = MIN(closure->read, read);
  while (closure->changes.count && VECTOR_LAST(&closure->changes).read > read) {
    const Change *change = &VECTOR_POP(&closure->changes);
    if (change->kind == CHANGE_MERGE)
      unmerge(closure, change);
    else
      hash_index_remove(table_of(closure, change->kind), change->hash, change->subject);
  }
}

void closure_backtrack(Closure *closure) {
  go_back_to(closure, closure->sat->trail.count);
}

static void enter(Closure *closure, ChangeKind kind, uint32_t hash, int entry) {
  hash_index_insert(table_of(closure, kind), hash, entry);
  VECTOR_PUSH(&closure->changes,
              (Change){.kind = kind, .read = closure->read, .subject = entry, .hash = hash});
}

static bool are_congruent(const Closure *closure, const Application *left,
                          const Application *right) {
  bool same = left->function == right->function;
  for (int i = 0; same && i < left->arguments.count; i++)
    same = closure_root(closure, left->arguments.items[i]) ==
           closure_root(closure, right->arguments.items[i]);
  return same;
}

// Enters the application under its present signature, or else joins the one that has it.
static void sign(Closure *closure, int place) {
  const Application *application = &closure->applications.items[place];
  uint32_t hash = (uint32_t)application->function;
  FOR_EACH (argument, &application->arguments)
    hash = hash_combine(hash, (uint64_t)closure_root(closure, *argument));
  bool is_entered = false;
  HASH_INDEX_FOR_MATCHES (slot, &closure->signatures, hash) {
    const Application *other = &closure->applications.items[slot->id];
    if (!are_congruent(closure, application, other))
      continue;
    is_entered = true;
    VECTOR_PUSH(&closure->pending, (Equation){application->result, other->result, 0});
  }
  if (!is_entered)
    enter(closure, CHANGE_SIGNATURE, hash, place);
}

// Its signature must outlive every merge, so all are undone first.
void closure_add_application(Closure *closure, int function, const IntVector *arguments,
                             int result) {
  int place = closure->applications.count;
  go_back_to(closure, 0);
  applications_add(&closure->applications, function, arguments, result);
  closure->forest.nodes.items[result].application = place;
  FOR_EACH (argument, arguments)
    VECTOR_PUSH(&closure_node(closure, *argument)->uses, place);
  sign(closure, place);
  assert(!closure->pending.count);
}

static void cite_congruences(Closure *closure) {
  Trace *trace = &closure->sat->trace;
  FOR_EACH (edge, &closure->forest.congruences)
    reason_cite(&trace->reason, proof_congruence(trace->proof, closure->meanings.items[edge->left],
                                                 closure->meanings.items[edge->right]));
}

// What was asked of the forest implies the literal, together with `also` unless that is 0. Fails if
// that is a conflict, as it always is for the literal 0.
static bool conclude(Closure *closure, Literal literal, Literal also) {
  IntVector *causes = &closure->forest.causes;
  forest_explain(&closure->forest, &closure->applications);
  if (closure->sat->trace.proof)
    cite_congruences(closure);
  if (also)
    VECTOR_PUSH(causes, also);
  if (literal && sat_value(closure->sat, literal) == 0) {
    sat_imply(closure->sat, literal, causes);
    return true;
  }
  if (literal)
    VECTOR_PUSH(causes, -literal);
  sat_add_conflict(closure->sat, causes);
  return false;
}

// A false equality between these roots, turned so that it starts in the left class. Its
// literal is 0 if there is none. An entry that was made ahead of reading can outlast its value.
static Equation find_disequality(const Closure *closure, int left, int right) {
  HASH_INDEX_FOR_MATCHES (slot, &closure->disequalities, hash_pair(left, right)) {
    Equation known = closure->equalities.items[slot->id];
    if (closure_root(closure, known.left) != left)
      SWAP(known.left, known.right);
    if (closure_root(closure, known.left) == left && closure_root(closure, known.right) == right &&
        sat_value(closure->sat, known.literal) < 0)
      return known;
  }
  return (Equation){0};
}

// For an unassigned equality between two classes: denies it if those are known to differ.
static void deny_if_apart(Closure *closure, Equation equality) {
  int left = closure_root(closure, equality.left), right = closure_root(closure, equality.right);
  Equation apart = {closure_node(closure, left)->number, closure_node(closure, right)->number, 0};
  if ((apart.left == NO_NODE || apart.right == NO_NODE) &&
      !(apart = find_disequality(closure, left, right)).literal)
    return;
  forest_ask(&closure->forest, equality.left, apart.left);
  forest_ask(&closure->forest, equality.right, apart.right);
  conclude(closure, -equality.literal, -apart.literal);
}

// Draws what follows for an equality whose classes or value have changed.
static bool review(Closure *closure, int place) {
  Equation equality = closure->equalities.items[place];
  int value = sat_value(closure->sat, equality.literal);
  int left = closure_root(closure, equality.left), right = closure_root(closure, equality.right);
  closure->forest.work += 2;
  if (value > 0)
    return true;
  if (left == right) {
    forest_ask(&closure->forest, equality.left, equality.right);
    return conclude(closure, equality.literal, 0);
  }
  if (value == 0)
    deny_if_apart(closure, equality);
  else if (!find_disequality(closure, left, right).literal)
    enter(closure, CHANGE_DISEQUALITY, hash_pair(left, right), place);
  return true;
}

// Visits so many members of a class, from the one after `last`.
static bool review_members(Closure *closure, int last, int count) {
  for (int member = last; count > 0; count--) {
    member = closure_node(closure, member)->next;
    const ClosureNode *node = closure_node(closure, member);
    FOR_EACH (use, &node->uses)
      sign(closure, *use);
    closure->forest.work += 3 * (int64_t)node->uses.count;
    FOR_EACH (equality, &node->equalities)
      if (!review(closure, *equality))
        return false;
  }
  return true;
}

static bool merge(Closure *closure, Equation edge) {
  if (closure_root(closure, edge.left) == closure_root(closure, edge.right))
    return true;
  if (closure_node(closure, closure_root(closure, edge.left))->size >
      closure_node(closure, closure_root(closure, edge.right))->size)
    SWAP(edge.left, edge.right);
  int from = closure_root(closure, edge.left), to = closure_root(closure, edge.right);
  ClosureNode *moved = closure_node(closure, from), *root = closure_node(closure, to);
  VECTOR_PUSH(&closure->changes,
              (Change){.kind = CHANGE_MERGE, .read = closure->read, .subject = from, .edge = edge});
  forest_link(&closure->forest, edge);
  set_roots(closure, from, to);
  SWAP(moved->next, root->next);
  root->size += moved->size;
  if (moved->number != NO_NODE && root->number != NO_NODE) {
    forest_ask(&closure->forest, moved->number, root->number);
    return conclude(closure, 0, 0);
  }
  if (moved->number != NO_NODE)
    root->number = moved->number;
  // The members that moved now follow the root.
  return review_members(closure, to, moved->size);
}

static bool read_literal(Closure *closure, Literal literal) {
  int place = int_map_get(&closure->equality_places, literal_boolean(literal)) - 1;
  if (place < 0)
    return true;
  if (literal < 0)
    return review(closure, place);
  bool consistent = merge(closure, closure->equalities.items[place]);
  for (int i = 0; consistent && i < closure->pending.count; i++)
    consistent = merge(closure, closure->pending.items[i]);
  closure->pending.count = 0;
  return consistent;
}

bool closure_propagate(Closure *closure) {
  Sat *sat = closure->sat;
  bool consistent = true;
  sat->source = "the congruence closure";
  while (consistent && closure->read < sat->trail.count)
    consistent = read_literal(closure, sat->trail.items[closure->read++]);
  if (!consistent)
    go_back_to(closure, closure->read - 1);
  budget_spend(&sat->context->budget, closure->forest.work);
  closure->forest.work = 0;
  return consistent;
}
