#include "theory/benders/decomposition.h"

#include "core/problem/cover.h"
#include "core/problem/meanings.h"
#include "core/support/partition.h"

// A cut pins every factor of a product, so beyond this it would cost much and exclude one point.
enum { HIGHEST_DEGREE = 16 };

typedef struct {
  Decomposition *decomposition;
  const Problem *problem;
  Problem *master;
  Partition linked;   // the variables of each block
  IntVector blocks;   // by the least of those: 1 + its block
  IntVector columns;  // by variable: 1 + its column
  IntVector forms;    // by form: 1 + that of the master, or 0 if it has a column
  IntVector booleans; // by Boolean: that of the master, once it is needed
  CharVector has_row; // by literal_index: a row that the literal itself guards
  IntVector clause, factors;
} Decomposer;

bool decomposition_applies(const Problem *problem) {
  FOR_EACH (monomial, &problem->monomials)
    if (!monomial->is_integer || monomial->factors.count > HIGHEST_DEGREE)
      return false;
  return !problem_is_linear(problem);
}

// CONSTANT if the master does not have it.
static int master_monomial(const Decomposer *decomposer, int monomial) {
  return decomposer->decomposition->monomials.items[monomial] - 1;
}

// The factor that is not in the master, or CONSTANT. Leaves the others in `factors`.
static int split_monomial(Decomposer *decomposer, int monomial) {
  IntVector factors = decomposer->problem->monomials.items[monomial].factors;
  if (!factors.count)
    factors = (IntVector){.items = &monomial, .count = 1};
  int outside = CONSTANT;
  decomposer->factors.count = 0;
  FOR_EACH (factor, &factors) {
    if (master_monomial(decomposer, *factor) == CONSTANT)
      outside = *factor;
    else
      VECTOR_PUSH(&decomposer->factors, master_monomial(decomposer, *factor));
  }
  assert(decomposer->factors.count >= factors.count - 1);
  return outside;
}

static int product_of_factors(Decomposer *decomposer) {
  const IntVector *factors = &decomposer->factors;
  if (factors->count > 1)
    return problem_add_product(decomposer->master, factors->items, factors->count);
  return factors->count ? factors->items[0] : CONSTANT;
}

// They keep their order, and so forms stay normal.
static void choose_master_monomials(Decomposer *decomposer) {
  const Problem *problem = decomposer->problem;
  IntVector *monomials = &decomposer->decomposition->monomials, cover = cover_products(problem);
  VECTOR_EXTEND(monomials, problem->monomials.count);
  FOR_EACH (variable, &cover)
    monomials->items[*variable] = true;
  VECTOR_FREE(&cover);
  for (int i = 0; i < monomials->count; i++) {
    if (problem->monomials.items[i].factors.count) {
      if (split_monomial(decomposer, i) == CONSTANT)
        monomials->items[i] = 1 + product_of_factors(decomposer);
    } else if (monomials->items[i] || has_small_domain(problem, i)) {
      monomials->items[i] = 1 + problem_add_variable(decomposer->master, true);
      if (problem->meanings.proof)
        int_map_set(&decomposer->master->meanings.variables, monomials->items[i] - 1,
                    meaning_of_monomial(problem, i));
    }
  }
}

// Returns the root of the form's block, or CONSTANT if it has no column.
static int join_columns(Decomposer *decomposer, const Linear *form) {
  int root = CONSTANT;
  FOR_EACH (summand, form) {
    int variable = split_monomial(decomposer, summand->variable);
    if (variable != CONSTANT)
      root = partition_join(&decomposer->linked, variable, root == CONSTANT ? variable : root);
  }
  return root;
}

static int add_master_form(Decomposer *decomposer, const Linear *form) {
  Linear renamed = {0};
  FOR_EACH (summand, form)
    linear_add(&renamed, summand->coefficient, master_monomial(decomposer, summand->variable));
  int place = problem_add_form(decomposer->master, &renamed);
  linear_free(&renamed);
  return place;
}

static void sort_forms(Decomposer *decomposer) {
  FOR_EACH (form, &decomposer->problem->forms)
    VECTOR_PUSH(&decomposer->forms, join_columns(decomposer, form) == CONSTANT
                                        ? 1 + add_master_form(decomposer, form)
                                        : 0);
}

static const Atom *atom_of(const Decomposer *decomposer, Literal literal) {
  return &decomposer->problem->atoms.items[literal_boolean(literal)];
}

static bool is_in_block(const Decomposer *decomposer, Literal literal) {
  const Atom *atom = atom_of(decomposer, literal);
  return atom->relation != RELATION_NONE && !decomposer->forms.items[atom->form];
}

static Block *block_of(Decomposer *decomposer, const Linear *form) {
  int root = join_columns(decomposer, form);
  if (!int_map_get(&decomposer->blocks, root)) {
    VECTOR_PUSH(&decomposer->decomposition->blocks, (Block){0});
    int_map_set(&decomposer->blocks, root, decomposer->decomposition->blocks.count);
  }
  return &decomposer->decomposition->blocks.items[decomposer->blocks.items[root] - 1];
}

