#include "core/simplify/reads.h"

enum { PAIRS_PER_TERM = 4 };

// The reads of an array of arrays expand to arrays that are read in turn. So an index counts once
// for each different read that its array comes from.
bool decide_to_expand_reads(Simplified *simplified) {
  Terms *terms = simplified->terms;
  if (!terms->array_sorts.count)
    return false;
  IntVector reached = terms_reachable(terms, &simplified->assertions);
  IntVector paths = {0}; // by index of a read: a hash of its indices
  IntVector indices = {0};
  int64_t branches = 0;
  FOR_EACH (term, &reached) {
    TermKind kind = term_kind(terms, *term);
    branches += kind == KIND_STORE || (kind == KIND_ITE && term_is_array(terms, *term));
    if (kind != KIND_SELECT)
      continue;
    int outer = int_map_get(&paths, term_index(term_child(terms, *term, 0)));
    int path = (int)(hash_combine((uint32_t)outer, (uint64_t)term_child(terms, *term, 1)) >> 1);
    int_map_set(&paths, term_index(*term), path);
    VECTOR_PUSH(&indices, path);
  }
  int64_t pairs = branches * sort_unique_ints(indices.items, indices.count);
  simplified->expands_reads = pairs && pairs <= PAIRS_PER_TERM * (int64_t)reached.count;
  VECTOR_FREE(&reached);
  VECTOR_FREE(&paths);
  VECTOR_FREE(&indices);
  return simplified->expands_reads;
}
