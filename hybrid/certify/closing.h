// Closes the holes that a refutation needs. For each trusted clause, a search that trusts nothing
// refutes its premises together with its negation.
#pragma once

#include "core/context.h"
#include "core/proof/proof.h"

// Sets `replacements`, by the ordinal of a trusted step, to the step that derives its clause. Fails
// if a hole stays open. The journal is mapped before and after, unless it has failed.
bool close_holes(Proof *proof, Step refutation, IntVector *replacements, Context *context);
