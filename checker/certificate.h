// Checks a certificate of docs/certificate-format.md, step by step as it is read.
#pragma once

#include "reader.h"
#include "verdict.h"

// The reader is past `(tandem-certificate`, and the scope is at the check.
void certificate_check(Reader *reader, Verdict *verdict);
