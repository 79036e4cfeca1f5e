#include "theory/nonlinear/refinement.h"

#include "theory/nonlinear/lemmas.h"

// A wrong product matters only in an atom that was chosen to satisfy a constraint and does not.
static void find_suspects(const LraSolver *lra, const Internaliser *internaliser, bool *suspects) {
  const Problem *problem = internaliser->problem;
  for (int i = 0; i < internaliser_constraint_count(internaliser); i++) {
    Clause clause = internaliser_constraint(internaliser, i);
    if (assignment_satisfies(&internaliser->candidate, clause))
      continue;
    FOR_EACH (literal, &clause) {
      const Atom *atom = &problem->atoms.items[literal_boolean(*literal)];
      if (internaliser_value(internaliser, *literal) < 0 || atom->relation == RELATION_NONE)
        continue;
      FOR_EACH (summand, &problem->forms.items[atom->form])
        suspects[lra->variables.items[summand->variable]] = true;
    }
  }
}

void refine_products(Products *products, const Internaliser *internaliser,
                     const RationalVector *values) {
  Refiner refiner = {products->lra, products, values->items};
  bool *suspects = ALLOCATE(bool, values->count);
  internaliser->sat->source = "linearisation";
  find_suspects(products->lra, internaliser, suspects);
  for (int place = products->list.count - 1; place >= 0; place--) {
    const Product *product = &products->list.items[place];
    if (!suspects[product->result])
      continue;
    suspects[product->left] = suspects[product->right] = true;
    if (!product_holds(&refiner, product))
      refine_product(&refiner, product);
  }
  free(suspects);
}
