#include "core/proof/permutation.h"

Permutation permutation_new(Proof *proof) {
  assert(proof->whole->restriction);
  Permutation permutation = {.proof = proof, .images = copier_in_place(&proof->terms)};
  VECTOR_PUSH(&permutation.premises, proof->whole->restriction);
  return permutation;
}

void permutation_free(Permutation *permutation) {
  copier_free(&permutation->images);
  VECTOR_FREE(&permutation->moved);
  VECTOR_FREE(&permutation->premises);
}

void permutation_map(Permutation *permutation, Term symbol, Term image) {
  copier_set(&permutation->images, symbol, image);
  VECTOR_PUSH(&permutation->moved, symbol);
}

Term permutation_image(Permutation *permutation, Term term) {
  return copier_copy(&permutation->images, term, INT32_MAX, &(Budget){.next_poll = UINT64_MAX});
}

// An image is stated anew, since the proof may know it only from a clause that breaks another
// symmetry. A trivial clause has no step, and the restriction has not kept it.
void permutation_keep(Permutation *permutation, IntSpan clause, Step counterpart) {
  Reason reason = {.topic = TOPIC_SYMMETRY};
  IntVector images = {0};
  bool moves = false;
  FOR_EACH (literal, &clause) {
    VECTOR_PUSH(&images, permutation_image(permutation, *literal));
    moves |= VECTOR_LAST(&images) != *literal;
  }
  reason_cite(&reason, counterpart);
  Step step = moves ? proof_passing_lemma(permutation->proof, SPAN_OF(&images), &reason)
                    : proof_find(permutation->proof, clause);
  if (step)
    VECTOR_PUSH(&permutation->premises, step);
  reason_free(&reason);
  VECTOR_FREE(&images);
}

// Each cycle is ended by TERM_NONE.
static IntVector cycles_of(const Permutation *permutation) {
  IntVector cycles = {0}, is_listed = {0};
  FOR_EACH (first, &permutation->moved) {
    if (int_map_get(&is_listed, term_index(*first)))
      continue;
    for (Term symbol = *first; !int_map_get(&is_listed, term_index(symbol));
         symbol = copier_get(&permutation->images, symbol)) {
      int_map_set(&is_listed, term_index(symbol), true);
      VECTOR_PUSH(&cycles, symbol);
    }
    VECTOR_PUSH(&cycles, TERM_NONE);
  }
  VECTOR_FREE(&is_listed);
  return cycles;
}

Step permutation_break(Permutation *permutation, IntSpan order) {
  Proof *proof = permutation->proof;
  if (!permutation->step) {
    IntVector cycles = cycles_of(permutation);
    permutation->step = proof_symmetry_step(proof, STEP_SYMMETRY, (IntSpan){0},
                                            SPAN_OF(&permutation->premises), SPAN_OF(&cycles));
    VECTOR_FREE(&cycles);
  }
  IntVector clause = {0};
  FOR_EACH (term, &order) {
    Term image = permutation_image(permutation, *term);
    if (term == &VECTOR_LAST(&order))
      VECTOR_PUSH(&clause, terms_less_equal(&proof->terms, *term, image));
    else if (image != *term)
      VECTOR_PUSH(&clause, term_not(terms_equal(&proof->terms, *term, image)));
  }
  Step step =
      proof_symmetry_step(proof, STEP_LEX, SPAN_OF(&clause), SPAN(permutation->step), order);
  VECTOR_FREE(&clause);
  return step;
}
