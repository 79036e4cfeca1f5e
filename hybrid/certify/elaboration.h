// From the journal of a search to a certificate: only the steps that the refutation needs, and each
// lemma worked out in the rules of the format.
#pragma once

#include "core/context.h"
#include "hybrid/certify/printer.h"

// The journal is mapped, and the step has the empty clause. The replacements are as in closing.h.
// Fails if the budget expires before that clause has been printed.
bool elaborate(Proof *proof, Step refutation, const IntVector *replacements,
               CertificatePrinter *printer, Context *context);
