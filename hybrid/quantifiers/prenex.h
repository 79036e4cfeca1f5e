// A formula as a matrix without quantifiers, whose variables have levels. Those of even levels are
// existential, and those of odd levels universal. The free variables have level 0.
//
// A new Boolean, its *proxy*, stands for each quantifier in the body around it, and has the level
// of that body. Where the quantifier may have to be true, the proxy implies its body, whose
// variables join that level. Where it may have to be false, the negated proxy denies its body, one
// level further in. The variables that join level 0 are Skolem constants, and keep their terms. All
// others are copies.
#pragma once

#include "core/terms/copier.h"

enum { DEEPEST_QUANTIFIER = 1000 };

// Initialise the first two fields.
typedef struct {
  Terms *terms;
  // If set, Farkas' lemma replaces the templates (farkas.h) of level 0. The matrix then implies the
  // formula, but may have fewer models.
  bool uses_farkas;
  int template_count; // how many templates Farkas' lemma has replaced
  Term matrix;
  IntVector levels;  // by ordinal of variable
  int deepest;       // the highest level of any variable
  IntVector proxies; // by index of a quantifier that has a proxy of level 0
} Prenex;

// Fails if the budget expires or the quantifiers are nested too deeply. Either way it must be
// freed.
bool prenex_open(Prenex *prenex, Term formula, Budget *budget);
void prenex_free(Prenex *prenex);
