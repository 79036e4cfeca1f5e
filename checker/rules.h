// The rules by which a step follows from the problem and from earlier steps.
#pragma once

#include "derivation.h"

// Reads a step from past its number, fails unless it holds, and leaves its clause in `literals`.
typedef void (*Rule)(Derivation *derivation);

// Moves past the name of a rule. NULL if there is none.
Rule rule_accept(Lexer *lexer);
