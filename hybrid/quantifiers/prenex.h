// A formula as a matrix without quantifiers, whose variables have levels. Those of even levels are
// existential, and those of odd levels universal. The free variables have level 0.
//
// A new Boolean, its *proxy*, stands for each quantifier in the body around it, and has the level
// of that body. Where the quantifier may have to be true, the proxy implies its body, whose
// variables join that level. Where it may have to be false, the negated proxy *denies* its body,
// one level further in. Above level 0, only a quantifier of both polarities needs a proxy.
//
// A quantifier that is denied at level 0 is miniscoped first. The variables
// that join level 0 without that are Skolem constants, and keep their terms, so that a model has
// witnesses. All others are copies.
#pragma once

#include "core/terms/copier.h"

enum { DEEPEST_QUANTIFIER = 1000 };

// What becomes of a quantifier that is denied at level 0.
typedef enum {
  DENY_EXACTLY,
  // Farkas' lemma replaces a template (farkas.h). The matrix then implies the formula, but may have
  // fewer models.
  DENY_BY_FARKAS,
  // It is only listed, as it was written. The formula then implies that the matrix has a model. All
  // variables are copies.
  DENY_BY_INSTANCES
} DenialMethod;

typedef struct {
  Term guard;      // a new Boolean, under which the quantifier is false
  Term quantifier; // its free variables are those of the matrix
} Denial;

// Initialise the first two fields.
typedef struct {
  Terms *terms;
  DenialMethod method;
  int template_count; // how many templates Farkas' lemma has replaced
  VECTOR(Denial) denials;
  Term matrix;
  IntVector levels;  // by ordinal of variable
  int deepest;       // the highest level of any variable
  IntVector proxies; // by index of a quantifier whose variables are Skolem constants or are denied
                     // at level 0

  Budget *budget;
  Copier copier;
  IntVector copies; // by ordinal of a bound variable: what stands for it in the body at hand
} Prenex;

// Fails if the budget expires or the quantifiers are nested too deeply. Either way it must be
// freed. It keeps the addresses of `prenex` and the budget.
bool prenex_open(Prenex *prenex, Term formula, Budget *budget);
void prenex_free(Prenex *prenex);

// The matrix of a further formula, with terms of the matrix in the place of some variables. It may
// list further denials. TERM_NONE if the budget expires.
Term prenex_instance(Prenex *prenex, Term formula, const IntVector *variables, const Term *values);
