#include "hybrid/split/tree.h"

#include "hybrid/split/covering.h"

enum { ROOT = 0, MOST_CORES = 4000 };

static void offer(Tree *tree, int node, int effort) {
  VECTOR_EXTEND(&tree->frontier, effort + 1);
  VECTOR_PUSH(&tree->frontier.items[effort], node);
  tree->waiting++;
}

void tree_init(Tree *tree) {
  *tree = (Tree){0};
  pthread_mutex_init(&tree->lock, NULL);
  VECTOR_PUSH(&tree->nodes, (TreeNode){.parent = ROOT});
  offer(tree, ROOT, 0);
}

void tree_free(Tree *tree) {
  pthread_mutex_destroy(&tree->lock);
  FOR_EACH (node, &tree->nodes) {
    VECTOR_FREE(&node->core);
    VECTOR_FREE(&node->premises);
  }
  FOR_EACH (stack, &tree->frontier)
    VECTOR_FREE(stack);
  FOR_EACH (core, &tree->cores)
    VECTOR_FREE(core);
  VECTOR_FREE(&tree->nodes);
  VECTOR_FREE(&tree->frontier);
  VECTOR_FREE(&tree->cores);
}

void task_free(Task *task) {
  VECTOR_FREE(&task->cube);
  VECTOR_FREE(&task->starts);
}

static bool is_open(const Tree *tree, int node) {
  while (node != ROOT && !tree->nodes.items[node].is_closed)
    node = tree->nodes.items[node].parent;
  return !tree->nodes.items[node].is_closed;
}

static void describe(const Tree *tree, int node, int effort, Task *task) {
  const TreeNode *step = &tree->nodes.items[node];
  task->node = node;
  task->effort = effort;
  task->depth = step->depth;
  task->cube.count = task->starts.count = 0;
  VECTOR_EXTEND(&task->cube, step->length);
  VECTOR_EXTEND(&task->starts, step->depth + 1);
  for (; step->depth; step = &tree->nodes.items[step->parent]) {
    task->starts.items[step->depth] = step->length;
    for (int i = 0; i < step->branch.count; i++)
      task->cube.items[step->length - step->branch.count + i] = step->branch.items[i];
  }
}

bool tree_take(Tree *tree, Task *task) {
  bool found = false;
  pthread_mutex_lock(&tree->lock);
  for (int effort = 0; !found && effort < tree->frontier.count; effort++) {
    while (!found && tree->frontier.items[effort].count) {
      int node = VECTOR_POP(&tree->frontier.items[effort]);
      task->waiting = --tree->waiting;
      if ((found = is_open(tree, node)))
        describe(tree, node, effort, task);
    }
  }
  pthread_mutex_unlock(&tree->lock);
  return found;
}

static bool contains(const SharedLiterals *cube, const SharedLiterals *core, IntVector *places) {
  places->count = 0;
  FOR_EACH (shared, core) {
    int place = 0;
    while (place < cube->count && !shared_literal_implies(cube->items[place], *shared))
      place++;
    if (place == cube->count)
      return false;
    VECTOR_PUSH(places, place);
  }
  places->count = sort_unique_ints(places->items, places->count);
  return true;
}

bool tree_find_core(Tree *tree, const SharedLiterals *cube, SharedLiterals *core, IntVector *places,
                    Budget *budget) {
  int place = 0;
  pthread_mutex_lock(&tree->lock);
  while (place < tree->cores.count && !contains(cube, &tree->cores.items[place], places))
    place++;
  bool found = place < tree->cores.count;
  core->count = 0;
  for (int i = 0; found && i < tree->cores.items[place].count; i++)
    VECTOR_PUSH(core, tree->cores.items[place].items[i]);
  budget_spend(budget, (int64_t)tree->cores.count * cube->count / 4);
  pthread_mutex_unlock(&tree->lock);
  return found;
}

void tree_add_core(Tree *tree, const SharedLiterals *core) {
  pthread_mutex_lock(&tree->lock);
  int place =
      tree->cores.count < MOST_CORES ? tree->cores.count : tree->replaced_cores++ % MOST_CORES;
  VECTOR_EXTEND(&tree->cores, place + 1);
  tree->cores.items[place].count = 0;
  FOR_EACH (shared, core)
    VECTOR_PUSH(&tree->cores.items[place], *shared);
  pthread_mutex_unlock(&tree->lock);
}

void tree_split(Tree *tree, const Task *task, const Branches *branches) {
  assert(branches->count > 0);
  pthread_mutex_lock(&tree->lock);
  tree->nodes.items[task->node].open_children = branches->count;
  for (int i = branches->count - 1; i >= 0; i--) {
    offer(tree, tree->nodes.count, task->effort + branches->items[i].is_hard);
    VECTOR_PUSH(&tree->nodes, (TreeNode){.parent = task->node,
                                         .depth = task->depth + 1,
                                         .length = task->cube.count + branches->items[i].count,
                                         .branch = branches->items[i]});
  }
  pthread_mutex_unlock(&tree->lock);
}

void tree_postpone(Tree *tree, const Task *task) {
  pthread_mutex_lock(&tree->lock);
  offer(tree, task->node, task->effort + 1);
  pthread_mutex_unlock(&tree->lock);
}

// Takes in the core of a child, and says whether that closes the parent too. If so, `places`
// becomes its core: at once if the child's branch was not needed, or else by resolution.
static bool close_child(TreeNode *parent, IntVector *places) {
  if (!places->count || VECTOR_LAST(places) < parent->length)
    return true;
  FOR_EACH (place, places)
    if (*place < parent->length)
      VECTOR_PUSH(&parent->core, *place);
  parent->core.count = sort_unique_ints(parent->core.items, parent->core.count);
  if (--parent->open_children)
    return false;
  SWAP(*places, parent->core);
  return true;
}

bool tree_close(Tree *tree, const Problem *problem, const Task *task, const SharedLiterals *core,
                IntVector *places) {
  int closed = 0;
  pthread_mutex_lock(&tree->lock);
  bool is_news = is_open(tree, task->node);
  for (TreeNode *node = &tree->nodes.items[task->node]; is_news && !node->is_closed;) {
    node->is_closed = true;
    closed++;
    VECTOR_FREE(&node->core);
    TreeNode *parent = &tree->nodes.items[node->parent];
    if (parent->is_closed || !close_child(parent, places))
      break;
    node = parent;
  }
  if (is_news && problem->meanings.proof)
    covering_close(tree, problem, task, core, places);
  tree->is_refuted = tree->nodes.items[ROOT].is_closed;
  pthread_mutex_unlock(&tree->lock);
  return closed > 1;
}
