#include "theory/catalogue.h"

#include "theory/arithmetic/arithmetic.h"
#include "theory/arrays/arrays.h"
#include "theory/euf/euf.h"
#include "theory/exponential/exponential.h"

// A theory comes after those whose values it checks.
void register_standard_theories(Internaliser *internaliser) {
  internaliser_register(internaliser, arithmetic_theory_new, NULL);
  internaliser_register(internaliser, euf_theory_new, NULL);
  internaliser_register(internaliser, arrays_theory_new, NULL);
  internaliser_register(internaliser, exponential_theory_new, NULL);
}