static int column_of(Decomposer *decomposer, Block *block, int variable) {
  if (!int_map_get(&decomposer->columns, variable)) {
    VECTOR_PUSH(&block->variables, variable);
    int_map_set(&decomposer->columns, variable, block->variables.count);
  }
  return decomposer->columns.items[variable] - 1;
}

// Adds the row `sign * (form - bound) + gap <= 0`, and returns it.
static BlockRow *add_row(Decomposer *decomposer, Literal guard, const Atom *atom, int sign,
                         int gap) {
  const Linear *form = &decomposer->problem->forms.items[atom->form];
  Block *block = block_of(decomposer, form);
  BlockRow row = {.guard = guard};
  FOR_EACH (summand, form) {
    int variable = split_monomial(decomposer, summand->variable);
    BlockTerm term = {.parameter = master_monomial(decomposer, summand->variable),
                      .column = CONSTANT};
    if (variable != CONSTANT) {
      term.parameter = product_of_factors(decomposer);
      term.column = column_of(decomposer, block, variable);
    }
    rational_multiply(&term.coefficient, summand->coefficient, rational_of(sign));
    VECTOR_PUSH(&row.terms, term);
  }
  BlockTerm constant = {rational_of(gap), CONSTANT, CONSTANT};
  rational_add_product(&constant.coefficient, atom->bound, rational_of(-sign));
  VECTOR_PUSH(&row.terms, constant);
  VECTOR_PUSH(&block->rows, row);
  return &VECTOR_LAST(&block->rows);
}

static Literal add_plain_boolean(Decomposer *decomposer, Origin origin) {
  VECTOR_PUSH(&decomposer->decomposition->origins, origin);
  return problem_add_boolean(decomposer->master);
}

// States the clause that chooses a side of a disequality.
static void state_sides(Decomposer *decomposer, const Literal clause[3], int boolean) {
  Problem *master = decomposer->master;
  Proof *proof = master->meanings.proof;
  Term unguarded = clause[2] ? meaning_of_literal(master, clause[2]) : TERM_FALSE;
  Reason reason = {0};
  reason_cite(&reason, proof_find(proof, SPAN(unguarded,
                                              meaning_of_literal(decomposer->problem, -boolean))));
  proof_lemma(proof,
              SPAN(meaning_of_literal(master, clause[LOWER]),
                   meaning_of_literal(master, clause[UPPER]), unguarded),
              &reason);
  reason_free(&reason);
}

// That the form of the atom lies beyond its bound on this side.
static Term meaning_of_side(const Decomposer *decomposer, const Atom *atom, Side side) {
  const Problem *problem = decomposer->problem;
  Terms *terms = &problem->meanings.proof->terms;
  Term ends[] = {terms_constant(terms, atom->bound),
                 meaning_of_form(problem, &problem->forms.items[atom->form])};
  return term_not(terms_less_equal(terms, ends[side], ends[side_opposite(side)]));
}

// The master chooses the side of a disequality.
static void add_disequality(Decomposer *decomposer, Literal guard, int boolean) {
  const Atom *atom = atom_of(decomposer, boolean);
  Literal clause[3] = {[2] = -guard};
  for (Side side = LOWER; side <= UPPER; side++) {
    clause[side] = add_plain_boolean(decomposer, (Origin){boolean, side_sign(side)});
    BlockRow *row = add_row(decomposer, clause[side], atom, -side_sign(side), 1);
    if (!decomposer->master->meanings.proof)
      continue;
    row->meaning = meaning_of_side(decomposer, atom, side);
    problem_set_meaning(decomposer->master, clause[side], row->meaning);
  }
  if (decomposer->master->meanings.proof)
    state_sides(decomposer, clause, boolean);
  problem_add_clause(decomposer->master, clause, guard ? 3 : 2);
}

static void guard_literal(Decomposer *decomposer, Literal guard, Literal literal) {
  const Atom *atom = atom_of(decomposer, literal);
  assert(atom->relation != RELATION_AT_LEAST);
  if (literal < 0 && atom->relation == RELATION_EQUAL) {
    add_disequality(decomposer, guard, -literal);
    return;
  }
  BlockRow *row = add_row(decomposer, guard, atom, literal > 0 ? 1 : -1, literal < 0);
  row->is_equality = atom->relation == RELATION_EQUAL;
  if (decomposer->master->meanings.proof)
    row->meaning = meaning_of_literal(decomposer->problem, literal);
}

// An atom of a block is a plain Boolean to the master, which guards its row.
static Literal master_literal(Decomposer *decomposer, Literal literal) {
  int boolean = literal_boolean(literal);
  const Atom *atom = atom_of(decomposer, literal);
  if (!int_map_get(&decomposer->booleans, boolean)) {
    Literal added = add_plain_boolean(decomposer, (Origin){.boolean = boolean});
    int_map_set(&decomposer->booleans, boolean, added);
    if (decomposer->master->meanings.proof)
      problem_set_meaning(decomposer->master, added,
                          meaning_of_literal(decomposer->problem, boolean));
    if (atom->relation != RELATION_NONE && !is_in_block(decomposer, literal))
      decomposer->master->atoms.items[added] = (Atom){
          atom->relation, decomposer->forms.items[atom->form] - 1, rational_copy(atom->bound)};
  }
  Literal renamed = (literal > 0 ? 1 : -1) * decomposer->booleans.items[boolean];
  if (is_in_block(decomposer, literal) && !decomposer->has_row.items[literal_index(literal)]) {
    decomposer->has_row.items[literal_index(literal)] = true;
    guard_literal(decomposer, renamed, literal);
  }
  return renamed;
}

