#include "sls/walk/incidence.h"

typedef struct {
  int variable;
  Piece piece;
} Entry;

typedef VECTOR(Entry) Entries;

static int compare_entries(const void *left, const void *right) {
  const Entry *a = left, *b = right;
  return a->variable != b->variable ? a->variable - b->variable
                                    : a->piece.monomial - b->piece.monomial;
}

static void collect_entries(const Problem *problem, const Linear *form, Entries *entries) {
  entries->count = 0;
  FOR_EACH (summand, form) {
    const IntVector *factors = &problem->monomials.items[summand->variable].factors;
    Piece piece = {summand->coefficient, summand->variable, 1};
    if (!factors->count)
      VECTOR_PUSH(entries, (Entry){summand->variable, piece});
    for (int i = 0; i < factors->count; i++)
      if (i && factors->items[i] == factors->items[i - 1])
        VECTOR_LAST(entries).piece.exponent++;
      else
        VECTOR_PUSH(entries, (Entry){factors->items[i], piece});
  }
  VECTOR_SORT(entries, compare_entries);
}

static void slice_forms(Incidence *incidence) {
  const Problem *problem = incidence->problem;
  Entries entries = {0};
  for (int form = 0; form < problem->forms.count; form++) {
    int first = incidence->slices.count;
    collect_entries(problem, &problem->forms.items[form], &entries);
    FOR_EACH (entry, &entries) {
      if (entry == entries.items || entry[-1].variable != entry->variable)
        VECTOR_PUSH(&incidence->slices, (Slice){.form = form, .variable = entry->variable});
      VECTOR_PUSH(&incidence->pieces, entry->piece);
      VECTOR_LAST(&incidence->slices).count++;
    }
    VECTOR_PUSH(&incidence->forms,
                (FormUses){.first_slice = first, .slice_count = incidence->slices.count - first});
  }
  VECTOR_FREE(&entries);
  Piece *next = incidence->pieces.items;
  FOR_EACH (slice, &incidence->slices) {
    slice->items = next;
    next += slice->count;
  }
}

void incidence_init(Incidence *incidence, const Problem *problem) {
  *incidence = (Incidence){.problem = problem};
  slice_forms(incidence);
  VECTOR_EXTEND(&incidence->variables, problem->monomials.count);
  VECTOR_EXTEND(&incidence->atoms, problem->atoms.count);
  for (int monomial = 0; monomial < problem->monomials.count; monomial++) {
    const IntVector *factors = &problem->monomials.items[monomial].factors;
    if (!factors->count)
      VECTOR_PUSH(&incidence->variables.items[monomial].monomials, monomial);
    for (int i = 0; i < factors->count; i++)
      if (!i || factors->items[i] != factors->items[i - 1])
        VECTOR_PUSH(&incidence->variables.items[factors->items[i]].monomials, monomial);
  }
}

void incidence_free(Incidence *incidence) {
  FOR_EACH (uses, &incidence->variables) {
    VECTOR_FREE(&uses->slices);
    VECTOR_FREE(&uses->monomials);
  }
  VECTOR_FREE(&incidence->pieces);
  VECTOR_FREE(&incidence->slices);
  VECTOR_FREE(&incidence->forms);
  VECTOR_FREE(&incidence->variables);
  VECTOR_FREE(&incidence->atoms);
  VECTOR_FREE(&incidence->seen_in);
}

static FormUses *form_in_use(Incidence *incidence, const Walk *walk, int boolean) {
  const Atom *atom = &incidence->problem->atoms.items[boolean];
  return atom->relation != RELATION_NONE && walk_mentions(walk, boolean)
             ? &incidence->forms.items[atom->form]
             : NULL;
}

static void group_atoms(Incidence *incidence, const Walk *walk) {
  FOR_EACH (uses, &incidence->forms)
    uses->atom_count = 0;
  for (int boolean = 1; boolean < walk->booleans.count; boolean++)
    if (form_in_use(incidence, walk, boolean))
      form_in_use(incidence, walk, boolean)->atom_count++;
  int end = 0;
  FOR_EACH (uses, &incidence->forms)
    uses->first_atom = end += uses->atom_count;
  for (int boolean = 1; boolean < walk->booleans.count; boolean++)
    if (form_in_use(incidence, walk, boolean))
      incidence->atoms.items[--form_in_use(incidence, walk, boolean)->first_atom] = boolean;
}

static void find_tangles(Incidence *incidence, const Walk *walk) {
  incidence->seen_in.count = 0;
  VECTOR_EXTEND(&incidence->seen_in, incidence->variables.count);
  for (int i = 0; i < walk->clauses.count; i++) {
    Clause clause = walk_clause(walk, i);
    if (clause.count - walk->clauses.items[i].plain_count < 2)
      continue;
    FOR_EACH (literal, &clause) {
      if (walk_boolean(walk, *literal)->is_plain)
        continue;
      Slices slices = incidence_slices(
          incidence, incidence->problem->atoms.items[literal_boolean(*literal)].form);
      FOR_EACH (slice, &slices) {
        incidence->variables.items[slice->variable].is_tangled |=
            incidence->seen_in.items[slice->variable] == i + 1;
        incidence->seen_in.items[slice->variable] = i + 1;
      }
      budget_spend(&walk->context->budget, slices.count / 2);
    }
  }
}

void incidence_focus(Incidence *incidence, const Walk *walk) {
  incidence->focus++;
  group_atoms(incidence, walk);
  FOR_EACH (uses, &incidence->variables) {
    uses->slices.count = 0;
    uses->is_tangled = false;
  }
  FOR_EACH (slice, &incidence->slices)
    if (incidence->forms.items[slice->form].atom_count)
      VECTOR_PUSH(&incidence->variables.items[slice->variable].slices, *slice);
  find_tangles(incidence, walk);
  budget_spend(&walk->context->budget, incidence->slices.count + walk->booleans.count);
}
