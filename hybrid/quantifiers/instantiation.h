// Refutes a formula by instances of its universal quantifiers. An incremental search solves the
// ground part. Each of its models gives the instances whose triggers match terms that the model
// relies on.
//
// A term's *generation* is one more than that of the terms which were matched to make it. Later
// generations are matched only when the earlier ones give nothing new, so no chain of instances
// starves the others.
#pragma once

#include "core/context.h"
#include "core/terms/terms.h"
#include "hybrid/answer.h"

// It never answers sat, and gives up once a model has no new match.
CheckResult refute_by_instances(Terms *terms, Term formula, Context *context);
