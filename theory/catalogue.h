// The theories that every CDCL(T) solver has.
#pragma once

#include "theory/internaliser.h"

void register_standard_theories(Internaliser *internaliser);
