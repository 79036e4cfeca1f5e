#include "theory/mcsat/constraints.h"

static Condition positive_form(Condition condition) {
  return condition.poly > 0 ? condition
                            : (Condition){-condition.poly, signs_mirrored(condition.signs)};
}

// Over the integers, an inequality becomes `form >= k` or `form <= k` for a primitive form.
static Condition tightened(Polynomials *store, Condition condition) {
  condition = positive_form(condition);
  const StoredPolynomial *stored = poly_stored(store, condition.poly);
  if (!stored->is_integer || condition.signs == ZERO || condition.signs == (NEGATIVE | POSITIVE))
    return condition;
  int direction = condition.signs & POSITIVE ? 1 : -1;
  Rational constant = rational_of(condition.signs & ZERO ? 0 : -1), divisor = {0};
  FOR_EACH (summand, &stored->sum) {
    if (summand->variable == MONOMIAL_ONE) {
      rational_add_product(&constant, rational_of(direction), summand->coefficient);
      continue;
    }
    rational_gcd(&divisor, divisor, summand->coefficient);
    linear_add_product(&store->sum, rational_of(direction), summand->coefficient,
                       summand->variable);
  }
  rational_euclidean_div(&constant, constant, divisor);
  linear_add_product(&store->sum, constant, divisor, MONOMIAL_ONE);
  rational_clear(&constant);
  rational_clear(&divisor);
  return positive_form((Condition){polynomials_take(store), ZERO | POSITIVE});
}

static Condition denied(Condition condition) {
  return (Condition){condition.poly, ANY_SIGN ^ condition.signs};
}

static uint32_t hash_literal(Condition condition, int variable, int root_index) {
  return hash_combine((uint32_t)condition.poly, (uint64_t)variable << 32 |
                                                    (uint64_t)root_index << 3 |
                                                    (uint64_t)condition.signs);
}

static Literal find_literal(const Trail *trail, Condition condition, int variable, int root_index) {
  HASH_INDEX_FOR_MATCHES (slot, &trail->atom_index, hash_literal(condition, variable, root_index)) {
    const Node *node = trail_node(trail, slot->id);
    Condition known = trail_condition(trail, slot->id);
    if (known.poly == condition.poly && known.signs == condition.signs &&
        node->variable == variable && node->root_index == root_index)
      return slot->id;
  }
  return 0;
}

static int add_node(Trail *trail, Node node) {
  int place = trail->nodes.count;
  VECTOR_PUSH(&trail->nodes, node);
  VECTOR_EXTEND(&trail->watches, literal_index(place) + 2);
  activity_add(&trail->activity);
  for (int side = 0; node.kind >= NODE_ATOM && side < 2; side++)
    hash_index_insert(&trail->atom_index,
                      hash_literal(node.conditions[side], node.variable, node.root_index),
                      side ? -place : place);
  trail->store.size += 8;
  return place;
}

static Literal attach(Trail *trail, Literal literal) {
  Node *node = trail_node(trail, literal);
  if (node->is_attached)
    return literal;
  node->is_attached = true;
  node->open_count = 0;
  FOR_EACH (variable, atom_variables(trail, literal)) {
    VECTOR_PUSH(&trail->occurrences.items[*variable], literal_boolean(literal));
    node->open_count += !trail->sample.levels.items[*variable];
  }
  if (!node->open_count)
    trail_evaluate(trail, literal_boolean(literal));
  return literal;
}

// Adds the atom of a condition that `tightened` has already brought into normal form.
static Literal add_atom(Trail *trail, Condition condition) {
  return add_node(trail,
                  (Node){.kind = NODE_ATOM,
                         .conditions = {condition, tightened(&trail->store, denied(condition))}});
}

Literal trail_literal(Trail *trail, Condition condition) {
  Literal literal = find_literal(trail, positive_form(condition), 0, 0);
  if (!literal) {
    condition = tightened(&trail->store, condition);
    literal = find_literal(trail, condition, 0, 0);
  }
  return attach(trail, literal ? literal : add_atom(trail, condition));
}

Literal trail_root_literal(Trail *trail, int variable, Poly poly, int index, int signs) {
  Condition condition = {abs(poly), signs};
  Literal literal = find_literal(trail, condition, variable, index);
  // The negation of a root atom also holds where there is no root, so it must not be found as a
  // literal of its own.
  Node node = {.kind = NODE_ROOT_ATOM,
               .conditions = {condition, {abs(poly), 0}},
               .variable = variable,
               .root_index = index};
  return attach(trail, literal ? literal : add_node(trail, node));
}

