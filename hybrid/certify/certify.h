// The certificate for formulas that a check has refuted.
#pragma once

#include "hybrid/certify/printer.h"
#include "hybrid/check.h"

// The request's proof is that of the check. If there is none, or the answer came from a step that
// logs nothing, the plan is run again with logging. What stays unproved within the request's limits
// is a hole. Returns 0, or the errno of a temporary file that failed, in which case nothing is
// written, or -1 if the output failed.
int certify(const CheckRequest *request, CheckResult result, CertificateOutput output);
