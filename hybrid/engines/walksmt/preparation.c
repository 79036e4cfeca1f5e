#include "hybrid/engines/walksmt/preparation.h"

// Static learning looks at each pair of literals on a form, so their number is limited.
enum { MOST_PAIRED_LITERALS = 100 };

// `sides` remembers the first of the two new atoms of each equality.
static void append_literal(Problem *skeleton, IntVector *clause, IntVector *sides,
                           Literal literal) {
  Atom atom = skeleton->atoms.items[literal_boolean(literal)];
  if (literal > 0 || atom.relation != RELATION_EQUAL) {
    VECTOR_PUSH(clause, literal);
    return;
  }
  if (!int_map_get(sides, -literal)) {
    int_map_set(sides, -literal,
                problem_add_atom(skeleton, atom.form, RELATION_AT_MOST, atom.bound));
    problem_add_atom(skeleton, atom.form, RELATION_AT_LEAST, atom.bound);
  }
  VECTOR_PUSH(clause, -sides->items[-literal]);
  VECTOR_PUSH(clause, -sides->items[-literal] - 1);
}

static void build_skeleton(Problem *skeleton, const Problem *problem) {
  IntVector literals = {0}, sides = {0};
  *skeleton = (Problem){.monomials = problem->monomials, .forms = problem->forms};
  VECTOR_EXTEND(&skeleton->domains, problem->monomials.count);
  FOR_EACH (atom, &problem->atoms)
    problem_add_atom(skeleton, atom->form, atom->relation, atom->bound);
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    literals.count = 0;
    FOR_EACH (literal, &clause)
      append_literal(skeleton, &literals, &sides, *literal);
    problem_add_clause(skeleton, literals.items, literals.count);
  }
  VECTOR_FREE(&literals);
  VECTOR_FREE(&sides);
}

static void load_clause(WalkSmt *search, Clause clause) {
  search->is_refuted |= clause.count == 0;
  if (clause.count)
    walk_add_clause(&search->walk, clause.items, clause.count);
  FOR_EACH (literal, &clause)
    search->occurs.items[literal_index(*literal)] = true;
}

static void load_reduced_clauses(WalkSmt *search) {
  Budget *budget = &search->context->budget;
  search->is_refuted = !reduction_init(&search->reduction, &search->skeleton, budget);
  for (int i = 0;
       i < search->reduction.clauses.count && !search->is_refuted && !budget_expired(budget); i++) {
    Clause clause = reduction_clause(&search->reduction, i);
    if (search->reduction.clauses.items[i].is_removed)
      continue;
    load_clause(search, clause);
    if (clause.count > 1 || walk_boolean(&search->walk, clause.items[0])->is_plain)
      continue;
    search->is_unit.items[literal_index(clause.items[0])] = true;
    search->is_refuted =
        conjunctions_add(&search->conjunctions, clause.items[0]) == SIMPLEX_INFEASIBLE;
  }
}

static void exclude_pairs(WalkSmt *search, const IntVector *literals) {
  Budget *budget = &search->context->budget;
  for (int i = 0; i < literals->count && !budget_expired(budget); i++) {
    budget_spend(budget, 5 * (int64_t)MIN(i, MOST_PAIRED_LITERALS));
    for (int j = MAX(0, i - MOST_PAIRED_LITERALS); j < i; j++) {
      Literal clause[] = {-literals->items[i], -literals->items[j]};
      bool skips_first = search->is_unit.items[literal_index(-clause[0])],
           skips_second = search->is_unit.items[literal_index(-clause[1])];
      if (clause[0] != -clause[1] && !(skips_first && skips_second) &&
          literals_exclude(&search->skeleton, -clause[0], -clause[1]))
        walk_add_clause(&search->walk, clause + skips_first, 2 - skips_first - skips_second);
    }
  }
}

static void learn_statically(WalkSmt *search) {
  const Problem *skeleton = &search->skeleton;
  IntVector *by_form = ALLOCATE(IntVector, skeleton->forms.count);
  for (Literal literal = -problem_boolean_count(skeleton);
       literal <= problem_boolean_count(skeleton); literal++)
    if (search->occurs.items[literal_index(literal)] &&
        !walk_boolean(&search->walk, literal)->is_plain)
      VECTOR_PUSH(&by_form[skeleton->atoms.items[literal_boolean(literal)].form], literal);
  for (int form = 0; form < skeleton->forms.count; form++) {
    exclude_pairs(search, &by_form[form]);
    VECTOR_FREE(&by_form[form]);
  }
  free(by_form);
}

void walksmt_prepare(WalkSmt *search, const Problem *problem) {
  const Problem *skeleton = &search->skeleton;
  bool learns = search->context->options->walk_learning;
  build_skeleton(&search->skeleton, problem);
  walk_init(&search->walk, skeleton, search->context);
  conjunctions_init(&search->conjunctions, skeleton, search->context);
  assignment_init(&search->solution, skeleton);
  VECTOR_EXTEND(&search->is_unit, literal_index(skeleton->atoms.count));
  VECTOR_EXTEND(&search->occurs, search->is_unit.count);
  for (int i = 0; !learns && i < problem_clause_count(skeleton); i++)
    load_clause(search, problem_clause(skeleton, i));
  if (learns)
    load_reduced_clauses(search);
  search->original_count = search->walk.clauses.count;
  if (learns)
    learn_statically(search);
  walk_index(&search->walk);
}