static Condition condition_of(Trail *trail, const Atom *atom) {
  Polynomials *store = &trail->store;
  FOR_EACH (summand, &trail->problem->forms.items[atom->form]) {
    const IntVector *factors = &trail->problem->monomials.items[summand->variable].factors;
    if (!factors->count)
      VECTOR_PUSH(&store->product, (Power){summand->variable, 1});
    FOR_EACH (factor, factors)
      VECTOR_PUSH(&store->product, (Power){*factor, 1});
    linear_add(&store->sum, summand->coefficient, polynomials_take_monomial(store));
  }
  linear_add_product(&store->sum, rational_of(-1), atom->bound, MONOMIAL_ONE);
  int beside = atom->relation == RELATION_AT_MOST ? NEGATIVE : POSITIVE;
  return tightened(store, (Condition){polynomials_take(store),
                                      atom->relation == RELATION_EQUAL ? ZERO : ZERO | beside});
}

void trail_add_problem_nodes(Trail *trail) {
  const Problem *problem = trail->problem;
  for (int boolean = 1; boolean < problem->atoms.count; boolean++)
    if (problem->atoms.items[boolean].relation == RELATION_NONE ||
        budget_expired(&trail->context->budget))
      add_node(trail, (Node){.kind = NODE_BOOLEAN});
    else
      attach(trail, add_atom(trail, condition_of(trail, &problem->atoms.items[boolean])));
  // A product is never decided; it counts as assigned from the start.
  FOR_EACH (monomial, &problem->monomials)
    add_node(trail, (Node){.kind = NODE_VARIABLE, .value = monomial->factors.count ? 1 : 0});
}

static bool atom_is_true(Trail *trail, const Node *node) {
  if (node->kind == NODE_ATOM)
    return node->conditions[0].signs &
           sign_bit(sample_sign(&trail->sample, node->conditions[0].poly));
  RealVector *roots = &trail->table.roots;
  sample_roots(&trail->sample, node->conditions[0].poly, node->variable, roots);
  return node->root_index <= roots->count &&
         node->conditions[0].signs &
             sign_bit(real_compare(trail->sample.values.items[node->variable],
                                   roots->items[node->root_index - 1]));
}

void trail_evaluate(Trail *trail, int atom) {
  Node *node = trail_node(trail, atom);
  int top = sample_top(&trail->sample, node->conditions[0].poly);
  if (node->kind == NODE_ROOT_ATOM && top != node->variable)
    return;
  trail_assign(trail, atom_is_true(trail, node) ? atom : -atom, NULL);
  node->level = trail->sample.levels.items[top];
  node->is_evaluated = true;
}

// Fills the table with the sign of `variable - root`, and returns the signs that the literal
// allows.
static int tabulate_root_literal(Trail *trail, Literal literal) {
  const Node *node = trail_node(trail, literal);
  SignTable *table = &trail->table;
  sample_roots(&trail->sample, node->conditions[0].poly, node->variable, &table->roots);
  bool exists = node->root_index <= table->roots.count;
  if (exists)
    SWAP(table->roots.items[0], table->roots.items[node->root_index - 1]);
  while (table->roots.count > exists)
    real_clear(&VECTOR_POP(&table->roots));
  table->signs.count = 0;
  VECTOR_PUSH(&table->signs, -1);
  VECTOR_PUSH(&table->signs, 1);
  return (exists ? node->conditions[0].signs : 0) ^ (literal > 0 ? 0 : ANY_SIGN);
}

bool trail_restrict(Trail *trail, Literal literal) {
  const Node *node = trail_node(trail, literal);
  const int *variable = atom_variables(trail, literal)->items;
  while (trail->sample.levels.items[*variable])
    variable++;
  Condition condition = trail_condition(trail, literal);
  if (node->kind == NODE_ATOM)
    sample_sign_table(&trail->sample, condition.poly, *variable, &trail->table);
  else if (*variable == node->variable)
    condition.signs = tabulate_root_literal(trail, literal);
  else
    return true;
  int restrictions = trail->feasible.restrictions.count;
  trail->empty_variable = *variable;
  if (trail->sample.has_failed ||
      !feasible_restrict(&trail->feasible, *variable, &trail->table, condition.signs, literal))
    return false;
  if (trail->feasible.restrictions.count > restrictions &&
      feasible_is_single(&trail->feasible, *variable))
    VECTOR_PUSH(&trail->forced, *variable);
  return true;
}

void trail_check_lemma(Trail *trail, Clause clause, const char *source) {
  Witness *witness = trail->context->witness;
  if (!witness)
    return;
  RealVector values = {0};
  FOR_EACH (value, &witness->solution->values)
    VECTOR_PUSH(&values, real_of(*value));
  SWAP(values, trail->sample.values);
  bool holds = false;
  FOR_EACH (literal, &clause) {
    const Node *node = trail_node(trail, *literal);
    bool is_plain = node->kind == NODE_BOOLEAN;
    holds |= (is_plain ? witness->solution->truths.items[literal_boolean(*literal)]
                       : atom_is_true(trail, node)) == (*literal > 0);
  }
  witness_record(witness, holds || trail->sample.has_failed, source);
  SWAP(values, trail->sample.values);
  VECTOR_FREE(&values);
}
