#include "theory/euf/closure.h"

// The token of an implied disequality says why the two classes differ: they have different numbers,
// or else it is BY_DISEQUALITY + twice the place of a false equality between them, + 1 if that
// starts in the right class.
enum { BY_MERGE, BY_NUMBERS, BY_DISEQUALITY };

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
  VECTOR_FREE(&closure->latecomers);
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
  if (closure->read)
    VECTOR_PUSH(&closure->latecomers, (Latecomer){.place = place});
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
  assert(moved != root && root->size > moved->size);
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

static void undo_last_change(Closure *closure) {
  const Change *change = &VECTOR_POP(&closure->changes);
  if (change->kind == CHANGE_MERGE)
    unmerge(closure, change);
  else
    hash_index_remove(table_of(closure, change->kind), change->hash, change->subject);
}

void closure_backtrack(Closure *closure) {
  int length = closure->sat->trail.count;
  closure->read = MIN(closure->read, length);
  while (closure->changes.count && VECTOR_LAST(&closure->changes).read > length)
    undo_last_change(closure);
  while (closure->caught_up && closure->latecomers.items[closure->caught_up - 1].read > length)
    closure->caught_up--;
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
  closure->forest.work += application->arguments.count / 8;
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

void closure_add_application(Closure *closure, int function, const IntVector *arguments,
                             int result) {
  int place = closure->applications.count;
  assert(closure->forest.nodes.items[result].application == NO_NODE);
  applications_add(&closure->applications, function, arguments, result);
  closure->forest.nodes.items[result].application = place;
  FOR_EACH (argument, arguments) {
    IntVector *uses = &closure_node(closure, *argument)->uses;
    if (!uses->count || VECTOR_LAST(uses) != place)
      VECTOR_PUSH(uses, place);
  }
  VECTOR_PUSH(&closure->latecomers, (Latecomer){.is_application = true, .place = place});
}

static void cite_congruences(Closure *closure) {
  Trace *trace = &closure->sat->trace;
  FOR_EACH (edge, &closure->forest.congruences)
    reason_cite(&trace->reason, proof_congruence(trace->proof, closure->meanings.items[edge->left],
                                                 closure->meanings.items[edge->right]));
}

// Sets the forest's causes to those of all that it was asked.
static void collect_causes(Closure *closure) {
  forest_explain(&closure->forest, &closure->applications);
  closure->sat->source = "the congruence closure";
  if (closure->sat->trace.proof)
    cite_congruences(closure);
}

// Two nodes of one class differ, by a false equality or, with the literal 0, as numbers.
static void report_conflict(Closure *closure, Equation apart) {
  forest_ask(&closure->forest, apart.left, apart.right);
  collect_causes(closure);
  if (apart.literal)
    VECTOR_PUSH(&closure->forest.causes, -apart.literal);
  sat_add_conflict(closure->sat, &closure->forest.causes);
}

static int number_of_class(const Closure *closure, int node) {
  return closure_node(closure, closure_root(closure, node))->number;
}

void closure_explain(Closure *closure, Literal literal, Token token, IntVector *causes) {
  Equation equality =
      closure->equalities.items[closure->equality_places.items[literal_boolean(literal)] - 1];
  Equation apart = {equality.right, equality.right, 0};
  assert((token == BY_MERGE) == (literal > 0));
  if (token == BY_NUMBERS)
    apart = (Equation){number_of_class(closure, equality.left),
                       number_of_class(closure, equality.right), 0};
  if (token >= BY_DISEQUALITY)
    apart = closure->equalities.items[(token - BY_DISEQUALITY) / 2];
  if (token >= BY_DISEQUALITY && (token - BY_DISEQUALITY) % 2)
    SWAP(apart.left, apart.right);
  assert(closure_root(closure, equality.left) == closure_root(closure, apart.left) &&
         closure_root(closure, equality.right) == closure_root(closure, apart.right));
  forest_ask(&closure->forest, equality.left, apart.left);
  forest_ask(&closure->forest, equality.right, apart.right);
  collect_causes(closure);
  FOR_EACH (cause, &closure->forest.causes)
    VECTOR_PUSH(causes, *cause);
  if (apart.literal)
    VECTOR_PUSH(causes, -apart.literal);
}

// The token for a false equality between these roots, or 0 if there is none. An entry that was made
// ahead of reading can outlast its value.
static Token find_disequality(const Closure *closure, int left, int right) {
  HASH_INDEX_FOR_MATCHES (slot, &closure->disequalities, hash_pair(left, right)) {
    Equation known = closure->equalities.items[slot->id];
    bool is_turned = closure_root(closure, known.left) != left;
    if (is_turned)
      SWAP(known.left, known.right);
    if (closure_root(closure, known.left) == left && closure_root(closure, known.right) == right &&
        sat_value(closure->sat, known.literal) < 0)
      return BY_DISEQUALITY + 2 * (Token)slot->id + is_turned;
  }
  return 0;
}

// For an unassigned equality between two roots: denies it if those are known to differ.
static void deny_if_apart(Closure *closure, Literal equality, int left, int right) {
  bool are_numbers = closure_node(closure, left)->number != NO_NODE &&
                     closure_node(closure, right)->number != NO_NODE;
  Token token = are_numbers ? BY_NUMBERS : find_disequality(closure, left, right);
  if (token)
    sat_imply(closure->sat, -equality, closure->theory, token);
}

// Draws what follows for an equality whose classes or value have changed. Fails after a conflict.
static bool review(Closure *closure, int place) {
  Equation equality = closure->equalities.items[place];
  int value = sat_value(closure->sat, equality.literal);
  closure->forest.work += 2;
  if (value > 0)
    return true;
  int left = closure_root(closure, equality.left), right = closure_root(closure, equality.right);
  if (left == right && value < 0) {
    report_conflict(closure, equality);
    return false;
  }
  if (left == right)
    sat_imply(closure->sat, equality.literal, closure->theory, BY_MERGE);
  else if (value == 0)
    deny_if_apart(closure, equality.literal, left, right);
  else if (!find_disequality(closure, left, right))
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
    report_conflict(closure, (Equation){moved->number, root->number, 0});
    return false;
  }
  if (moved->number != NO_NODE)
    root->number = moved->number;
  // The members that moved now follow the root.
  return review_members(closure, to, moved->size);
}

