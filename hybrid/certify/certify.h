// The certificate for formulas that a check has refuted.
//
// They are refuted a second time, on one thread, by the steps and engines that give reasons. So no
// check pays for a certificate that nobody asks for, and none loses an answer by it.
#pragma once

#include "hybrid/certify/printer.h"
#include "hybrid/check.h"

// Where that fails within the request's limits, the first answer is one hole. Returns 0, or the
// errno of a temporary file that failed, in which case nothing is written, or -1 if the output
// failed.
int certify(const CheckRequest *request, CheckResult first, CertificateOutput output);
