#include "hybrid/split/covering.h"

#include "core/problem/meanings.h"

// The branches cover only the variable's domain, so the proof cites the bounds of that domain too.
static void cite_branches(Tree *tree, const Problem *problem, const TreeNode *child,
                          Reason *reason) {
  IntVector *premises = &tree->nodes.items[child->parent].premises;
  FOR_EACH (premise, premises)
    reason_cite(reason, *premise);
  VECTOR_FREE(premises);
  if (!child->branch.items[0].literal)
    cite_domain(problem, child->branch.items[0].variable, reason);
}

void covering_close(Tree *tree, const Problem *problem, const Task *task,
                    const SharedLiterals *core, const IntVector *places) {
  Proof *proof = problem->meanings.proof;
  Reason reason = {.topic = TOPIC_TREE};
  IntVector clause = {0};
  FOR_EACH (shared, core)
    VECTOR_PUSH(&clause, term_not(meaning_of_shared_literal(problem, *shared)));
  reason_cite(&reason, proof_find(proof, SPAN_OF(&clause)));
  const TreeNode *node = &tree->nodes.items[task->node];
  for (; node->depth && tree->nodes.items[node->parent].is_closed;
       node = &tree->nodes.items[node->parent])
    cite_branches(tree, problem, node, &reason);
  clause.count = 0;
  FOR_EACH (place, places)
    VECTOR_PUSH(&clause, term_not(meaning_of_shared_literal(problem, task->cube.items[*place])));
  VECTOR_PUSH(&tree->nodes.items[node->parent].premises,
              proof_lemma(proof, SPAN_OF(&clause), &reason));
  VECTOR_FREE(&clause);
  reason_free(&reason);
}