// Takes in an application, or an equality with its present value, and merges all that follows.
// After a conflict it fails, and leaves the closure as it was.
static bool take_in(Closure *closure, bool is_application, int place) {
  int change_count = closure->changes.count;
  bool consistent = true;
  assert(!closure->pending.count);
  if (is_application)
    sign(closure, place);
  else if (sat_value(closure->sat, closure->equalities.items[place].literal) > 0)
    VECTOR_PUSH(&closure->pending, closure->equalities.items[place]);
  else
    consistent = review(closure, place);
  for (int i = 0; consistent && i < closure->pending.count; i++)
    consistent = merge(closure, closure->pending.items[i]);
  closure->pending.count = 0;
  while (!consistent && closure->changes.count > change_count)
    undo_last_change(closure);
  return consistent;
}

static bool read_trail(Closure *closure) {
  const IntVector *trail = &closure->sat->trail;
  assert(closure->read <= trail->count);
  if (!closure->equalities.count)
    closure->read = trail->count;
  while (closure->read < trail->count) {
    Literal literal = trail->items[closure->read++];
    int place = int_map_get(&closure->equality_places, literal_boolean(literal)) - 1;
    if (place >= 0 && !take_in(closure, false, place)) {
      closure->read--;
      return false;
    }
  }
  return true;
}

// The whole trail has been read, so whatever this rests on outlasts the changes that it makes.
static bool catch_up(Closure *closure) {
  for (; closure->caught_up < closure->latecomers.count; closure->caught_up++) {
    Latecomer *latecomer = &closure->latecomers.items[closure->caught_up];
    latecomer->read = closure->read;
    if (!take_in(closure, latecomer->is_application, latecomer->place))
      return false;
  }
  if (sat_level(closure->sat) == 0)
    closure->caught_up = closure->latecomers.count = 0;
  return true;
}

bool closure_propagate(Closure *closure) {
  bool consistent = read_trail(closure) && catch_up(closure);
  budget_spend(&closure->sat->context->budget, closure->forest.work);
  closure->forest.work = 0;
  return consistent;
}