// A clause that only has a plain Boolean imply an atom of a block is no more than a guarded row.
static bool absorb_clause(Decomposer *decomposer, Clause clause) {
  for (int i = 0; i < clause.count && clause.count <= 2; i++) {
    Literal other = clause.count == 2 ? clause.items[1 - i] : 0;
    if (is_in_block(decomposer, clause.items[i]) &&
        atom_of(decomposer, other)->relation == RELATION_NONE) {
      guard_literal(decomposer, other ? -master_literal(decomposer, other) : 0, clause.items[i]);
      return true;
    }
  }
  return false;
}

static void add_clause(Decomposer *decomposer, Clause clause) {
  if (absorb_clause(decomposer, clause))
    return;
  decomposer->clause.count = 0;
  FOR_EACH (literal, &clause)
    VECTOR_PUSH(&decomposer->clause, master_literal(decomposer, *literal));
  problem_add_clause(decomposer->master, decomposer->clause.items, decomposer->clause.count);
}

void decomposition_init(Decomposition *decomposition, const Problem *problem, Budget *budget) {
  *decomposition = (Decomposition){.problem = problem};
  problem_init(&decomposition->master);
  decomposition->master.is_partial = true;
  decomposition->master.meanings.proof = problem->meanings.proof;
  VECTOR_EXTEND(&decomposition->origins, 1);
  Decomposer decomposer = {
      .decomposition = decomposition, .problem = problem, .master = &decomposition->master};
  VECTOR_EXTEND(&decomposer.has_row, literal_index(problem->atoms.count));
  choose_master_monomials(&decomposer);
  sort_forms(&decomposer);
  budget_spend(budget, 20 * (int64_t)(problem->monomials.count + problem->forms.count));
  for (int i = 0; i < problem_clause_count(problem) && !budget_expired(budget); i++) {
    add_clause(&decomposer, problem_clause(problem, i));
    budget_spend(budget, 30);
  }
  partition_free(&decomposer.linked);
  VECTOR_FREE(&decomposer.blocks);
  VECTOR_FREE(&decomposer.columns);
  VECTOR_FREE(&decomposer.forms);
  VECTOR_FREE(&decomposer.booleans);
  VECTOR_FREE(&decomposer.has_row);
  VECTOR_FREE(&decomposer.clause);
  VECTOR_FREE(&decomposer.factors);
}

void block_free(Block *block) {
  FOR_EACH (row, &block->rows) {
    FOR_EACH (term, &row->terms)
      rational_clear(&term->coefficient);
    VECTOR_FREE(&row->terms);
  }
  VECTOR_FREE(&block->rows);
  VECTOR_FREE(&block->variables);
}

void decomposition_free(Decomposition *decomposition) {
  FOR_EACH (block, &decomposition->blocks)
    block_free(block);
  VECTOR_FREE(&decomposition->blocks);
  VECTOR_FREE(&decomposition->monomials);
  VECTOR_FREE(&decomposition->origins);
  problem_free(&decomposition->master);
}

static bool origin_holds(const Problem *problem, Origin origin, const Assignment *assignment) {
  if (!origin.sign)
    return assignment->truths.items[origin.boolean];
  const Atom *atom = &problem->atoms.items[origin.boolean];
  Rational value = {0};
  linear_evaluate(&problem->forms.items[atom->form], assignment->values.items, &value);
  bool holds = rational_compare(value, atom->bound) == origin.sign;
  rational_clear(&value);
  return holds;
}

void decomposition_project(const Decomposition *decomposition, const Assignment *assignment,
                           Assignment *projection) {
  assignment_init(projection, &decomposition->master);
  for (int i = 0; i < decomposition->monomials.count; i++)
    if (decomposition->monomials.items[i])
      rational_set(&projection->values.items[decomposition->monomials.items[i] - 1],
                   assignment->values.items[i]);
  for (int boolean = 1; boolean < projection->truths.count; boolean++)
    projection->truths.items[boolean] =
        origin_holds(decomposition->problem, decomposition->origins.items[boolean], assignment);
  assignment_complete(projection, &decomposition->master);
}

void decomposition_lift(const Decomposition *decomposition, const Assignment *projection,
                        Assignment *assignment) {
  for (int i = 0; i < decomposition->monomials.count; i++)
    if (decomposition->monomials.items[i])
      rational_set(&assignment->values.items[i],
                   projection->values.items[decomposition->monomials.items[i] - 1]);
  for (int boolean = 1; boolean < projection->truths.count; boolean++)
    if (!decomposition->origins.items[boolean].sign)
      assignment->truths.items[decomposition->origins.items[boolean].boolean] =
          projection->truths.items[boolean];
}
