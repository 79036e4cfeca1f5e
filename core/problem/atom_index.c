#include "core/problem/atom_index.h"

#include "core/problem/meanings.h"

static uint32_t hash_atom(const Atom *atom) {
  return hash_combine(4 * (uint32_t)atom->form + atom->relation, rational_hash(atom->bound));
}

// Longer ones are never asked for.
static bool is_short(const Linear *form) {
  return form->count <= 2;
}

void atom_index_init(AtomIndex *index, Problem *problem) {
  *index = (AtomIndex){.problem = problem};
  for (int form = 0; form < problem->forms.count; form++)
    if (is_short(&problem->forms.items[form]))
      hash_index_insert(&index->forms, linear_hash(&problem->forms.items[form]), form);
  for (int boolean = 1; boolean < problem->atoms.count; boolean++) {
    const Atom *atom = &problem->atoms.items[boolean];
    if (atom->relation != RELATION_NONE && is_short(&problem->forms.items[atom->form]))
      hash_index_insert(&index->atoms, hash_atom(atom), boolean);
  }
}

void atom_index_free(AtomIndex *index) {
  hash_index_free(&index->forms);
  hash_index_free(&index->atoms);
}

static int find_form(AtomIndex *index, const Linear *form) {
  uint32_t hash = linear_hash(form);
  HASH_INDEX_FOR_MATCHES (slot, &index->forms, hash)
    if (linear_equal(&index->problem->forms.items[slot->id], form))
      return slot->id;
  hash_index_insert(&index->forms, hash, index->problem->forms.count);
  return problem_add_form(index->problem, form);
}

static Literal find_atom(AtomIndex *index, Atom wanted) {
  uint32_t hash = hash_atom(&wanted);
  HASH_INDEX_FOR_MATCHES (slot, &index->atoms, hash) {
    const Atom *atom = &index->problem->atoms.items[slot->id];
    if (atom->form == wanted.form && atom->relation == wanted.relation &&
        rational_equal(atom->bound, wanted.bound))
      return slot->id;
  }
  hash_index_insert(&index->atoms, hash, index->problem->atoms.count);
  Literal literal = problem_add_atom(index->problem, wanted.form, wanted.relation, wanted.bound);
  problem_derive_meaning(index->problem, literal);
  return literal;
}

Literal atom_index_equality(AtomIndex *index, int left, int right) {
  assert(left != right);
  Summand summands[] = {{rational_of(1), MIN(left, right)}, {rational_of(-1), MAX(left, right)}};
  return find_atom(
      index, (Atom){RELATION_EQUAL, find_form(index, &(Linear){summands, 2, 2}), rational_of(0)});
}

static Literal find_bound(AtomIndex *index, const Linear *form, Side side, Rational limit) {
  Atom atom = {.form = find_form(index, form)};
  int sign = atom_set_bound(&atom, form_is_integer(index->problem, form), side, limit);
  Literal literal = sign * find_atom(index, atom);
  rational_clear(&atom.bound);
  return literal;
}

Literal atom_index_bound(AtomIndex *index, int variable, Side side, Rational limit) {
  return find_bound(index, &(Linear){&(Summand){rational_of(1), variable}, 1, 1}, side, limit);
}

Literal atom_index_compare(AtomIndex *index, Linear *sum, Side side, Rational limit) {
  assert(is_short(sum) && form_is_integer(index->problem, sum));
  Rational scaled = {0};
  linear_make_primitive(sum, &scaled);
  side = side_scaled(side, rational_sign(scaled));
  rational_divide(&scaled, limit, scaled);
  (side == UPPER ? rational_floor : rational_ceiling)(&scaled, scaled);
  Literal literal = find_bound(index, sum, side, scaled);
  rational_clear(&scaled);
  return literal;
}
