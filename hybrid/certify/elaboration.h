// From the journal of a search to a certificate: only the steps that the refutation needs, and each
// lemma worked out in the rules of the format.
#pragma once

#include "core/context.h"
#include "hybrid/certify/printer.h"

// The journal is closed, and the step has the empty clause. Fails if the budget expires before that
// has been printed.
bool elaborate(Proof *proof, Step refutation, CertificatePrinter *printer, Context *context);
