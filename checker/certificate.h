// Checks a certificate of docs/certificate-format.md, step by step as it is read.
#pragma once

#include "lexer.h"
#include "scope.h"
#include "verdict.h"

// The lexer is past `(tandem-certificate`, and the scope is at the check.
void certificate_check(Lexer *lexer, Terms *terms, Scope *scope, Verdict *verdict);
