#include "core/simplify/dnf.h"

// The measures saturate at these values.
enum { TOO_MANY_CASES = 1024, TOO_LARGE_TREE = 16384 };

void dnf_measure(Dnf *dnf, const Terms *terms, const IntVector *reachable) {
  FOR_EACH (formula, reachable) {
    if (term_sort(terms, *formula) != SORT_BOOL)
      continue;
    dnf->formula_count++;
    bool is_conjunction = term_kind(terms, *formula) == KIND_AND;
    int cases = 1, negated_cases = !is_conjunction, size = 1;
    for (int i = 0; is_conjunction && i < term_arity(terms, *formula); i++) {
      Term child = term_child(terms, *formula, i);
      cases = MIN(cases * dnf->case_counts.items[child], TOO_MANY_CASES);
      negated_cases = MIN(negated_cases + dnf->case_counts.items[term_not(child)], TOO_MANY_CASES);
      size = MIN(size + dnf_tree_size(dnf, child), TOO_LARGE_TREE);
    }
    int_map_set(&dnf->case_counts, *formula, cases);
    int_map_set(&dnf->case_counts, term_not(*formula), negated_cases);
    int_map_set(&dnf->tree_sizes, term_index(*formula), size);
  }
}

void dnf_free(Dnf *dnf) {
  VECTOR_FREE(&dnf->case_counts);
  VECTOR_FREE(&dnf->tree_sizes);
  VECTOR_FREE(&dnf->stack);
}

int dnf_case_count(const Dnf *dnf, Term formula) {
  int cases = dnf->case_counts.items[formula];
  return cases < TOO_MANY_CASES && dnf_tree_size(dnf, formula) < TOO_LARGE_TREE ? cases : 0;
}

static void push_case(Dnf *dnf, Term formula, int number) {
  VECTOR_PUSH(&dnf->stack, number);
  VECTOR_PUSH(&dnf->stack, formula);
}

// The cases of a disjunction are those of its disjuncts in turn. The number of a conjunction's case
// has one digit for each conjunct, in the base of that conjunct's number of cases.
void dnf_append_case(Dnf *dnf, const Terms *terms, Term formula, int number, IntVector *literals) {
  assert(number < dnf_case_count(dnf, formula));
  push_case(dnf, formula, number);
  while (dnf->stack.count) {
    formula = VECTOR_POP(&dnf->stack);
    number = VECTOR_POP(&dnf->stack);
    if (term_kind(terms, formula) != KIND_AND) {
      VECTOR_PUSH(literals, formula);
      continue;
    }
    bool is_disjunction = term_is_negated(formula);
    for (int i = 0; i < term_arity(terms, formula) && number >= 0; i++) {
      Term part = term_not_if(term_child(terms, formula, i), is_disjunction);
      int cases = dnf->case_counts.items[part];
      if (!is_disjunction || number < cases)
        push_case(dnf, part, number % cases);
      number = is_disjunction ? number - cases : number / cases;
    }
  }
}

void dnf_append_literals(Dnf *dnf, const Terms *terms, Term formula, IntVector *literals) {
  assert(dnf_case_count(dnf, formula));
  VECTOR_PUSH(&dnf->stack, formula);
  while (dnf->stack.count) {
    formula = VECTOR_POP(&dnf->stack);
    if (term_kind(terms, formula) != KIND_AND)
      VECTOR_PUSH(literals, formula);
    else
      for (int i = 0; i < term_arity(terms, formula); i++)
        VECTOR_PUSH(&dnf->stack,
                    term_not_if(term_child(terms, formula, i), term_is_negated(formula)));
  }
}
